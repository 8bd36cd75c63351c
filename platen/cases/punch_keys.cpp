#include <fmt/format.h>

#include "platen/cases/punch.h"
#include "platen/cases/water.h"
#include "platen/models/punch/keys.h"

namespace platen::cases {
namespace {

models::Layer read_layer(KeyReader& in, const std::string& table,
                         const std::optional<models::Water>& water) {
  models::Layer layer{.material = read_law(in, table),
                      .thickness = in.find(table, keys::layer_thickness),
                      .modulus_gradient = in.find(table, keys::modulus_gradient).value_or(0),
                      .unit_weight = in.find(table, keys::unit_weight).value_or(0),
                      .k0 = in.find(table, keys::k0)};
  if (!models::yields(layer.material) &&
      (in.has(table, keys::cohesion) || in.has(table, keys::friction_angle))) {
    layer.strength = {in.number(table, keys::cohesion, 0.0),
                      in.number(table, keys::friction_angle, 0.0)};
  }
  if (in.has(table, keys::layer_interface))
    layer.interface = in.choice(table, keys::layer_interface, false);
  layer.pores = read_pores(in, table, water);
  return layer;
}

}  // namespace

KeyTables own_key_tables(const models::PunchCase& /*any*/) {
  const KeyList soil = joined({&keys::modulus_gradient, &keys::unit_weight, &keys::k0,
                               &keys::cohesion, &keys::friction_angle},
                              joined(pore_keys(), law_keys()));
  KeyTables tables{
      {"punch",
       false,
       "",
       {&keys::punch_diameter, &keys::punch_contact, &keys::friction_coefficient, &keys::can_open,
        &keys::punch_shape, &keys::tip_radius, &keys::half_angle}},
      {"pit",
       false,
       "The load is on its floor, and its wall is free. z still counts from the surface.",
       {&keys::pit_depth, &keys::pit_diameter}},
      {"material", false, "A half-space of one material.", soil},
      {"layer", true, "In place of `[material]`, from the top down; 100 at most.",
       joined({&keys::layer_thickness, &keys::layer_interface}, soil)},
      {"base", false, "", {&keys::base_contact}},
      {"load",
       false,
       "",
       {&keys::pressure, &keys::punch_force, &keys::settlement, &keys::until, &keys::surcharge}},
      {"stage",
       true,
       "In place of `[load]`, with the same keys: the load at the end of each stage.",
       {&keys::duration, &keys::pressure, &keys::punch_force, &keys::settlement}},
      {"initial", false, "With `[[stage]]` tables.", {&keys::surcharge}}};
  std::ranges::copy(water_tables({&keys::surface_drain, &keys::punch_drain, &keys::base_drain}, {}),
                    std::back_inserter(tables));
  return tables;
}

void read_keys(KeyReader& in, models::PunchCase& punch) {
  punch = {.diameter = in.number("punch", keys::punch_diameter),
           .contact = in.choice("punch", keys::punch_contact, true)};
  if (punch.contact == models::PunchCase::Contact::coulomb) {
    punch.friction_coefficient = in.number("punch", keys::friction_coefficient);
  }
  punch.can_open = in.flag("punch", keys::can_open);
  if (in.has("punch", keys::punch_shape))
    punch.shape = in.choice("punch", keys::punch_shape, false);
  if (punch.shape == models::PunchCase::Shape::paraboloid)
    punch.tip_radius = in.number("punch", keys::tip_radius);
  if (punch.shape == models::PunchCase::Shape::cone)
    punch.half_angle = in.number("punch", keys::half_angle);
  if (is_curved(punch) && in.has("punch", keys::can_open) && !punch.can_open)
    throw io::KeyError("punch.can_open",
                       "found false with a curved tip, whose contact always opens");
  if (in.has_table("pit"))
    punch.pit = {in.number("pit", keys::pit_depth), in.number("pit", keys::pit_diameter)};
  if (in.has_table("material") == in.has_table("layer")) {
    throw io::KeyError("material", fmt::format("found {}; expected [material] or [[layer]] tables",
                                               in.has_table("layer") ? "both" : "neither"));
  }
  auto& [surface, under_punch, base] = punch.drains;
  punch.water = read_water(in, {{&keys::surface_drain, &surface},
                                {&keys::punch_drain, &under_punch},
                                {&keys::base_drain, &base}});
  if (in.has_table("material")) punch.layers.push_back(read_layer(in, "material", punch.water));
  for (const std::string& table : in.members_of("layer")) {
    punch.layers.push_back(read_layer(in, table, punch.water));
  }
  if (!punch.layers.empty() && has_base(punch)) {
    punch.base = in.choice("base", keys::base_contact, true);
  }
  const auto load_in = [&](const std::string& table) -> models::PunchLoad {
    return {in.find(table, keys::pressure), in.find(table, keys::punch_force),
            in.find(table, keys::settlement), in.find(table, keys::duration)};
  };
  if (!has_stages(in)) punch.load = load_in("load");
  punch.until_collapse = read_until_collapse(in);
  punch.surcharge = in.find(has_stages(in) ? "initial" : "load", keys::surcharge).value_or(0);
  for (const std::string& table : in.members_of("stage")) punch.stages.push_back(load_in(table));
  punch.probes = read_probes(in);
  punch.accuracy.engine = read_engine(in);
  punch.accuracy = read_accuracy(in, has_path(punch), needs_flow_engine(punch), seeps(punch.water));
}

}  // namespace platen::cases
