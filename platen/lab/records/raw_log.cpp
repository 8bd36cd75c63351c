#include "platen/lab/records/raw_log.h"

#include <algorithm>

namespace platen::lab {

std::string_view phase_name(PhaseKind kind) {
  switch (kind) {
    case PhaseKind::idle:
      return "idle";
    case PhaseKind::seating:
      return "seating";
    case PhaseKind::saturation:
      return "saturation";
    case PhaseKind::isotropic_consolidation:
      return "isotropic consolidation";
    case PhaseKind::anisotropic_consolidation:
      return "anisotropic consolidation";
    case PhaseKind::shear:
      return "shear";
    case PhaseKind::drained_shear:
      return "drained shear";
    case PhaseKind::undrained_shear:
      return "undrained shear";
    case PhaseKind::loading:
      return "loading";
    case PhaseKind::reloading:
      return "reloading";
    case PhaseKind::unloading:
      return "unloading";
    case PhaseKind::after_failure:
      break;
  }
  return "after failure";
}

void mark_phase(std::vector<Phase>& phases, const Phase& phase) {
  if (phase.last <= phase.first) return;
  const auto begin = std::ranges::lower_bound(phases, phase.first, {}, &Phase::last);
  const auto end = std::ranges::upper_bound(phases, phase.last, {}, &Phase::first);
  std::vector<Phase> parts;
  const auto append = [&](const Phase& part) {
    if (!parts.empty() && parts.back().kind == part.kind) {
      parts.back().last = part.last;
    } else {
      parts.push_back(part);
    }
  };
  if (begin < end && begin->first < phase.first) append({begin->kind, begin->first, phase.first});
  append(phase);
  if (begin < end && end[-1].last > phase.last) append({end[-1].kind, phase.last, end[-1].last});
  phases.insert(phases.erase(begin, end), parts.begin(), parts.end());
}

}  // namespace platen::lab
