#include "platen/verification/analytical/farzin.h"

#include <cmath>
#include <numbers>

#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {
namespace {

/// Eq. 25, with `delta_weight` on the δ/6 of the numerator.
Bounded farzin_eq25(double s, double nu, double delta_weight) {
  const double quartic = 8.0 / 45 * std::pow(s, 4);
  const auto factor = [&](double delta) {
    return (1 + nu) * (quartic - delta_weight * delta / 6 - (1 - 2 * nu) / 12) /
           ((1 + nu) * (quartic - delta / 6) - (1 - nu) / 12);
  };
  const Bounded delta = farzin_delta(s, nu);
  return {factor(delta.value), std::abs(factor(delta.value + delta.error) - factor(delta.value))};
}

}  // namespace

Bounded farzin_delta(double s, double nu) {
  require_within("S", s, 0.01, 20);
  require_poissons_ratio(nu);
  const double g = 1 / (2 * (1 - nu));  // The paper's γ, Eq. 15.
  const auto term = [&](double n) {
    // Divided through by I₁², which would overflow.
    const double alpha = n * std::numbers::pi / s;
    const double ratio = bessel_i_ratio(alpha);
    return 24 / std::pow(alpha, 3) *
           ((2 * g + 1) * alpha + 4 / alpha * (8 * g + 1) - (8 * g + 4) * ratio) /
           (g * alpha * alpha * (ratio - 1) * (ratio + 1) - 1);
  };
  const Bounded sum = sum_smooth_series(term, static_cast<int>(200 + 40 * s));
  return {sum.value, sum.error + filon_round_off(s, nu)};
}

Bounded farzin_factor(double s, double nu) { return farzin_eq25(s, nu, 1); }

double farzin_intercept(double factor, double nu) {
  return (factor * (1 - nu) - (1 + nu) * (1 - 2 * nu)) / (factor * nu);
}

Bounded as_printed::farzin_factor(double s, double nu) { return farzin_eq25(s, nu, 8.0 / 45); }

double as_printed::farzin_axial_strain(double s, double nu) {
  const double delta = farzin_delta(s, nu).value;
  const double s2 = s * s;
  const double s4 = s2 * s2;
  const double n = 1 - nu;
  const double f1 = nu / (6 * n) + s2 / 3 - 14.0 / 45 * (2 - nu) / n * s4;
  const double g1 = ((1 - 2 * nu) / (2 * n) - delta) / 12 - s2 / 6 +
                    ((3 - 2 * nu) / (2 * n) - 4.0 / 15 * (2 - nu) / n) * s4 / 3;
  const double h1 = (-7.0 / 15 * s4 - (2 - nu) / 12 + s2 / 3) / n;
  const double d_over_nu = -2 * (1 + nu) / (2 * g1 * (1 + nu) + nu * f1 + h1 * n);
  const double w0 = d_over_nu * (2 * g1 + h1 * (1 - 2 * nu)) / 2;
  const double w1 = d_over_nu * nu / (2 * n) * (1 - 8 * s2 / 3);
  const double w2 = d_over_nu * nu * 2 / (3 * n);
  return w0 + s2 * w1 / 3 + s4 * w2 / 5;
}

}  // namespace platen::verification::analytical
