#include "platen/lab/records/pressures.h"

#include <algorithm>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"

namespace platen::lab {
namespace {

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
  const ColumnUse* const use = readings.use_of(role);
  return use == nullptr ? "NAME" : use->reference;
}

/// In a drained test the back pressure is the controlled one, and the truer.
Role water_role(const Readings& readings, Drainage drainage) {
  const bool takes_back = readings.has(Role::back_pressure) &&
                          (drainage == Drainage::drained || !readings.has(Role::pore_pressure));
  return takes_back ? Role::back_pressure : Role::pore_pressure;
}

/// An excess pore pressure counts from the back pressure.
void add_back_pressure_to_excess(Readings& readings, const ReadOptions& options) {
  using enum Role;
  const ColumnUse* const use = readings.use_of(pore_pressure);
  if (!readings.has(pore_pressure) || !readings.has(cell_pressure) || use == nullptr) return;
  const std::string name = name_key(parse_heading(use->heading).name);
  const bool says_excess =
      mentions(name, {"excess"}) || name == "du" || name == name_key("Δu") || name == "deltau";
  Channel back = readings[back_pressure];
  Channel& pore = readings.channels[pore_pressure];
  if (back.empty() && says_excess) {
    if (const auto stated = constant_of(readings, back_pressure, {}, options))
      back.values.assign(pore.size(), *stated);
  }
  const bool starts_at_zero =
      !back.empty() && std::abs(first_reading(pore.values)) < 0.05 * first_reading(back.values);
  if (!starts_at_zero || (!says_excess && extent(back.values) > 0.1 * back[0])) return;
  pore = combined(std::move(pore), 1, back);
  (says_excess ? readings.provenance.notes : readings.provenance.warnings)
      .emplace_back("the pore pressure was taken as the excess over the back pressure");
}

}  // namespace

std::string rounded_stress(double stress, int digits) {
  const io::DisplayUnit unit = io::engineering_unit(io::Dimension::stress, stress);
  return fmt::format("{:.{}g} {}", stress / unit.factor, digits, unit.name);
}

void prepare_pressures(Readings& readings, const ReadOptions& options) {
  using enum Role;
  for (const Role role : {cell_pressure, Role::effective_cell_pressure, mean_stress,
                          effective_mean_stress, axial_stress, effective_axial_stress}) {
    if (!readings.has(role)) continue;
    const Channel& channel = readings[role];
    // In a whole log the cell may stand empty for most of the time.
    const auto [least, most] = std::ranges::minmax(channel.values);
    const double typical = median(channel.values);
    const bool is_negative =
        std::abs(typical) > 0.05 * (most - least)
            ? typical < 0
            : -least > 5 * std::abs(most) && -least > 20 * noise_of(channel.values);
    orient(readings, role, is_negative ? -1 : 1, "a pressure is positive", options);
  }
  for (const Role role : {pore_pressure, back_pressure}) orient(readings, role, 1, "", options);

  const std::size_t count = readings[readings.load].size();
  const auto add_constant = [&](Role role, std::optional<double> given) {
    const auto value = constant_of(readings, role, given, options);
    if (value) readings.channels[role] = {std::vector<double>(count, *value)};
  };
  // A logged pressure still tells the phases apart; the user's takes its place after that.
  const bool needs_pressure = !readings.has(Role::effective_cell_pressure) ||
                              readings.load == axial_stress ||
                              readings.load == effective_axial_stress;
  if (options.cell_pressure && needs_pressure) {
    add_constant(Role::effective_cell_pressure, options.cell_pressure);
  }
  for (const Role role : {Role::effective_cell_pressure, cell_pressure}) {
    if (!confining_role(readings)) add_constant(role, {});
  }
  if (readings.has(cell_pressure) && !readings.has(pore_pressure) && !readings.has(back_pressure)) {
    add_constant(back_pressure, {});
  }
  add_back_pressure_to_excess(readings, options);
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
      io::reject(
          "the axial stress starts at {}, well below the cell pressure of {}, so it may be the "
          "deviator; if so, give {}",
          rounded_stress(deviator[0], 4), rounded_stress(pressure[0], 4),
          column_option(Role::deviator, reference_of(readings, role)));
    }
    deviator = scaled(combined(std::move(deviator), -1, pressure), is_mean(*confining) ? 1.5 : 1);
    readings.note("the deviator is σ1 − σ3");
  } else {
    readings.warn(
        "there is no cell pressure, so the axial stress was taken as the deviator, as in an "
        "unconfined test; {} gives one",
        io::option("cell-pressure"));
  }
  readings.channels[Role::deviator] = std::move(deviator);
  readings.load = Role::deviator;
}

