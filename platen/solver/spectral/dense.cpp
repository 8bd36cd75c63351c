#include "platen/solver/spectral/dense.h"

#include <numeric>

#include "platen/solver/error.h"

// The Fortran interface, which every BLAS and LAPACK has, though not as a header.
extern "C" {
using Flag = const char*;
using Size = const int*;
using Input = const double*;
void dgemv_(Flag, Size, Size, Input, Input, Size, Input, Size, Input, double*, Size);
void dgemm_(Flag, Flag, Size, Size, Size, Input, Input, Size, Input, Size, Input, double*, Size);
void dtrsm_(Flag, Flag, Flag, Flag, Size, Size, Input, Input, Size, double*, Size);
void dgetrf_(Size, Size, double*, Size, int*, int*);
void dgetrs_(Flag, Size, Size, Input, Size, Size, double*, Size, int*);
void dpotrf_(Flag, Size, double*, Size, int*);
}

namespace platen::solver {

void multiply(ConstView a, Use use_a, ConstView b, Use use_b, View product, double scale,
              double kept) {
  const char flag_a = static_cast<char>(use_a);
  const char flag_b = static_cast<char>(use_b);
  const int inner = use_a == Use::plain ? a.columns : a.rows;
  if (product.columns == 1 && use_b == Use::plain) {
    const int step = 1;
    dgemv_(&flag_a, &a.rows, &a.columns, &scale, a.data, &a.stride, b.data, &step, &kept,
           product.data, &step);
    return;
  }
  dgemm_(&flag_a, &flag_b, &product.rows, &product.columns, &inner, &scale, a.data, &a.stride,
         b.data, &b.stride, &kept, product.data, &product.stride);
}

void sandwich(const Matrix& table, Use use, const Matrix& middle, Matrix& result) {
  thread_local Matrix half;
  const int size = use == Use::plain ? table.rows() : table.columns();
  half.reshape(size, middle.columns());
  result.reshape(size, size);
  multiply(table.view(), use, middle.view(), Use::plain, half.view());
  multiply(half.view(), Use::plain, table.view(), use == Use::plain ? Use::transposed : Use::plain,
           result.view());
}

void factorise_lu(View matrix, std::vector<int>& pivots) {
  pivots.resize(matrix.rows);
  int info = 0;
  dgetrf_(&matrix.rows, &matrix.columns, matrix.data, &matrix.stride, pivots.data(), &info);
  if (info != 0) throw SolveError("the factorisation failed: a cell has no stiffness");
}

void solve_lu(ConstView factors, const std::vector<int>& pivots, View right_sides) {
  int info = 0;
  dgetrs_("N", &factors.rows, &right_sides.columns, factors.data, &factors.stride, pivots.data(),
          right_sides.data, &right_sides.stride, &info);
}

bool factorise_cholesky(View matrix) {
  int info = 0;
  dpotrf_("L", &matrix.rows, matrix.data, &matrix.stride, &info);
  return info == 0;
}

void divide_rows(View rows, ConstView lower) {
  const double one = 1;
  dtrsm_("R", "L", "T", "N", &rows.rows, &rows.columns, &one, lower.data, &lower.stride, rows.data,
         &rows.stride);
}

void solve_triangle(ConstView lower, Use use, View vector) {
  // By columns of L in either case. BLAS would first copy the triangle, which takes longer.
  const int size = lower.rows;
  for (int step = 0; step < size; ++step) {
    const int j = use == Use::plain ? step : size - 1 - step;
    double& unknown = vector(j, 0);
    if (use == Use::plain) {
      unknown /= lower(j, j);
      for (int i = j + 1; i < size; ++i) vector(i, 0) -= lower(i, j) * unknown;
    } else {
      unknown = (unknown -
                 std::transform_reduce(&lower(j, j) + 1, &lower(0, j) + size, &unknown + 1, 0.0)) /
                lower(j, j);
    }
  }
}

}  // namespace platen::solver
