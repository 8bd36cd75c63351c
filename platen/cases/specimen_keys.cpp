#include "platen/cases/specimen.h"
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
  return {{"", false, "", {&keys::kinematics}},
          {"specimen", false, "", {&keys::specimen_diameter, &keys::height}},
          {"material", false, "", law_keys()},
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
           {&keys::deviator, &keys::stage_pressure, &keys::axial_strain}},
          {"gauges",
           false,
           "Results that are computed on request.",
           {&keys::gauge_length, &keys::uniformity, &keys::modulus_error}}};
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
      specimen.path->stages.push_back({in.find(table, keys::deviator),
                                       in.find(table, keys::stage_pressure),
                                       in.find(table, keys::axial_strain)});
    }
  } else {
    specimen.load = {in.find("load", keys::axial_stress), in.find("load", keys::axial_strain),
                     in.number("load", keys::cell_pressure, 0.0)};
  }
  specimen.gauges = {in.find("gauges", keys::gauge_length), in.flag("gauges", keys::uniformity),
                     in.find("gauges", keys::modulus_error)};
  specimen.probes = read_probes(in);
  specimen.accuracy =
      read_accuracy(in, has_path(specimen),
                    specimen.until_collapse || (flows(specimen) && !is_uniform(specimen)));
}

}  // namespace platen::cases
