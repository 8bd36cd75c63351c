#include "platen/lab/records/steps/holds.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

std::size_t count_of(Piece piece) { return piece.last - piece.first + 1; }

/// The largest change of a load from reading `from` to reading `to`, in its bands.
double bands_apart(std::initializer_list<HeldLoad> loads, std::size_t from, std::size_t to) {
  double most = 0;
  for (const auto& [load, noise, least, share] : loads) {
    const double band = std::max(7 * noise, least);
    if (load.empty() || load[to] == load[from]) continue;
    most = std::max(most, std::abs(load[to] - load[from]) / (band + share * std::abs(load[from])));
  }
  return most;
}

/// A stray reading does not end a run.
std::vector<Piece> steady_runs(std::initializer_list<HeldLoad> loads, std::size_t count) {
  std::vector<Piece> runs{{0, 0}};
  for (std::size_t i = 1; i < count; ++i) {
    // The run's first readings may still be settling, and its last already moving on.
    const std::size_t typical = runs.back().first + count_of(runs.back()) / 4;
    const bool is_stray =
        count_of(runs.back()) > 3 && i + 1 < count && bands_apart(loads, typical, i + 1) <= 1;
    if (bands_apart(loads, typical, i) <= 1 || is_stray) {
      runs.back().last = i;
    } else {
      runs.push_back({i, i});
    }
  }
  return runs;
}

/// Takes the first and last readings of a ramp out of the holds on either side of it.
void trim_ramps(std::initializer_list<HeldLoad> loads, const LogClock& clock,
                std::vector<Piece>& holds) {
  const auto is_off = [&](std::size_t i, std::size_t typical) {
    return std::ranges::any_of(loads, [&](const HeldLoad& held) {
      return !held.load.empty() && std::abs(held.load[i] - held.load[typical]) > 4 * held.noise;
    });
  };
  const std::vector<double>& time = clock.elapsed;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    Piece& before = holds[k - 1];
    Piece& hold = holds[k];
    if (hold.first < before.last + 3) continue;
    const double reach = 0.15 * (time[hold.first] - time[before.last]);
    const double start = time[before.last] - reach;
    const double end = time[hold.first] + reach;
    const std::size_t early = before.first + count_of(before) / 4;
    const std::size_t late = hold.last - count_of(hold) / 4;
    while (before.last > early && time[before.last] > start && is_off(before.last, early))
      --before.last;
    while (hold.first < late && time[hold.first] < end && is_off(hold.first, late)) ++hold.first;
  }
}

/// When a load goes on, on the log's clock.
struct Onset {
  double earliest = 0;
  double latest = 0;
  double ramp = 0;
  bool is_even = true;
};

/// A line through the readings that show the load on its way, if there are two or more.
std::optional<Onset> ramp_between(const StepLog& log, Piece before, Piece hold) {
  const double from = level_of(log.load, before, 0).value;
  const double change = level_of(log.load, hold, 0).value - from;
  std::vector<double> times;
  std::vector<double> shares;
  const double origin = log.clock.elapsed[before.last];
  for (std::size_t i = before.last + 1; i < hold.first; ++i) {
    const double share = (log.load[i] - from) / change;
    if (!(share > 0.05 && share < 0.95 && log.clock.elapsed[i] >= origin)) continue;
    times.push_back(log.clock.elapsed[i] - origin);
    shares.push_back(share);
  }
  if (times.size() < 2) return {};
  const std::vector<double> line = fit_terms(powers_of(times, 1), shares).values;
  if (!(line[1] > 0)) return {};
  const double start = -line[0] / line[1];
  double square = 0;
  for (std::size_t i = before.last + 1; i < hold.first; ++i) {
    const double even = std::clamp(line[1] * (log.clock.elapsed[i] - origin - start), 0.0, 1.0);
    square += std::pow((log.load[i] - from) / change - even, 2);
  }
  const double departure = std::sqrt(square / static_cast<double>(hold.first - before.last - 1));
  const double noise = noise_of(log.load.values) / std::abs(change);
  return Onset{origin + start, origin + start, 1 / line[1], departure < 0.01 + 1.5 * noise};
}

/// The load went on between the last reading without it and the first with it.
Onset sudden_onset(const StepLog& log, std::optional<Piece> before, Piece hold) {
  const LogClock& clock = log.clock;
  const double first = clock.elapsed[hold.first];
  const double zero = first - clock.shown[hold.first];
  // Readings come ever more slowly after a load, so the first was not long in coming.
  const double soonest = first - 2 * (clock.elapsed[hold.first + 1] - first);
  const bool starts_clock =
      before ? clock.restarts_at(hold.first) || clock.shown[before->last] == 0 : zero >= soonest;
  if (starts_clock && !log.may_wait) return {zero, zero};
  if (!before) return {std::max(zero, soonest), first};
  const double last = std::fmax(clock.elapsed[before->last], zero);
  return {hold.first > before->last + 1 || starts_clock ? last : std::max(last, soonest), first};
}

/// Puts the onset off until the specimen starts to drain.
void wait_for_flow(const StepLog& log, Piece hold, double zero, Onset& onset) {
  const std::vector<double>& time = log.clock.elapsed;
  const double whole = std::abs(reading_up_to(log.strain, hold.last) - zero);
  const double noise = uncertainty_of(slice(log.strain, hold.first, hold.last));
  const auto first_beyond = [&](double change) {
    std::size_t i = hold.first;
    while (i < hold.last && !(std::abs(log.strain[i] - zero) > change && time[i] >= 0)) ++i;
    return i;
  };
  const double least = std::max(4 * noise, whole / 100);
  const std::size_t moved = first_beyond(least);
  // It drains as √t, so the time that it needs to move clearly is a small share of the half time.
  const double lead =
      (time[first_beyond(whole / 2)] - time[moved]) * std::pow(4 * least / whole, 2);
  std::size_t still = moved;
  while (still > hold.first && std::isnan(log.strain[--still])) continue;
  if (still < moved) onset.earliest = std::fmax(onset.earliest, time[still] - lead);
  onset.latest = std::fmax(onset.earliest, time[moved]);
}

}  // namespace

