#include "platen/models/specimen/consolidation.h"

#include "platen/models/water/follow.h"
#include "platen/models/water/readings.h"

namespace platen::models {
namespace {

/// What a Row has beside the deviator, the axial strain and the volumetric one.
constexpr std::array other_members{
    &TriaxialReading::radial_strain_mid,  &TriaxialReading::radial_strain_end,
    &TriaxialReading::local_axial_strain, &TriaxialReading::deviator_mid,
    &TriaxialReading::confinement_mid,    &TriaxialReading::pore_pressure,
    &TriaxialReading::pore_pressure_mid,  &TriaxialReading::mean_pore_pressure,
    &TriaxialReading::pressure_ripple};

TimeScales time_scales(const TriaxialCase& specimen, const WaterUnits& units) {
  const auto [fastest, slowest] = diffusivity_of(
      elastic_constants(specimen.material), is_linear(specimen.material), specimen.pores, units);
  const auto [top, bottom, side] = specimen.drains;
  const bool is_sealed = !specimen.drains.has_any();
  const double path = specimen.height / units.radius / (top == bottom ? 2 : 1);
  const double axial = top || bottom || is_sealed ? 1 / (path * path) : 0;
  const double radial = side || is_sealed ? 1 : 0;
  // The slowest mode decays at π²/4 and 2.405² times these rates, or faster.
  const double rate = is_sealed ? std::min(axial * slowest.z, slowest.r)
                                : axial * slowest.z + 2.3 * radial * slowest.r;
  return {1 / std::max(axial * fastest.z, radial * fastest.r), 5 / rate,
          std::min(axial > 0 ? fastest.z : HUGE_VAL, radial > 0 ? fastest.r : HUGE_VAL)};
}

/// The ram's force is the deviator.
Programme programme_of(const TriaxialCase& specimen) {
  const WaterUnits units = Specimen(specimen).water_units();
  const TriaxialPath path = path_of(specimen);
  Programme programme{.start_pressure = path.initial_cell_pressure / units.modulus,
                      .scales = time_scales(specimen, units),
                      .unit = units.time(*specimen.water),
                      .drains = specimen.drains.has_any(),
                      .has_half_time = has_half_time(specimen),
                      .is_stepped = has_stepped_water(specimen),
                      .holds_travel = !specimen.path && specimen.load.axial_strain};
  const double depth = Specimen(specimen).body_depth();
  for (const auto& [deviator, cell_pressure, axial_strain, duration] : path.stages) {
    TimedStage& stage = programme.stages.emplace_back(TimedStage{
        .is_driven = axial_strain.has_value(), .duration = duration.value_or(0) / programme.unit});
    if (deviator) stage.ram = *deviator / units.modulus;
    if (axial_strain) stage.ram = *axial_strain * depth;
    if (cell_pressure) stage.pressure = *cell_pressure / units.modulus;
  }
  for (const double time : specimen.water->times)
    programme.reports.push_back(time / programme.unit);
  return programme;
}

}  // namespace

SpecimenConsolidation::SpecimenConsolidation(const TriaxialCase& specimen)
    : specimen_(specimen),
      programme_(programme_of(specimen)),
      timeline_(plan_timeline(programme_, specimen.accuracy.tolerance)),
      model_(specimen, timeline_.front_width) {}

TriaxialLoad SpecimenConsolidation::load_of(const solver::Loading& loading) const {
  const double cell = loading.pressure * model_.modulus();
  if (loading.is_driven) return {{}, loading.ram / model_.body_depth(), cell};
  return {cell + loading.ram * model_.modulus(), {}, cell};
}

SpecimenState SpecimenConsolidation::state_of(const solver::Loading& loading,
                                              const solver::Solution& solution) const {
  SpecimenState state = model_.measure(load_of(loading), solution);
  if (!programme_.is_stepped) {
    state.axial_stress = *state.load.axial_stress;
    state.force = state.axial_stress * area_of(specimen_);
  }
  return state;
}

WetBody SpecimenConsolidation::wet_body() const {
  const auto conditions = [this](const solver::Loading& loading) {
    return model_.conditions(load_of(loading));
  };
  WetBody wet{.body = model_.body(), .conditions = {{1, conditions}}};
  if (specimen_.top.contact == Platen::Contact::balla) {
    const auto with_friction = [=, this](double friction) {
      return [=, this](const solver::Loading& loading) {
        solver::Conditions own = conditions(loading);
        own.supports.resize(1);  // The axis.
        own.contacts[0].friction = friction;
        if (specimen_.drains.top != specimen_.drains.bottom) own.contacts[1].friction = friction;
        return own;
      };
    };
    const double share = specimen_.top.friction_factor;
    wet.conditions = {{1 - share, with_friction(0)}, {share, with_friction(solver::bonded)}};
  }
  wet.gauge = [this](const solver::Loading& loading, const solver::Solution& solution) {
    const TriaxialReading reading = reading_of(specimen_, state_of(loading, solution), 0);
    Gauged gauged{reading.deviator / model_.modulus(), reading.axial_strain * model_.body_depth(),
                  reading.volumetric_strain};
    for (const auto member : other_members) gauged.others.push_back(reading.*member);
    return gauged;
  };
  wet.collapse = [this](const solver::Loading& loading, const solver::Solution& solution) {
    return collapse_of(specimen_, state_of(loading, solution));
  };
  if (has_unloading_branch(specimen_.material)) {
    wet.level = [this](const solver::Loading& loading, const solver::Solution& solution) {
      return level_of(specimen_, state_of(loading, solution));
    };
  }
  wet.tolerance = specimen_.accuracy.tolerance;
  wet.on_progress = specimen_.on_progress;
  return wet;
}

TriaxialReading SpecimenConsolidation::reading_from(const Row& row) const {
  TriaxialReading reading{.stage = row.stage,
                          .deviator = row.gauged.force * model_.modulus(),
                          .cell_pressure = row.pressure * model_.modulus(),
                          .axial_strain = row.gauged.travel / model_.body_depth(),
                          .volumetric_strain = row.gauged.progress,
                          .time = row.time};
  for (std::size_t i = 0; i < other_members.size(); ++i)
    reading.*other_members[i] = row.gauged.others[i];
  return reading;
}

SpecimenHistory SpecimenConsolidation::follow(solver::Engine& engine,
                                              solver::Resolution resolution) const {
  const WetBody wet = wet_body();
  SpecimenHistory found;
  History& history = found.history;
  history = follow_programme(wet, programme_, timeline_, engine, resolution);
  const auto state_at = [&](const Moment& moment) {
    SpecimenState state = state_of(moment.loading, moment.solution);
    if (moment.is_driven && !programme_.is_stepped)
      state.load = {{}, state.axial_strain, state.load.cell_pressure};
    return state;
  };
  const auto readings_from = [&](const std::vector<Row>& rows) {
    std::vector<TriaxialReading> readings;
    readings.reserve(rows.size());
    for (const Row& row : rows) readings.push_back(reading_from(row));
    return readings;
  };
  found.run = {state_at(history.last),
               readings_from(history.record),
               readings_from(history.stage_ends),
               {},
               history.log};
  const double start = found.run.record[0].cell_pressure;
  found.run.record[0] = {.cell_pressure = start, .confinement_mid = start};
  found.run.uniform_strain.fill(NAN);
  for (const Moment& frame : history.frames)
    found.run.log.snapshots.push_back({frame.time, state_at(frame).field});
  found.marks = readings_from(history.marks);
  for (const std::optional<Moment>& report : history.reports)
    found.times.push_back(report ? std::optional(state_at(*report)) : std::nullopt);
  return found;
}

void SpecimenConsolidation::read(const SpecimenHistory& found, Readings& readings,
                                 TriaxialResult& result) const {
  const double radius = specimen_.diameter / 2;
  const double strain = readings.scale().displacement / radius;
  double volume = strain;
  for (const TriaxialReading& at : found.marks)
    volume = std::max(volume, std::abs(at.volumetric_strain));
  result.front_width = timeline_.front_width * radius;
  if (programme_.has_half_time) read_half_times(readings, found.history, volume, result);
  const auto hold = [&](double TriaxialReading::*member, double scale, double allowance) {
    std::vector<double> values;
    values.reserve(found.marks.size());
    for (const TriaxialReading& at : found.marks) values.push_back(at.*member);
    read_curve(readings, timeline_, values, scale, allowance);
  };
  hold(&TriaxialReading::axial_strain, strain, 1);
  hold(&TriaxialReading::volumetric_strain, volume, 1);
  hold(&TriaxialReading::deviator, readings.scale().stress, 1);
  hold(&TriaxialReading::radial_strain_mid, strain, Readings::displacement_allowance);
  hold(&TriaxialReading::pore_pressure, readings.scale().stress, Readings::stress_allowance);

  const double width = result.front_width;
  std::vector<Front> fronts;
  if (specimen_.drains.top) fronts.push_back({{radius / 2, 0}, {0, width}});
  if (specimen_.drains.bottom) fronts.push_back({{radius / 2, specimen_.height}, {0, -width}});
  if (specimen_.drains.side) fronts.push_back({{radius, specimen_.height / 2}, {-width, 0}});
  std::vector<const Field*> fields;
  fields.reserve(found.times.size());
  for (const auto& state : found.times) fields.push_back(state ? &state->field : nullptr);
  read_fronts(readings, timeline_, fields, found.run.last.field, fronts);
}

}  // namespace platen::models
