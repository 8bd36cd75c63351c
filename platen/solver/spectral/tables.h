#pragma once

#include <vector>

#include "platen/solver/spectral/dense.h"
#include "platen/solver/spectral/element.h"

namespace platen::solver {

/// The one-dimensional functions of a degree at its Gauss points, arranged for sandwich().
/// With N the shape functions, N′ their slopes and L the Legendre polynomials:
struct Tables {
  std::vector<elements::Values> shapes_at_gauss_points;
  Matrix shapes;    ///< N above N′: a row for each Gauss point, a column for each node.
  Matrix legendre;  ///< L, likewise.
  Matrix shapes_transposed;
  Matrix legendre_transposed;

  /// A row for each pair of functions, the first running fastest, and a column for each Gauss
  /// point.
  Matrix shape_pairs;     ///< N·N, N·N′, N′·N and N′·N′, side by side.
  Matrix lower_pairs;     ///< Its rows whose first function is not before the second.
  Matrix mixed_pairs;     ///< L·N and L·N′.
  Matrix legendre_pairs;  ///< L·L.
};

/// The products of the functions in `first` and `second`, each a stack of blocks of `points` rows.
Matrix pairs_of(const Matrix& first, const Matrix& second, int points);

const Tables& tables_for(int degree);

}  // namespace platen::solver
