#include "platen/lab/methods/consolidation/degree.h"

#include <algorithm>
#include <boost/math/interpolators/makima.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/bessel.hpp>
#include <numbers>

namespace platen::lab {
namespace {

/// In ln T. A straight line over such a step is within 2e-5 of U.
constexpr double log_step = 0.02;

/// 1 − U of a layer, with T on its drainage path.
double left_in_layer(double factor) {
  if (factor < 0.05) return 1 - 2 * std::sqrt(factor / std::numbers::pi);
  double left = 0;
  for (int m = 0; m < 8; ++m) {
    const double square = std::pow(std::numbers::pi * (m + 0.5), 2);
    left += 2 / square * std::exp(-square * factor);
  }
  return left;
}

/// 1 − U of a cylinder that drains at its side, with T on its radius.
double left_in_cylinder(double factor) {
  if (factor < 0.002) return 1 - (4 - factor / 3) * std::sqrt(factor / std::numbers::pi) + factor;
  static const std::vector<double> roots = [] {
    std::vector<double> zeros;
    boost::math::cyl_bessel_j_zero(0.0, 1, 30, std::back_inserter(zeros));
    return zeros;
  }();
  double left = 0;
  for (const double root : roots) left += 4 / (root * root) * std::exp(-root * root * factor);
  return left;
}

}  // namespace

DegreeCurve::DegreeCurve(std::span<const double> factors, std::span<const double> degrees)
    : first_log_(std::log(factors.front())) {
  std::vector<double> logs;
  for (const double factor : factors) logs.push_back(std::log(factor));
  const double last = logs.back();
  const boost::math::interpolators::makima spline(std::move(logs),
                                                  std::vector(degrees.begin(), degrees.end()));
  for (int i = 0; first_log_ + i * log_step < last; ++i)
    degrees_.push_back(spline(first_log_ + i * log_step));
}

double DegreeCurve::operator()(double factor) const {
  if (!(factor > 0)) return 0;
  const double place = (std::log(factor) - first_log_) / log_step;
  if (place < 0) return degrees_.front() * std::exp(place * log_step / 2);
  if (place >= static_cast<double>(degrees_.size() - 1)) return 1;
  const auto i = static_cast<std::size_t>(place);
  return degrees_[i] + (place - static_cast<double>(i)) * (degrees_[i + 1] - degrees_[i]);
}

double DegreeCurve::operator()(double factor, double ramp) const {
  if (ramp == 0 || !(factor > 0)) return (*this)(factor);
  // The mean of U over the last `ramp` of time; in √T, in which U is smooth.
  const auto integrand = [&](double root) { return 2 * root * (*this)(root * root); };
  return boost::math::quadrature::gauss<double, 10>::integrate(
             integrand, std::sqrt(std::max(factor - ramp, 0.0)), std::sqrt(factor)) /
         ramp;
}

double DegreeCurve::factor_at(double degree) const {
  const auto above = std::find_if(degrees_.begin() + 1, degrees_.end() - 1,
                                  [&](double value) { return value >= degree; });
  const double place =
      static_cast<double>(above - degrees_.begin()) - (*above - degree) / (*above - above[-1]);
  return std::exp(first_log_ + place * log_step);
}

double DegreeCurve::lag() const {
  double lag = std::exp(first_log_) * (1 - log_step / 2);
  for (std::size_t i = 0; i < degrees_.size(); ++i)
    lag += (1 - degrees_[i]) * std::exp(first_log_ + static_cast<double>(i) * log_step) * log_step;
  return lag;
}

DegreeCurve uncoupled_degree(const Drains& drains, double slenderness) {
  const int ends = (drains.top ? 1 : 0) + (drains.bottom ? 1 : 0);
  const double over_radius = drains.side ? 2 * slenderness : 0;
  std::vector<double> factors;
  std::vector<double> degrees;
  for (int i = 0; i < 600 && (degrees.empty() || degrees.back() < 1 - 1e-9); ++i) {
    const double factor = 1e-8 * std::pow(10, i / 40.0);
    factors.push_back(factor);
    degrees.push_back(1 - left_in_layer(ends * ends * factor) *
                              left_in_cylinder(over_radius * over_radius * factor));
  }
  return {factors, degrees};
}

}  // namespace platen::lab
