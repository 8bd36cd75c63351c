#include "platen/cases/water.h"

#include <fmt/format.h>

#include "platen/models/water/pores.h"

namespace platen::cases {

KeyList pore_keys() {
  return {&keys::permeability, &keys::horizontal_permeability, &keys::biot_coefficient,
          &keys::biot_modulus};
}

KeyTables water_tables(const KeyList& faces, const KeyList& more) {
  return {{"drainage", false,
           "Gives the soil [pore water](water.md). A face that is not named is sealed.",
           joined(faces, {&keys::undrained})},
          {"water", false, "", joined({&keys::water_weight}, more)},
          {"time", false, "", {&keys::report_time}}};
}

std::optional<models::Water> read_water(KeyReader& in,
                                        const std::vector<std::pair<const Key*, bool*>>& faces) {
  models::Water water{in.flag("drainage", keys::undrained), in.list()};
  bool is_asked_for = water.is_undrained || !water.times.empty();
  for (const auto& [key, drains] : faces) {
    is_asked_for = is_asked_for || in.has("drainage", *key);
    *drains = in.flag("drainage", *key);
    if (*drains && water.is_undrained)
      throw io::KeyError(key_path("drainage", *key),
                         "found a drained face beside undrained = true; expected only one of them");
  }
  for (const std::string& stage : in.members_of("stage"))
    is_asked_for = is_asked_for || in.has(stage, keys::duration);
  if (!is_asked_for) return {};
  if (!water.is_undrained)
    water.unit_weight = in.find("water", keys::water_weight).value_or(water.unit_weight);
  return water;
}

models::Pores read_pores(KeyReader& in, const std::string& table,
                         const std::optional<models::Water>& water) {
  models::Pores pores;
  if (!water) return pores;
  pores.biot_coefficient = in.find(table, keys::biot_coefficient).value_or(pores.biot_coefficient);
  pores.biot_modulus = in.find(table, keys::biot_modulus).value_or(pores.biot_modulus);
  if (water->is_undrained) return pores;
  pores.permeability = in.find(table, keys::permeability);
  pores.horizontal_permeability = in.find(table, keys::horizontal_permeability);
  return pores;
}

std::vector<std::string_view> drained_faces(const std::vector<std::pair<const Key*, bool>>& faces) {
  std::vector<std::string_view> names;
  for (const auto& [key, drains] : faces) {
    if (drains) names.push_back(key->name);
  }
  return names;
}

std::string describe_water(const std::optional<models::Water>& water,
                           const std::vector<std::string_view>& drains) {
  if (!water) return {};
  if (water->is_undrained) return ", undrained";
  return drains.empty() ? ", sealed" : fmt::format("; drains: {}", fmt::join(drains, ", "));
}

void name_half_times(const models::Outcome& outcome, std::string_view definition, bool applies,
                     NamedResults& results) {
  results.push_back({"t50", measures::duration, outcome.t50, "to half of the consolidation",
                     definition, applies});
  results.push_back({"t90", measures::duration, outcome.t90, "to nine tenths",
                     "Likewise, for nine tenths", applies});
}

void add_water_symbols(const std::optional<models::Water>& water, const models::Law& law,
                       const models::Pores& pores, Symbols& symbols) {
  if (!seeps(water) || !pores.permeability) return;
  const double storage = std::pow(pores.biot_coefficient, 2) *
                             models::constrained_compliance(models::elastic_constants(law)) +
                         1 / pores.biot_modulus;
  symbols["k"] = *pores.permeability;
  symbols["cv"] = *pores.permeability / (water->unit_weight * storage);
}

void add_water_scalars(const std::optional<models::Water>& water, paraview::Section& section) {
  if (water) section.extra_scalars["pore_pressure"] = &models::Sample::pore_pressure;
}

TimeAxis::TimeAxis(const std::vector<double>& times) {
  const double middle = times[times.size() / 2];
  const bool is_logarithmic = times.back() > 10 * middle;
  unit = io::time_unit(is_logarithmic ? 10 * middle : times.back());
  axis = {.label = with_unit("time", unit), .logarithmic = is_logarithmic};
}

}  // namespace platen::cases
