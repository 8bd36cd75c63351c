#include "platen/solver/spectral/sparse_system.h"

#include <klu.h>

#include <algorithm>
#include <array>
#include <list>

#include "platen/solver/error.h"
#include "platen/solver/spectral/ordering.h"

namespace platen::solver {

struct SparseSystem::Storage {
  Pattern pattern;
  /// The row and column of each unknown: the matrix is stored in the order of elimination.
  std::vector<int> turns;
  /// KLU reads these as columns, and so factorises the transpose.
  std::vector<int> row_starts;
  std::vector<int> columns;
  std::vector<double> values;
  std::vector<std::vector<int>> places;  ///< Of each block's entries in `values`.
  klu_common control{};
  klu_symbolic* symbolic = nullptr;
  klu_numeric* factors = nullptr;

  explicit Storage(Pattern given) : pattern(std::move(given)), turns(elimination_turns(pattern)) {
    lay_out_rows();
    klu_defaults(&control);
    control.btf = 0;
    control.scale = -1;
    // Pivots scale with the cells, over many decades. The order has seen to it that none is zero.
    control.tol = 0;
    symbolic = klu_analyze_given(pattern.size, row_starts.data(), columns.data(), nullptr, nullptr,
                                 &control);
    if (symbolic == nullptr) throw std::bad_alloc();
  }
  Storage(const Storage&) = delete;
  Storage& operator=(const Storage&) = delete;
  ~Storage() {
    klu_free_numeric(&factors, &control);
    klu_free_symbolic(&symbolic, &control);
  }

  void lay_out_rows() {
    std::vector<std::vector<std::array<int, 2>>> sources(pattern.size);
    for (int b = 0; b < std::ssize(pattern.blocks); ++b) {
      const Pattern::Block& block = pattern.blocks[b];
      places.emplace_back(block.rows.size() * block.columns.size());
      for (int i = 0; i < std::ssize(block.rows); ++i)
        sources[turns[block.rows[i]]].push_back({b, i});
    }
    std::vector<int> place(pattern.size, -1);
    row_starts.push_back(0);
    for (const auto& row : sources) {
      const int start = static_cast<int>(columns.size());
      for (const auto& [b, i] : row) {
        for (const int unknown : pattern.blocks[b].columns) {
          const int column = turns[unknown];
          if (place[column] < start) columns.push_back(column);
          place[column] = start;
        }
      }
      std::sort(columns.begin() + start, columns.end());
      for (int k = start; k < std::ssize(columns); ++k) place[columns[k]] = k;
      for (const auto& [b, i] : row) {
        const Pattern::Block& block = pattern.blocks[b];
        for (std::size_t j = 0; j < block.columns.size(); ++j) {
          places[b][i + j * block.rows.size()] = place[turns[block.columns[j]]];
        }
      }
      row_starts.push_back(static_cast<int>(columns.size()));
    }
    values.resize(columns.size());
  }
};

namespace {

/// Systems not in use, the latest first.
std::list<std::unique_ptr<SparseSystem::Storage>>& idle_systems() {
  static std::list<std::unique_ptr<SparseSystem::Storage>> systems;
  return systems;
}

void shelve(std::unique_ptr<SparseSystem::Storage> storage) {
  constexpr std::size_t most_systems = 32;
  constexpr std::size_t most_entries = 2'000'000;
  auto& idle = idle_systems();
  idle.push_front(std::move(storage));
  std::size_t entries = 0;
  for (const auto& system : idle) entries += system->values.size();
  while (idle.size() > most_systems || (idle.size() > 1 && entries > most_entries)) {
    entries -= idle.back()->values.size();
    idle.pop_back();
  }
}

}  // namespace

SparseSystem::SparseSystem(Pattern pattern) {
  auto& idle = idle_systems();
  const auto match =
      std::ranges::find_if(idle, [&](const auto& system) { return system->pattern == pattern; });
  if (match == idle.end()) {
    storage_ = std::make_unique<Storage>(std::move(pattern));
    return;
  }
  storage_ = std::move(*match);
  idle.erase(match);
  std::ranges::fill(storage_->values, 0.0);
}

SparseSystem::~SparseSystem() { shelve(std::move(storage_)); }

void SparseSystem::add(int block, std::span<const double> entries) {
  const std::vector<int>& places = storage_->places[block];
  for (std::size_t k = 0; k < entries.size(); ++k) storage_->values[places[k]] += entries[k];
}

void SparseSystem::factorise() {
  Storage& s = *storage_;
  if (s.factors == nullptr) {
    s.factors =
        klu_factor(s.row_starts.data(), s.columns.data(), s.values.data(), s.symbolic, &s.control);
  } else {
    klu_refactor(s.row_starts.data(), s.columns.data(), s.values.data(), s.symbolic, s.factors,
                 &s.control);
  }
  if (s.control.status == KLU_OK) return;
  throw SolveError(s.control.status == KLU_SINGULAR
                       ? "the factorisation failed: the stiffness matrix is singular"
                       : "the factorisation failed: there is too little memory");
}

void SparseSystem::solve(std::vector<double>& vector) {
  Storage& s = *storage_;
  std::vector<double> in_turn(vector.size());
  for (std::size_t i = 0; i < vector.size(); ++i) in_turn[s.turns[i]] = vector[i];
  if (klu_tsolve(s.symbolic, s.factors, s.pattern.size, 1, in_turn.data(), &s.control) == 0) {
    throw SolveError("the factors of the stiffness matrix could not be used");
  }
  for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = in_turn[s.turns[i]];
}

}  // namespace platen::solver