bool LogClock::restarts_at(std::size_t i) const {
  std::size_t before = i;
  while (before > 0 && std::isnan(elapsed[--before])) continue;
  return elapsed[i] - shown[i] > (1 + 1e-9) * elapsed[before] - shown[before];
}

LogClock clock_of(Readings& readings) {
  if (!readings.has(Role::time)) {
    return {.lack = readings.time_lack.empty() ? "the file has no column of time"
                                               : "the file has no clock: " + readings.time_lack};
  }
  const auto use = std::ranges::find(readings.provenance.columns, Role::time, &ColumnUse::role);
  if (readings.time_unit.empty()) {
    return {.lack = "the time has no known unit; put it for UNIT in " +
                    column_option(Role::time, use->reference, "UNIT")};
  }
  use->unit = readings.time_unit;
  LogClock clock{.shown = readings[Role::time].values};
  const std::vector<double>& shown = clock.shown;
  const bool ever_restarts = std::ranges::adjacent_find(shown, [](double a, double b) {
                               return b < a / 2;
                             }) != shown.end();
  double offset = 0;
  double last = first_reading(shown);
  for (std::size_t i = 0; i < shown.size(); ++i) {
    // Steps that were read only at their ends may all show the same time.
    const bool repeats = ever_restarts && i > 0 && shown[i] == last &&
                         (i + 1 == shown.size() || shown[i + 1] <= last);
    const bool restarts = shown[i] < last / 2 || repeats;
    if (restarts) offset += last;
    const bool is_sound = restarts || shown[i] >= last;
    if (is_sound) last = shown[i];
    clock.elapsed.push_back(is_sound ? offset + last : missing);
  }
  return clock;
}

std::vector<Piece> find_holds(std::initializer_list<HeldLoad> loads, const LogClock& clock,
                              std::size_t count) {
  std::vector<Piece> runs = steady_runs(loads, count);
  if (clock.empty()) return runs;
  const auto duration = [&](Piece run) {
    return clock.elapsed[run.last] - clock.elapsed[std::max<std::size_t>(run.first, 1) - 1];
  };
  double longest = 0;
  for (const Piece& run : runs) {
    if (count_of(run) > 3) longest = std::fmax(longest, duration(run));
  }
  // A run is held if it lasts, or if the load leaves it by a leap.
  const auto is_on_ramp = [&](Piece run) {
    if (run.first == 0 || run.last + 1 == count || clock.restarts_at(run.last + 1)) return false;
    const double leap = bands_apart(loads, run.last, run.last + 1);
    if (count_of(run) > 3 && leap > 3) return false;
    return duration(run) < longest / (count_of(run) > 3 ? 10 : 4) &&
           !(clock.shown[run.last] == clock.shown[run.last - 1] && leap > 3 && count_of(run) > 1);
  };
  std::erase_if(runs, is_on_ramp);
  trim_ramps(loads, clock, runs);
  return runs;
}

Estimate level_of(const Channel& load, Piece hold, double noise) {
  // The median of normal scatter is 1.25 times as uncertain as its mean.
  return {median(std::span(load.values).subspan(hold.first, count_of(hold))),
          2.5 * noise / std::sqrt(static_cast<double>(count_of(hold)))};
}

double reading_up_to(const Channel& channel, std::size_t i) {
  while (i > 0 && std::isnan(channel[i])) --i;
  return std::isnan(channel[i]) ? first_reading(channel.values) : channel[i];
}

TimeCurve curve_of(const StepLog& log, std::optional<Piece> before, Piece hold) {
  if (log.clock.empty()) return {.lack = log.clock.lack};
  if (count_of(hold) < 3) return {.lack = "the step has no readings between its start and its end"};
  const std::size_t start = before ? before->last : hold.first;
  const double zero = reading_up_to(log.strain, start);
  const auto ramp = before ? ramp_between(log, *before, hold) : std::nullopt;
  Onset onset = ramp ? *ramp : sudden_onset(log, before, hold);
  if (!onset.is_even) {
    onset = {log.clock.elapsed[start], log.clock.elapsed[hold.first]};
  } else if (ramp && log.may_wait) {
    // A pressure that is ramped behind a closed valve acts at once.
    Onset opening{log.clock.elapsed[hold.first]};
    wait_for_flow(log, hold, zero, opening);
    if (opening.latest > log.clock.elapsed[hold.first] &&
        ramp->ramp > (opening.latest - opening.earliest) / 2)
      onset = opening;
  } else if (log.may_wait) {
    wait_for_flow(log, hold, zero, onset);
  }
  if (std::isnan(onset.earliest + onset.latest))
    return {.lack = "the step's first time is missing"};

  TimeCurve curve{.latest_start = onset.latest - onset.earliest, .ramp = onset.ramp};
  for (std::size_t i = onset.ramp > 0 ? start : hold.first; i <= hold.last; ++i) {
    const double time = log.clock.elapsed[i] - onset.earliest;
    // A reading at the very moment of loading may be from before it or after.
    if (!(time > curve.latest_start) || std::isnan(log.strain[i])) continue;
    if (!curve.time.empty() && time <= curve.time.back()) continue;
    curve.time.push_back(time);
    curve.compression.values.push_back((log.strain[i] - zero) / (1 - zero));
  }
  curve.compression.resolution = log.strain.resolution / (1 - zero);
  return curve;
}

}  // namespace platen::lab
