#include "platen/solver/materials/plastic.h"

#include <cmath>

#include "platen/solver/sample.h"

namespace platen::solver {

double equivalent_strain(const Voigt& strain) {
  return std::sqrt((2 * dot(strain, strain) - strain[shear] * strain[shear]) / 3);
}

Voigt Plastic::rest_at(Point at) const {
  return surroundings_.at_rest ? surroundings_.at_rest(at.z) : Voigt{};
}

Plastic::Place Plastic::place_of(Point at, const Voigt& rest) const {
  return {(at.z - surroundings_.variation.top) * surroundings_.length_unit,
          plus(rest, surroundings_.start_pressure, {1, 1, 1, 0})};
}

Update Plastic::update(Point at, const MaterialState& before, const Voigt& increment) const {
  const double unit = surroundings_.stress_unit;
  const Variation& variation = surroundings_.variation;
  // Moduli that are larger by a factor act as a strain that is.
  const double factor = variation.at_top + variation.slope * (at.z - variation.top);
  const Voigt rest = rest_at(at);
  const Voigt stress = plus(rest, unit, before.stress);
  const Step taken =
      step(place_of(at, rest), stress, before.hardening, plus({}, factor, increment));

  Update found{{.stress = plus(before.stress, 1 / unit, taken.change),
                .in_tension = taken.is_cut_off,
                .at_failure = taken.is_plastic,
                .plastic_strain = before.plastic_strain,
                .hardening = taken.hardening,
                .is_softening = taken.is_softening,
                .has_no_voids = taken.has_no_voids}};
  for (int k = 0; k < 4; ++k) found.tangent[k] = plus({}, factor / unit, taken.tangent[k]);
  if (taken.is_plastic) {
    found.state.plastic_strain += equivalent_strain(taken.plastic) / factor;
    found.flow_stress = deviator_stress(plus(stress, 1, taken.change)) / unit;
  }
  return found;
}

std::string Plastic::objection_to_start(Point at) const {
  return objection_to(place_of(at, rest_at(at)));
}

std::string Plastic::objection_to(const Place& place) const {
  return step(place, place.start, 0, {}).is_plastic ? "lies outside the yield surface" : "";
}

}  // namespace platen::solver
