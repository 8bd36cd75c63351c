#include "platen/verification/analytical/coupled_factors.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/rough_specimen.h"

namespace platen::verification::analytical {
namespace {

/// Of the softness, in t50. It lies between that of the steady state, 1, and that of the first
/// instant, 2.
struct FittedExponent {
  double constant;
  double with_ratio;
  double over_slenderness;
};

struct FittedDrainage {
  FittedExponent smooth;
  FittedExponent rough;
  double failure;  ///< Between rough platens.
};

/// One end, both, the side, the side and one end, all.
constexpr std::array<FittedDrainage, 5> fitted_drainages{
    {{{1.00, 0, 0.01}, {1.02, 0.01, 0.10}, 0.11},
     {{0.98, 0, 0.05}, {1.07, 0.04, 0.23}, -0.14},
     {{1.22, 0.28, 0}, {1.24, 0.22, -0.04}, 0.36},
     {{1.22, 0.27, 0.03}, {1.25, 0.21, 0.07}, 0.24},
     {{1.23, 0.26, 0.05}, {1.27, 0.19, 0.15}, 0.07}}};

/// Exact, given η₀: by the state at rest, and Betti's theorem.
double specimen_softness(double s, double nu, bool is_rough) {
  const double off_zero = std::max(nu, 1e-5);  // 1 − η₀ goes as ν².
  const double restraint = is_rough ? (1 - fitted_eta0(s, off_zero)) / (off_zero * off_zero) : 0;
  return (1 - nu) / (1 + nu) * (3 - (1 - 2 * nu) * restraint);
}

}  // namespace

CoupledFactors coupled_factors(double s, double nu, bool is_rough, Drainage drainage) {
  require_within("S", s, 1, 3);
  require_within("nu", nu, 0, 0.45);
  const UncoupledSpecimen uncoupled(s, drainage);
  const FittedDrainage& fit = fitted_drainages.at(drainage.ends + (drainage.side ? 2 : -1));
  const auto [a, b, c] = is_rough ? fit.rough : fit.smooth;
  const double softness = specimen_softness(s, nu, is_rough);
  const double platens = is_rough ? 1 - (0.18 - fit.failure * nu / (1 - nu)) / (1 + s) : 1;
  return {softness, uncoupled.half_time().value * std::pow(softness, a + b * nu + c / s),
          uncoupled.root_time() * softness * softness,
          uncoupled.failure_time() * softness * platens};
}

}  // namespace platen::verification::analytical
