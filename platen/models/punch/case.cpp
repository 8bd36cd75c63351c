#include "platen/models/punch/case.h"

#include <algorithm>
#include <numbers>

namespace platen::models {

bool is_stress_dependent(const PunchCase& punch) {
  return !std::ranges::all_of(punch.layers, is_linear, &Layer::material);
}

bool flows(const PunchCase& punch) {
  return std::ranges::any_of(punch.layers, yields, &Layer::material) ||
         (punch.water && is_stress_dependent(punch));
}

bool can_slip(const PunchCase& punch) {
  return punch.contact == PunchCase::Contact::coulomb && punch.friction_coefficient > 0;
}

namespace {

bool responds_linearly(const PunchCase& punch) {
  return !flows(punch) && !opens(punch) && !can_slip(punch);
}

}  // namespace

bool has_stepped_water(const PunchCase& punch) {
  return seeps(punch.water) &&
         (!responds_linearly(punch) || punch.accuracy.engine == solver::EngineName::adaptive);
}

bool needs_flow_engine(const PunchCase& punch) {
  return flows(punch) || has_stepped_water(punch) || (punch.water && can_slip(punch));
}

bool has_half_time(const PunchCase& punch) {
  PunchLoad last = punch.load;
  for (const PunchLoad& stage : punch.stages) {
    if (stage.pressure || stage.force || stage.settlement) last = stage;
  }
  return seeps(punch.water) && (!(last.duration > 0) || responds_linearly(punch)) &&
         (!punch.stages.empty() || !last.settlement);
}

bool has_strength(const PunchCase& punch) {
  return std::ranges::any_of(punch.layers,
                             [](const Layer& layer) { return layer.strength.has_value(); });
}

double top_modulus(const Layer& layer) {
  return elastic_constants(layer.material).vertical_modulus;
}

bool has_path(const PunchCase& punch) {
  return !punch.stages.empty() || has_history(punch) || seeps(punch.water);
}

bool has_history(const PunchCase& punch) {
  if (needs_flow_engine(punch)) return true;
  if (seeps(punch.water)) return false;
  return (!punch.stages.empty() && punch.contact == PunchCase::Contact::coulomb) ||
         is_stress_dependent(punch);
}

double tip_height(const PunchCase& punch, double radius) {
  if (punch.shape == PunchCase::Shape::cone) return radius / std::tan(punch.half_angle);
  return is_curved(punch) ? radius * radius / (2 * punch.tip_radius) : 0;
}

// Where a wall k times as stiff as the floor rises from the edge, shear along the edge has
// tan(λπ)·tan(λπ/2) = 1/k. At k = 1 that is 1/3, as it is for a smooth punch.
double edge_exponent(const PunchCase& punch) {
  const double floor = floor_depth(punch);
  if (floor == 0 || punch.pit->diameter >= punch.diameter * (1 + same_length)) return 0.5;
  double contrast = 1;
  double depth = 0;
  for (std::size_t i = 0; i + 1 < punch.layers.size(); ++i) {
    const Layer& layer = punch.layers[i];
    depth += *layer.thickness;
    if (std::abs(depth - floor) >= same_length * depth ||
        layer.interface == Layer::Interface::smooth)
      continue;
    contrast = (top_modulus(layer) + layer.modulus_gradient * *layer.thickness) /
               top_modulus(punch.layers[i + 1]);
  }
  return 2 / std::numbers::pi * std::atan(1 / std::sqrt(1 + 2 * std::max(contrast, 1.0)));
}

double area_of(const PunchCase& punch) {
  return std::numbers::pi * punch.diameter * punch.diameter / 4;
}

std::optional<double> force_of(const PunchCase& punch, const PunchLoad& load) {
  return load.pressure ? *load.pressure * area_of(punch) : load.force;
}

double typical_modulus(const Layer& layer, double radius) {
  const double depth = std::min(radius, layer.thickness.value_or(radius));
  return top_modulus(layer) + layer.modulus_gradient * depth;
}

bool is_gibson_soil(const Layer& layer, double radius) {
  const auto* isotropic = std::get_if<Isotropic>(&layer.material);
  return isotropic != nullptr && isotropic->poissons_ratio == 0.5 &&
         isotropic->youngs_modulus < least_transition_depth * radius * layer.modulus_gradient;
}

solver::Voigt stress_at_rest(const PunchCase& punch, int layer, double depth) {
  double vertical = punch.surcharge;
  for (int above = 0; above < layer; ++above) {
    vertical += punch.layers[above].unit_weight * *punch.layers[above].thickness;
    depth -= *punch.layers[above].thickness;
  }
  vertical += punch.layers[layer].unit_weight * depth;
  const double horizontal = punch.layers[layer].k0.value_or(1) * vertical;
  return {horizontal, horizontal, vertical, 0};
}

double mobilised_strength(const PunchCase& punch, const Sample& sample) {
  const std::optional<Strength>& strength = punch.layers[sample.region].strength;
  if (!strength) return std::numeric_limits<double>::quiet_NaN();
  solver::Voigt stress = stress_at_rest(punch, sample.region, sample.point.z);
  for (int k = 0; k < 4; ++k) stress[k] += sample.stress[k];
  stress = solver::plus(stress,
                        -punch.layers[sample.region].pores.biot_coefficient * sample.pore_pressure,
                        {1, 1, 1, 0});
  const auto [major, middle, minor] = solver::principal_stresses(stress);
  const double available = (major + minor) * std::sin(strength->friction_angle) +
                           2 * strength->cohesion * std::cos(strength->friction_angle);
  if (major == 0 && minor == 0) return 0;
  return available <= 0 ? std::numeric_limits<double>::infinity() : (major - minor) / available;
}

}  // namespace platen::models
