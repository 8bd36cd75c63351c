#include <numbers>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/records/assembly.h"
#include "platen/lab/records/phases/oedometer.h"
#include "platen/lab/records/phases/plate_steps.h"

namespace platen::lab {
namespace {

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

PlateRecord assemble_plate(Readings& readings, const ReadOptions& options, RawLog& raw) {
  const auto diameter = constant_of(readings, Role::diameter, options.diameter, options);
  orient_load(readings, options);
  if (!options.rows) refuse_oedometer_as_plate(readings, diameter);
  if (!diameter) {
    io::reject(
        "a plate test needs the plate's size, which the file does not give; give {}, such as {}",
        io::option("diameter"), io::option("diameter", {"300 mm"}));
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
        "the pressure is {:.3g} times the force over the plate's area, so it may be "
        "the jack's, or the diameter may be wrong; choose with {} or {}",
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
  PlateSteps found = find_plate_steps(readings, pressure, seating, options);
  raw.phases = std::move(found.phases);
  PlateRecord record{*diameter, std::move(found.steps), pressure.resolution,
                     readings[Role::settlement].resolution,
                     readings[Role::sensor_stress].resolution};
  if (found.has_read_zero) count_sensor_from_seating(record.steps);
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
