#include "platen/lab/records/pressures.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/error.h"
#include "platen/io/format.h"

namespace platen::lab {
namespace {

std::string stress_text(double stress) {
  const io::DisplayUnit unit = io::engineering_unit(io::Dimension::stress, stress);
  return fmt::format("{:.4g} {}", stress / unit.factor, unit.name);
}

std::optional<Role> confining_role(const Readings& readings) {
  using enum Role;
  for (const Role role :
       {Role::effective_cell_pressure, cell_pressure, effective_mean_stress, mean_stress}) {
    if (readings.has(role)) return role;
  }
  return {};
}

bool is_mean(Role role) { return role == Role::mean_stress || role == Role::effective_mean_stress; }

bool is_effective(Role role) {
  return role == Role::effective_cell_pressure || role == Role::effective_mean_stress ||
         role == Role::effective_axial_stress;
}

std::string reference_of(const Readings& readings, Role role) {
  for (const ColumnUse& use : readings.provenance.columns) {
    if (use.role == role) return use.reference;
  }
  return "NAME";
}

/// In a drained test the back pressure is the controlled one, and the truer.
Role water_role(const Readings& readings, Drainage drainage) {
  const bool takes_back = readings.has(Role::back_pressure) &&
                          (drainage == Drainage::drained || !readings.has(Role::pore_pressure));
  return takes_back ? Role::back_pressure : Role::pore_pressure;
}

bool varies(const Channel& channel, double least) {
  return !channel.empty() && extent(channel.values) > std::max(least, 12 * uncertainty_of(channel));
}

std::optional<Drainage> stated_drainage(const Readings& readings) {
  const std::string word = name_key(label_of(readings, Role::drainage));
  for (const char* start : {"undrain", "nodren", "naodren", "nondrain"}) {
    if (word.find(start) != std::string::npos) return Drainage::undrained;
  }
  if (word == "cu" || word == "uu" || word == "ciu" || word == "cau") return Drainage::undrained;
  if (word.find("drain") != std::string::npos || word.starts_with("dren") || word == "cd" ||
      word == "cid" || word == "cad") {
    return Drainage::drained;
  }
  return {};
}

}  // namespace

void prepare_pressures(Readings& readings, const ReadOptions& options) {
  using enum Role;
  for (const Role role : {cell_pressure, Role::effective_cell_pressure, mean_stress,
                          effective_mean_stress, axial_stress, effective_axial_stress}) {
    if (!readings.has(role)) continue;
    const Channel& channel = readings[role];
    const double typical = median(channel.values);
    const bool is_negative = typical < 0 && -typical > 0.05 * extent(channel.values);
    orient(readings, role, is_negative ? -1 : 1, "a pressure is positive", options);
  }
  for (const Role role : {pore_pressure, back_pressure}) orient(readings, role, 1, "", options);

  const std::size_t count = readings[readings.load].size();
  const auto add_constant = [&](Role role, std::optional<double> given) {
    const auto value = constant_of(readings, role, given, options);
    if (value) readings.channels[role] = {std::vector<double>(count, *value)};
  };
  if (options.cell_pressure) add_constant(Role::effective_cell_pressure, options.cell_pressure);
  for (const Role role : {Role::effective_cell_pressure, cell_pressure}) {
    if (!confining_role(readings)) add_constant(role, {});
  }
  if (readings.has(cell_pressure) && !readings.has(pore_pressure) && !readings.has(back_pressure)) {
    add_constant(back_pressure, {});
  }
}

void derive_deviator(Readings& readings) {
  const Role role = readings.load;
  if (role != Role::axial_stress && role != Role::effective_axial_stress) return;
  Channel deviator = readings[role];
  std::optional<Role> confining = confining_role(readings);
  if (role == Role::axial_stress && readings.has(Role::cell_pressure)) {
    confining = Role::cell_pressure;
  }
  if (confining) {
    const Channel& pressure = readings[*confining];
    if (is_effective(role) != is_effective(*confining) && readings.has(Role::pore_pressure)) {
      deviator =
          combined(std::move(deviator), is_effective(role) ? 1 : -1, readings[Role::pore_pressure]);
    }
    if (deviator[0] < pressure[0] / 2 && pressure[0] > 0.02 * extent(deviator.values)) {
      throw io::InputError(fmt::format(
          "the axial stress starts at {}, well below the cell pressure of {}, so it may be the "
          "deviator; if so, give {}",
          stress_text(deviator[0]), stress_text(pressure[0]),
          column_option(Role::deviator, reference_of(readings, role))));
    }
    deviator = scaled(combined(std::move(deviator), -1, pressure), is_mean(*confining) ? 1.5 : 1);
    readings.provenance.notes.emplace_back("the deviator is σ1 − σ3");
  } else {
    readings.provenance.warnings.emplace_back(
        "there is no cell pressure, so the axial stress was taken as the deviator, as in an "
        "unconfined test; --cell-pressure gives one");
  }
  readings.channels[Role::deviator] = std::move(deviator);
  readings.load = Role::deviator;
}

Channel applied_pressure(const Readings& readings) {
  const auto role = confining_role(readings);
  if (!role) return {};
  if (!is_mean(*role)) return readings[*role];
  return combined(readings[*role], -1.0 / 3, readings[Role::deviator]);
}

Drainage find_drainage(Readings& readings, const ReadOptions& options) {
  const auto noted = [&](Drainage drainage, std::string_view why) {
    readings.provenance.notes.push_back(
        fmt::format("{}, {}", drainage == Drainage::drained ? "drained" : "undrained", why));
    return drainage;
  };
  if (options.drainage) return noted(*options.drainage, "as given");
  if (const auto stated = stated_drainage(readings)) return noted(*stated, "as the file says");

  const bool pore_varies =
      varies(readings[Role::pore_pressure], 0.05 * extent(readings[Role::deviator].values));
  const bool has_strain = readings.has(Role::volumetric_strain);
  const Channel& volume = readings[has_strain ? Role::volumetric_strain : Role::volume_change];
  if (!volume.empty()) {
    // The controller of a closed valve still creeps: by 0.02 %, or 50 mm³.
    const double creep = !pore_varies ? 0 : has_strain ? 2e-4 : 5e-8;
    if (extent(volume.values) > creep) return noted(Drainage::drained, "as the volume changes");
    return noted(Drainage::undrained, "as the volume does not change");
  }
  if (pore_varies) return noted(Drainage::undrained, "as the pore pressure changes");
  return Drainage::unknown;
}

Channel effective_cell_pressure(Readings& readings, const Channel& deviator, Drainage drainage) {
  Provenance& provenance = readings.provenance;
  const auto role = confining_role(readings);
  if (!role) {
    provenance.warnings.emplace_back(
        "the file has no cell pressure, so it was taken as constant; --cell-pressure gives it");
    return {};
  }
  Channel pressure = readings[*role];
  if (is_mean(*role)) {
    pressure = combined(std::move(pressure), -1.0 / 3, deviator);
    provenance.notes.emplace_back("the cell pressure is p − q/3");
  }
  const Role water_source = water_role(readings, drainage);
  const Channel& water = readings[water_source];
  if (!is_effective(*role) && !water.empty() && (water[0] != 0 || extent(water.values) > 0)) {
    // The total cell pressure is the one that is held constant.
    const bool is_net = extent(combined(pressure, 1, water).values) < extent(pressure.values) / 2;
    if (is_net || pressure[0] - water[0] < -0.02 * std::abs(water[0])) {
      provenance.notes.push_back(fmt::format(
          "the {} is already effective: {}", term_of(*role).name,
          is_net ? "it falls as the pore pressure rises" : "it is below the pore pressure"));
    } else {
      pressure = combined(std::move(pressure), -1, water);
      (is_mean(*role) ? provenance.warnings : provenance.notes)
          .push_back(fmt::format("the {} was taken as total, and the {} taken off it",
                                 term_of(*role).name, term_of(water_source).name));
    }
  }
  const double at_peak = pressure[farthest_reading(deviator.values)];
  if (is_mean(*role) && drainage != Drainage::undrained &&
      std::abs(at_peak - pressure[0]) > 0.05 * std::abs(pressure[0])) {
    provenance.warnings.push_back(
        fmt::format("p − q/3 is not constant: it goes from {} to {} at the peak. If the cell "
                    "pressure was held, "
                    "\"{}\" is not the mean stress (σ1 + 2σ3)/3; then give --cell-pressure",
                    stress_text(pressure[0]), stress_text(at_peak), reference_of(readings, *role)));
  }
  return pressure;
}

}  // namespace platen::lab
