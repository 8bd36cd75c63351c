#include "platen/models/path.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/models/keys.h"
#include "platen/solver/error.h"

namespace platen::models {
namespace {

constexpr std::size_t most_stages = 200;

}  // namespace

void validate_path(std::size_t stages, const Accuracy& accuracy, bool has_time) {
  if (stages > most_stages) {
    throw KeyError("stage",
                   fmt::format("found {} stages; expected {} at most", stages, most_stages));
  }
  if (!has_time && accuracy.degree.value_or(0) > solver::path_degrees.last - 2) {
    refuse("mesh", keys::degree, *accuracy.degree,
           fmt::format("at most {} on a load path", solver::path_degrees.last - 2));
  }
}

meshes::Grading grading_with_history(solver::Resolution resolution, double strength,
                                     double focus_size) {
  meshes::Grading grading = solver::grading_for(resolution, strength, 0.1 / focus_size);
  grading.power = 1;
  return grading;
}

void PathFollower::log_shares(const solver::Solution& solution) {
  log_.indicated = solution.indicated;
  const solver::LimitedShares shares = solution.field->limited_shares(plan_.reach);
  log_.shares = {std::max(log_.shares.in_tension, shares.in_tension),
                 std::max(log_.shares.at_failure, shares.at_failure),
                 std::max(log_.shares.softening, shares.softening)};
}

void PathFollower::push_to_collapse(solver::Ramp ramp, solver::Push push, bool is_path_dependent,
                                    const std::function<Field()>& field) {
  // With associated flow and no hardening, the limit does not depend on the steps.
  push.growth = 0.5 * (is_path_dependent ? std::pow(0.7, plan_.degree - 2) : 1);
  push.tolerance = plan_.tolerance;
  if (plan_.on_progress)
    push.on_progress = [&](double share) { plan_.on_progress(share, plan_.degree); };
  const auto tell = std::move(ramp.reached);
  Snapshot last;
  ramp.reached = [&](double reach, const solver::Solution& solution, bool is_regular) {
    tell(reach, solution, is_regular);
    log_shares(solution);
    log_.unsettled = std::max(solution.unsettled, 0.02 * plan_.tolerance);
    last = {reach, field()};
    if (log_.snapshots.empty() || reach > 2 * log_.snapshots.back().time)
      log_.snapshots.push_back(last);
  };
  log_.limit = find_limit_load(analysis_, ramp, push);
  if (log_.snapshots.empty() ||
      (!log_.limit.failure.empty() && plan_.degree > solver::path_degrees.first))
    throw solver::SolveError(log_.limit.failure);
  if (log_.snapshots.back().time < last.time) log_.snapshots.push_back(last);
  for (Snapshot& snapshot : log_.snapshots) snapshot.time /= last.time;
  if (!log_.limit.failure.empty())
    log_.collapse = "the load has not reached a limit: " + log_.limit.failure;
}

bool PathFollower::follow(solver::Ramp ramp, const std::function<Field()>& field,
                          const std::function<std::string()>& where, std::optional<int> own_steps) {
  const int stage = stage_++;
  const int steps =
      own_steps.value_or(plan_.has_history ? (plan_.coarsest_steps << plan_.degree) / 8 : 16);
  const int snapshots = plan_.stages <= 2 ? 4 : plan_.stages <= 8 ? 2 : 1;
  double time = stage;
  const auto tell = std::move(ramp.reached);
  ramp.reached = [&](double share, const solver::Solution& solution, bool is_regular) {
    tell(share, solution, is_regular);
    time = stage + share;
    log_shares(solution);
    // What Newton's method leaves is made good in the next step, and so does not add up.
    double left = share == 1 ? solution.unsettled : 0;
    for (const solver::ContactOutcome& contact : solution.contacts)
      left = std::max(left, contact.breach);
    log_.unsettled =
        std::max({log_.unsettled, left, plan_.has_history ? 0.02 * plan_.tolerance : 0});
    if (share * snapshots == std::round(share * snapshots))
      log_.snapshots.push_back({time, field()});
    if (plan_.on_progress) plan_.on_progress(time / plan_.stages, plan_.degree);
  };
  const auto reason = stepper_.follow(ramp, steps);
  if (!reason) return true;
  // Three coarser resolutions have carried this load, so the fault is the search's.
  if (stepper_.has_lost_equilibrium() && plan_.degree > solver::path_degrees.first)
    throw solver::SolveError(*reason);
  log_.collapse = fmt::format("the load of stage {} cannot be carried beyond {}: {}",
                              std::min(stage, plan_.stages - plan_.waits - 1), where(), *reason);
  if (log_.snapshots.empty() || log_.snapshots.back().time < time)
    log_.snapshots.push_back({time, field()});
  return false;
}

void finish_path_readings(const PathLog& log, bool has_history, Readings& readings,
                          Outcome& outcome) {
  // A share is a count of Gauss points, so it converges no better than their spacing.
  for (const auto& [target, share] : {std::pair{&outcome.tension_share, log.shares.in_tension},
                                      std::pair{&outcome.failure_share, log.shares.at_failure}}) {
    readings.add(*target, share, 0, Readings::unchecked);
    readings.last().caution.before = 1;
  }
  if (has_history)
    readings.raise_cautions(outcome.tractions.empty() ? cautions_on_a_path
                                                      : cautions_on_a_path_with_friction);
  if (!log.collapse.empty() || log.limit.reach > 0) readings.waive_tolerance();
}

void deliver_log(const PathLog& log, Outcome& outcome) {
  outcome.collapse = log.collapse;
  outcome.snapshots = log.snapshots;
}

}  // namespace platen::models
