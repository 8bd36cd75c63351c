#pragma once

#include <cstddef>
#include <vector>

namespace platen::solver {

/// A column-major matrix, or a block of one, that lives elsewhere.
template <typename Entry>
struct MatrixSpan {
  Entry* data = nullptr;
  int rows = 0;
  int columns = 0;
  int stride = 0;

  Entry& operator()(int row, int column) const {
    return data[row + std::ptrdiff_t{stride} * column];
  }
  MatrixSpan block(int row, int column, int height, int width) const {
    return {&(*this)(row, column), height, width, stride};
  }
  operator MatrixSpan<const Entry>() const { return {data, rows, columns, stride}; }
};
using View = MatrixSpan<double>;
using ConstView = MatrixSpan<const double>;

class Matrix {
 public:
  Matrix() = default;
  Matrix(int rows, int columns) { reset(rows, columns); }

  /// Takes this shape, filled with zeros.
  void reset(int rows, int columns) {
    entries_.assign(std::size_t(rows) * columns, 0.0);
    rows_ = rows;
    columns_ = columns;
  }
  /// Takes this shape, with entries that are yet to be set.
  void reshape(int rows, int columns) {
    if (entries_.size() < std::size_t(rows) * columns) entries_.resize(std::size_t(rows) * columns);
    rows_ = rows;
    columns_ = columns;
  }

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  double& operator()(int row, int column) { return view()(row, column); }
  double operator()(int row, int column) const { return view()(row, column); }
  View view() { return {entries_.data(), rows_, columns_, rows_}; }
  ConstView view() const { return {entries_.data(), rows_, columns_, rows_}; }

 private:
  std::vector<double> entries_;
  int rows_ = 0;
  int columns_ = 0;
};

inline View as_column(double* entries, int size) { return {entries, size, 1, size}; }

/// Whether a factor enters a product as it is or transposed.
enum class Use : char { plain = 'N', transposed = 'T' };

/// product = scale·a·b + kept·product.
void multiply(ConstView a, Use use_a, ConstView b, Use use_b, View product, double scale = 1,
              double kept = 0);

/// result = table·middle·tableᵀ, with the table as it is or transposed. This applies a table to
/// both directions of a cell, which is the whole of sum factorisation.
void sandwich(const Matrix& table, Use use, const Matrix& middle, Matrix& result);

/// LU with row pivoting, in place. Throws SolveError if the matrix is singular.
void factorise_lu(View matrix, std::vector<int>& pivots);
void solve_lu(ConstView factors, const std::vector<int>& pivots, View right_sides);

/// Overwrites the lower triangle with L, where matrix = L·Lᵀ. Returns false unless the matrix is
/// positive definite.
bool factorise_cholesky(View matrix);

/// rows = rows·L⁻ᵀ.
void divide_rows(View rows, ConstView lower);

/// vector = L⁻¹·vector, or L⁻ᵀ·vector.
void solve_triangle(ConstView lower, Use use, View vector);

}  // namespace platen::solver
