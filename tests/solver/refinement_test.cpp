#include "platen/solver/refinement.h"

#include <gtest/gtest.h>

#include <cmath>

#include "platen/solver/convergence.h"
#include "platen/solver/error.h"

namespace platen::solver {
namespace {

/// Converges to 1 by a tenth with each degree, and fails at `failing`.
Refined refine_until(int failing, Estimate& found) {
  const auto evaluate = [&](Resolution resolution) {
    if (resolution.degree == failing) throw SolveError("equilibrium was lost");
    return std::vector<Reading>{{&found, 1 + std::pow(0.1, resolution.degree), 1e-12}};
  };
  return refine(
      {}, evaluate, [] {}, DegreeRange{5, 20});
}

TEST(Refinement, KeepsTheBestEstimateWhenAFinerSolveFails) {
  Estimate found;
  const Refined refined = refine_until(7, found);
  EXPECT_FALSE(refined.is_accurate);
  EXPECT_EQ(refined.resolution.degree, 6);
  EXPECT_GE(found.error, std::abs(found.value - 1));
  EXPECT_THROW(refine_until(5, found), SolveError);
}

/// Of a quantity that has the given value at each resolution.
Estimate converged(const RefinementPlan& plan, double allowed_error,
                   const std::function<double(Resolution)>& value) {
  Estimate found;
  const auto observe = [&](Resolution resolution) {
    return Observation{{{.target = &found,
                         .value = value(resolution),
                         .convergence = Convergence::algebraic,
                         .allowed_error = allowed_error}}};
  };
  converge({}, plan, observe, [] {});
  return found;
}

TEST(Refinement, AFinerSolutionThatDisagreesWidensTheError) {
  const Estimate found = converged({{5, 7}}, 1e-9, [](Resolution resolution) {
    return resolution.degree < 7 ? 1 + std::pow(0.1, resolution.degree) : 1.01;
  });
  EXPECT_EQ(found.value, 1.01);
  EXPECT_GT(found.error, 0.01);
}

// Refined together, the two errors would cancel at every resolution.
TEST(Refinement, TellsTheErrorOfTheStepsFromThatOfTheMesh) {
  const Estimate found = converged({{5, 12}, true}, 1, [](Resolution resolution) {
    return std::pow(0.5, resolution.degree) - std::pow(0.5, resolution.step_halvings + 3);
  });
  for (const double part : {found.budget.mesh, found.budget.steps}) {
    EXPECT_GT(part, std::pow(0.5, 5));
    EXPECT_LT(part, 3 * std::pow(0.5, 5));
  }
}

TEST(Refinement, HalvesTheStepsOnlyWhileTheyMatter) {
  Resolution last;
  converged({{5, 12}, true}, 1e-3, [&](Resolution resolution) {
    last = resolution;
    return std::pow(0.5, resolution.degree) + 1e-6 * std::pow(0.25, resolution.step_halvings);
  });
  EXPECT_EQ(last.degree, 12);
  EXPECT_EQ(last.step_halvings, first_step_halvings);
}

}  // namespace
}  // namespace platen::solver
