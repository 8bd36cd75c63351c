#include "platen/lab/methods/reversals.h"

#include <algorithm>

#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

/// Each fall by more than `threshold`, from a highest reading to the lowest that follows it.
std::vector<Unloading> falls_of(const Channel& load, double threshold) {
  std::vector<Unloading> falls;
  Unloading fall;
  for (std::size_t i = 1; i < load.size(); ++i) {
    const double drop = load[fall.top] - load[fall.bottom];
    if (drop > threshold && load[i] - load[fall.bottom] > std::max(threshold, 0.15 * drop)) {
      falls.push_back(fall);
      fall = {i, i};
    } else if (load[i] >= load[fall.top] && drop <= threshold) {
      fall = {i, i};
    } else if (load[i] < load[fall.bottom]) {
      fall.bottom = i;
    }
  }
  if (load[fall.top] - load[fall.bottom] > threshold) falls.push_back(fall);
  return falls;
}

/// Leaves out the pauses at either end, and any creep or softening before the specimen turns back.
Unloading trimmed(const TriaxialRecord& record, Unloading fall, double load_noise,
                  double strain_noise) {
  const Channel& load = record.deviator;
  const Channel& strain = record.axial_strain;
  const double band = std::min(3 * load_noise, (load[fall.top] - load[fall.bottom]) / 4);
  Unloading inner{fall.bottom, fall.top};
  while (load[inner.top] < load[fall.top] - band) --inner.top;
  inner.bottom = inner.top;
  while (load[inner.bottom] > load[fall.bottom] + band) ++inner.bottom;

  const auto begin = strain.values.begin();
  const double most = *std::max_element(begin + inner.top, begin + inner.bottom + 1);
  if (most - strain[inner.top] > 5 * strain_noise) {
    inner.top = std::find(begin + inner.top, begin + inner.bottom + 1, most) - begin;
  }
  return inner;
}

bool recovers(const TriaxialRecord& record, Unloading fall, double least_recovery) {
  const Channel strain = slice(record.axial_strain, fall.top, fall.bottom);
  const Channel load = slice(record.deviator, fall.top, fall.bottom);
  if (strain.size() < 6) return strain[0] - strain.values.back() > least_recovery;
  const Estimate compliance = fit_lines(load, {strain}).slopes[0];
  // A loop that is strongly curved has a wide interval, and still comes back at every step.
  const double scatter = scatter_about_chords(load, strain);
  return compliance.value > 1.5 * compliance.error ||
         (compliance.value > 0 &&
          strain[0] - strain.values.back() > std::max(least_recovery, 30 * scatter));
}

/// Brittle rock may lengthen as it fails. But it goes on widening, and it does not take its load up
/// again when it is pushed back to the length that it had.
bool is_rupture(const TriaxialRecord& record, Unloading fall) {
  const Channel& load = record.deviator;
  const Channel& strain = record.axial_strain;
  const double regained = std::lerp(load[fall.bottom], load[fall.top], 0.25);
  const double past = 2 * strain[fall.top] - strain[fall.bottom] + 6 * strain.resolution;
  for (std::size_t i = fall.bottom; i < load.size() && load[i] < regained; ++i) {
    if (strain[i] > past && strain[i - 1] > strain[fall.top]) return true;
  }
  const Channel& radial = record.radial_strain;
  if (radial.empty()) return false;
  const double recovery = record.axial_strain[fall.top] - record.axial_strain[fall.bottom];
  const double widening = radial[fall.top] - radial[fall.bottom];
  return widening > recovery &&
         widening > 6 * noise_of(slice(radial, fall.top, fall.bottom).values);
}

/// Of the readings that were logged while the ram stood still, keeps the first.
void drop_wait(const Channel& deviator, std::vector<std::size_t>& indices) {
  const double band = 5 * uncertainty_of(deviator);
  const auto leaving = [&](double change) {
    return std::ranges::find_if(indices,
                                [&](std::size_t i) { return deviator[i] > deviator[0] + change; });
  };
  const auto moving = leaving(band);
  const auto further = leaving(2 * band);
  if (further != indices.end() && moving - indices.begin() > 10 + 5 * (further - moving)) {
    indices.erase(indices.begin() + 1, moving - 1);
  }
}

}  // namespace

std::vector<Unloading> find_unloadings(const TriaxialRecord& record,
                                       std::optional<double> least_drop) {
  const Channel& load = record.deviator;
  const double range = extent(load.values);
  const double noise = uncertainty_of(load);
  const double strain_noise = uncertainty_of(record.axial_strain);
  // Few readings overstate the noise, by their curvature.
  double threshold = noise_span(load.size()) * std::max(noise, wander_of(load.values));
  if (load.size() < 60) threshold = std::min(threshold, 0.2 * range);
  // Small dips are the rig's own, unless the record is so quiet that they must be meant.
  threshold = std::max(threshold, std::clamp(100 * noise, 0.002 * range, 0.02 * range));
  if (least_drop) threshold = *least_drop * range;
  const double least_recovery =
      std::min(4 * strain_noise, 0.002 * extent(record.axial_strain.values));

  std::vector<Unloading> unloadings;
  for (const Unloading& fall : falls_of(load, threshold)) {
    const Unloading inner = trimmed(record, fall, noise, strain_noise);
    if (load[inner.top] - load[inner.bottom] > threshold / 2 &&
        recovers(record, inner, least_recovery) && !is_rupture(record, inner)) {
      unloadings.push_back(inner);
    }
  }
  return unloadings;
}

std::vector<std::size_t> first_loading_readings(const Channel& deviator,
                                                const std::vector<Unloading>& unloadings,
                                                std::size_t end) {
  const auto begin = deviator.values.begin();
  const std::size_t peak = std::max_element(begin, begin + end) - begin;
  std::vector<std::size_t> indices;
  auto next = unloadings.begin();
  for (std::size_t i = 0; i <= peak; ++i) {
    indices.push_back(i);
    while (next != unloadings.end() && next->top < i) ++next;
    if (next == unloadings.end() || next->top != i || i == peak) continue;
    i = std::min(next->bottom, peak - 1);
    while (i + 1 < peak && deviator[i + 1] <= deviator[next->top]) ++i;
  }
  drop_wait(deviator, indices);
  return indices;
}

}  // namespace platen::lab
