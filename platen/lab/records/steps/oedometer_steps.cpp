#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/steps/drains.h"
#include "platen/lab/records/steps/oedometer_channels.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {
namespace {

/// More steps than this, of one or two readings each, are a load that never stops.
constexpr std::size_t most_unheld_steps = 40;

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

/// The readings before the user's rows stay, for the height that the specimen has lost in them.
void cut_after_chosen_rows(Readings& readings, const ReadOptions& options, RawLog& raw) {
  if (!options.rows) return;
  const std::size_t last = chosen_readings(readings, options).second;
  for (auto& [role, channel] : readings.channels) channel = slice(channel, 0, last);
  readings.rows.resize(last + 1);
  for (RawTrace& trace : raw.traces) {
    for (std::size_t i = 0; i < trace.rows.size(); ++i) {
      if (!options.rows->contains(static_cast<std::size_t>(trace.rows[i])))
        trace.values[i] = missing;
    }
  }
}

/// Without a load, a step starts wherever the clock does.
std::vector<Piece> runs_of_clock(const LogClock& clock) {
  std::vector<Piece> runs{{0, 0}};
  for (std::size_t i = 1; i < clock.elapsed.size(); ++i) {
    if (clock.restarts_at(i)) runs.push_back({i, i});
    runs.back().last = i;
  }
  return runs;
}

/// Each step's own settlement, taken for the total so far, would give wrong moduli.
void refuse_unless_cumulative(const std::vector<LoadStep>& steps) {
  int loadings = 0;
  int stalls = 0;
  for (const LoadStep& step : steps) {
    if (step.branch != PhaseKind::loading || !step.stress_change.known()) continue;
    ++loadings;
    stalls += step.strain_change.value <= 0 ? 1 : 0;
  }
  if (stalls < 2 || 2 * stalls < loadings) return;
  io::reject(
      "the oedometer's specimen does not settle in {} of {} steps of first loading. If each "
      "reading is that step's own, give readings that all count from one zero; if the specimen "
      "swelled at first, give the gauge's {}",
      stalls, loadings, io::option("sign"));
}

Estimate difference_of(const Estimate& to, const Estimate& from) {
  return {to.value - from.value, std::hypot(to.error, from.error)};
}

}  // namespace

OedometerRecord assemble_oedometer(Readings& readings, std::string_view evidence,
                                   const ReadOptions& options, RawLog& raw) {
  refuse_pit(options);
  readings.note("this is an oedometer test: {}", evidence);
  cut_after_chosen_rows(readings, options, raw);
  const Channel stress = vertical_stress(readings, options);
  const LogClock clock = clock_of(readings);
  const double noise = load_noise_of(stress);
  std::vector<Piece> holds = find_holds({{stress, noise, 0, 0.02}}, clock, stress.size());
  if (holds.size() > most_unheld_steps && stress.size() < 8 * holds.size()) {
    holds = thinned_holds(holds, stress);
    readings.warn("the load is not held in steps, so the specimen was taken as drained throughout");
  }
  const bool has_load = readings.lacking.empty();
  if (!has_load && !clock.empty()) holds = runs_of_clock(clock);
  const bool is_loaded = level_of(stress, holds[0], 0).value > 4 * noise;
  OedometerRecord record;
  const bool starts_loaded = is_loaded && (clock.empty() || clock.shown[0] != 0);
  const Channel strain =
      vertical_strain(readings, {stress, holds, clock, starts_loaded}, options, record);
  const Estimate unknown =
      undetermined(has_load ? "the first step has no row with the load before it"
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
    step.stress_change =
        before && has_load ? difference_of(step.stress, stress_in(*before)) : unknown;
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
    const bool is_chosen = !options.rows || options.rows->contains(step.last_row);
    if (!is_start && is_chosen) record.steps.push_back(std::move(step));
  }
  if (record.steps.empty()) throw io::InputError("the oedometer's load stays at zero");
  refuse_unless_cumulative(record.steps);
  record.drains = drains_of(readings, 0, options);
  if (record.drains && (record.drains->side || !record.drains->has_any())) {
    io::reject("an oedometer drains at its top, its bottom or both, and the drains are \"{}\"",
               drains_name(*record.drains));
  }
  return record;
}

}  // namespace platen::lab
