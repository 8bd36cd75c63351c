#include "platen/solver/spectral/tangent_system.h"

#include <cmath>

namespace platen::solver {
namespace {

void add_to_equations(const Unknowns::Entry& entry, double force, std::vector<double>& equations) {
  for (const Unknowns::Share& share : entry.shares) {
    if (share.equation >= 0) equations[share.equation] += share.weight * force;
  }
}

}  // namespace

std::span<const int> TangentSystem::outline_of(std::size_t cell) const {
  return std::span(cells_[cell].entries()).subspan(cells_[cell].interior_count());
}

void TangentSystem::condense() {
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) condensed_[cell].condense(cells_[cell]);
}

void TangentSystem::factorise(const Unknowns& unknowns) {
  Pattern pattern{static_cast<int>(unknowns.loads.size())};
  std::vector<std::vector<std::pair<int, double>>> weighted_rows(cells_.size());
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    Pattern::Block& block = pattern.blocks.emplace_back();
    const std::span<const int> outline = outline_of(cell);
    for (int i = 0; i < std::ssize(outline); ++i) {
      const Unknowns::Entry& entry = unknowns.entries[outline[i]];
      if (entry.unknown >= 0) block.columns.push_back(entry.unknown);
      for (const Unknowns::Share& share : entry.shares) {
        if (share.equation < 0) continue;
        block.rows.push_back(share.equation);
        weighted_rows[cell].emplace_back(i, share.weight);
      }
    }
    block.pressures = cells_[cell].outline_pressures();
  }

  sparse_.emplace(std::move(pattern));
  std::vector<double> entries;
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    const ConstView matrix = condensed_[cell].outline_matrix();
    const std::span<const int> outline = outline_of(cell);
    entries.resize(weighted_rows[cell].size() * outline.size());
    std::size_t count = 0;
    for (int j = 0; j < std::ssize(outline); ++j) {
      if (unknowns.entries[outline[j]].unknown < 0) continue;
      for (const auto& [i, weight] : weighted_rows[cell]) entries[count++] = weight * matrix(i, j);
    }
    sparse_->add(static_cast<int>(cell), std::span(entries).first(count));
  }
  sparse_->factorise();
}

TangentSystem::Correction TangentSystem::correct(const Unknowns& unknowns,
                                                 const std::vector<double>& imbalance) {
  std::vector<double> forces = unknowns.loads;
  for (std::size_t entry = 0; entry < imbalance.size(); ++entry) {
    add_to_equations(unknowns.entries[entry], -imbalance[entry], forces);
  }
  std::vector<double> solution = forces;
  std::vector<std::vector<double>> local(cells_.size());
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    const std::vector<int>& entries = cells_[cell].entries();
    const int interior = cells_[cell].interior_count();
    local[cell].resize(entries.size());
    for (int i = 0; i < interior; ++i) local[cell][i] = -imbalance[entries[i]];
    condensed_[cell].reduce(local[cell]);

    const ConstView matrix = condensed_[cell].outline_matrix();
    const std::span<const int> outline = outline_of(cell);
    const std::span<double> pushed = std::span(local[cell]).subspan(interior);
    for (int j = 0; j < std::ssize(outline); ++j) {
      const double offset = unknowns.entries[outline[j]].offset;
      if (offset == 0) continue;
      for (int i = 0; i < std::ssize(outline); ++i) pushed[i] -= matrix(i, j) * offset;
    }
    for (int i = 0; i < std::ssize(outline); ++i) {
      add_to_equations(unknowns.entries[outline[i]], pushed[i], solution);
    }
  }
  sparse_->solve(solution);

  Correction correction{std::vector<double>(imbalance.size())};
  for (std::size_t i = 0; i < forces.size(); ++i) {
    correction.work += std::abs(forces[i] * solution[i]);
  }
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    const std::vector<int>& entries = cells_[cell].entries();
    const int interior = cells_[cell].interior_count();
    for (int i = interior; i < std::ssize(entries); ++i) {
      const Unknowns::Entry& entry = unknowns.entries[entries[i]];
      local[cell][i] = entry.offset + (entry.unknown >= 0 ? solution[entry.unknown] : 0);
    }
    condensed_[cell].expand(local[cell]);
    for (int i = 0; i < std::ssize(entries); ++i) {
      correction.change[entries[i]] = local[cell][i];
      if (i < interior) correction.work += std::abs(local[cell][i] * imbalance[entries[i]]);
    }
  }
  return correction;
}

}  // namespace platen::solver
