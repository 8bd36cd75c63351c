#pragma once

#include "platen/models/law.h"
#include "platen/models/path.h"

/// What is particular to the results of a body that flows: its limit load, and how far they can be
/// trusted where the problem has no single answer.
namespace platen::models {

struct FlowTraits {
  bool is_uniform = false;         ///< A specimen between smooth platens.
  bool is_non_associated = false;  ///< Anywhere.
  double fall = 0;  ///< Of the load from its peak in the last stage, as a share of that.
  /// A specimen that is taller than its mechanism, of soil that does not harden.
  bool has_room_to_flow = false;
  bool necks = false;  ///< At large strain, the ram's pull falls as the specimen lengthens.
  double critical_load = HUGE_VAL;  ///< What clay that softens falls to, if that is known.
};

/// The share by which a load has fallen from its peak in a record's last stage, while the body went
/// on the same way.
template <typename Reading>
double fall_of(const std::vector<Reading>& record, double Reading::*load, double Reading::*travel) {
  const Reading& last = record.back();
  double peak = 0;
  for (const Reading& at : record) {
    if (at.stage == last.stage && std::abs(at.*travel) <= std::abs(last.*travel))
      peak = std::max(peak, std::abs(at.*load));
  }
  return peak > 0 ? 1 - std::abs(last.*load) / peak : 0;
}

/// Each grid of such a path costs twice the last or more, so only a few are tried.
solver::DegreeRange degrees_of_uneven_path(solver::DegreeRange range, double tolerance);

/// The quality of a path, with what plastic flow leaves without a unique answer.
Quality with_non_uniqueness(Quality quality, const PathLog& log, const FlowTraits& traits);

/// Does nothing unless the body was pushed to collapse.
void read_limit_load(const PathLog& log, const FlowTraits& traits, Readings& readings,
                     Outcome& outcome);

/// After conclude(): warns where the answer is not unique, and gives a limit load its range.
void explain_flow(const PathLog& log, const FlowTraits& traits, double tolerance, Outcome& outcome);

/// Makes the limit load's error cover the range between two others, and warns of it.
void spread_limit(Estimate low, Estimate high, const std::string& reason, double tolerance,
                  Outcome& outcome);

/// The same soil with ψ = φ, whose limit load none with a smaller ψ exceeds (Radenkovic, 1961).
Law with_full_dilation(Law law);

}  // namespace platen::models
