#include "platen/solver/materials/stress_dependent.h"

#include <algorithm>
#include <cmath>

namespace platen::solver {
namespace {

Voigt hooke(const Isotropic& law, const Voigt& strain) {
  return times(isotropic_stiffness(law), strain);
}

/// Between two rates of stress, as a share of the smaller.
double change(const Voigt& a, const Voigt& b) {
  const Voigt difference = plus(a, -1, b);
  const double squared = dot(difference, difference);
  return squared == 0 ? 0 : std::sqrt(squared / std::min(dot(a, a), dot(b, b)));
}

/// Goes from 0 to 1 in substeps over which a rate changes by about `wanted`. `attempt` returns the
/// change over a substep, and takes it unless that is more than allowed. Returns whether it
/// arrived.
template <typename Attempt>
bool march(double wanted, Attempt attempt) {
  constexpr int most_attempts = 5000;
  const double allowed = 1.25 * wanted;
  double left = 1;
  double length = 1;
  for (int attempts = 0; attempts < most_attempts; ++attempts) {
    const double found = attempt(length, allowed);
    if (std::isnan(found)) break;
    if (found <= allowed) left -= length;
    if (left == 0) return true;
    length = std::min(left, length * std::clamp(wanted / found, 0.2, 4.0));
  }
  return false;
}

}  // namespace

StressDependent::StressDependent(Surroundings surroundings, double reference_pressure)
    : surroundings_(std::move(surroundings)),
      reference_pressure_(reference_pressure),
      floor_(0.01 * reference_pressure),
      // Runge–Kutta's error goes as the fourth power of the change of the modulus in a substep.
      largest_change_(std::pow(surroundings_.tolerance, 0.25)) {}

double StressDependent::floored(double pressure) const {
  if (pressure >= 2 * floor_) return pressure;
  return floor_ + (pressure > 0 ? pressure * pressure / (4 * floor_) : 0);
}

Voigt StressDependent::rest_at(Point at) const {
  return surroundings_.at_rest ? surroundings_.at_rest(at.z) : Voigt{};
}

MaterialState StressDependent::respond(Point at, const MaterialState& before,
                                       const Voigt& increment) const {
  const Voigt start = plus(rest_at(at), surroundings_.stress_unit, before.stress);
  const auto rate = [&](const Voigt& stress) {
    return hooke(moduli(stress, !before.is_unloading), increment);
  };
  // The classical Runge–Kutta method along a straight increment of strain.
  Voigt end = start;
  const bool has_arrived = march(largest_change_, [&](double h, double allowed) {
    const Voigt a = rate(end);
    const Voigt b = rate(plus(end, h / 2, a));
    if (2 * change(a, b) > allowed) return 2 * change(a, b);
    const Voigt c = rate(plus(end, h / 2, b));
    const Voigt d = rate(plus(end, h, c));
    const double found = std::max(2 * change(a, b), change(a, d));
    if (found <= allowed) end = plus(plus(end, h / 6, plus(a, 1, d)), h / 3, plus(b, 1, c));
    return found;
  });
  if (!has_arrived) end.fill(std::nan(""));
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
  // Differences of the integration itself, so that a new law needs no derivatives. The midpoint
  // rule is exact enough for Newton's method. The last path is the increment's own.
  const double nudge = 1e-5 * size;
  std::array<Voigt, 5> increments{increment, increment, increment, increment, increment};
  std::array<Voigt, 5> ends{start, start, start, start, start};
  for (int j = 0; j < 4; ++j) increments[j][j] += nudge;
  bool is_at_start = true;
  march(largest_change_, [&](double h, double allowed) {
    const auto rates = [&](int j) {
      const Voigt a = hooke(is_at_start ? now : moduli(ends[j], is_loading), increments[j]);
      return std::pair{a, hooke(moduli(plus(ends[j], h / 2, a), is_loading), increments[j])};
    };
    const auto [a, b] = rates(4);
    const double found = 2 * change(a, b);
    if (!(found <= allowed)) return found;
    for (int j = 0; j < 5; ++j) ends[j] = plus(ends[j], h, j == 4 ? b : rates(j).second);
    is_at_start = false;
    return found;
  });
  Tangent slopes{};
  for (int j = 0; j < 4; ++j) {
    for (int i = 0; i < 4; ++i) slopes[i][j] = (ends[j][i] - ends[4][i]) / (nudge * unit);
  }
  return slopes;
}

}  // namespace platen::solver
