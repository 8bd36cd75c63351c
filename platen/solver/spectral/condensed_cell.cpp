#include "platen/solver/spectral/condensed_cell.h"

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
  const View interior = all.block(0, 0, interior_, interior_);
  const View condensed = all.block(interior_, interior_, outline, outline);
  is_cholesky_ = cell.is_positive_definite() && factorise_cholesky(interior);
  if (is_cholesky_) {
    divide_rows(all.block(interior_, 0, outline, interior_), interior);
    multiply(block(false, true), Use::plain, block(false, true), Use::transposed, condensed, -1, 1);
    return;
  }
  if (cell.is_positive_definite()) cell.tangent_matrix(matrix_);  // Round-off stopped Cholesky.
  factorise_lu(interior, pivots_);
  solve_lu(interior, pivots_, all.block(0, interior_, interior_, outline));
  multiply(block(false, true), Use::plain, block(true, false), Use::plain, condensed, -1, 1);
}

void CondensedCell::reduce(std::vector<double>& vector) const {
  const View inner = as_column(vector.data(), interior_);
  if (is_cholesky_) {
    solve_triangle(block(true, true), Use::plain, inner);
  } else {
    solve_lu(block(true, true), pivots_, inner);
  }
  multiply(block(false, true), Use::plain, inner, Use::plain,
           as_column(&vector[interior_], matrix_.rows() - interior_), -1, 1);
}

void CondensedCell::expand(std::vector<double>& vector) const {
  const View inner = as_column(vector.data(), interior_);
  const View outer = as_column(&vector[interior_], matrix_.rows() - interior_);
  if (is_cholesky_) {
    multiply(block(false, true), Use::transposed, outer, Use::plain, inner, -1, 1);
    solve_triangle(block(true, true), Use::transposed, inner);
  } else {
    multiply(block(true, false), Use::plain, outer, Use::plain, inner, -1, 1);
  }
}

}  // namespace platen::solver
