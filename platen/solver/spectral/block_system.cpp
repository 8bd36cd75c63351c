#include "platen/solver/spectral/block_system.h"

#include <algorithm>

namespace platen::solver {

BlockSystem::BlockSystem(const std::vector<BlockUnknowns>& blocks,
                         const std::vector<std::vector<WeightedUnknown>>& hanging,
                         const std::vector<bool>& is_held)
    : hanging_(hanging), is_held_(is_held), fronts_(blocks.size()) {
  std::vector<int> equation_of(is_held.size(), -1);
  for (const auto& [all, inner] : blocks) {
    Block& block = blocks_.emplace_back(Block{{all.begin(), all.begin() + inner}});
    std::vector<int>& equations = pattern_.blocks.emplace_back().unknowns;
    const auto add = [&, offset = inner](int from, WeightedUnknown to) {
      if (is_held[to.unknown]) return;
      int& equation = equation_of[to.unknown];
      if (equation < 0) {
        equation = pattern_.size++;
        outer_.push_back(to.unknown);
      }
      const auto place = std::ranges::find(equations, equation) - equations.begin();
      if (place == std::ssize(equations)) equations.push_back(equation);
      block.moves.push_back({from, offset + static_cast<int>(place), to.weight});
    };
    for (int i = 0; i < std::ssize(all); ++i) {
      if (i < inner) {
        block.moves.push_back({i, i, 1});
      } else if (all[i] < std::ssize(hanging) && !hanging[all[i]].empty()) {
        for (const WeightedUnknown& other : hanging[all[i]]) add(i, other);
      } else {
        add(i, {all[i], 1});
      }
    }
    std::ranges::stable_sort(block.moves, {}, &Move::to);
  }
}

void BlockSystem::set_block(std::size_t index, const Matrix& matrix, bool is_symmetric) {
  const Block& block = blocks_[index];
  const int inner = static_cast<int>(block.inner.size());
  Front& front = fronts_[index];
  front.reset(
      {inner + static_cast<int>(pattern_.blocks[index].unknowns.size()), inner, is_symmetric});
  const int upper = front.shape().upper_start();
  for (const Move& a : block.moves) {
    double* const row = front.data() + Front::Shape::start_of(a.to);
    for (const Move& b : block.moves) {
      if (b.to > a.to) break;
      const double weight = a.weight * b.weight;
      if (is_symmetric) {
        row[simd::line * b.to] += weight * matrix(b.from, a.from);
        continue;
      }
      row[simd::line * b.to] += weight * matrix(a.from, b.from);
      if (b.to < a.to) row[upper + simd::line * b.to] += weight * matrix(b.from, a.from);
    }
  }
  if (inner > 0) front.eliminate();
}

void BlockSystem::factorise() {
  sparse_.factorise(pattern_, fronts_,
                    std::vector<std::vector<SparseSystem::WeightedRow>>(fronts_.size()));
}

void BlockSystem::gather(Values& forces) const {
  for (std::size_t i = 0; i < hanging_.size(); ++i) {
    for (const auto& [other, weight] : hanging_[i]) forces[other] += weight * forces[i];
    if (!hanging_[i].empty()) forces[i] = 0;
  }
  for (std::size_t i = 0; i < forces.size(); ++i) {
    if (is_held_[i]) forces[i] = 0;
  }
}

Values BlockSystem::solve(const Values& forces) const {
  Values solution(forces.size());
  Values outer;
  outer.reserve(outer_.size());
  for (const int unknown : outer_) outer.push_back(forces[unknown]);
  Values local;
  // Runs one step of each block's own elimination, from its inner values and into the solution.
  const auto pass = [&](const Values& given, const auto& step) {
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      const std::vector<int>& inner = blocks_[b].inner;
      if (inner.empty()) continue;
      local.assign(simd::padded(fronts_[b].shape().size), 0);
      for (std::size_t i = 0; i < inner.size(); ++i) local[i] = given[inner[i]];
      step(fronts_[b], pattern_.blocks[b].unknowns, &local[inner.size()]);
      for (std::size_t i = 0; i < inner.size(); ++i) solution[inner[i]] = local[i];
    }
  };
  pass(forces, [&](const Front& front, const std::vector<int>& equations, const double* rest) {
    front.reduce(local.data());
    for (const int equation : equations) outer[equation] += *rest++;
  });
  sparse_.solve(outer);
  pass(solution, [&](const Front& front, const std::vector<int>& equations, double* rest) {
    for (const int equation : equations) *rest++ = outer[equation];
    front.expand(local.data());
  });
  for (std::size_t i = 0; i < outer_.size(); ++i) solution[outer_[i]] = outer[i];
  for (std::size_t i = 0; i < hanging_.size(); ++i) {
    for (const auto& [other, weight] : hanging_[i]) solution[i] += weight * solution[other];
  }
  return solution;
}

}  // namespace platen::solver
