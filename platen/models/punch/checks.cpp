// What makes a punch case valid.
#include <fmt/format.h>

#include <algorithm>

#include "platen/io/format.h"
#include "platen/models/path.h"
#include "platen/models/punch/consolidation.h"
#include "platen/models/punch/keys.h"
#include "platen/models/punch/solve.h"

namespace platen::models {
namespace {

constexpr std::size_t most_layers = 100;
constexpr double greatest_contrast = 1e6;

void validate_stiffness(const Layer& layer, bool is_on_top, double radius,
                        const std::string& table) {
  require(table, keys::modulus_gradient, layer.modulus_gradient);
  const auto* isotropic = std::get_if<Isotropic>(&layer.material);
  if (is_on_top && is_gibson_soil(layer, radius) && isotropic->youngs_modulus >= 0) return;
  validate(layer.material, table);
  const bool is_stress_dependent = yields(layer.material)
                                       ? std::holds_alternative<CamClay>(layer.material)
                                       : !is_linear(layer.material);
  if (is_stress_dependent && layer.modulus_gradient > 0) {
    refuse(table, keys::modulus_gradient, layer.modulus_gradient,
           "none with a stress-dependent law");
  }
  const double least = least_transition_depth * radius * layer.modulus_gradient;
  const double modulus = elastic_constants(layer.material).vertical_modulus;
  if (modulus < least) {
    const Key first_constant = std::visit(
        [](const auto& law) { return definition_of(law).constants.front().key; }, layer.material);
    refuse(table, first_constant, modulus,
           fmt::format("at least {} with this gradient; only at the surface, and with ν = 0.5, is "
                       "the settlement finite as the modulus tends to zero",
                       io::format_quantity(least, keys::stress)));
  }
}

void validate_weight_and_strength(const Layer& layer, bool is_under_weight,
                                  const std::string& table) {
  require(table, keys::unit_weight, layer.unit_weight);
  if (layer.k0) require(table, keys::k0, *layer.k0);
  if (layer.strength)
    validate_strength(layer.strength->cohesion, layer.strength->friction_angle, table);
  if (!is_linear(layer.material) && !yields(layer.material) && !is_under_weight) {
    throw KeyError(key_path(table, keys::unit_weight),
                   "missing; a stress-dependent law needs the stress from the ground's own weight");
  }
  if (!layer.strength && is_linear(layer.material)) return;
  if (is_under_weight && !layer.k0) {
    throw KeyError(key_path(table, keys::k0),
                   "missing; the stress at rest in ground that has weight needs it");
  }
}

void validate_layers(const PunchCase& punch) {
  if (punch.layers.empty() || punch.layers.size() > most_layers) {
    throw KeyError("layer", fmt::format("found {} layers; expected a [material], or 1 to {} layers",
                                        punch.layers.size(), most_layers));
  }
  const double radius = punch.diameter / 2;
  bool is_under_weight = false;
  std::vector<double> moduli;
  for (std::size_t i = 0; i < punch.layers.size(); ++i) {
    const Layer& layer = punch.layers[i];
    const std::string table = fmt::format("layer.{}", i);
    if (layer.thickness) {
      require(table, keys::layer_thickness, *layer.thickness);
      if (*layer.thickness < 0.01 * radius * (1 - 1e-12) || *layer.thickness > 1e6 * radius) {
        refuse(table, keys::layer_thickness, *layer.thickness,
               fmt::format("from 0.01 to 1e6 times the punch's radius of {}",
                           io::format_quantity(radius, keys::length)));
      }
    } else if (i + 1 < punch.layers.size()) {
      throw KeyError(key_path(table, keys::layer_thickness),
                     "missing in a layer above another; only the last may be a half-space");
    }
    if (layer.interface == Layer::Interface::smooth && i + 1 == punch.layers.size()) {
      throw KeyError(key_path(table, keys::layer_interface),
                     "found it in the last layer, which has none below it; a rigid base has its "
                     "own contact, in [base]");
    }
    validate_stiffness(layer, i == 0, radius, table);
    is_under_weight = is_under_weight || layer.unit_weight > 0;
    validate_weight_and_strength(layer, is_under_weight, table);
    moduli.push_back(typical_modulus(layer, radius));
  }
  const auto [softest, stiffest] = std::ranges::minmax(moduli);
  if (stiffest > greatest_contrast * softest * (1 + 1e-12)) {
    throw KeyError("layer",
                   fmt::format("found moduli that differ {:.3g}-fold; expected {:g} at most",
                               stiffest / softest, greatest_contrast));
  }
}

void validate_punch_load(const PunchCase& punch, const PunchLoad& load, const std::string& table) {
  validate_duration(load.duration, punch.water, table);
  const Key* given = nullptr;
  for (const auto& [key, value] :
       {std::pair{&keys::pressure, load.pressure}, std::pair{&keys::punch_force, load.force},
        std::pair{&keys::settlement, load.settlement}}) {
    if (!value) continue;
    if (given != nullptr) {
      throw KeyError(key_path(table, *key),
                     fmt::format("found both {} and {}; expected only one of pressure, force and "
                                 "settlement",
                                 given->name, key->name));
    }
    given = key;
    require(table, *key, *value);
    if (punch.contact == PunchCase::Contact::coulomb && *value < 0) {
      refuse(table, *key, *value, "a push: the contact would pull, and a Coulomb punch cannot");
    }
    if (opens(punch) && (*value < 0 || (*value == 0 && is_curved(punch)))) {
      refuse(table, *key, *value,
             "a push: a contact that opens cannot be pulled, and the punch would lift off");
    }
    if (key == &keys::settlement && punch.contact == PunchCase::Contact::flexible &&
        has_path(punch)) {
      refuse(table, *key, *value, "a pressure or a force, on the path of a flexible load");
    }
  }
  if (given == nullptr && !load.duration) {
    throw KeyError(key_path(table, keys::pressure),
                   "missing; expected pressure, force or settlement");
  }
}

void validate_face(const PunchCase& punch) {
  using enum PunchCase::Contact;
  if (punch.contact == coulomb)
    require("punch", keys::friction_coefficient, punch.friction_coefficient);
  if (punch.can_open && (punch.contact == rough || punch.contact == flexible)) {
    throw KeyError("punch.can_open",
                   punch.contact == rough
                       ? "found it with a rough contact, which is bonded; expected smooth, or "
                         "coulomb with a high friction_coefficient"
                       : "found it with a flexible load, which has no contact to open");
  }
  if (!is_curved(punch)) return;
  if (punch.shape == PunchCase::Shape::cone) {
    require("punch", keys::half_angle, punch.half_angle);
  } else {
    require("punch", keys::tip_radius, punch.tip_radius);
  }
  if (punch.contact != smooth) {
    throw KeyError("punch.contact",
                   "found it with a curved tip; expected smooth, since friction on a growing "
                   "contact depends on every earlier load");
  }
  if (seeps(punch.water) && punch.drains.surface != punch.drains.under_punch) {
    throw KeyError("drainage.under_punch",
                   "found it unlike the surface, under a curved tip whose contact grows; expected "
                   "both the same");
  }
  if (!punch.stages.empty() || is_stress_dependent(punch)) {
    throw KeyError("punch.shape",
                   "found a curved tip with stages or a stress-dependent law; expected linear "
                   "ground and one [load], which a sweep can vary");
  }
}

void validate_pit(const PunchCase& punch, double ground_depth) {
  constexpr double widest = 1e4;
  const auto& [depth, diameter] = *punch.pit;
  const auto length = [](double value) { return io::format_quantity(value, keys::length); };
  require("pit", keys::pit_depth, depth);
  require("pit", keys::pit_diameter, diameter);
  if (diameter < punch.diameter * (1 - 1e-12)) {
    refuse("pit", keys::pit_diameter, diameter,
           fmt::format("at least the punch's {}: the pit is narrower than the plate",
                       length(punch.diameter)));
  }
  const double radius = punch.diameter / 2;
  if (diameter > widest * punch.diameter)
    refuse("pit", keys::pit_diameter, diameter, "at most 10,000 times the punch's");
  if (depth > widest * radius)
    refuse("pit", keys::pit_depth, depth, "at most 10,000 times the punch's radius");
  if (depth > ground_depth - 0.01 * radius * (1 - 1e-9)) {
    refuse("pit", keys::pit_depth, depth,
           fmt::format("a floor that lies 0.01 radius or more above the rigid base at {}",
                       length(ground_depth)));
  }
  constexpr double least_exponent = 0.2;  // A contrast of about 4.
  if (!is_curved(punch) && punch.contact != PunchCase::Contact::flexible &&
      edge_exponent(punch) < least_exponent) {
    refuse("pit", keys::pit_diameter, diameter,
           "the real clearance round the plate: with none, the plate would hang on the corner of "
           "the much stiffer layer that ends at the floor");
  }
  const bool has_weight =
      punch.surcharge > 0 ||
      std::ranges::any_of(punch.layers, [](const Layer& layer) { return layer.unit_weight > 0; });
  if (is_stress_dependent(punch) && has_weight) {
    throw KeyError("pit.depth",
                   "found a pit in stress-dependent soil, whose state the digging would have "
                   "changed; expected linear ground, or ground that yields and has no weight and "
                   "no surcharge");
  }
  for (std::size_t i = 0; i < punch.probes.size(); ++i) {
    const auto& [r, z, sensor] = punch.probes[i];
    if (r >= diameter / 2 * (1 - 1e-14) || z - sensor.value_or(0) / 2 >= depth * (1 - 1e-14))
      continue;
    throw KeyError(fmt::format("probe.{}.z", i),
                   fmt::format("found {} in the pit; expected one in the ground: z, from the "
                               "surface, of {} or more, or r of {} or more",
                               sensor ? "a face that reaches" : "a point",
                               length(depth + sensor.value_or(0) / 2), length(diameter / 2)));
  }
}

/// The stress at rest rises evenly within a layer, and yield surfaces are convex, so its ends
/// decide.
void validate_rest(const PunchCase& punch) {
  constexpr double deepest = 1e9;
  const Ground ground(punch);
  const double radius = punch.diameter / 2;
  for (int i = 0; i < std::ssize(punch.layers); ++i) {
    const Layer& layer = punch.layers[i];
    if (!yields(layer.material)) continue;
    const std::string table = fmt::format("layer.{}", i);
    const solver::Surroundings around = ground.surroundings(i);
    const double top = around.variation.top;
    const double bottom = top + layer.thickness.value_or(deepest * radius) / radius;
    if (std::holds_alternative<MohrCoulomb>(layer.material) &&
        triaxial_strength(layer.material, around.at_rest(bottom)[solver::axial], 1) == 0) {
      refuse(table, keys::cohesion, 0,
             "a cohesion, a unit_weight or a surcharge: soil without any has no strength");
    }
    if (std::holds_alternative<CamClay>(layer.material)) {
      validate_start(
          layer.material, around, {0, top}, table + ".law",
          "the stress at rest at the layer's top, from the weight and the surcharge above it,");
    }
    for (const double depth : {top, bottom}) {
      validate_start(layer.material, around, {0, depth}, key_path(table, keys::k0),
                     depth == top      ? "the stress at rest at the layer's top"
                     : layer.thickness ? "the stress at rest at the layer's bottom"
                                       : "the stress at rest deep in the half-space");
    }
  }
}

void validate_collapse(const PunchCase& punch) {
  const PunchLoad& load = punch.load;
  if (load.pressure || load.force || load.settlement || !punch.stages.empty())
    throw KeyError(
        "load.until",
        "found it beside a pressure, a force or a settlement; expected only one of them");
  const auto weak = std::ranges::find_if(punch.layers, yields, &Layer::material);
  validate_limit((weak != punch.layers.end() ? *weak : punch.layers.front()).material,
                 "load.until");
  for (const Layer& layer : punch.layers) validate_collapse(punch.water, layer.material);
  if (punch.contact == PunchCase::Contact::flexible) {
    throw KeyError(
        "load.until",
        "found it with a flexible load, which has no settlement to drive; expected a rigid punch");
  }
}

void validate_water(const PunchCase& punch) {
  const Water& water = *punch.water;
  validate(water);
  if (water.back_pressure != 0)
    throw KeyError("water.back_pressure", "found it in ground; expected it only in a specimen");
  for (std::size_t i = 0; i < punch.layers.size(); ++i)
    validate(punch.layers[i].pores, punch.layers[i].material, water, fmt::format("layer.{}", i));
  if (water.is_undrained) return;
  if (punch.drains.base && !has_base(punch))
    throw KeyError(
        "drainage.base",
        "found it true in a half-space, which has no base; expected a thickness in the last layer");
  if (!punch.drains.has_any()) {
    throw KeyError(
        "drainage",
        "found no drained face; expected surface, under_punch or base = true; or undrained = true, "
        "and no time");
  }
}

}  // namespace

void validate(const PunchCase& punch) {
  validate(punch.accuracy, needs_flow_engine(punch));
  require("punch", keys::punch_diameter, punch.diameter);
  validate_layers(punch);
  if (punch.water) validate_water(punch);
  validate_face(punch);
  require("load", keys::surcharge, punch.surcharge);
  if (punch.surcharge > 0 && !flows(punch))
    refuse("load", keys::surcharge, punch.surcharge, "none, unless a layer's law yields");
  if (punch.until_collapse) validate_collapse(punch);
  if (punch.stages.empty() && !punch.until_collapse) validate_punch_load(punch, punch.load, "load");
  for (std::size_t i = 0; i < punch.stages.size(); ++i) {
    validate_punch_load(punch, punch.stages[i], fmt::format("stage.{}", i));
  }
  if (has_path(punch)) validate_path(punch.stages.size(), punch.accuracy, seeps(punch.water));
  double depth = 0;
  for (const Layer& layer : punch.layers) {
    depth += layer.thickness.value_or(std::numeric_limits<double>::infinity());
  }
  validate(punch.probes, {.from = 0}, {0, depth});
  if (punch.pit) validate_pit(punch, depth);
  if (flows(punch)) validate_rest(punch);
  if (seeps(punch.water) && !is_curved(punch)) GroundConsolidation{punch};
}

}  // namespace platen::models
