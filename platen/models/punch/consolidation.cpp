#include "platen/models/punch/consolidation.h"

#include "platen/models/punch/problem.h"
#include "platen/models/water/follow.h"
#include "platen/models/water/readings.h"

namespace platen::models {
namespace {

/// Where the water has an endless way to go, the last of the settlement comes as 1/√t.
constexpr double long_tail = 2000;
/// In radii. What water moves beyond adds nothing to the settlement.
constexpr double widest_front = 1e7;

PunchCase with_diameter_of_contact(PunchCase punch) {
  if (!is_curved(punch)) return punch;
  if (const auto force = force_of(punch, punch.load)) punch.load = {.force = force};
  PunchCase drained = punch;
  drained.water.reset();
  punch.diameter = 2 * find_contact_radius(drained);
  return punch;
}

Diffusivity diffusivity_in(const Layer& layer, double depth, const WaterUnits& units) {
  const double rise = 1 + layer.modulus_gradient * depth / top_modulus(layer);
  return diffusivity_of(in_units_of(1 / rise, elastic_constants(layer.material)),
                        is_linear(layer.material), layer.pores, units);
}

TimeScales time_scales(const PunchCase& punch, const WaterUnits& units) {
  TimeScales scales{HUGE_VAL, 0, HUGE_VAL};
  double extent =
      punch.pit ? std::max(punch.pit->depth, punch.pit->diameter / 2) / units.radius : 0;
  double least_mobility = HUGE_VAL;
  double greatest_storage = 0;
  for (const Layer& layer : punch.layers) {
    const double near = std::min(units.radius, layer.thickness.value_or(HUGE_VAL));
    const auto [fastest, slowest] = diffusivity_in(layer, near, units);
    const Point mobility = in_units_of(units, layer.pores).mobility;
    const Point at_top = diffusivity_in(layer, 0, units).fastest;
    extent += layer.thickness.value_or(0) / units.radius;
    scales.fastest =
        std::min({scales.fastest, std::pow(near / units.radius, 2) / fastest.z, 1 / fastest.r});
    scales.diffusivity = std::min({scales.diffusivity, at_top.z, at_top.r});
    scales.thinnest = std::min(scales.thinnest, near / units.radius);
    least_mobility = std::min({least_mobility, mobility.r, mobility.z});
    greatest_storage = std::max(greatest_storage, mobility.z / slowest.z);
  }
  const bool is_bounded = has_base(punch) && (punch.drains.surface || punch.drains.base);
  scales.rest = 5 * (is_bounded ? 1 : long_tail) * std::pow(std::max(extent, 1.0), 2) *
                greatest_storage / least_mobility;
  return scales;
}

Programme programme_of(const PunchCase& punch) {
  const WaterUnits units = Ground(punch).water_units();
  Programme programme{.scales = time_scales(punch, units),
                      .unit = units.time(*punch.water),
                      .has_half_time = has_half_time(punch),
                      .is_stepped = has_stepped_water(punch)};
  for (const PunchLoad& load : punch.stages.empty() ? std::vector{punch.load} : punch.stages) {
    TimedStage& stage = programme.stages.emplace_back(
        TimedStage{.is_driven = load.settlement.has_value(),
                   .duration = load.duration.value_or(0) / programme.unit});
    if (load.settlement) stage.ram = *load.settlement / units.radius;
    if (const auto force = force_of(punch, load))
      stage.ram = (*force - punch.surcharge * area_of(punch)) /
                  (units.modulus * units.radius * units.radius);
  }
  // A settlement that is given stays, and the force relaxes.
  programme.holds_travel = punch.stages.empty() && punch.load.settlement;
  for (const double time : punch.water->times) programme.reports.push_back(time / programme.unit);
  if (!programme.reports.empty() &&
      !(has_base(punch) && (punch.drains.surface || punch.drains.base)))
    programme.scales.rest =
        std::clamp(programme.reports.back(), programme.scales.rest, 1e8 * programme.scales.rest);
  return programme;
}

}  // namespace

GroundConsolidation::GroundConsolidation(const PunchCase& punch)
    : punch_(punch),
      loaded_(with_diameter_of_contact(punch)),
      programme_(programme_of(loaded_)),
      timeline_(plan_timeline(programme_, punch.accuracy.tolerance)),
      ground_(loaded_, {timeline_.front_width,
                        std::min(std::sqrt(programme_.scales.rest * programme_.scales.diffusivity),
                                 widest_front)}) {}

double GroundConsolidation::pressure_of(double force) const {
  return punch_.surcharge +
         force * ground_.modulus() * std::pow(loaded_.diameter / 2, 2) / area_of(punch_);
}

WetBody GroundConsolidation::wet_body() const {
  const auto measure = [this](const solver::Loading& loading, const solver::Solution& solution) {
    return ground_.measure(force_in(loading), solution);
  };
  WetBody wet{.body = ground_.body(),
              .conditions = {{1,
                              [this](const solver::Loading& loading) {
                                return ground_.conditions(force_in(loading), loading.ram);
                              }}},
              .gauge =
                  [=](const solver::Loading& loading, const solver::Solution& solution) {
                    const GroundState state = measure(loading, solution);
                    return Gauged{state.force, state.settlement, state.settlement};
                  },
              .collapse =
                  [=, this, watch = CollapseWatch(punch_)](
                      const solver::Loading& loading, const solver::Solution& solution) mutable {
                    const GroundState state = measure(loading, solution);
                    return watch.judge(pressure_of(state.force), state.settlement,
                                       loading.is_driven);
                  }};
  if (std::ranges::any_of(punch_.layers, has_unloading_branch, &Layer::material)) {
    wet.level = [=](const solver::Loading& loading, const solver::Solution& solution) {
      return std::abs(measure(loading, solution).force);
    };
  }
  wet.tolerance = punch_.accuracy.tolerance;
  wet.on_progress = punch_.on_progress;
  wet.reach = bulb_reach;
  return wet;
}

GroundRun GroundConsolidation::state_at(const Moment& moment) const {
  const double radius = loaded_.diameter / 2;
  GroundRun run{
      ground_.measure(force_in(moment.loading), moment.solution),
      {moment.solution.field,
       {.radius = radius, .modulus = ground_.modulus(), .origin_depth = floor_depth(punch_)},
       ground_.edges()}};
  if (moment.is_driven) {
    run.load.settlement = run.last.settlement * radius;
  } else {
    run.load.pressure = pressure_of(run.last.force);
  }
  return run;
}

GroundHistory GroundConsolidation::follow(solver::Engine& engine,
                                          solver::Resolution resolution) const {
  const WetBody wet = wet_body();
  GroundHistory found;
  History& history = found.history;
  history = follow_programme(wet, programme_, timeline_, engine, resolution);
  GroundRun& run = found.run = state_at(history.last);
  const auto reading_from = [&](const Row& row) {
    return PunchReading{row.stage, pressure_of(row.gauged.force),
                        row.gauged.travel * loaded_.diameter / 2, row.time};
  };
  std::ranges::transform(history.record, std::back_inserter(run.record), reading_from);
  std::ranges::transform(history.stage_ends, std::back_inserter(run.stage_ends), reading_from);
  run.log = history.log;
  for (const Moment& frame : history.frames)
    run.log.snapshots.push_back({frame.time, state_at(frame).field});
  for (const std::optional<Moment>& report : history.reports)
    found.times.push_back(report ? std::optional(state_at(*report)) : std::nullopt);
  return found;
}

void GroundConsolidation::read(const GroundHistory& found, Readings& readings,
                               PunchResult& result) const {
  const double radius = loaded_.diameter / 2;
  const double settlement = 2 * readings.scale().displacement / radius;
  result.front_width = timeline_.front_width * radius;
  if (programme_.has_half_time) read_half_times(readings, found.history, settlement, result);
  std::vector<double> settlements;
  std::vector<double> pressures;
  for (const Row& row : found.history.marks) {
    settlements.push_back(row.gauged.travel);
    pressures.push_back(pressure_of(row.gauged.force));
  }
  read_curve(readings, timeline_, settlements, settlement, 1);
  read_curve(readings, timeline_, pressures, readings.scale().stress, 1);

  const Point down{0, result.front_width};
  std::vector<Front> fronts;
  if (punch_.drains.under_punch) fronts.push_back({{radius / 2, floor_depth(punch_)}, down});
  if (punch_.drains.surface) fronts.push_back({{1.5 * radius, floor_depth(punch_)}, down});
  std::vector<const Field*> fields;
  fields.reserve(found.times.size());
  for (const auto& state : found.times) fields.push_back(state ? &state->field : nullptr);
  read_fronts(readings, timeline_, fields, found.run.field, fronts);
}

}  // namespace platen::models
