#include "platen/solver/refinement.h"

#include <gtest/gtest.h>

#include <cmath>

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

}  // namespace
}  // namespace platen::solver
