#include <algorithm>
#include <numbers>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/steps/drains.h"
#include "platen/lab/records/steps/holds.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {
namespace {

/// More steps than this, of one or two readings each, are a load that never stops.
constexpr std::size_t most_unheld_steps = 40;
constexpr double tallest_ring = 0.04;

/// Less any back pressure.
Channel vertical_stress(Readings& readings, const ReadOptions& options) {
  const Channel& load = readings[readings.load];
  const double largest = std::ranges::max(load.values, {}, [](double v) { return std::abs(v); });
  orient(readings, readings.load, largest < 0 ? -1 : 1, "a load is positive", options);
  Channel stress = readings[readings.load];
  if (readings.load == Role::force && largest != 0) {
    const auto diameter = constant_of(readings, Role::diameter, options.diameter, options);
    if (!diameter) {
      io::reject("an oedometer's force needs the diameter of its ring; give {}",
                 io::option("diameter", {"75 mm"}));
    }
    return scaled(std::move(stress), 4 / (std::numbers::pi * *diameter * *diameter));
  }
  if (readings.load == Role::effective_axial_stress || largest == 0) return stress;
  if (readings.has(Role::back_pressure)) {
    readings.note("the back pressure was taken off the vertical stress");
    return combined(std::move(stress), -1, readings[Role::back_pressure]);
  }
  if (readings.has(Role::pore_pressure)) {
    readings.warn(
        "the vertical stress was taken as effective at the end of each step; if it "
        "includes a back pressure, name that with {}",
        io::option("column", {"back_pressure=NAME"}));
  }
  return stress;
}

/// Dead weights have none, and their steps would pass for it.
double load_noise_of(const Channel& stress) {
  const double noise = noise_of(stress.values);
  return stress.size() > most_unheld_steps && noise < extent(stress.values) / 50 ? noise : 0;
}

/// Of a load that is never held, the readings at which it turns or has changed by a quarter.
std::vector<Piece> thinned_holds(std::span<const Piece> holds, const Channel& stress) {
  std::vector<Piece> kept{{0, 0}};
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const double old = stress[kept.back().last];
    const double now = stress[holds[k].last];
    if (k + 1 == holds.size() || (stress[holds[k + 1].last] - now) * (now - old) < 0 ||
        std::max(now, old) > 1.25 * std::min(now, old)) {
      kept.push_back({holds[k].last, holds[k].last});
    }
  }
  return kept;
}

/// Adds up the readings of a gauge that is set to zero for each step.
void join_zeroed_steps(Readings& readings, std::span<const Piece> holds, const Channel& stress) {
  std::vector<double>& gauge = readings.channels[readings.deformation].values;
  const auto is_near_zero = [&](std::size_t k) {
    const double end = std::abs(gauge[holds[k - 1].last]);
    return holds[k].last > holds[k].first && std::abs(gauge[holds[k - 1].last + 1]) <
                                                 std::max(end, std::abs(gauge[holds[k].last])) / 2;
  };
  std::size_t setbacks = 0;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const std::size_t end = holds[k - 1].last;
    const bool goes_back = std::abs(gauge[end + 1]) < 0.75 * std::abs(gauge[end]) &&
                           std::abs(gauge[end]) > extent(gauge) / 20;
    if (stress[holds[k].last] > stress[end] && goes_back && is_near_zero(k)) ++setbacks;
  }
  if (setbacks == 0) return;
  std::vector<double> joined = gauge;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const std::size_t end = holds[k - 1].last;
    if (!is_near_zero(k)) {
      io::reject(
          "the gauge seems to be set to zero for some steps, but not at row {}; give "
          "readings that all count from one zero",
          readings.rows[end + 1]);
    }
    for (std::size_t i = end + 1; i <= holds[k].last; ++i) joined[i] = joined[end] + gauge[i];
  }
  gauge = std::move(joined);
  readings.warn("the gauge starts from zero in each step, so the steps were added up");
}

/// The strain from a void ratio or a height, which falls from its `initial` value.
Channel strain_by_size(Readings& readings, double initial, std::size_t loaded) {
  const Channel& size = readings[readings.deformation];
  if (!(std::ranges::min(size.values) > 0) || size[loaded] > size[0]) {
    io::reject(
        "the {} must be positive and fall under load; if \"{}\" is something else, name it "
        "with {}",
        term_of(readings.deformation).name, readings.use_of(readings.deformation)->reference,
        io::option("column", {"ROLE=NAME"}));
  }
  const double whole = readings.deformation == Role::void_ratio ? 1 + initial : initial;
  Channel strain = scaled(size, -1 / whole);
  for (double& value : strain.values) value += initial / whole;
  return strain;
}

