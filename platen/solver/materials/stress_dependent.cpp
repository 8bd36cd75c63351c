#include "platen/solver/materials/stress_dependent.h"

#include <cmath>

namespace platen::solver {

StressDependent::StressDependent(Surroundings surroundings, double reference_pressure)
    : surroundings_(std::move(surroundings)),
      reference_pressure_(reference_pressure),
      floor_(0.01 * reference_pressure),
      // Runge–Kutta's error goes as the fourth power of the change of the modulus in a substep.
      largest_change_(1.2 * std::pow(surroundings_.tolerance, 0.25)) {}

double StressDependent::floored(double pressure) const {
  if (pressure >= 2 * floor_) return pressure;
  return floor_ + (pressure > 0 ? pressure * pressure / (4 * floor_) : 0);
}

Voigt StressDependent::rest_at(Point at) const {
  return surroundings_.at_rest ? surroundings_.at_rest(at.z) : Voigt{};
}

int StressDependent::substeps_for(const Voigt& stress, const Voigt& increment,
                                  bool is_loading) const {
  constexpr double most = 24;
  const Isotropic start = moduli(stress, is_loading);
  const Voigt nudged = plus(stress, 0.25, times(isotropic_stiffness(start), increment));
  const double change =
      4 * std::abs(std::log(moduli(nudged, is_loading).youngs_modulus / start.youngs_modulus));
  return 1 + static_cast<int>(std::fmin(change / largest_change_, most));
}

/// The classical Runge–Kutta method along a straight increment of strain.
Voigt StressDependent::integrate(Voigt stress, const Voigt& increment, bool is_loading,
                                 int substeps) const {
  const auto rate = [&](const Voigt& at) {
    return times(isotropic_stiffness(moduli(at, is_loading)), increment);
  };
  const double h = 1.0 / substeps;
  for (int step = 0; step < substeps; ++step) {
    const Voigt a = rate(stress);
    const Voigt b = rate(plus(stress, h / 2, a));
    const Voigt c = rate(plus(stress, h / 2, b));
    const Voigt d = rate(plus(stress, h, c));
    stress = plus(plus(stress, h / 6, plus(a, 1, d)), h / 3, plus(b, 1, c));
  }
  return stress;
}

MaterialState StressDependent::respond(Point at, const MaterialState& before,
                                       const Voigt& increment) const {
  const bool is_loading = !before.is_unloading;
  const Voigt start = plus(rest_at(at), surroundings_.stress_unit, before.stress);
  const Voigt end =
      integrate(start, increment, is_loading, substeps_for(start, increment, is_loading));
  return {plus(before.stress, 1 / surroundings_.stress_unit, plus(end, -1, start)),
          before.is_unloading, confinement(end) < 2 * floor_, stress_level(end) >= 1};
}

Tangent StressDependent::tangent(Point at, const MaterialState& before,
                                 const Voigt& increment) const {
  const bool is_loading = !before.is_unloading;
  const double unit = surroundings_.stress_unit;
  const Voigt start = plus(rest_at(at), unit, before.stress);
  const Isotropic now = moduli(start, is_loading);
  const double size = std::sqrt(dot(increment, increment));
  if (size * now.youngs_modulus < 1e-3 * floor_) {
    return isotropic_stiffness({now.youngs_modulus / unit, now.poissons_ratio});
  }
  // Differences of the integration itself, so that a new law needs no derivatives.
  const int substeps = substeps_for(start, increment, is_loading);
  const Voigt end = integrate(start, increment, is_loading, substeps);
  Tangent slopes{};
  for (int j = 0; j < 4; ++j) {
    Voigt moved = increment;
    moved[j] += 1e-4 * size;
    const Voigt other = integrate(start, moved, is_loading, substeps);
    for (int i = 0; i < 4; ++i) slopes[i][j] = (other[i] - end[i]) / (1e-4 * size * unit);
  }
  return slopes;
}

}  // namespace platen::solver
