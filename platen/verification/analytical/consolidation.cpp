#include "platen/verification/analytical/consolidation.h"

#include <boost/math/tools/minima.hpp>
#include <cmath>

#include "platen/verification/analytical/laplace.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {
namespace {

/// The mean of I₀(xr)/I₀(x) over the section.
std::complex<double> section_mean(std::complex<double> x) {
  return 2.0 * scaled_bessel_i(1, x) / (x * scaled_bessel_i(0, x));
}

double shear_over_constrained(double nu) {
  require_poissons_ratio(nu);
  return (1 - 2 * nu) / (2 - 2 * nu);
}

Bounded response_from(double first, const Transfer& transfer, double time) {
  require_time_factor(time);
  return time == 0 ? Bounded{first, 0} : step_response(transfer, time);
}

Bounded between(double first, double last, Bounded share) {
  return {std::lerp(first, last, share.value), std::abs(last - first) * share.error};
}

}  // namespace

Bounded terzaghi_degree(double time) {
  return response_from(
      0, [](std::complex<double> x) { return std::tanh(x) / x; }, time);
}

Bounded terzaghi_pressure(double depth, double time) {
  require_within("z", depth, 0, 1);
  // 1 − cosh x(1 − z)/cosh x, with no exponential that grows.
  const auto transfer = [&](std::complex<double> x) {
    return 1.0 - (std::exp(-x * depth) + std::exp(x * (depth - 2))) / (1.0 + std::exp(-2.0 * x));
  };
  return response_from(1, transfer, time);
}

RadialConsolidation RadialConsolidation::under_force(double nu) {
  return RadialConsolidation(4 * shear_over_constrained(nu) / 3);
}

RadialConsolidation RadialConsolidation::at_fixed_height(double nu) {
  return RadialConsolidation(shear_over_constrained(nu));
}

Bounded RadialConsolidation::degree(double time) const {
  const auto transfer = [&](std::complex<double> x) {
    const std::complex<double> mean = section_mean(x);
    return (1 - coupling_) * mean / (1.0 - coupling_ * mean);
  };
  return response_from(0, transfer, time);
}

Bounded RadialConsolidation::pressure(double radius, double time) const {
  require_within("r", radius, 0, 1);
  const auto transfer = [&](std::complex<double> x) {
    const std::complex<double> ratio =
        std::exp(x * (radius - 1)) * scaled_bessel_i(0, x * radius) / scaled_bessel_i(0, x);
    return (1.0 - ratio) / (1.0 - coupling_ * section_mean(x));
  };
  return response_from(1, transfer, time);
}

RadialConsolidation::Peak RadialConsolidation::peak() const {
  if (coupling_ == 0) return {{0, 0}, {1, 0}};
  const auto fall = [&](double log_time) { return -pressure(0, std::exp(log_time)).value; };
  const double time = std::exp(boost::math::tools::brent_find_minima(fall, -6.0, 3.0, 26).first);
  const Bounded highest = pressure(0, time);
  // The top is a parabola, so the time is known only to the root of the pressure's error.
  const double drop = highest.value - pressure(0, 1.1 * time).value;
  return {{time, 0.2 * time * std::sqrt(highest.error / std::max(drop, highest.error))}, highest};
}

// Every strain and the axial stress are linear in the change of volume: 3G·ε1 = q + G·εv.

Unconfined unconfined_creep(double nu, double time) {
  const auto cylinder = RadialConsolidation::under_force(nu);
  const Bounded degree = cylinder.degree(time);
  const double undrained = 2 * (1 + nu) / 3;
  return {{1, 0},
          between(undrained, 1, degree),
          between(-undrained / 2, -nu, degree),
          between(0, 1.0 / 3, cylinder.pressure(0, time))};
}

Unconfined unconfined_relaxation(double nu, double time) {
  const auto cylinder = RadialConsolidation::at_fixed_height(nu);
  const Bounded degree = cylinder.degree(time);
  const double shear_modulus = 0.5 / (1 + nu);
  return {between(3 * shear_modulus, 1, degree),
          {1, 0},
          between(-0.5, -nu, degree),
          between(0, shear_modulus, cylinder.pressure(0, time))};
}

Bounded time_to_degree(const std::function<Bounded(double)>& degree, double share) {
  const double time = std::exp(find_root(
      [&](double log_time) { return degree(std::exp(log_time)).value - share; }, -40, 40));
  const Bounded reached = degree(time);
  const double slope = (degree(1.001 * time).value - reached.value) / (0.001 * time);
  return {time, (reached.error + std::abs(reached.value - share)) / slope};
}

}  // namespace platen::verification::analytical
