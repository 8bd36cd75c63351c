#pragma once

#include <vector>

#include "platen/solver/spectral/cell_integrals.h"
#include "platen/solver/spectral/dense.h"

namespace platen::solver {

/// A cell's tangent matrix with the interior eliminated, so that only the cell's outline enters the
/// sparse system. With i the interior and o the outline, it holds S = K_oo − K_oi·K_ii⁻¹·K_io.
class CondensedCell {
 public:
  /// Throws SolveError if the interior has no stiffness.
  void condense(const CellIntegrals& cell);

  ConstView outline_matrix() const { return block(false, false); }

  /// Takes forces in the order of the cell's matrix, and leaves f_o − K_oi·K_ii⁻¹·f_i on the
  /// outline.
  void reduce(std::vector<double>& vector) const;

  /// Given reduce()'s interior part and the solution on the outline, completes the solution.
  void expand(std::vector<double>& vector) const;

 private:
  ConstView block(bool interior_rows, bool interior_columns) const;

  Matrix matrix_;
  std::vector<int> pivots_;
  int interior_ = 0;
  /// If so, K_ii is stored as L and K_oi as K_oi·L⁻ᵀ; else K_ii as LU and K_io as K_ii⁻¹·K_io.
  bool is_cholesky_ = false;
};

}  // namespace platen::solver
