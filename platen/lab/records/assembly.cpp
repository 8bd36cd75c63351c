#include <algorithm>
#include <numbers>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/phases/oedometer.h"
#include "platen/lab/records/phases/plate_steps.h"
#include "platen/lab/records/phases/shear.h"
#include "platen/lab/records/pressures.h"
#include "platen/lab/records/specimen_size.h"
#include "platen/lab/records/steps/holds.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {
namespace {

double area_of(const TriaxialRecord& record) {
  return std::numbers::pi / 4 * std::pow(record.diameter.value_or(missing), 2);
}

/// The length that the axial reading spans.
double length_of(const TriaxialRecord& record) {
  return (record.is_local ? record.gauge_length : record.height).value_or(missing);
}

/// A strain, or else a displacement over the size that makes it one.
Trace strain_trace(const Readings& readings, Role strain, Role displacement, double size) {
  return Trace(readings.has(strain) ? readings[strain] : scaled(readings[displacement], 1 / size));
}

Channel volume_strain_of(const Readings& readings, const TriaxialRecord& record) {
  if (readings.has(Role::volumetric_strain)) return readings[Role::volumetric_strain];
  return scaled(readings[Role::volume_change],
                1 / (area_of(record) * record.height.value_or(missing)));
}

CellLog cell_log_of(const Readings& readings, const TriaxialRecord& record) {
  LoggedPressures pressures = logged_pressures(readings);
  const bool is_strain = term_of(readings.deformation).dimension == io::Dimension::ratio;
  return {Trace(readings[Role::deviator]),
          Trace(scaled(readings[readings.deformation], is_strain ? 1 : 1 / length_of(record))),
          Trace(std::move(pressures.cell)),
          Trace(std::move(pressures.effective)),
          Trace(std::move(pressures.water)),
          Trace(volume_strain_of(readings, record)),
          readings.stages};
}

/// The steps in the first `count` readings, with the size that the record states.
ConsolidationRecord steps_of(Readings& readings, const CellLog& log, const TriaxialRecord& record,
                             std::span<const Phase> phases, std::size_t count,
                             const ReadOptions& options, std::string& lack) {
  ConsolidationRecord steps = find_consolidation(readings, log, volume_strain_of(readings, record),
                                                 phases, count, options, lack);
  steps.diameter = record.diameter;
  steps.height = record.height;
  if (record.platens) steps.has_rough_platens = record.platens == Platens::rough;
  return steps;
}

/// A log without shear. Throws InputError unless it has steps of consolidation against time.
ConsolidationRecord consolidation_alone(Readings& readings, const CellLog& log,
                                        const TriaxialRecord& record, const ReadOptions& options,
                                        RawLog& raw) {
  if (options.rows)
    io::reject("{} gives the rows of shear, and this log has none", io::option("rows"));
  raw.phases = label_phases(log, {}, PhaseKind::shear);
  std::string lack;
  ConsolidationRecord steps =
      steps_of(readings, log, record, raw.phases, log.last() + 1, options, lack);
  if (!steps.steps.empty()) return steps;
  std::vector<std::string> parts;
  for (const Phase& phase : raw.phases) {
    if (phase.kind == PhaseKind::idle || phase.kind == PhaseKind::seating || parts.size() == 6)
      continue;
    parts.push_back(fmt::format("{} (rows {} to {})", phase_name(phase.kind),
                                readings.rows[phase.first], readings.rows[phase.last]));
  }
  if (parts.empty()) {
    throw io::InputError("this is not a shear test: the load does not rise beyond its noise");
  }
  io::reject(
      "this is not a shear test, so it gives neither E nor ν: it holds {}{}. If that is "
      "wrong, give the rows of shear with {}",
      fmt::join(parts, ", "), lack.empty() ? "" : ". It gives no cv either: " + lack,
      io::option("rows", {"FROM:TO"}));
}

std::optional<std::size_t> chosen_stage(const Readings& readings, const ReadOptions& options) {
  if (!options.shear_stage) return {};
  if (!readings.has(Role::stage))
    throw io::InputError(io::option("stage") + " needs a column of stages; there is none");
  for (std::size_t i = 0; i < readings.rows.size(); ++i) {
    if (io::lower(label_of(readings, Role::stage, i)) == io::lower(*options.shear_stage)) return i;
  }
  io::reject("there is no stage \"{}\"", io::excerpt(*options.shear_stage));
}

/// Whether the load is put on between two readings, and then held while the volume changes.
bool is_held_step(const Readings& readings, const CellLog& log, const Shear& shear) {
  const Channel& time = readings[Role::time];
  const double rise = log.load.change(shear.first, shear.peak);
  const std::size_t on =
      log.load.reaching(log.load[shear.peak] - rise / 10, shear.first + 1, shear.peak);
  if (time.empty() || on + 8 > shear.last || log.load.change(on - 1, on) < 0.8 * rise) return false;
  return log.load.extent(on, shear.last) < rise / 10 &&
         log.volume.extent(on, shear.last) > 5 * log.volume.extent(on - 1, on) &&
         time[on] - time[on - 1] < (time[shear.last] - time[on]) / 100;
}

std::optional<Shear> settle_shear(Readings& readings, const CellLog& log,
                                  const ReadOptions& options) {
  if (options.is_consolidation) return {};
  if (options.rows) {
    const auto [first, last] = chosen_readings(readings, options);
    readings.note("shear is in the rows that were given");
    return shear_between(log, first, last);
  }
  const auto from = chosen_stage(readings, options);
  if (const auto evidence = from ? std::nullopt : oedometer_by_curve(readings, log))
    throw IsOedometer{*evidence};
  const auto shear = find_shear(log, from);
  if (!shear || (!from && is_held_step(readings, log, *shear))) return {};
  if (readings.has(Role::stage)) {
    readings.note("shear starts with stage {}",
                  io::excerpt(label_of(readings, Role::stage, shear->first + 1)));
  }
  if (shear->is_start_ambiguous) {
    readings.warn(
        "the loading up to row {} was taken as anisotropic consolidation, since the "
        "specimen then starts afresh and stiffer; if it was shear, give {}",
        readings.rows[shear->first], io::option("rows"));
  }
  const double offset = log.load[shear->first];
  if (std::abs(offset) > 0.02 * log.load[shear->peak] + log.load.clear_change() &&
      log.load.extent(0, shear->first) < std::abs(offset) / 4 + log.load.clear_change() &&
      log.axial.change(0, shear->first) > 0.002 + log.axial.clear_change()) {
    readings.warn(
        "the load is not zero while the ram travels, up to row {}. If that is friction or uplift "
        "on the ram, the peak is out by {:.2g} %; take it off the readings",
        readings.rows[shear->first], 100 * offset / log.load.change(shear->first, shear->peak));
  }
  if (shear->ends_before_spike) {
    readings.warn(
        "the load shoots up after failure, from row {}; that spike was left out, and {} would keep "
        "it",
        readings.rows[shear->last], io::option("rows"));
  }
  return shear;
}

bool is_stroke(const Readings& readings) {
  return mentions(name_key(readings.use_of(readings.deformation)->heading),
                  {"stroke", "travel", "crosshead", "position", "actuator", "piston", "machine",
                   "traverse", "kolben", "maschine", "hub"});
}

/// Divides a displacement, counted from its first reading, by the size that makes it a strain.
Channel strain_of(Readings& readings, Role strain, Role displacement, double size) {
  if (readings.has(strain)) return std::move(readings.channels[strain]);
  Channel channel = std::move(readings.channels[displacement]);
  const double zero = first_reading(channel.values);
  for (double& value : channel.values) value -= zero;
  return scaled(std::move(channel), 1 / size);
}

void refuse_impossible_strains(const TriaxialRecord& record) {
  if (!(extent(record.axial_strain.values) > 0)) {
    throw io::InputError("this is not a shear test: the axial reading does not change");
  }
  for (const Channel* strain :
       {&record.axial_strain, &record.radial_strain, &record.volumetric_strain}) {
    if (!(extent(strain->values) >= 1)) continue;
    io::reject(
        "a strain changes by {:.4g} %, which cannot be; check the size, and set the unit with {}",
        100 * extent(strain->values), io::option("column", {"ROLE=NAME:UNIT"}));
  }
}

/// Makes the load a deviator that rises, on the stated area if it was a force.
void prepare_load(Readings& readings, double area, const ReadOptions& options) {
  const bool has_positive_pressure =
      std::ranges::any_of(readings.provenance.columns, [](const ColumnUse& use) {
        return use.role >= Role::cell_pressure && use.role <= Role::effective_mean_stress &&
               use.sign > 0;
      });
  if (orient_load(readings, options) < 0 && has_positive_pressure &&
      !options.map.signs.contains(readings.load) &&
      extent(readings[readings.load].values) > 10 * noise_of(readings[readings.load].values)) {
    readings.warn(
        "the load is negative under a positive cell pressure; it was read as compression, which is "
        "wrong if this is an extension test");
  }
  if (readings.load != Role::force) return;
  readings.channels[Role::deviator] = scaled(std::move(readings.channels[Role::force]), 1 / area);
  readings.channels.erase(Role::force);
  readings.load = Role::deviator;
}

/// Gives the record its steps of consolidation, and with them the times of its shear.
void add_steps(Readings& readings, const CellLog& log, const Shear& shear,
               const SizeAtShear& stated, const ReadOptions& options, const RawLog& raw,
               TriaxialRecord& record) {
  std::string lack;
  ConsolidationRecord& steps = record.consolidation =
      steps_of(readings, log, record, raw.phases, shear.first + 1, options, lack);
  if (!lack.empty()) readings.note("the consolidation gives no cv: {}", lack);
  if (steps.steps.empty()) return;
  record.time = slice({clock_of(readings).elapsed}, raw.record_start, shear.last);
  const double growth = std::cbrt(1 / (1 - steps.steps.back().strain.value));
  const auto before_steps = [&](std::optional<double> at_shear, std::optional<double>& size) {
    if (size && (at_shear || readings.size_reading > 0)) size = at_shear.value_or(*size) * growth;
  };
  before_steps(stated.diameter, steps.diameter);
  before_steps(stated.height, steps.height);
}

/// Finds the phases, gives the record what follows from them, and drops all readings but shear.
/// Those then show the signs of the lateral gauges.
void cut_to_shear(Readings& readings, const CellLog& log, const Shear& shear,
                  TriaxialRecord& record, const SizeAtShear& stated, int axial_sign,
                  const ReadOptions& options, RawLog& raw) {
  record.drainage = find_drainage(readings, log, shear, options);
  const PhaseKind sheared = record.drainage == Drainage::drained     ? PhaseKind::drained_shear
                            : record.drainage == Drainage::undrained ? PhaseKind::undrained_shear
                                                                     : PhaseKind::shear;
  raw.phases = label_phases(log, shear, sheared);
  const std::size_t start = options.rows ? shear.first : start_of_record(log, shear);
  raw.record_start = start;
  record.start_uncertainty = shear.start_uncertainty;
  if (start > 0) readings.note("readings before shear: {}", start);
  if (!log.effective.empty() && !options.cell_pressure) {
    record.logged_cell_pressure = log.effective[log.effective.highest(0, log.last())];
  }

  const Trace radial = strain_trace(readings, Role::radial_strain, Role::diameter_change,
                                    record.diameter.value_or(missing));
  const Consolidation whole = consolidation_of(log, radial, raw.phases, {0, shear.first});
  record.cell_strain = whole.cell_strain;
  if (options.first_reading_is_cell_strain) {
    record.cell_strain = {log.axial[start], 2 * uncertainty_of(log.axial.channel())};
  } else if (const auto given =
                 constant_of(readings, Role::cell_strain, options.cell_strain, options)) {
    record.cell_strain = {*given};
  }
  add_steps(readings, log, shear, stated, options, raw, record);
  consolidate(record, stated,
              consolidation_of(log, radial, raw.phases, {readings.size_reading, shear.first}),
              options, readings);

  for (auto& [role, channel] : readings.channels) {
    channel.values.resize(shear.last + 1);
    channel.values.erase(channel.values.begin(), channel.values.begin() + start);
  }
  std::erase_if(readings.channels,
                [](const auto& entry) { return std::isnan(first_reading(entry.second.values)); });
  if (record.drainage == Drainage::undrained) {
    for (const Role role : {Role::volumetric_strain, Role::volume_change})
      readings.channels.erase(role);
  }
  const bool is_applied = record.drainage != Drainage::undrained && !log.cell.empty();
  const Channel applied = is_applied ? slice(log.cell.channel(), start, shear.last) : Channel{};
  orient_lateral(readings, axial_sign, applied, whole.volume_sign, options);
}

}  // namespace

