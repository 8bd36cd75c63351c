#pragma once

#include "platen/solver/adaptive/contact.h"

namespace platen::solver::adaptive {

/// The tangent equations on one grid. The displacements inside each cell are eliminated there, as
/// in deal.II's step 44, which leaves a fraction of the entries for PETSc.
class CondensedSystem {
 public:
  /// `size` counts the contacts' unknowns too.
  CondensedSystem(const Assembly& assembly, const std::vector<ContactLine>& contacts, Index size);

  /// At the assembly's last increment: see Assembly::cell_tangent().
  void factorise(double damping);

  /// The same with other grips only.
  void refactorise();

  Vector solve(const Vector& right_side);

 private:
  struct Cell {
    std::vector<Index> inner_dofs;
    std::vector<Index> outer_dofs;
    dealii::FullMatrix<double> inner_inverse;
    dealii::FullMatrix<double> outer_by_inner;
    dealii::FullMatrix<double> inner_response;  ///< To a unit of each outer unknown, negated.
  };

  const Assembly& assembly_;
  const std::vector<ContactLine>& contacts_;
  std::vector<unsigned> inner_;  ///< Among a cell's unknowns.
  std::vector<unsigned> outer_;
  std::vector<Cell> cells_;
  dealii::SparsityPattern pattern_;
  dealii::SparseMatrix<double> body_matrix_;
  dealii::SparseMatrix<double> matrix_;
  std::optional<LinearSolver> solver_;
};

}  // namespace platen::solver::adaptive
