#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "platen/io/error.h"
#include "platen/lab/records/assembly.h"

namespace platen::lab {
namespace {

constexpr std::size_t plate_step_limit = 20'000;

double reading_or_missing(const Channel& channel, std::size_t i) {
  return channel.empty() ? missing : channel[i];
}

/// The sensor's readings in one row. The stress that pushes its face back to where it started is a
/// second reading, at no displacement.
void add_sensor_readings(const Readings& readings, std::size_t row, PlateStep& step) {
  const double stress = reading_or_missing(readings[Role::sensor_stress], row);
  if (std::isnan(stress)) return;
  step.sensor.push_back({stress, reading_or_missing(readings[Role::sensor_displacement], row),
                         reading_or_missing(readings[Role::indicator], row),
                         reading_or_missing(readings[Role::trial_poissons_ratio], row)});
  const double restoring = reading_or_missing(readings[Role::restoring_stress], row);
  if (!std::isnan(restoring)) step.sensor.push_back({stress + restoring, 0});
}

/// A step lasts while the stage's name stays, or the load stays within 1 % of the largest.
std::vector<PlateStep> gather_steps(const Readings& readings, const Channel& pressure) {
  const Channel& stage = readings[Role::stage];
  const double range = extent(pressure.values);
  const double tolerance =
      std::max(0.01 * range, pressure.size() < 100 ? 0 : 6 * noise_of(pressure.values));
  std::vector<PlateStep> steps;
  std::size_t first = 0;
  for (std::size_t i = 0; i < pressure.size(); ++i) {
    // A hand pump lets the load sag within a stage; a stage that holds a whole cycle is no step.
    const bool is_new = std::abs(pressure[i] - pressure[first]) >
                        (stage.empty() ? tolerance : std::max(tolerance, 0.03 * range));
    if (i == 0 || is_new || (!stage.empty() && stage[i] != stage[first])) {
      if (steps.size() == plate_step_limit) {
        throw io::InputError(
            fmt::format("the test has more load steps than the limit of {}", plate_step_limit));
      }
      steps.emplace_back();
      first = i;
    }
    steps.back().pressure = pressure[i];
    steps.back().settlement = readings[Role::settlement][i];
    add_sensor_readings(readings, i, steps.back());
  }
  return steps;
}

/// The sensor is seated at the contact pressure, which its readings count from.
void count_sensor_from_seating(std::vector<PlateStep>& steps) {
  if (steps.front().sensor.empty()) return;
  const SensorReading seating = steps.front().sensor.front();
  for (PlateStep& step : steps) {
    for (SensorReading& reading : step.sensor) {
      reading.stress -= seating.stress;
      if (!std::isnan(seating.indicator)) reading.indicator -= seating.indicator;
      if (!std::isnan(seating.displacement)) reading.displacement -= seating.displacement;
    }
  }
}

}  // namespace

PlateRecord assemble_plate(Readings& readings, const ReadOptions& options) {
  const auto diameter = constant_of(readings, Role::diameter, options.diameter, options);
  if (!diameter) {
    throw io::InputError(
        "a plate test needs the plate's size, which the file does not give; give --diameter, such "
        "as --diameter \"300 mm\"");
  }
  orient_by_excursion(readings, readings.load, options);
  orient_by_excursion(readings, Role::settlement, options);
  for (const Role role :
       {Role::sensor_stress, Role::restoring_stress, Role::sensor_displacement, Role::indicator}) {
    orient(readings, role, 1, "compression and outward movement are positive", options);
  }
  const double area = std::numbers::pi / 4 * *diameter * *diameter;
  const Channel pressure =
      scaled(readings[readings.load], readings.load == Role::force ? 1 / area : 1);
  if (!(extent(pressure.values) > 0 && extent(readings[Role::settlement].values) > 0)) {
    throw io::InputError("this is not a load test: the load or the settlement does not change");
  }

  PlateRecord record{*diameter, gather_steps(readings, pressure), pressure.resolution,
                     readings[Role::settlement].resolution,
                     readings[Role::sensor_stress].resolution};
  const PlateStep first = record.steps.front();
  const bool is_zero = first.pressure <= 0.025 * extent(pressure.values) || first.settlement == 0;
  if (is_zero) {
    count_sensor_from_seating(record.steps);
  } else {
    record.steps.insert(record.steps.begin(), PlateStep{});
    readings.provenance.notes.emplace_back(
        "there is no reading at no load, so the settlement is counted from zero");
  }
  if (record.steps.size() < pressure.size()) {
    readings.provenance.notes.emplace_back("a step is the last reading under its load");
  }
  if (!(extent(readings[Role::settlement].values) < *diameter)) {
    throw io::InputError(
        "the settlement exceeds the plate's diameter; check the size, and set the unit with "
        "--column settlement=NAME:UNIT");
  }
  return record;
}

}  // namespace platen::lab
