#include "platen/models/path.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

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
  const solver::LimitedShares shares = solution.field->limited_shares(plan_.reach);
  log_.shares = {std::max(log_.shares.in_tension, shares.in_tension),
                 std::max(log_.shares.at_failure, shares.at_failure),
                 std::max(log_.shares.softening, shares.softening)};
}

void PathFollower::log_advance(double time, const solver::Solution& solution) {
  const double settlement = solution.field->at({0, 0}).value().u_z;
  const double advance = std::abs(settlement - std::exchange(settlement_, settlement));
  largest_settlement_ = std::max(largest_settlement_, std::abs(settlement));
  const double length = time - std::exchange(log_.end, time);
  log_.last_rate = advance > 0 ? advance / largest_settlement_ / length : 0;
}

std::string PathFollower::objection_to(const solver::Solution& solution) const {
  return solution.field->limited_shares(HUGE_VAL).without_voids > 0
             ? "the void ratio falls to zero, where the law no longer holds"
             : "";
}

bool PathFollower::has_coarser_estimate() const {
  return plan_.resolution.degree > solver::path_degrees.first ||
         plan_.resolution.step_halvings > solver::first_step_halvings;
}

void PathFollower::push_to_collapse(solver::Ramp ramp, solver::Push push,
                                    const std::function<Field()>& field) {
  // Steps of second order that are 0.7 times as long have half the error.
  push.growth = 0.5 * std::pow(0.7, plan_.resolution.step_halvings);
  push.tolerance = plan_.tolerance;
  if (plan_.on_progress)
    push.on_progress = [&](double share) { plan_.on_progress(share, plan_.resolution.degree); };
  ramp.collapse = [&](const solver::Solution& solution) { return objection_to(solution); };
  const auto tell = std::move(ramp.reached);
  Snapshot last;
  std::pair<double, ErrorBudget> peak{0, {}};
  ramp.reached = [&](double reach, const solver::Solution& solution, bool is_regular) {
    tell(reach, solution, is_regular);
    log_shares(solution);
    // The limit is the load of the last step, or of the greatest.
    if (push.load(solution) > peak.first) peak = {push.load(solution), solution.relative_error};
    log_.relative_error = envelope_of(peak.second, solution.relative_error);
    last = {reach, field()};
    if (log_.snapshots.empty() || reach > 2 * log_.snapshots.back().time)
      log_.snapshots.push_back(last);
  };
  log_.limit = find_limit_load(analysis_, ramp, push);
  if (log_.snapshots.empty() || (!log_.limit.failure.empty() && has_coarser_estimate()))
    throw solver::SolveError(log_.limit.failure);
  if (log_.snapshots.back().time < last.time) log_.snapshots.push_back(last);
  for (Snapshot& snapshot : log_.snapshots) snapshot.time /= last.time;
  if (!log_.limit.failure.empty())
    log_.collapse = "the load has not reached a limit: " + log_.limit.failure;
}

bool PathFollower::follow(solver::Ramp ramp, const std::function<Field()>& field,
                          const std::function<std::string()>& where, std::optional<int> own_steps) {
  const int stage = stage_++;
  const int steps = own_steps.value_or(
      plan_.has_history ? plan_.coarsest_steps << plan_.resolution.step_halvings : 16);
  const int snapshots = plan_.stages <= 2 ? 4 : plan_.stages <= 8 ? 2 : 1;
  double time = stage;
  ErrorBudget latest;
  const auto judge = std::move(ramp.collapse);
  ramp.collapse = [&](const solver::Solution& solution) {
    const std::string objection = objection_to(solution);
    return objection.empty() ? judge(solution) : objection;
  };
  const auto tell = std::move(ramp.reached);
  ramp.reached = [&](double share, const solver::Solution& solution, bool is_regular) {
    tell(share, solution, is_regular);
    time = stage + share;
    log_advance(time, solution);
    log_shares(solution);
    // What Newton's method leaves is made good in the next step, and so does not add up.
    ErrorBudget left = share == 1 ? solution.relative_error : ErrorBudget{};
    for (const solver::ContactOutcome& contact : solution.contacts)
      left.iteration = std::max(left.iteration, contact.breach);
    log_.relative_error = envelope_of(log_.relative_error, left);
    latest = solution.relative_error;
    if (share * snapshots == std::round(share * snapshots))
      log_.snapshots.push_back({time, field()});
    if (plan_.on_progress) plan_.on_progress(time / plan_.stages, plan_.resolution.degree);
  };
  const auto reason = stepper_.follow(ramp, steps);
  if (!reason) return true;
  // Three coarser resolutions have carried this load, so the fault is the search's.
  if (stepper_.has_lost_equilibrium() && has_coarser_estimate()) throw solver::SolveError(*reason);
  log_.relative_error = envelope_of(log_.relative_error, latest);
  log_.collapse = fmt::format("the load of stage {} cannot be carried beyond {}: {}",
                              std::min(stage, plan_.stages - plan_.waits - 1), where(), *reason);
  if (log_.snapshots.empty() || log_.snapshots.back().time < time)
    log_.snapshots.push_back({time, field()});
  return false;
}

Quality quality_of_path(const PathLog& log, bool has_kinks) {
  const bool is_pushed = log.limit.reach > 0;
  const auto convergence = has_kinks ? solver::Convergence::algebraic : solver::Convergence::uneven;
  Quality quality{.of_integrals = convergence,
                  .at_points = convergence,
                  .relative_error = log.relative_error,
                  .end = log.end,
                  .has_tolerance = log.collapse.empty() && !is_pushed};
  if (!log.collapse.empty() && !is_pushed) quality.last_rate = log.last_rate;
  return quality;
}

void read_shares(const PathLog& log, Readings& readings, Outcome& outcome) {
  readings.add(&outcome.tension_share, log.shares.in_tension, 0, Readings::unchecked,
               Readings::Kind::displacement);
  readings.add(&outcome.failure_share, log.shares.at_failure, 0, Readings::unchecked,
               Readings::Kind::displacement);
}

void deliver_log(const PathLog& log, Outcome& outcome) {
  outcome.collapse = log.collapse;
  outcome.snapshots = log.snapshots;
}

}  // namespace platen::models
