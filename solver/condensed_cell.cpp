#include "platen/solver/condensed_cell.h"

namespace platen::solver {

ConstView CondensedCell::block(bool interior_rows, bool interior_columns) const {
  const int outline = matrix_.rows() - interior_;
  return matrix_.view().block(interior_rows ? 0 : interior_, interior_columns ? 0 : interior_,
                              interior_rows ? interior_ : outline,
                              interior_columns ? interior_ : outline);
}

void CondensedCell::condense(const CellIntegrals& cell) {
  cell.tangent_matrix(matrix_);
  interior_ = cell.interior_count();
  const int outline = matrix_.rows() - interior_;
  const View all = matrix_.view();
  factorise_lu(all.block(0, 0, interior_, interior_), pivots_);
  solve_lu(block(true, true), pivots_, all.block(0, interior_, interior_, outline));
  multiply(block(false, true), Use::plain, block(true, false), Use::plain,
           all.block(interior_, interior_, outline, outline), -1, 1);
}

void CondensedCell::reduce(std::vector<double>& vector) const {
  const View inner = as_column(vector.data(), interior_);
  solve_lu(block(true, true), pivots_, inner);
  multiply(block(false, true), Use::plain, inner, Use::plain,
           as_column(&vector[interior_], matrix_.rows() - interior_), -1, 1);
}

void CondensedCell::expand(std::vector<double>& vector) const {
  multiply(block(true, false), Use::plain,
           as_column(&vector[interior_], matrix_.rows() - interior_), Use::plain,
           as_column(vector.data(), interior_), -1, 1);
}

}  // namespace platen::solver
