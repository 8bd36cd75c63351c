#include <algorithm>

#include "platen/lab/records/phases/shear.h"

namespace platen::lab {

std::optional<std::size_t> start_of_spike(const CellLog& log, std::size_t last) {
  const Trace& load = log.load;
  const std::size_t highest = load.highest(0, last);
  double base = load[load.lowest(0, highest)];
  std::size_t top = highest;
  while (top > 0 && load[top - 1] >= std::lerp(base, load[highest], 0.97)) --top;
  const double least_step = std::max(3 * load.noise(), (load[top] - base) / 200);
  std::size_t start = top;
  while (start > 0 && load.change(start - 1, start) > least_step) --start;

  const std::size_t peak = load.highest(0, start);
  const double drift = std::max(0.1 * std::abs(log.effective[peak]), log.cell.clear_change());
  std::size_t pressed = peak;
  while (pressed > 0 && std::abs(log.cell.change(pressed - 1, peak)) <= drift) --pressed;
  base = load[load.lowest(pressed, peak)];
  const double rise = load[peak] - base;
  const double share = rise / (load[top] - base);
  if (start == top || rise < 3 * load.clear_change() || share < (top - start > 3 ? 0.15 : 0.02)) {
    return {};
  }
  const std::size_t foot = load.reaching(base + seating_share * rise, pressed, peak);
  const std::size_t half = std::max(load.reaching(base + rise / 2, pressed, peak), foot + 1);
  const bool is_brief = peak >= foot + 4 && start - foot >= 2 * (top - start) + 4;
  if (!is_brief || log.cell.extent(peak, top) > drift || log.axial[start] < log.axial[peak])
    return {};
  // After a small drop, rock reloads as steeply as it loaded.
  const double drop = load.change(start, peak);
  const double steepness = load.change(start, top) / (top - start) * (peak - foot) / rise;
  const double least_steepness = drop > 0.7 * rise ? 0.5 : drop > 0.3 * rise ? 1.5 : 3;
  const double clear_step = std::max(0.05 * rise, load.clear_change());
  const bool has_broken = drop > clear_step && steepness > least_steepness;
  const bool has_yielded = share > 0.3 && steepness > 5 &&
                           secant_of(log, start, top) > 2 * secant_of(log, foot, start) &&
                           log.axial.change(foot, start) > 4 * log.axial.change(foot, half) &&
                           load.change(start - std::min(start - foot, 2 * (top - start) + 4),
                                       start) < 0.1 * load.change(start, top) &&
                           drop < 0.3 * rise;
  const bool exceeds = load.change(peak, top) > clear_step;
  return (has_broken || has_yielded) && (exceeds || drop > 0.09 * rise) ? std::optional(start)
                                                                        : std::nullopt;
}

}  // namespace platen::lab
