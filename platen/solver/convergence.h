#pragma once

#include "platen/solver/error_budget.h"
#include "platen/solver/refinement.h"

namespace platen::solver {

/// What a problem's error depends on, and how far that may be refined.
struct RefinementPlan {
  DegreeRange degrees;     ///< The steps may be halved as often as the degree may rise.
  bool has_steps = false;  ///< Whether the length of the steps matters.
  bool has_mesh = true;    ///< Not if every mesh holds the solution exactly.
};

/// How often the steps are halved before the first estimate.
inline constexpr int first_step_halvings = 2;

/// Solves at one resolution. It must give the same quantities, in the same order, every time.
using Observe = std::function<Observation(Resolution)>;

/// Refines the mesh or the steps, whichever has the larger part in the worst error, until every
/// error is allowed or none improves. The finest solution is the result, and each quantity's target
/// receives it. `keep` is called after each solution that is the result so far.
///
/// Throws SolveError if a solution fails before there is an estimate.
Refined converge(const Accuracy& accuracy, const RefinementPlan& plan, const Observe& observe,
                 const std::function<void()>& keep);

}  // namespace platen::solver
