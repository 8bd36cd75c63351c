#include "platen/verification/analytical/numerics.h"

#include <Eigen/LU>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <boost/math/statistics/linear_regression.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <limits>
#include <numbers>

#include "platen/io/reject.h"

namespace platen::verification::analytical {
namespace {

/// From here the terms of Hankel's expansion pass below round-off long before they grow.
constexpr double large_argument = 100;

template <typename Number>
Number hankel_expansion(int order, Number x) {
  Number sum = 1;
  Number term = 1;
  for (int k = 1; std::abs(term) > 1e-17; ++k) {
    term *= ((2.0 * k - 1) * (2 * k - 1) - 4 * order * order) / (8.0 * k * x);
    sum += term;
  }
  return sum / std::sqrt(2 * std::numbers::pi * x);
}

}  // namespace

using InDoublePrecision =
    boost::math::policies::policy<boost::math::policies::promote_double<false>>;

void require_within(std::string_view name, double value, double low, double high) {
  if (value >= low && value <= high) return;
  io::reject("{} is {:g}; it must be from {:g} to {:g}", name, value, low, high);
}

void require_poissons_ratio(double nu) {
  if (nu > -1 && nu <= 0.5) return;
  io::reject("nu is {:g}; it must be above -1 and at most 0.5", nu);
}

double bessel_j(int order, double x) {
  return boost::math::cyl_bessel_j(order, x, InDoublePrecision());
}

double scaled_bessel_i(int order, double x) {
  if (x >= large_argument) return hankel_expansion(order, x);
  return std::exp(-x) * boost::math::cyl_bessel_i(order, x, InDoublePrecision());
}

std::complex<double> scaled_bessel_i(int order, std::complex<double> x) {
  if (std::abs(x) >= large_argument) return hankel_expansion(order, x);
  // Boost has no complex argument. Poisson's integral, (xⁿ/π) ∫ exp(x cos θ) sin²ⁿθ dθ, is of a
  // periodic function, for which the midpoint rule converges geometrically.
  const int count = 12 + static_cast<int>(std::abs(x));
  std::complex<double> sum = 0;
  for (int i = 0; i < count; ++i) {
    const double cosine = std::cos(std::numbers::pi * (i + 0.5) / count);
    sum += std::exp(x * (cosine - 1)) * (order == 0 ? 1 : x * (1 - cosine * cosine));
  }
  return sum / static_cast<double>(count);
}

double bessel_i_ratio(double x) { return scaled_bessel_i(0, x) / scaled_bessel_i(1, x); }

std::vector<Node> gauss_panels(const std::vector<double>& edges) {
  using Rule = boost::math::quadrature::gauss<double, 10>;
  std::vector<Node> nodes;
  for (std::size_t panel = 1; panel < edges.size(); ++panel) {
    const double middle = (edges[panel] + edges[panel - 1]) / 2;
    const double half = edges[panel] - middle;
    for (std::size_t i = 0; i < Rule::abscissa().size(); ++i) {
      for (const double side : {-half, half}) {
        nodes.push_back({middle + side * Rule::abscissa()[i], half * Rule::weights()[i]});
      }
    }
  }
  return nodes;
}

std::vector<double> evenly_spaced(double first, double last, int count) {
  std::vector<double> values(count, first);
  for (int i = 1; i < count; ++i) values[i] = std::lerp(first, last, i / (count - 1.0));
  return values;
}

Bounded sum_smooth_series(const std::function<double(double)>& term, int direct) {
  const double start = direct + 0.5;
  double sum = (term(direct + 1) - term(direct)) / 24;
  // In 1/n, on panels fine enough for a term that also decays exponentially.
  std::vector<double> edges{0};
  for (int power = -14; power <= 0; ++power) edges.push_back(std::ldexp(1, power));
  for (const Node& node : gauss_panels(edges)) {
    sum += node.weight * term(start / node.x) * start / (node.x * node.x);
  }
  double magnitude = 0;
  for (int n = direct; n >= 1; --n) {
    const double value = term(n);
    sum += value;
    magnitude += std::abs(value);
  }
  // The first term left out is 17/5760 of the third derivative: a few times term/n³ at most.
  const double round_off = 32 * std::numeric_limits<double>::epsilon() * magnitude;
  return {sum, 4 * std::abs(term(direct)) / std::pow(direct, 3) + round_off};
}

double find_root(const std::function<double(double)>& f, double low, double high, int bits) {
  boost::uintmax_t iterations = 200;
  const auto [left, right] = boost::math::tools::toms748_solve(
      f, low, high, boost::math::tools::eps_tolerance<double>(bits), iterations);
  return (left + right) / 2;
}

std::vector<double> solve_dense(const std::vector<double>& matrix,
                                const std::vector<double>& load) {
  const auto size = std::ssize(load);
  const Eigen::MatrixXd system = Eigen::MatrixXd::Map(matrix.data(), size, size).transpose();
  const Eigen::VectorXd solution =
      system.partialPivLu().solve(Eigen::VectorXd::Map(load.data(), size));
  return {solution.data(), solution.data() + size};
}

Line fit_line(const std::vector<double>& x, const std::vector<double>& y) {
  const auto [intercept, slope] = boost::math::statistics::simple_ordinary_least_squares(x, y);
  return {intercept, slope};
}

}  // namespace platen::verification::analytical
