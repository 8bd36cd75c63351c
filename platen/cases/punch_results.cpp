#include <fmt/format.h>

#include <algorithm>

#include "platen/cases/punch.h"
#include "platen/cases/water.h"
#include "platen/io/csv.h"

namespace platen::cases {
namespace {

using models::PunchCase, models::PunchReading;

std::string describe_load(const PunchCase& punch) {
  if (punch.shape == PunchCase::Shape::paraboloid)
    return "Rigid paraboloid with a tip radius of " + as_length(punch.tip_radius);
  if (punch.shape == PunchCase::Shape::cone)
    return "Rigid cone with a half angle of " + io::format_quantity(punch.half_angle, keys::angle);
  switch (punch.contact) {
    case PunchCase::Contact::smooth:
      return "Smooth rigid punch";
    case PunchCase::Contact::rough:
      return "Bonded rigid punch";
    case PunchCase::Contact::coulomb:
      return fmt::format("Rigid punch with friction (μ = {:g})", punch.friction_coefficient);
    case PunchCase::Contact::flexible:
      break;
  }
  return "Flexible load";
}

std::vector<io::Figure> figures_in_time(const std::vector<PunchReading>& record) {
  using At = PunchReading;
  const TimeAxis time(curve("", record, &At::time, 1, &At::time, 1).x);
  std::vector<io::Figure> figures;
  const auto add = [&](const std::string& name, double At::*member, io::Dimension dimension) {
    const auto changes = [&](const At& at) {
      return at.time > 0 &&
             std::abs(at.*member - record.back().*member) > 1e-9 * std::abs(at.*member);
    };
    if (std::ranges::none_of(record, changes)) return;
    const io::DisplayUnit unit = io::engineering_unit(dimension, 0);
    figures.push_back(
        {{.x = time.axis,
          .y = {.label = with_unit(name, unit), .reversed = dimension == io::Dimension::length},
          .series = {curve("", record, &At::time, time.unit.factor, member, unit.factor)}},
         "The " + name + " against time."});
  };
  add("settlement", &At::settlement, io::Dimension::length);
  add("pressure", &At::pressure, io::Dimension::stress);
  return figures;
}

}  // namespace

std::string describe(const PunchCase& punch) {
  const std::size_t strata = punch.layers.size() - (has_base(punch) ? 0 : 1);
  const char* const base =
      punch.base == PunchCase::Base::rough ? "a rough rigid base" : "a smooth rigid base";
  return fmt::format(
      "{}{}, {} across, {} {}{}{}{}", describe_load(punch),
      punch.can_open && !is_curved(punch) ? " that can lift off" : "", as_length(punch.diameter),
      floor_depth(punch) > 0
          ? fmt::format("in a pit {} deep and {} across, in", as_length(punch.pit->depth),
                        as_length(punch.pit->diameter))
          : "on",
      strata == 0 ? "" : fmt::format("{} layer{} over ", strata, strata == 1 ? "" : "s"),
      has_base(punch) ? base : "a half-space",
      std::ranges::count(punch.layers, models::Layer::Interface::smooth,
                         &models::Layer::interface) > 0
          ? ", with slip between layers"
          : "",
      describe_water(punch.water, drained_faces({{&keys::surface_drain, punch.drains.surface},
                                                 {&keys::punch_drain, punch.drains.under_punch},
                                                 {&keys::base_drain, punch.drains.base}})));
}

NamedResults name_results(const PunchCase& punch, const models::PunchResult& r, bool is_final) {
  using namespace measures;
  const bool is_flexible = punch.contact == PunchCase::Contact::flexible;
  NamedResults results{
      {"force", force, r.force, "", "On the whole circle"},
      {"pressure", stress, r.pressure, "force over area", "Force over area"},
      {"settlement", length, r.settlement,
       punch.until_collapse ? "where the push ended"
       : opens(punch)       ? "of the punch"
                            : "at the centre",
       "Of a rigid punch, or at the centre of a flexible load"},
      {"stiffness", stiffness, r.stiffness, "force over settlement",
       "Force over settlement; any surcharge does not count", !punch.until_collapse},
      {"mean_settlement", length, r.mean_settlement, "over the loaded circle",
       "Under a flexible load: the mean over its circle", is_flexible},
      {"edge_settlement", length, r.edge_settlement, "at its edge", "At that circle's edge",
       is_flexible},
      {"stick_radius", length, r.stick_radius, "slip lies outside it",
       "Under Coulomb friction: slip lies outside it",
       punch.contact == PunchCase::Contact::coulomb}};
  name_half_times(r,
                  "With [pore water](water.md#results): the time to half of the settlement that "
                  "follows the immediate one",
                  is_final && has_half_time(punch), results);
  name_contact(r.contact, "", opens(punch), results);
  name_limit(r, "limit_pressure",
             "With `until = \"collapse\"`: the greatest pressure, any surcharge included",
             punch.until_collapse, results);
  return results;
}

NamedResults name_stage(const models::PunchStageResult& r, bool /*has_water*/) {
  return {{"pressure", measures::stress, r.pressure},
          {"settlement", measures::length, r.settlement}};
}

std::size_t stage_count(const PunchCase& punch) { return punch.stages.size(); }

Symbols symbols_of(const PunchCase& punch, const ResultByName& result) {
  const bool is_bonded = punch.contact == PunchCase::Contact::rough;
  Symbols symbols{{"D", punch.diameter},
                  {"a", punch.diameter / 2},
                  {"h", punch.layers.front().thickness.value_or(HUGE_VAL)},
                  {"p", result("pressure")},
                  {"mu", is_bonded ? HUGE_VAL : punch.friction_coefficient}};
  add_moduli(punch.layers[0].material, "", symbols);
  add_water_symbols(punch.water, punch.layers[0].material, punch.layers[0].pores, symbols);
  if (punch.layers.size() > 1) add_moduli(punch.layers[1].material, "2", symbols);
  return symbols;
}

std::string record_csv(const PunchCase& punch, const std::vector<PunchReading>& record,
                       const RigFaults& faults) {
  Rig rig(faults, std::ranges::max(record, {}, &PunchReading::pressure).pressure);
  const auto line = [&](const io::CsvCell& time, std::vector<io::CsvCell> cells) {
    if (seeps(punch.water)) cells.insert(cells.begin(), time);
    return io::csv_line(cells);
  };
  std::string csv = line("time (s)", {"plate_pressure (Pa)", "settlement (m)", "diameter (m)"});
  for (const PunchReading& at : record) {
    const double relative = at.settlement / punch.diameter + rig.bedding(at.pressure);
    csv += line(at.time,
                {rig.stress(at.pressure), punch.diameter * rig.strain(relative), punch.diameter});
  }
  return csv;
}

std::vector<io::Figure> record_figures(const std::vector<PunchReading>& record) {
  if (record.back().time > 0) return figures_in_time(record);
  // A push to collapse goes far along its plateau, which would leave no room for the curve.
  std::vector<PunchReading> drawn = record;
  const double bend = std::ranges::find_if(record, [&](const PunchReading& at) {
                        return std::abs(at.pressure - record.back().pressure) <=
                               0.01 * std::abs(record.back().pressure);
                      })->settlement;
  while (drawn.back().stage == 0 && bend > 0 && drawn.back().settlement > 3 * bend)
    drawn.pop_back();
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  const io::DisplayUnit length = io::engineering_unit(io::Dimension::length, 0);
  return {{{.x = {with_unit("pressure", stress)},
            .y = {.label = with_unit("settlement", length), .reversed = true},
            .series = {curve("", drawn, &PunchReading::pressure, stress.factor,
                             &PunchReading::settlement, length.factor)}},
           "The load-settlement curve."}};
}

}  // namespace platen::cases
