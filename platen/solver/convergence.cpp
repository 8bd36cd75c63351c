#include "platen/solver/convergence.h"

#include <algorithm>

#include "platen/solver/error.h"

namespace platen::solver {
namespace {

/// The search ends after this many refinements that do not lower the worst error.
constexpr int most_idle_refinements = 3;

/// The quantity whose error is the largest multiple of the one allowed.
struct Worst {
  double excess = 0;
  ErrorBudget budget;
  double allowed_error = HUGE_VAL;
};

Worst worst_of(const std::vector<Quantity>& quantities, const std::vector<ErrorBudget>& budgets) {
  Worst worst;
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    const Quantity& quantity = quantities[i];
    const double error = budgets[i].total();
    if (!std::isfinite(quantity.value) || error == 0 || quantity.allowed_error == HUGE_VAL)
      continue;
    const double excess = error / quantity.allowed_error;
    if (excess > worst.excess) worst = {excess, budgets[i], quantity.allowed_error};
  }
  return worst;
}

/// Nothing if no refinement that is left could bring the error within what is allowed.
std::optional<Refinement> next_refinement(const RefinementPlan& plan, Resolution resolution,
                                          const Worst& worst) {
  const auto [first_degree, last_degree] = plan.degrees;
  const bool can_cut = plan.has_mesh && resolution.degree < last_degree;
  const bool can_halve =
      plan.has_steps && resolution.step_halvings < first_step_halvings + last_degree - first_degree;
  const auto [mesh, steps, iteration, truncation, spread] = worst.budget;
  // No refinement removes these parts, but one more mesh shows how large they really are.
  if (iteration + truncation + spread > std::max(worst.allowed_error, mesh + steps)) {
    return can_cut && resolution.degree == first_degree ? std::optional(Refinement::mesh)
                                                        : std::nullopt;
  }
  // The smaller part is worth refining only if the larger one alone is allowed.
  if (can_cut && (mesh + spread >= steps || (!can_halve && steps < worst.allowed_error)))
    return Refinement::mesh;
  if (can_halve && (steps >= mesh + spread || mesh + spread < worst.allowed_error))
    return Refinement::steps;
  return {};
}

struct Converged {
  Resolution resolution;
  std::vector<Quantity> quantities;
  std::vector<ErrorBudget> budgets;
};

/// Each solution differs from the last in the mesh or in the steps, and never in both. So their two
/// errors are told apart, and cannot cancel.
Converged refine_in_turn(const RefinementPlan& plan, const Observe& observe,
                         const std::function<void()>& keep) {
  Resolution resolution{plan.degrees.first - 2};
  ErrorEstimator estimator(observe(resolution));
  const auto refine_once = [&](Refinement refinement) {
    Resolution finer = resolution;
    ++(refinement == Refinement::mesh ? finer.degree : finer.step_halvings);
    estimator.add(refinement, observe(finer));
    resolution = finer;
  };
  for (int round = 0; round < first_step_halvings; ++round) {
    if (plan.has_steps) refine_once(Refinement::steps);
    if (plan.has_mesh) refine_once(Refinement::mesh);
  }

  double least_excess = HUGE_VAL;
  std::vector<ErrorBudget> budgets;
  for (int idle = 0;;) {
    keep();
    budgets = estimator.budgets();
    const Worst worst = worst_of(estimator.quantities(), budgets);
    idle = worst.excess < least_excess ? 0 : idle + 1;
    least_excess = std::min(least_excess, worst.excess);
    // Where the solution is not unique, the first three meshes often still choose the same one.
    const bool is_unproven = worst.budget.spread > 0 && resolution.degree == plan.degrees.first;
    if ((worst.excess <= 1 && !is_unproven) || idle == most_idle_refinements) break;
    const std::optional<Refinement> next =
        is_unproven ? Refinement::mesh : next_refinement(plan, resolution, worst);
    if (!next) break;
    try {
      refine_once(*next);
    } catch (const SolveError&) {
      break;  // The coarser solutions stand, and the tolerance counts as missed.
    }
  }
  return {resolution, estimator.quantities(), std::move(budgets)};
}

/// The user's mesh, with its distance from a converged solution added to that one's error.
Converged on_fixed_mesh(int degree, std::optional<int> rings, RefinementPlan plan,
                        const Observe& observe, const std::function<void()>& keep) {
  const Resolution fixed{degree, rings, plan.has_steps ? first_step_halvings : 0};
  std::vector<Quantity> quantities = observe(fixed).quantities;
  keep();
  plan.degrees.first = std::max(plan.degrees.first, degree + 2);
  Converged converged = refine_in_turn(plan, observe, [] {});
  for (std::size_t i = 0; i < quantities.size(); ++i)
    converged.budgets[i].mesh += std::abs(quantities[i].value - converged.quantities[i].value);
  return {fixed, std::move(quantities), std::move(converged.budgets)};
}

}  // namespace

Refined converge(const Accuracy& accuracy, const RefinementPlan& plan, const Observe& observe,
                 const std::function<void()>& keep) {
  const auto [resolution, quantities, budgets] =
      accuracy.degree ? on_fixed_mesh(*accuracy.degree, accuracy.rings, plan, observe, keep)
                      : refine_in_turn(plan, observe, keep);
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    if (quantities[i].target != nullptr)
      *quantities[i].target = estimate_of(quantities[i].value, budgets[i]);
  }
  const double excess = worst_of(quantities, budgets).excess;
  return {excess <= 1, resolution, excess};
}

}  // namespace platen::solver
