// What makes a punch case valid.
#include <fmt/format.h>

#include <algorithm>

#include "platen/io/format.h"
#include "platen/models/path.h"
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
  if (!is_linear(layer.material) && layer.modulus_gradient > 0) {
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
  if (!is_linear(layer.material) && !is_under_weight) {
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
    if (key == &keys::settlement && punch.contact == PunchCase::Contact::flexible &&
        has_path(punch)) {
      refuse(table, *key, *value, "a pressure or a force, on the path of a flexible load");
    }
  }
  if (given == nullptr) {
    throw KeyError(key_path(table, keys::pressure),
                   "missing; expected pressure, force or settlement");
  }
}

}  // namespace

void validate(const PunchCase& punch) {
  validate(punch.accuracy);
  require("punch", keys::punch_diameter, punch.diameter);
  if (punch.contact == PunchCase::Contact::coulomb) {
    require("punch", keys::friction_coefficient, punch.friction_coefficient);
  }
  validate_layers(punch);
  if (punch.stages.empty()) validate_punch_load(punch, punch.load, "load");
  for (std::size_t i = 0; i < punch.stages.size(); ++i) {
    validate_punch_load(punch, punch.stages[i], fmt::format("stage.{}", i));
  }
  if (has_path(punch)) validate_path(punch.stages.size(), punch.accuracy);
  double depth = 0;
  for (const Layer& layer : punch.layers) {
    depth += layer.thickness.value_or(std::numeric_limits<double>::infinity());
  }
  validate(punch.probes, {.from = 0}, {0, depth});
}

}  // namespace platen::models
