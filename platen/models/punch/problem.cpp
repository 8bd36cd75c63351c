#include "platen/models/punch/problem.h"

#include <fmt/format.h>

#include "platen/io/format.h"
#include "platen/models/punch/keys.h"
#include "platen/solver/error.h"

namespace platen::models {
namespace {

PunchCase dimensionless(PunchCase punch, double radius) {
  const double modulus = typical_modulus(punch.layers.front(), radius);
  if (const auto force = force_of(punch, punch.load)) {
    punch.load = {.force = *force / (modulus * radius * radius)};
  } else {
    *punch.load.settlement /= radius;
  }
  punch.diameter = 2;
  punch.tip_radius /= radius;
  if (punch.pit) punch.pit = {punch.pit->depth / radius, punch.pit->diameter / radius};
  for (Layer& layer : punch.layers) {
    layer.material = linear_law_in_units_of(modulus, layer.material);
    layer.pores.biot_modulus /= modulus;
    if (layer.thickness) *layer.thickness /= radius;
    layer.modulus_gradient = layer.modulus_gradient * radius / modulus;
  }
  for (Probe& probe : punch.probes) probe = {probe.r / radius, probe.z / radius};
  return punch;
}

/// That of Hertz or of Sneddon, if all the ground were like its top.
double guess_contact_radius(const PunchCase& punch) {
  const double slope = tip_height(punch, 1);
  const double modulus = typical_modulus(punch.layers.front(), punch.diameter / 2);
  const std::optional<double> force = force_of(punch, punch.load);
  if (punch.shape == PunchCase::Shape::cone)
    return force ? std::sqrt(*force / (1.7 * modulus * slope))
                 : *punch.load.settlement / (1.57 * slope);
  return force ? std::cbrt(*force * punch.tip_radius / (1.5 * modulus))
               : std::sqrt(*punch.load.settlement * punch.tip_radius);
}

}  // namespace

// From rough solutions, each in units of the contact radius that the last one found.
double find_contact_radius(const PunchCase& punch) {
  const double rim = punch.diameter / 2;
  double radius = std::min(guess_contact_radius(punch), rim);
  for (int trial = 0; trial < 60 && radius > 1e-15 * rim; ++trial) {
    const PunchCase unit = dimensionless(punch, radius);
    const solver::ContactOutcome contact =
        Ground(unit).solve(*engine_for({}, false), {4}).solution.contacts[0];
    const bool fills_line = contact.nodes.back().grip != solver::Grip::open;
    const double found = outer_edge(contact);
    if (radius == rim && (fills_line || found > 1.02)) refuse_outgrown(punch);
    radius = std::min(radius * (fills_line ? 4 : std::max(found, 0.05)), rim);
    if (!fills_line && std::abs(found - 1) < 0.2) return radius;
  }
  throw solver::SolveError("the size of the contact was not found; is the load far too small?");
}

void refuse_outgrown(const PunchCase& punch) {
  const Key& key = punch.load.settlement ? keys::settlement
                   : punch.load.force    ? keys::punch_force
                                         : keys::pressure;
  refuse("load", key,
         punch.load.settlement.value_or(punch.load.force.value_or(punch.load.pressure.value_or(0))),
         fmt::format("a smaller load or a wider punch: under this one the contact outgrows the "
                     "punch's diameter of {}",
                     io::format_quantity(punch.diameter, keys::length)));
}

std::optional<ProblemKey> problem_key(const PunchCase& punch) {
  if (has_path(punch) || is_curved(punch) || punch.water) return {};
  // Ground::solve() takes a load of its own, and linear ground's weight and strength do not count.
  const PunchCase unit = dimensionless(punch, punch.diameter / 2);
  const auto& [diameter, contact, friction, layers, base, load, probes, accuracy, stages,
               on_progress, can_open, shape, tip_radius, half_angle, pit, until_collapse, surcharge,
               water, drains] = unit;
  const auto [pit_depth, pit_diameter] = pit.value_or(Pit{});
  constexpr double model = 2;
  ProblemKey key{model,
                 static_cast<double>(contact),
                 friction,
                 static_cast<double>(base),
                 probes.empty() ? 1 : Ground(unit).probe_distance(),
                 can_open ? 1.0 : 0.0,
                 pit_depth,
                 pit_diameter};
  add_to_key(accuracy, key);
  for (const auto& [material, thickness, gradient, unit_weight, k0, strength, interface, pores] :
       layers) {
    add_to_key(material, key);
    key.insert(key.end(), {thickness.value_or(0), gradient, static_cast<double>(interface)});
  }
  return key;
}

GroundProblem::GroundProblem(const PunchCase& punch)
    : radius_(is_curved(punch) ? find_contact_radius(punch) : punch.diameter / 2),
      unit_(dimensionless(punch, radius_)),
      ground_(unit_),
      engine_(engine_for(unit_.accuracy, false)) {}

GroundProblem::State GroundProblem::solve(solver::Resolution resolution) {
  return {ground_.solve(*engine_, resolution), ground_.modulus(), ground_.edges(),
          ground_.contact_boundaries()};
}

}  // namespace platen::models
