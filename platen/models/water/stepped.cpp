#include "platen/models/water/follow.h"

#include <fmt/format.h>

#include "platen/io/format.h"

namespace platen::models {
namespace {

/// The coarsest steps of a stage that takes no time.
constexpr int steps_at_once = 4;
/// Of the last finite time: a step to here leaves the water at rest.
constexpr double eternity = 1e6;

/// Spreads a leg's steps: equally many between each two marks.
class Pace {
 public:
  Pace(const Leg& leg, int halvings)
      : leg_(leg), per_mark_((leg.stage.duration == 0 ? steps_at_once : 1) << halvings) {}

  int steps() const { return per_mark_ * static_cast<int>(leg_.marks.size()); }

  /// The mark that this share of the steps ends at, if it does.
  const Mark* mark_at(double share) const {
    const double position = share * static_cast<double>(leg_.marks.size());
    const long count = std::lround(position);
    return count > 0 && std::abs(position - static_cast<double>(count)) < 1e-9
               ? &leg_.marks[count - 1]
               : nullptr;
  }

  /// Always finite.
  double elapsed(double share) const {
    const double position = share * static_cast<double>(leg_.marks.size());
    const std::size_t next = std::min(static_cast<std::size_t>(position), leg_.marks.size() - 1);
    const double from = next == 0 ? 0 : leg_.marks[next - 1].elapsed;
    const double to =
        std::isfinite(leg_.marks[next].elapsed) ? leg_.marks[next].elapsed : eternity * from;
    const double part = position - static_cast<double>(next);
    return from == 0 || leg_.stage.changes_load() ? std::lerp(from, to, part)
                                                  : from * std::pow(to / from, part);
  }

 private:
  const Leg& leg_;
  int per_mark_;
};

}  // namespace

History follow_in_steps(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                        solver::Engine& engine, solver::Resolution resolution) {
  const auto analysis = engine.discretise(wet.body, resolution);
  const int legs = static_cast<int>(timeline.legs.size());
  const WetBody::Conditions& conditions_of = wet.conditions.front().second;
  Moment latest{0, {0, programme.start_pressure}};
  latest.solution = analysis->equilibrate(conditions_of(latest.loading));
  Row row{0, 0, programme.start_pressure, wet.gauge(latest.loading, latest.solution)};
  row.gauged.force = row.gauged.travel = 0;  // Less what the contacts' springs give at first.
  Chronicle chronicle(programme, timeline, row, latest);
  PathFollower follower(*analysis,
                        {legs, resolution, 0, true, wet.tolerance, wet.reach, wet.on_progress,
                         legs - static_cast<int>(programme.stages.size())});
  for (std::size_t index = 0; index < timeline.legs.size(); ++index) {
    const Leg& leg = timeline.legs[index];
    const Pace pace(leg, resolution.step_halvings);
    const Row start = row;
    solver::Loading tried;
    double reached = 0;
    solver::Ramp ramp{
        [&](double share) {
          const double elapsed = pace.elapsed(share);
          tried = leg.stage.loading_at(leg.stage.duration == 0 ? share : leg.share_at(elapsed),
                                       start.gauged.force, start.gauged.travel, start.pressure);
          solver::Conditions conditions = conditions_of(tried);
          conditions.duration = elapsed - reached;
          return conditions;
        },
        [&](const solver::Solution& solution) { return wet.collapse(tried, solution); },
        [&](double share, const solver::Solution& solution, bool is_regular) {
          reached = pace.elapsed(share);
          latest = {programme.in_seconds(leg.start + reached), tried, solution, tried.is_driven};
          row = {start.stage, latest.time, tried.pressure, wet.gauge(tried, solution)};
          if (!is_regular) return;
          const Mark* const mark = pace.mark_at(share);
          chronicle.note(index, mark != nullptr ? mark->elapsed : reached, mark, row.pressure,
                         row.gauged, [&] { return latest; });
        }};
    if (wet.level)
      ramp.level = [&](const solver::Solution& solution) { return wet.level(tried, solution); };
    const auto where = [&] {
      if (leg.stage.duration == 0) return std::string("a part of it, undrained");
      const io::DisplayUnit unit = io::time_unit(latest.time);
      return fmt::format("a time of {:.4g} {}", latest.time / unit.factor, unit.name);
    };
    if (!follower.follow(
            ramp, [] { return Field(); }, where, pace.steps()))
      break;
  }
  History history = chronicle.finish();
  history.log = follower.log();
  history.log.snapshots.clear();
  if (history.log.collapse.empty()) return history;
  history.last = latest;
  row.stage = history.record.back().stage;
  if (row.gauged.travel != history.record.back().gauged.travel) history.record.push_back(row);
  if (latest.time == history.frames.back().time) history.frames.pop_back();
  history.frames.push_back(latest);
  return history;
}

}  // namespace platen::models
