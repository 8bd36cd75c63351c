#include "platen/lab/records/phases/plate_steps.h"

#include <algorithm>

namespace platen::lab {
namespace {

double pressure_range(std::span<const PlateStep> steps) {
  const auto [lowest, highest] = std::ranges::minmax_element(steps, {}, &PlateStep::pressure);
  return highest->pressure - lowest->pressure;
}

}  // namespace

std::vector<bool> sagging_steps(std::span<const PlateStep> steps) {
  constexpr double resumed_sag = 0.12;  // The deepest before loading resumes, over the range.
  const double range = pressure_range(steps);
  std::vector<bool> sags(steps.size());
  std::size_t top = 0;  // The last step to which the load has risen.
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const double drop = steps[top].pressure - steps[i].pressure;
    const bool follows_top = top > 0 && drop < (steps[top].pressure - steps[0].pressure) / 3 &&
                             (top == i - 1 || sags[i - 1]);
    if (!follows_top || drop <= 0) {
      if (steps[i].pressure > steps[i - 1].pressure) top = i;
      continue;
    }
    std::size_t next = i;
    while (next < steps.size() && steps[next].pressure <= steps[top].pressure &&
           steps[top].pressure - steps[next].pressure <= resumed_sag * range && next < i + 10) {
      ++next;
    }
    const bool soon_resumes = next < steps.size() && steps[next].pressure > steps[top].pressure;
    const bool goes_on = i + 1 < steps.size() && steps[i + 1].pressure > steps[i].pressure;
    const bool rebounds = steps[i].settlement < steps[top].settlement;
    const double deepest = soon_resumes ? resumed_sag : goes_on ? 0.25 : 0.06;
    sags[i] = rebounds ? soon_resumes && next <= i + 2 : drop <= deepest * range;
  }
  return sags;
}

std::vector<Phase> plate_runs(std::span<const PlateStep> steps) {
  const double tolerance = 0.02 * pressure_range(steps);
  const std::vector<bool> sags = sagging_steps(steps);
  std::vector<Phase> runs{{PhaseKind::loading}};
  double extreme = steps.front().pressure;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const bool is_unloading = runs.back().kind == PhaseKind::unloading;
    const double advance = sags[i] ? 0 : (steps[i].pressure - extreme) * (is_unloading ? -1 : 1);
    // A pump that overshoots on the way down starts no reloading.
    const bool is_blip = is_unloading && -advance < 3 * tolerance && i + 1 < steps.size() &&
                         steps[i + 1].pressure < extreme;
    const bool turns = advance < -tolerance && !is_blip;
    if (turns) runs.push_back({is_unloading ? PhaseKind::reloading : PhaseKind::unloading, i - 1});
    if (turns || advance > 0) extreme = steps[i].pressure;
    runs.back().last = i;
  }
  return runs;
}

}  // namespace platen::lab
