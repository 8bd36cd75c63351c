#include "platen/models/specimen/back_pressure.h"

#include <fmt/format.h>

#include <numbers>
#include <utility>

#include "platen/io/format.h"
#include "platen/models/specimen/keys.h"

namespace platen::models {
namespace {

void add_to_stresses(const TriaxialCase& specimen, double pressure, TriaxialResult& result) {
  const double rim =
      specimen.diameter / 2 * (specimen.has_large_strain ? 1 - result.top.radial_strain.value : 1);
  result.force.value += pressure * std::numbers::pi * rim * rim;
  if (specimen.has_large_strain) {
    const double slope = pressure * std::numbers::pi * rim * specimen.diameter;
    result.force = estimate_of(result.force.value,
                               result.force.budget + slope * result.top.radial_strain.budget);
  }
  result.axial_stress.value += pressure;
  result.confinement_mid.value += pressure;
  for (ProbeResult& probe : result.probes) {
    for (Estimate* stress :
         {&probe.sigma_r, &probe.sigma_theta, &probe.sigma_z, &probe.sigma_r_sensor})
      stress->value += pressure;
  }
  for (ContactTraction& traction : result.tractions) traction.pressure.value += pressure;
}

}  // namespace

TriaxialCase without_back_pressure(TriaxialCase specimen) {
  const double pressure = specimen.water ? std::exchange(specimen.water->back_pressure, 0) : 0;
  if (pressure == 0) return specimen;
  const auto lower = [&](double& cell_pressure, const std::string& table) {
    if (cell_pressure < pressure * (1 - 1e-14)) {
      refuse(table, keys::cell_pressure, cell_pressure,
             fmt::format("at least the back pressure of {}, which it includes",
                         io::format_quantity(pressure, keys::stress)));
    }
    cell_pressure = std::max(cell_pressure - pressure, 0.0);
  };
  if (!specimen.path) {
    lower(specimen.load.cell_pressure, "load");
    if (specimen.load.axial_stress) *specimen.load.axial_stress -= pressure;
    return specimen;
  }
  lower(specimen.path->initial_cell_pressure, "initial");
  for (std::size_t i = 0; i < specimen.path->stages.size(); ++i) {
    if (auto& cell_pressure = specimen.path->stages[i].cell_pressure)
      lower(*cell_pressure, fmt::format("stage.{}", i));
  }
  return specimen;
}

void add_back_pressure(const TriaxialCase& specimen, TriaxialResult& result) {
  const double pressure = specimen.water->back_pressure;
  if (pressure == 0) return;
  add_to_stresses(specimen, pressure, result);
  for (TriaxialResult& at_time : result.times) add_to_stresses(specimen, pressure, at_time);
  for (TriaxialReading& reading : result.record) {
    reading.cell_pressure += pressure;
    reading.confinement_mid += pressure;
  }
  const auto raise = [&](Field& field) {
    Frame frame = field.frame();
    frame.back_pressure = pressure;
    field = field.in_frame(frame);
  };
  raise(result.field);
  for (Snapshot& snapshot : result.snapshots) raise(snapshot.field);
}

}  // namespace platen::models
