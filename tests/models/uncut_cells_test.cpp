// A cell that does little work would never be cut for that, and its error would then show in no
// change between the grids.
// The spectral engine, which takes no steps and raises the degree everywhere, gives the truth.

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

template <typename Case>
auto in_both_engines(Case input) {
  input.accuracy = {.tolerance = 1e-4};
  const auto exact = solve(input);
  input.accuracy.tolerance = 1e-2;
  input.accuracy.engine = solver::EngineName::adaptive;
  return std::pair(solve(input), exact);
}

TEST(UncutCells, DoNotHideTheErrorOfAnUndrainedPressure) {
  TriaxialCase specimen = specimen_of(1.48, 0.02);
  specimen.water = Water{.times = {0, 0.04}, .unit_weight = 1000};
  specimen.pores.permeability = 1;
  specimen.drains.side = true;
  const auto [stepped, exact] = in_both_engines(specimen);
  EXPECT_TRUE(agree(stepped.times[0].pore_pressure, exact.times[0].pore_pressure, 0.03));
}

TEST(UncutCells, DoNotHideTheErrorOfAFlexibleLoadsSettlement) {
  PunchCase punch = punch_of(0.29, PunchCase::Contact::flexible);
  punch.layers[0].thickness = 0.38;
  punch.layers[0].pores.permeability = 1;
  punch.water = Water{.unit_weight = 1};
  punch.drains.surface = punch.drains.under_punch = punch.drains.base = true;
  const auto [stepped, exact] = in_both_engines(punch);
  EXPECT_TRUE(agree(stepped.settlement, exact.settlement, 0.005 * exact.settlement.value));
}

}  // namespace
}  // namespace platen::models::test
