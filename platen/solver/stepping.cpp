#include "platen/solver/stepping.h"

#include <algorithm>
#include <cmath>

#include "platen/solver/error.h"

namespace platen::solver {

double Stepper::part_below_highest(double level) const {
  const double blur = tolerance_ * highest_level_ + 1e-300;
  if (level_ >= highest_level_ - blur) return level >= highest_level_ - blur ? 0 : 1;
  return level <= highest_level_ + blur ? 1 : (highest_level_ - level_) / (level - level_);
}

std::optional<std::string> Stepper::follow(const Ramp& ramp, int steps) {
  const double shortest =
      std::min(shortest_share_of_ramp * steps, 0.1);  // Lengths and positions count in steps.
  Search search{tolerance_, 0, static_cast<bool>(ramp.level)};
  // The error of a step goes as the square of its surprise, which goes as its length.
  const double wanted_surprise = 1.0 / steps;
  constexpr double first_length = 0.25;
  double length = first_length;
  double last_length = 0;
  bool is_aimed = false;  // At the end of reloading, so that the length must be kept exactly.
  for (double position = 0; position < steps;) {
    const double next_regular = std::floor(position) + 1;
    length = std::min(length, 1.0);
    const double parts = is_aimed ? (next_regular - position) / length
                                  : std::ceil((next_regular - position) / length - 1e-9);
    const double end =
        parts < 1 + 1e-9 ? next_regular : position + (next_regular - position) / parts;
    search.extrapolation = last_length > 0 ? (end - position) / last_length : 0;
    std::string reason;
    Solution solution;
    try {
      solution = analysis_.equilibrate(ramp.conditions(end / steps), search);
    } catch (const SolveError& error) {
      reason = error.what();
    }
    has_lost_equilibrium_ = !reason.empty();
    const double level = reason.empty() && ramp.level ? ramp.level(solution) : level_;
    if (const double part = part_below_highest(level);
        reason.empty() && search.is_unloading && part < 1) {
      search.is_unloading = is_aimed = part > 0;
      length = part > 0 ? part * (end - position) : first_length;
      last_length = 0;
      continue;
    }
    if (reason.empty()) reason = ramp.collapse(solution);
    if (!reason.empty()) {
      if (end - position <= shortest) return reason;
      length = (end - position) / 2;
      continue;
    }
    analysis_.commit();
    is_aimed = false;
    level_ = level;
    highest_level_ = std::max(highest_level_, level);
    const double fitting =
        last_length > 0 ? (end - position) * wanted_surprise / (solution.surprise + 1e-9) : length;
    length = std::clamp(fitting, std::max(length / 2, 0.06), std::max(2 * length, 0.06));
    last_length = end - position > shortest / 4 ? end - position : 0;
    position = end;
    ramp.reached(end / steps, solution, end == next_regular);
  }
  return {};
}

}  // namespace platen::solver
