#include "platen/cases/specimen.h"
#include "platen/cases/water.h"
#include "platen/models/specimen/keys.h"

namespace platen::cases {
namespace {

models::Platen read_platen(KeyReader& in, const std::string& own_table) {
  using Contact = models::Platen::Contact;
  const auto table_of = [&](const Key& key) {
    return in.has(own_table, key) ? own_table : "platens";
  };
  models::Platen platen{in.choice(table_of(keys::platen_contact), keys::platen_contact, false)};
  if (platen.contact == Contact::balla) {
    platen.friction_factor = in.number(table_of(keys::friction_factor), keys::friction_factor);
  } else if (platen.contact == Contact::coulomb) {
    platen.friction_coefficient =
        in.number(table_of(keys::friction_coefficient), keys::friction_coefficient);
  }
  platen.can_open = in.flag(table_of(keys::can_open), keys::can_open);
  return platen;
}

}  // namespace

KeyTables own_key_tables(const models::TriaxialCase& /*any*/) {
  const KeyList grip{&keys::platen_contact, &keys::friction_factor, &keys::friction_coefficient,
                     &keys::can_open};
  KeyTables tables{
      {"", false, "", {&keys::kinematics}},
      {"specimen", false, "", {&keys::specimen_diameter, &keys::height}},
      {"material", false, "", joined(pore_keys(), law_keys())},
      {"platens", false, "",
       joined(grip, {&keys::platen_modulus, &keys::poissons_ratio, &keys::platen_thickness})},
      {"platens.top", false, "Takes the place of `[platens]` at the top.", grip},
      {"platens.bottom", false, "Takes the place of `[platens]` at the bottom.", grip},
      {"membrane",
       false,
       "On the whole side. It does not slip, and carries compression too.",
       {&keys::membrane_thickness, &keys::membrane_modulus}},
      {"load",
       false,
       "Applied in proportion, from zero.",
       {&keys::axial_stress, &keys::axial_strain, &keys::cell_pressure, &keys::until}},
      {"initial",
       false,
       "With `[[stage]]` tables, a load path in place of `[load]`.",
       {&keys::initial_pressure}},
      {"stage",
       true,
       "Changes what it names, evenly; the rest stays. 200 at most.",
       {&keys::deviator, &keys::stage_pressure, &keys::axial_strain, &keys::duration}},
      {"gauges",
       false,
       "Results that are computed on request.",
       {&keys::gauge_length, &keys::uniformity, &keys::modulus_error}}};
  std::ranges::copy(water_tables({&keys::top_drain, &keys::bottom_drain, &keys::side_drain},
                                 {&keys::back_pressure}),
                    std::back_inserter(tables));
  return tables;
}

void read_keys(KeyReader& in, models::TriaxialCase& specimen) {
  specimen = {.diameter = in.number("specimen", keys::specimen_diameter),
              .height = in.number("specimen", keys::height),
              .material = read_law(in, "material"),
              .top = read_platen(in, "platens.top"),
              .bottom = read_platen(in, "platens.bottom")};
  if (in.has("platens", keys::platen_modulus) || in.has("platens", keys::poissons_ratio) ||
      in.has("platens", keys::platen_thickness)) {
    specimen.elastic_platens = {
        {in.number("platens", keys::platen_modulus), in.number("platens", keys::poissons_ratio)},
        in.number("platens", keys::platen_thickness)};
  }
  specimen.has_large_strain =
      in.has("", keys::kinematics) && in.choice("", keys::kinematics, false);
  if (in.has_table("membrane"))
    specimen.membrane = {in.number("membrane", keys::membrane_thickness),
                         in.number("membrane", keys::membrane_modulus)};
  specimen.until_collapse = read_until_collapse(in);
  if (specimen.until_collapse && !in.has_table("stage") && !in.has("load", keys::cell_pressure)) {
    specimen.load = {in.find("load", keys::axial_stress), in.find("load", keys::axial_strain),
                     in.number("initial", keys::initial_pressure, 0.0)};
  } else if (has_stages(in)) {
    specimen.path = {in.number("initial", keys::initial_pressure, 0.0)};
    for (const std::string& table : in.members_of("stage")) {
      specimen.path->stages.push_back(
          {in.find(table, keys::deviator), in.find(table, keys::stage_pressure),
           in.find(table, keys::axial_strain), in.find(table, keys::duration)});
    }
  } else {
    specimen.load = {in.find("load", keys::axial_stress), in.find("load", keys::axial_strain),
                     in.number("load", keys::cell_pressure, 0.0)};
  }
  specimen.gauges = {in.find("gauges", keys::gauge_length), in.flag("gauges", keys::uniformity),
                     in.find("gauges", keys::modulus_error)};
  specimen.probes = read_probes(in);
  auto& [top, bottom, side] = specimen.drains;
  specimen.water = read_water(
      in, {{&keys::top_drain, &top}, {&keys::bottom_drain, &bottom}, {&keys::side_drain, &side}});
  specimen.pores = read_pores(in, "material", specimen.water);
  if (specimen.water)
    specimen.water->back_pressure = in.find("water", keys::back_pressure).value_or(0);
  specimen.accuracy.engine = read_engine(in);
  const bool is_flow = needs_flow_engine(specimen);
  specimen.accuracy = read_accuracy(in, has_path(specimen),
                                    specimen.until_collapse || (is_flow && !is_uniform(specimen)),
                                    seeps(specimen.water) && !is_flow);
}

}  // namespace platen::cases