AnyTest::Record assemble_triaxial(Readings& readings, const ReadOptions& options, RawLog& raw) {
  using enum Role;
  refuse_pit(options);
  TriaxialRecord record{.is_stroke = is_stroke(readings)};
  const SizeAtShear stated = read_specimen(readings, options, record);
  const double stated_area = area_of(record);
  const bool has_force = readings.load == force;

  prepare_pressures(readings, options);
  derive_deviator(readings);
  mend_gauges(readings, options);
  prepare_load(readings, stated_area, options);
  const int axial_sign = orient_deformation(readings, options);
  {
    const CellLog log = cell_log_of(readings, record);
    const auto shear = settle_shear(readings, log, options);
    if (!shear) return consolidation_alone(readings, log, record, options, raw);
    cut_to_shear(readings, log, *shear, record, stated, axial_sign, options, raw);
  }

  const double width = record.diameter.value_or(missing);
  const double length = length_of(record);
  const bool is_gauge = readings.has(local_axial_strain) || readings.has(local_shortening);
  record.axial_strain = is_gauge ? strain_of(readings, local_axial_strain, local_shortening, length)
                                 : strain_of(readings, axial_strain, shortening, length);
  record.radial_strain = strain_of(readings, radial_strain, diameter_change, width);
  record.radial_strain_end = strain_of(readings, radial_strain_end, diameter_change_end, width);
  record.volumetric_strain = strain_of(readings, volumetric_strain, volume_change,
                                       area_of(record) * record.height.value_or(missing));
  refuse_impossible_strains(record);
  record.deviator = std::move(readings.channels[deviator]);
  if (has_force) {
    record.deviator = scaled(std::move(record.deviator), stated_area / area_of(record));
    correct_area(record, options.area, readings);
  } else if (options.area != AreaRule::automatic) {
    readings.warn("the file has a stress and not a force, so {} was not used", io::option("area"));
  }
  record.cell_pressure =
      options.cell_pressure
          ? Channel{std::vector(record.deviator.size(), *options.cell_pressure)}
          : lab::effective_cell_pressure(readings, record.deviator, record.drainage);
  if (options.membrane) correct_membrane(record, *options.membrane, readings);
  return record;
}