LoggedPressures logged_pressures(const Readings& readings) {
  const auto role = confining_role(readings);
  const Channel& water = readings[water_role(readings, Drainage::unknown)];
  if (!role) return {.water = water};
  const Channel given = is_mean(*role)
                            ? combined(readings[*role], -1.0 / 3, readings[Role::deviator])
                            : readings[*role];
  if (is_effective(*role) && readings.has(Role::cell_pressure)) {
    const Channel& cell = readings[Role::cell_pressure];
    const bool is_logged = extent(given.values) > 0;
    return {cell, is_logged || water.empty() ? given : combined(cell, -1, water),
            water.empty() && is_logged ? combined(cell, -1, given) : water};
  }
  if (water.empty()) return {given, given};
  const Channel net = combined(given, -1, water);
  if (is_effective(*role) || median(net.values) < -0.02 * std::abs(median(water.values))) {
    // A pressure that is stated once says nothing of how the total one moves.
    return {extent(given.values) > 0 ? combined(given, 1, water) : given, given, water};
  }
  return {given, net, water};
}

Channel effective_cell_pressure(Readings& readings, const Channel& deviator, Drainage drainage) {
  const auto role = confining_role(readings);
  if (!role) {
    readings.warn("the file has no cell pressure, so it was taken as constant; {} gives it",
                  io::option("cell-pressure"));
    return {};
  }
  Channel pressure = readings[*role];
  if (is_mean(*role)) {
    pressure = combined(std::move(pressure), -1.0 / 3, deviator);
    readings.note("the cell pressure is p − q/3");
  }
  const Role water_source = water_role(readings, drainage);
  const Channel& water = readings[water_source];
  if (!is_effective(*role) && !water.empty() && (water[0] != 0 || extent(water.values) > 0)) {
    // The total cell pressure is the one that is held constant.
    const bool is_net = extent(combined(pressure, 1, water).values) < extent(pressure.values) / 2;
    if (is_net || pressure[0] - water[0] < -0.02 * std::abs(water[0])) {
      readings.note(
          "the {} is already effective: {}", term_of(*role).name,
          is_net ? "it falls as the pore pressure rises" : "it is below the pore pressure");
    } else {
      pressure = combined(std::move(pressure), -1, water);
      (is_mean(*role) ? readings.provenance.warnings : readings.provenance.notes)
          .push_back(fmt::format("the {} was taken as total, and the {} taken off it",
                                 term_of(*role).name, term_of(water_source).name));
    }
  }
  const double at_peak = pressure[farthest_reading(deviator.values)];
  if (is_mean(*role) && drainage != Drainage::undrained &&
      std::abs(at_peak - pressure[0]) > 0.05 * std::abs(pressure[0])) {
    readings.warn(
        "p − q/3 is not constant: it goes from {} to {} at the peak. If the cell "
        "pressure was held, \"{}\" is not the mean stress (σ1 + 2σ3)/3; then give {}",
        rounded_stress(pressure[0], 4), rounded_stress(at_peak, 4), reference_of(readings, *role),
        io::option("cell-pressure"));
  }
  return pressure;
}

}  // namespace platen::lab
