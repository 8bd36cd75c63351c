#include "platen/solver/limit_load.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "platen/solver/error.h"

namespace platen::solver {
namespace {

/// In first steps, each of which is about a tenth of the elastic displacement at the limit.
constexpr double furthest_reach = 2e5;
/// Likewise, in multiples of Push::least_reach.
constexpr double furthest_hardening = 100;
constexpr double shortest_share = 1e-3;
/// A load that has fallen by this share is past its peak.
constexpr double clear_fall = 0.05;

}  // namespace

LimitLoad find_limit_load(Discretisation& analysis, const Ramp& ramp, const Push& push) {
  LimitLoad limit;
  std::map<double, double> peaks{{0, 0}};  // The greatest load up to each displacement.
  Search search{0.01 * push.tolerance};
  bool is_softening = false;

  const auto go_to = [&](double target) {
    const double whole = target - limit.reach;
    for (double length = whole; limit.reach < target;) {
      const double end = limit.reach + 1.01 * length < target ? limit.reach + length : target;
      const bool is_shortest = length < shortest_share * whole;
      Solution solution;
      try {
        solution = analysis.equilibrate(ramp.conditions(end), search);
      } catch (const SolveError& error) {
        if (is_shortest) limit.failure = error.what();
        if (is_shortest) return;
        length /= 4;
        continue;
      }
      limit.failure = ramp.collapse(solution);
      if (!limit.failure.empty()) return;
      // A body that starts to soften all at once has its peak just there.
      const bool softens = solution.field->limited_shares(HUGE_VAL).softening > 0.5;
      if (softens && !is_softening && length > 0.01 * push.tolerance * end) {
        length /= 4;
        continue;
      }
      is_softening = softens;
      analysis.commit();
      search.extrapolation = 1;
      limit.last_load = push.load(solution);
      peaks[limit.reach = end] = limit.load = std::max(limit.load, limit.last_load);
      ramp.reached(end, solution, end == target);
      length *= 2;
    }
  };

  for (double progress = 0;;) {
    go_to(limit.reach + std::max(push.first_step, push.growth * limit.reach));
    // The load nears its limit at least as fast as 1/displacement does zero.
    limit.remainder = limit.load - std::prev(peaks.upper_bound(limit.reach / 2))->second;
    const double rise = limit.remainder / limit.load;
    const double wanted = 0.1 * push.tolerance;
    if (limit.load > 0 && limit.last_load < (1 - clear_fall) * limit.load) {
      return {limit.load, 0, limit.last_load, limit.reach};
    }
    if (rise <= wanted && limit.reach >= push.least_reach) {
      limit.failure.clear();
      return limit;
    }
    if (limit.reach >
        std::max(furthest_reach * push.first_step, furthest_hardening * push.least_reach))
      limit.failure = "it goes on rising";
    if (!limit.failure.empty()) return limit;
    progress = std::max(progress, std::log(rise) / std::log(wanted));
    if (push.on_progress) push.on_progress(std::min(progress, 0.99));
  }
}

}  // namespace platen::solver
