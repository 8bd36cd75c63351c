// Cam-clay that drains at its side, against benchmarks/peers/radial_consolidation.py. That code's
// own errors are below the last digit given here.

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

TriaxialCase side_drained_clay(const TriaxialStage& stage, const std::vector<double>& times,
                               double tolerance) {
  return {.diameter = 0.038,
          .height = 0.076,
          .material = CamClay{.critical_state_ratio = 1.2,
                              .compression_slope = 0.16,
                              .swelling_slope = 0.03,
                              .poissons_ratio = 0.3,
                              .void_ratio = 1,
                              .preconsolidation_pressure = 2e5},
          .top = {Platen::Contact::smooth},
          .bottom = {Platen::Contact::smooth},
          .accuracy = {.tolerance = tolerance},
          .path = TriaxialPath{2e5, {stage}},
          .water = Water{.times = times},
          .pores = {.permeability = 1e-10},
          .drains = {.side = true}};
}

TEST(SoftClay, ConsolidatesAsInAnotherCode) {
  const TriaxialResult result = solve(side_drained_clay({.cell_pressure = 3e5}, {625}, 1e-2));
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.t50, 749.391));
  EXPECT_TRUE(covers(result.t90, 3006.461));
  EXPECT_TRUE(covers(result.axial_strain, 0.01020329));
  EXPECT_TRUE(covers(result.times[0].axial_strain, 0.00433671));
  EXPECT_TRUE(covers(result.times[0].pore_pressure, 118492.5));
  EXPECT_TRUE(covers(result.times[0].mean_pore_pressure, 59748.1));
}

// The front has just reached the cell on the axis, whose indicator is too small for it to be
// chosen.
TEST(SoftClay, TheErrorOfAPressureCoversThatOfAnUncutCell) {
  const TriaxialResult result = solve(side_drained_clay({.cell_pressure = 3e5}, {150}, 1e-4));
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.times[0].pore_pressure, 136128.9));
}

TEST(SoftClay, IsShearedAtAFiniteRateAsInAnotherCode) {
  const TriaxialResult result =
      solve(side_drained_clay({.axial_strain = 0.05, .duration = 8000}, {2000}, 1e-3));
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.times[0].deviator_mid, 87242.19));
  EXPECT_TRUE(covers(result.times[0].pore_pressure, 47109.57));
  EXPECT_TRUE(covers(result.deviator_mid, 174361.6));
  EXPECT_TRUE(covers(result.volumetric_strain, 0.03552681));
  EXPECT_TRUE(covers(result.pore_pressure, 28913.39));
}

}  // namespace
}  // namespace platen::models::test