/// The strain from a gauge. Its first reading is its zero, unless that is already under load.
Channel strain_by_gauge(Readings& readings, const OedometerRecord& record, std::size_t loaded,
                        bool starts_loaded, const ReadOptions& options) {
  const Role role = readings.deformation;
  const bool falls = readings[role][loaded] < readings[role][0];
  orient(readings, role, falls ? -1 : 1, falls ? "it falls under load" : "it rises under load",
         options);
  Channel strain = readings[role];
  if (term_of(role).dimension == io::Dimension::ratio) return strain;
  if (!record.height) {
    io::reject("this is an oedometer test, whose settlement needs the specimen's height; give {}",
               io::option("height", {"20 mm"}));
  }
  const double first = strain[0];
  if (starts_loaded && first > 0 && first < extent(strain.values)) {
    readings.note("the gauge's zero was taken as that of the unloaded specimen");
  } else {
    for (double& value : strain.values) value -= first;
  }
  return scaled(std::move(strain), 1 / *record.height);
}

/// The void ratio at zero strain, from a column of them beside the strain.
Estimate void_ratio_beside(const Channel& voids, const Channel& strain) {
  std::vector<double> strains;
  std::vector<double> ratios;
  for (std::size_t i = 0; i < voids.size(); ++i) {
    if (std::isnan(voids[i])) continue;
    strains.push_back(strain[i]);
    ratios.push_back(voids[i]);
  }
  const double initial = (1 + ratios[0]) / (1 - strains[0]) - 1;
  const double error = single_rounding_share * voids.resolution;
  if (!(extent(ratios) > 20 * voids.resolution)) return {initial, error};
  // e = e0 − (1 + e0) ε, so the slope is a second measure of 1 + e0.
  const double gap = std::abs(extent(ratios) / extent(strains) - (1 + initial));
  const double rounding =
      (1 + initial) * (voids.resolution / extent(ratios) + strain.resolution / extent(strains));
  if (gap > 0.05 * (1 + initial) + rounding) {
    io::reject(
        "in this oedometer test the void ratio shows {:.3g} % of strain, and the gauge {:.3g} "
        "%; check the height and the gauge's unit",
        100 * extent(ratios) / (1 + initial), 100 * extent(strains));
  }
  return {initial, error + std::max(gap - rounding, 0.0)};
}

/// Gives the record its height and void ratio too.
Channel vertical_strain(Readings& readings, std::size_t loaded, bool starts_loaded,
                        const ReadOptions& options, OedometerRecord& record) {
  using enum Role;
  record.height = constant_of(readings, height, options.height, options);
  const auto stated = constant_of(readings, initial_void_ratio, options.void_ratio, options);
  if (stated && !(*stated > 0)) throw io::InputError("the initial void ratio must be positive");
  const Role role = readings.deformation;
  if (role == height && record.height > tallest_ring && !readings.says_oedometer &&
      !options.is_oedometer) {
    io::reject(
        "the file has a height against a stress, but the specimen is tall for an oedometer; if it "
        "is one, give {}. A shear test needs a column of strain or shortening",
        io::option("kind", {"oedometer"}));
  }
  Channel strain =
      role == void_ratio ? strain_by_size(readings, stated.value_or(readings[role][0]), loaded)
      : role == height ? strain_by_size(readings, record.height.value_or(readings[role][0]), loaded)
                       : strain_by_gauge(readings, record, loaded, starts_loaded, options);
  const auto [least, most] = std::ranges::minmax(strain.values);
  if (!(most > least)) throw io::InputError("the oedometer's specimen does not move");
  if (!(most < 0.95 && least > -1)) {
    io::reject(
        "the oedometer's strain reaches {:.4g} %, which cannot be; check the height, and set "
        "the unit with {}",
        100 * std::max(most, -least), io::option("column", {"ROLE=NAME:UNIT"}));
  }
  if (readings.has(void_ratio) && (role == void_ratio || !options.void_ratio)) {
    record.void_ratio = void_ratio_beside(readings[void_ratio], strain);
  } else if (stated) {
    record.void_ratio = {*stated};
  } else {
    record.void_ratio = undetermined("the file has no void ratio; " + io::option("void-ratio") +
                                     " gives the first");
  }
  if (record.void_ratio.value - (1 + record.void_ratio.value) * most <= 0) {
    io::reject("a strain of {:.3g} % leaves no voids, from a void ratio of {:.3g}", 100 * most,
               record.void_ratio.value);
  }
  return strain;
}

