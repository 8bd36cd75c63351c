#include "platen/lab/records/shear.h"

#include <algorithm>
#include <cmath>

namespace platen::lab {

std::size_t shear_start(const Channel& load, const Channel& cell_pressure) {
  if (cell_pressure.empty()) return 0;
  const double noise = uncertainty_of(load);
  const double range = extent(load.values);
  const double threshold = std::min(std::max(8 * noise, 0.005 * range), range / 4);
  std::size_t start = 0;
  while (start + 1 < load.size() && std::abs(load[start] - load[0]) <= threshold) ++start;
  const double rest = std::min(3 * noise, threshold);
  while (start > 0 && std::abs(load[start] - load[0]) > rest) --start;

  const double change = std::abs(cell_pressure[start] - cell_pressure[0]);
  const bool is_changed =
      change > 0.05 * std::abs(cell_pressure[start]) &&
      change > 6 * uncertainty_of(cell_pressure) &&
      change > std::abs(cell_pressure[std::min(2 * start, load.size() - 1)] - cell_pressure[start]);
  return is_changed ? start : 0;
}

std::size_t shear_start_by_stage(const Channel& load, const Channel& strain, const Channel& stage) {
  const double range = extent(load.values);
  const double threshold = std::min(std::max(10 * uncertainty_of(load), 0.02 * range), range / 4);
  for (std::size_t first = 0, end = 0; first < load.size(); first = end) {
    while (end < load.size() && stage[end] == stage[first]) ++end;
    // A logger that sets its gauges to zero for a stage breaks the run of the strain.
    bool carries_on =
        first > 0 && load[first] > load[first - 1] && strain[first] > strain[first - 1];
    if (carries_on && first + 1 < end) {
      carries_on = strain[first] - strain[first - 1] < 5 * (strain[first + 1] - strain[first]);
    }
    const std::size_t start = carries_on ? first - 1 : first;
    if (extent(std::span(load.values).subspan(start, end - start)) > threshold) return start;
  }
  return 0;
}

std::size_t first_leg_end(const Channel& load, const Channel& cell_pressure) {
  if (cell_pressure.empty()) return load.size();
  const double noise = uncertainty_of(cell_pressure);
  const double load_noise = uncertainty_of(load);
  const double step =
      std::max({0.1 * std::abs(cell_pressure[0]), 0.02 * extent(cell_pressure.values), 12 * noise});
  std::size_t anchor = 0;
  for (std::size_t i = 1; i < load.size(); ++i) {
    if (!(std::abs(cell_pressure[i] - cell_pressure[anchor]) > step)) continue;
    std::size_t before = i;
    while (before > anchor && std::abs(cell_pressure[i] - cell_pressure[before]) < step / 2)
      --before;
    const double change = cell_pressure[i] - cell_pressure[before];
    if (std::abs(load[i] - load[before]) < std::abs(change) / 10 + 4 * load_noise) {
      const double sense = change > 0 ? 1 : -1;
      while (before > anchor &&
             sense * (cell_pressure[before] - cell_pressure[before - 1]) > 2 * noise) {
        --before;
      }
      return before + 1;
    }
    anchor = i;
  }
  return load.size();
}

}  // namespace platen::lab
