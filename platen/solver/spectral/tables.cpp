#include "platen/solver/spectral/tables.h"

#include <map>

namespace platen::solver {

Matrix pairs_of(const Matrix& first, const Matrix& second, int points) {
  const int second_blocks = second.rows() / points;
  Matrix pairs(first.columns() * second.columns(), first.rows() * second_blocks);
  for (int column = 0; column < pairs.columns(); ++column) {
    const int q = column % points;
    const int block = column / points;
    for (int row = 0; row < pairs.rows(); ++row) {
      pairs(row, column) = first(q + points * (block / second_blocks), row % first.columns()) *
                           second(q + points * (block % second_blocks), row / first.columns());
    }
  }
  return pairs;
}

namespace {

Matrix transpose_of(const Matrix& matrix) {
  Matrix transpose(matrix.columns(), matrix.rows());
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int i = 0; i < matrix.rows(); ++i) transpose(j, i) = matrix(i, j);
  }
  return transpose;
}

Matrix lower_of(const Matrix& pairs, int n) {
  Matrix lower(n * (n + 1) / 2, pairs.columns());
  for (int column = 0; column < pairs.columns(); ++column) {
    for (int row = 0, pair = 0; pair < n * n; ++pair) {
      if (pair % n >= pair / n) lower(row++, column) = pairs(pair, column);
    }
  }
  return lower;
}

Tables tabulate(int degree) {
  const int points = degree + 2;
  Tables tables{.shapes = Matrix(2 * points, degree + 1), .legendre = Matrix(points, degree - 1)};
  for (int q = 0; q < points; ++q) {
    const double s = elements::gauss_rule(points).points[q];
    const auto& shapes =
        tables.shapes_at_gauss_points.emplace_back(elements::shape_functions(degree, s));
    for (int i = 0; i <= degree; ++i) {
      tables.shapes(q, i) = shapes.value[i];
      tables.shapes(points + q, i) = shapes.slope[i];
    }
    const elements::Values legendre = elements::legendre_polynomials(degree - 1, s);
    for (int i = 0; i < degree - 1; ++i) tables.legendre(q, i) = legendre.value[i];
  }
  tables.shapes_transposed = transpose_of(tables.shapes);
  tables.legendre_transposed = transpose_of(tables.legendre);
  tables.shape_pairs = pairs_of(tables.shapes, tables.shapes, points);
  tables.lower_pairs = lower_of(tables.shape_pairs, degree + 1);
  tables.mixed_pairs = pairs_of(tables.legendre, tables.shapes, points);
  tables.legendre_pairs = pairs_of(tables.legendre, tables.legendre, points);
  return tables;
}

}  // namespace

const Tables& tables_for(int degree) {
  static std::map<int, Tables> known;
  auto found = known.find(degree);
  if (found == known.end()) found = known.emplace(degree, tabulate(degree)).first;
  return found->second;
}

}  // namespace platen::solver
