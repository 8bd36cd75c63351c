#include "platen/solver/spectral/sparse_system.h"

#include <algorithm>
#include <list>
#include <utility>

#include "platen/solver/runtime.h"
#include "platen/solver/spectral/ordering.h"
#include "platen/solver/spectral/petsc.h"

namespace platen::solver {
namespace {

using petsc::check;

MatFactorInfo factor_options() {
  MatFactorInfo options;
  MatFactorInfoInitialize(&options);
  options.fill = 3;
  // Pivots scale with the cells, over many decades, so only an exact zero can be called one.
  options.zeropivot = 0;
  return options;
}

}  // namespace

struct SparseSystem::Storage {
  Pattern pattern;
  /// The row and column of each unknown. The matrix is stored in the order of elimination, because
  /// PETSc's blocked LU cannot take a permutation that parts rows of the same structure.
  std::vector<int> turns;
  std::vector<PetscInt> row_starts;
  std::vector<PetscInt> columns;
  std::vector<double> values;
  std::vector<std::vector<int>> places;  ///< Of each block's entries in `values`.
  petsc::Matrix matrix, factors;
  petsc::Vector right_side, solution;

  explicit Storage(Pattern given) : pattern(std::move(given)), turns(elimination_turns(pattern)) {
    lay_out_rows();
    check(MatCreateSeqAIJWithArrays(PETSC_COMM_SELF, pattern.size, pattern.size, row_starts.data(),
                                    columns.data(), values.data(), &matrix.object));
    check(MatCreateVecs(matrix.object, &solution.object, &right_side.object));
    petsc::Indices as_stored;
    check(ISCreateStride(PETSC_COMM_SELF, pattern.size, 0, 1, &as_stored.object));
    check(ISSetIdentity(as_stored.object));
    check(MatGetFactor(matrix.object, MATSOLVERPETSC, MAT_FACTOR_LU, &factors.object));
    const MatFactorInfo options = factor_options();
    check(MatLUFactorSymbolic(factors.object, matrix.object, as_stored.object, as_stored.object,
                              &options));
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
      row_starts.push_back(static_cast<PetscInt>(columns.size()));
    }
    values.resize(columns.size());
  }
};

namespace {

/// Systems not in use, the latest first. Never destroyed, as that could follow MPI's end.
std::list<std::unique_ptr<SparseSystem::Storage>>& idle_systems() {
  static auto* const systems = new std::list<std::unique_ptr<SparseSystem::Storage>>;
  return *systems;
}

void shelve(std::unique_ptr<SparseSystem::Storage> storage) {
  constexpr std::size_t most_systems = 32;
  constexpr std::size_t most_entries = 2'000'000;
  static bool is_registered = false;
  if (!std::exchange(is_registered, true)) {
    PetscRegisterFinalize([]() -> PetscErrorCode {
      idle_systems().clear();
      is_registered = false;
      return 0;
    });
  }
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
  start_runtime();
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
  Mat factors = storage_->factors.object;
  const MatFactorInfo options = factor_options();
  check(MatFactorClearError(factors));
  check(MatLUFactorNumeric(factors, storage_->matrix.object, &options));
  MatFactorError failure = MAT_FACTOR_NOERROR;
  check(MatFactorGetError(factors, &failure));
  if (failure != MAT_FACTOR_NOERROR) {
    throw SolveError("the factorisation failed: the stiffness matrix is singular");
  }
}

void SparseSystem::solve(std::vector<double>& vector) {
  double* right_side = nullptr;
  check(VecGetArrayWrite(storage_->right_side.object, &right_side));
  for (std::size_t i = 0; i < vector.size(); ++i) right_side[storage_->turns[i]] = vector[i];
  check(VecRestoreArrayWrite(storage_->right_side.object, &right_side));
  check(MatSolve(storage_->factors.object, storage_->right_side.object, storage_->solution.object));
  const double* solution = nullptr;
  check(VecGetArrayRead(storage_->solution.object, &solution));
  for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = solution[storage_->turns[i]];
  check(VecRestoreArrayRead(storage_->solution.object, &solution));
}

}  // namespace platen::solver
