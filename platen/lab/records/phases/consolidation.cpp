#include "platen/lab/records/phases/labels.h"

#include <algorithm>
#include <numbers>

namespace platen::lab {

Consolidation consolidation_of(const CellLog& log, const Trace& radial,
                               std::span<const Phase> phases, Piece range) {
  std::vector<Phase> steps;
  for (const Phase& phase : phases) {
    if (!is_consolidation(phase.kind) || phase.last > range.last || phase.last <= range.first)
      continue;
    steps.push_back({phase.kind, std::max(phase.first, range.first), phase.last});
  }
  const auto total = [&](const Trace& trace, bool is_isotropic_only = false) {
    double sum = 0;
    for (const Phase& step : steps) {
      if (is_isotropic_only && step.kind != PhaseKind::isotropic_consolidation) continue;
      sum += trace.change(step.first, step.last);
    }
    return std::abs(sum) > 3 * trace.noise() ? sum : 0;
  };
  Consolidation result{total(log.axial)};
  const double pressing = total(log.effective);
  const double share = pressing / log.effective[range.last];
  if (share >= 0.5 && share <= 1.05 && result.axial > 0 && result.axial == total(log.axial, true)) {
    const double error = 2 * std::numbers::sqrt2 * uncertainty_of(log.axial.channel());
    result.cell_strain = {result.axial / share, error / share};
  }

  const double sense = (result.axial != 0 ? result.axial : pressing) < 0 ? -1 : 1;
  const double volume = sense * std::abs(total(log.volume));
  if (std::abs(volume) > log.volume.clear_change() && share > 0.3) {
    result.volume_sign = total(log.volume) * sense < 0 ? -1 : 1;
  }
  if (volume != 0) {
    if (std::abs(result.axial) < std::abs(volume) / 50) {
      result.axial = 1 - std::cbrt(1 - volume);
      result.basis = "the axial gauge did not follow, so the strain was taken as isotropic";
    }
    result.area = 1 - (1 - volume) / (1 - result.axial);
  } else if (total(radial) != 0) {
    result.area = 1 - std::pow(1 - sense * std::abs(total(radial)), 2);
  } else if (log.volume.empty() && radial.empty()) {
    result.area = 1 - std::pow(1 - total(log.axial, true), 2);
    result.basis = "no gauge shows the width, so its strain was taken as that of the height";
  }
  return result;
}

}  // namespace platen::lab
