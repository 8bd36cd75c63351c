#pragma once

#include <complex>
#include <functional>
#include <string_view>
#include <vector>

#include "platen/verification/analytical/state.h"

/// The special functions, quadrature and solvers that the series share.
namespace platen::verification::analytical {

/// Throws io::InputError, naming the quantity, unless low <= value <= high.
void require_within(std::string_view name, double value, double low, double high);

/// Throws io::InputError unless -1 < ν <= 0.5.
void require_poissons_ratio(double nu);

/// Jₙ(x).
double bessel_j(int order, double x);

/// exp(−x) Iₙ(x) for n = 0 or 1 and x >= 0, which cannot overflow.
double scaled_bessel_i(int order, double x);

/// The same for |arg x| <= 75°.
std::complex<double> scaled_bessel_i(int order, std::complex<double> x);

/// I₀(x)/I₁(x).
double bessel_i_ratio(double x);

struct Node {
  double x = 0;
  double weight = 0;
};

/// The 10-point Gauss rule on each interval between rising `edges`.
std::vector<Node> gauss_panels(const std::vector<double>& edges);

/// `count` values from `first` to `last`, both included.
std::vector<double> evenly_spaced(double first, double last, int count);

/// The sum over n >= 1 of a term that, past n = `direct`, is smooth in n and falls as 1/n² or
/// faster. The tail is Euler and Maclaurin's integral.
Bounded sum_smooth_series(const std::function<double(double)>& term, int direct);

/// The root of `f`, which must change sign between `low` and `high`, to about `bits` bits.
double find_root(const std::function<double(double)>& f, double low, double high, int bits = 50);

/// Solves a square system whose matrix is given row after row.
std::vector<double> solve_dense(const std::vector<double>& matrix, const std::vector<double>& load);

struct Line {
  double intercept = 0;
  double slope = 0;
};

/// The least-squares line through two or more points.
Line fit_line(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace platen::verification::analytical
