#pragma once

#include <deal.II/lac/sparse_matrix.h>
#include <deal.II/lac/vector.h>
#include <petscksp.h>

namespace platen::solver::adaptive {

using Vector = dealii::Vector<double>;

/// PETSc's direct solver, with pivoting, for matrices of one pattern. Each method throws SolveError
/// unless PETSc gives a reason of convergence.
class LinearSolver {
 public:
  explicit LinearSolver(const dealii::SparsityPattern& pattern);
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;
  ~LinearSolver();

  void factorise(const dealii::SparseMatrix<double>& matrix);
  Vector solve(const Vector& right_side);

 private:
  std::vector<PetscInt> row_starts_;
  std::vector<PetscInt> columns_;
  std::vector<PetscScalar> values_;
  Mat matrix_ = nullptr;
  KSP solver_ = nullptr;
  Vec right_side_ = nullptr;
  Vec solution_ = nullptr;
};

}  // namespace platen::solver::adaptive