PlateRecord assemble_plate(Readings& readings, const ReadOptions& options, RawLog& raw) {
  const auto diameter = constant_of(readings, Role::diameter, options.diameter, options);
  orient_load(readings, options);
  if (const auto evidence = options.rows ? std::nullopt : oedometer_by_plate(readings, diameter))
    throw IsOedometer{*evidence};
  if (!diameter) {
    io::reject(
        "a plate test needs the plate's size, which the file does not give; give {}, such as {}. "
        "If this is an oedometer test, give {}",
        io::option("diameter"), io::option("diameter", {"300 mm"}),
        io::option("kind", {"oedometer"}));
  }
  orient_deformation(readings, options);
  for (const Role role :
       {Role::sensor_stress, Role::restoring_stress, Role::sensor_displacement, Role::indicator}) {
    orient(readings, role, 1, "compression and outward movement are positive", options);
  }
  const double area = std::numbers::pi / 4 * *diameter * *diameter;
  if (const auto& implied = readings.implied_area;
      implied && std::abs(implied->area / area - 1) > 0.1) {
    io::reject(
        "the pressure is {:.3g} times the force over the plate's area, so it may be the jack's, or "
        "the diameter may be wrong; choose with {} or {}",
        area / implied->area, column_option(Role::force, implied->force),
        column_option(Role::pressure, implied->pressure));
  }
  const Channel pressure =
      scaled(readings[readings.load], readings.load == Role::force ? 1 / area : 1);
  if (!(extent(pressure.values) > 0 && extent(readings[Role::settlement].values) > 0)) {
    throw io::InputError("this is not a load test: the load or the settlement does not change");
  }

  std::optional<double> seating = constant_of(readings, Role::seating_load, {}, options);
  if (seating) *seating /= area;
  PlateRecord record{*diameter, find_plate_steps(readings, pressure, seating, options, raw.phases),
                     pressure.resolution, readings[Role::settlement].resolution,
                     readings[Role::sensor_stress].resolution};
  record.pit = read_pit(readings, options);
  if (record.steps.size() < pressure.size()) {
    readings.note("a step is the last reading under its load");
  }
  if (!(extent(readings[Role::settlement].values) < *diameter)) {
    throw io::InputError(
        "the settlement exceeds the plate's diameter; check the size, and set the unit with " +
        io::option("column", {"settlement=NAME:UNIT"}));
  }
  return record;
}

}  // namespace platen::lab