void keep_chosen_rows(Readings& readings, const ReadOptions& options, RawLog& raw) {
  if (!options.rows) return;
  const auto [first, last] = chosen_readings(readings, options);
  for (auto& [role, channel] : readings.channels) channel = slice(channel, first, last);
  readings.rows = {readings.rows.begin() + first, readings.rows.begin() + last + 1};
  for (RawTrace& trace : raw.traces) {
    for (std::size_t i = 0; i < trace.rows.size(); ++i) {
      if (!options.rows->contains(static_cast<std::size_t>(trace.rows[i])))
        trace.values[i] = missing;
    }
  }
}

Estimate difference_of(const Estimate& to, const Estimate& from) {
  return {to.value - from.value, std::hypot(to.error, from.error)};
}

}  // namespace

OedometerRecord assemble_oedometer(Readings& readings, std::string_view evidence,
                                   const ReadOptions& options, RawLog& raw) {
  refuse_pit(options);
  readings.note("this is an oedometer test: {}", evidence);
  keep_chosen_rows(readings, options, raw);
  const Channel stress = vertical_stress(readings, options);
  const LogClock clock = clock_of(readings);
  const double noise = load_noise_of(stress);
  std::vector<Piece> holds = find_holds({{stress, noise, 0, 0.02}}, clock, stress.size());
  if (holds.size() > most_unheld_steps && stress.size() < 8 * holds.size()) {
    holds = thinned_holds(holds, stress);
    readings.warn("the load is not held in steps, so the specimen was taken as drained throughout");
  }
  join_zeroed_steps(readings, holds, stress);

  const bool has_load = readings.lacking.empty();
  const bool is_timed = !clock.empty() && holds[0].last >= 2;
  const bool is_loaded = level_of(stress, holds[0], 0).value > 4 * noise;
  const Piece top = std::ranges::max(holds, {}, [&](Piece hold) { return stress[hold.last]; });
  OedometerRecord record;
  const Channel strain = vertical_strain(
      readings, top.last, is_loaded && !(is_timed && clock.shown[0] == 0), options, record);
  const Estimate unknown = undetermined(has_load ? "the file has no row with the load before the "
                                                   "first step"
                                                 : "the file has no column of load");
  const auto stress_in = [&](Piece hold) {
    return has_load ? level_of(stress, hold, noise) : unknown;
  };
  const auto strain_at = [&](std::size_t i) {
    return Estimate{strain[i], single_rounding_share * strain.resolution};
  };
  double highest = 0;
  for (std::size_t k = 0; k < holds.size(); ++k) {
    const Piece hold = holds[k];
    const auto before = k > 0 ? std::optional(holds[k - 1]) : std::nullopt;
    const std::size_t start = before ? before->last : 0;
    LoadStep step{readings.rows[before ? start + 1 : 0], readings.rows[hold.last], stress_in(hold)};
    step.stress_change = before ? difference_of(step.stress, stress_in(*before)) : unknown;
    step.strain = strain_at(hold.last);
    step.strain_change = difference_of(step.strain, strain_at(start));
    step.curve = curve_of({clock, stress, strain}, before, hold);
    step.has_readings_within = hold.last > hold.first + 1;
    const bool is_start = k == 0 && has_load && !is_loaded;
    step.branch = is_start                             ? PhaseKind::idle
                  : step.stress_change.value < 0       ? PhaseKind::unloading
                  : step.stress.value < 1.02 * highest ? PhaseKind::reloading
                                                       : PhaseKind::loading;
    mark_phase(raw.phases, {step.branch, start, hold.last});
    highest = std::fmax(highest, step.stress.value);
    if (!is_start) record.steps.push_back(std::move(step));
  }
  if (record.steps.empty()) throw io::InputError("the oedometer's load stays at zero");
  record.drains = drains_of(readings, 0, options);
  if (record.drains && (record.drains->side || !record.drains->has_any())) {
    io::reject("an oedometer drains at its top, its bottom or both, and the drains are \"{}\"",
               drains_name(*record.drains));
  }
  return record;
}

}  // namespace platen::lab
