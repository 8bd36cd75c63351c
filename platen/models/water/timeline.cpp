#include "platen/models/water/timeline.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/io/key.h"
#include "platen/io/text.h"

namespace platen::models {
namespace {

/// How closely the curve is read.
struct Spacing {
  double first;  ///< Of TimeScales::fastest: about 1 % or 4 % of the consolidation.
  double per_decade;
  int on_a_ramp;
};
constexpr Spacing exact_spacing{1e-4, 10, 40};
/// These are the coarsest steps too.
constexpr Spacing stepped_spacing{1e-3, 3, 8};

constexpr double most_in_log_time = 150;
/// In radii. Cells that are thinner lose too many digits.
constexpr double thinnest_front = 1e-6;
/// Times within this share of each other are one, which a conversion of units has parted.
constexpr double same_time = 1e-12;

/// Evenly in the logarithm, from `first` to short of `last`. About six are frames.
void add_log_marks(double first, double last, const Spacing& spacing, std::vector<Mark>& marks) {
  const int count = static_cast<int>(
      std::min(std::ceil(spacing.per_decade * std::log10(last / first)), most_in_log_time));
  const int between_frames = std::max(count / 6, 1);
  for (int i = 0; i < count; ++i)
    marks.push_back({first * std::pow(last / first, 1.0 * i / count),
                     {},
                     i % between_frames == between_frames / 2});
}

std::vector<Mark> curve_marks(const TimedStage& stage, const Leg* before,
                              const Programme& programme) {
  const Spacing& spacing = programme.is_stepped ? stepped_spacing : exact_spacing;
  const bool follows_jump = before != nullptr && before->stage.duration == 0;
  // The end of a ramp changes only the rate, which takes a share of the ramp's time to show.
  const double settling =
      before != nullptr ? 0.01 * std::min(before->stage.duration, 0.01 * programme.scales.rest) : 0;
  const double first = std::max(spacing.first * programme.scales.fastest, settling);
  const double duration = stage.duration;
  std::vector<Mark> marks;
  if (duration > 0 && stage.changes_load()) {
    const int count = spacing.on_a_ramp;
    if (follows_jump) add_log_marks(first, duration / count, spacing, marks);
    for (int i = 1; i < count; ++i)
      marks.push_back({duration * i / count, {}, i % (count / 4) == 0});
  } else if (duration > 0) {
    add_log_marks(first, std::min(duration, programme.scales.rest), spacing, marks);
    if (duration > 1.5 * programme.scales.rest) marks.push_back({programme.scales.rest, {}, true});
  }
  marks.push_back({duration, {}, true});
  return marks;
}

/// A report takes the place of a mark that is close to it, but for the leg's end.
void add_report(std::size_t report, double elapsed, std::vector<Mark>& marks) {
  const auto next = std::ranges::lower_bound(marks, elapsed, {}, &Mark::elapsed);
  if (next->elapsed == elapsed && !next->report) {
    *next = {elapsed, report, true};
    return;
  }
  const double before = next == marks.begin() ? 0 : next[-1].elapsed;
  const double close = 0.25 * std::min(next->elapsed - before, elapsed);
  if (next != marks.begin() && !next[-1].report && elapsed - before < close) {
    next[-1] = {elapsed, report, true};
  } else if (next + 1 != marks.end() && !next->report && next->elapsed - elapsed < close) {
    *next = {elapsed, report, true};
  } else {
    marks.insert(next, {elapsed, report, true});
  }
}

}  // namespace

solver::Loading TimedStage::loading_at(double share, double force, double travel,
                                       double start_pressure) const {
  const double from = is_driven ? travel : force;
  return {std::lerp(from, ram.value_or(from), share),
          std::lerp(start_pressure, pressure.value_or(start_pressure), share), is_driven};
}

double Programme::in_seconds(double time) const {
  return io::parse_number(fmt::format("{:.13g}", time * unit)).value_or(HUGE_VAL);
}

Timeline plan_timeline(const Programme& programme, double tolerance) {
  const TimeScales& scales = programme.scales;
  Timeline timeline;
  std::vector<Leg>& legs = timeline.legs;
  double clock = 0;
  TimedStage held{0, false, programme.start_pressure};
  const auto add_leg = [&](const TimedStage& stage) {
    // A stage may name the load that is on already.
    if (stage.is_driven != held.is_driven) held = {{}, stage.is_driven, held.pressure};
    if ((stage.ram && stage.ram != held.ram) || (stage.pressure && stage.pressure != held.pressure))
      timeline.last_change = legs.size();
    if (stage.ram) held.ram = stage.ram;
    if (stage.pressure) held.pressure = stage.pressure;
    legs.push_back(
        {stage, clock, curve_marks(stage, legs.empty() ? nullptr : &legs.back(), programme)});
    clock += stage.duration;
  };
  for (const TimedStage& stage : programme.stages) add_leg(stage);
  const double last_report = programme.reports.empty() ? 0 : programme.reports.back();
  if (programme.ends_at_rest() || programme.has_half_time) {
    add_leg({.is_driven = programme.holds_travel, .duration = HUGE_VAL});
  } else if (last_report > clock * (1 + same_time)) {
    add_leg({.duration = last_report - clock});
  }

  // At a time where one stage ends and others are put on at once, a report is of the last.
  double earliest_read = HUGE_VAL;
  for (std::size_t i = 0; i < programme.reports.size(); ++i) {
    const double time = programme.reports[i];
    const auto leg = std::ranges::find_if(legs.rbegin(), legs.rend(), [&](const Leg& own) {
      return own.start < time * (1 - same_time) ||
             (own.stage.duration == 0 && own.start <= time * (1 + same_time));
    });
    if (leg == legs.rend()) continue;  // It is the start, before a ramp.
    const double duration = leg->stage.duration;
    const double elapsed =
        time * (1 + same_time) >= leg->start + duration ? duration : time - leg->start;
    add_report(i, elapsed, leg->marks);
    if (elapsed == 0) continue;
    earliest_read = std::min(earliest_read, elapsed);
    const double least = thinnest_front * thinnest_front / scales.diffusivity;
    if (elapsed >= least || !programme.drains) continue;
    throw io::KeyError(
        fmt::format("time.report.{}", i),
        fmt::format(
            "found a time {:.3g} s after a stage's start, when the water has moved less than a "
            "millionth of the radius; expected {:.2g} s or more, or that start itself",
            elapsed * programme.unit, 1.05 * least * programme.unit));
  }

  double on_curve = HUGE_VAL;
  for (const Leg& leg : legs) {
    if (leg.stage.duration == 0) continue;
    earliest_read = std::min(earliest_read, leg.stage.duration);
    on_curve = std::min(on_curve, leg.marks.front().elapsed);
  }
  // The curve has no values beside a drain, and a front that is too thin to see adds only its width
  // to them.
  const auto front_at = [&](double time) { return std::sqrt(scales.diffusivity * time); };
  const double unseen = 3 * tolerance * scales.thinnest;
  timeline.front_width = std::clamp(
      std::min(front_at(earliest_read), std::max(front_at(on_curve), unseen)), thinnest_front, 1.0);
  timeline.times = {
      std::max(std::min({on_curve, earliest_read, 0.01 * scales.fastest}), 1e-22 * scales.rest),
      scales.rest};
  return timeline;
}

}  // namespace platen::models
