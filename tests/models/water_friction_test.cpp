#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

TriaxialCase undrained_between(double friction) {
  TriaxialCase specimen = specimen_of(1, 0.25);
  specimen.top = specimen.bottom = coulomb(friction);
  specimen.water = Water{.is_undrained = true};
  specimen.accuracy.tolerance = 3e-3;
  return specimen;
}

TEST(EffectiveFriction, GainsNothingFromAPressureThatTheWaterTakes) {
  TriaxialCase specimen = undrained_between(0.1);
  const TriaxialResult unconfined = solve(specimen);
  specimen.load = {6, {}, 5};
  const TriaxialResult confined = solve(specimen);
  EXPECT_TRUE(confined.is_accurate);
  EXPECT_TRUE(agree(confined.top.radial_strain, unconfined.top.radial_strain));
  EXPECT_TRUE(covers(confined.pore_pressure, unconfined.pore_pressure.value + 5,
                     unconfined.pore_pressure.error));
}

// Unconfined, p = σz/3. So to the first order in μ it is a dry solid with ν = 1/2 and 2μ/3.
TEST(EffectiveFriction, HoldsAnUnconfinedClayWithTwoThirdsOfItsLoad) {
  constexpr double friction = 0.06;
  const TriaxialResult wet = solve(undrained_between(friction));
  TriaxialCase dry = specimen_of(1, 0.5);
  dry.top = dry.bottom = coulomb(2 * friction / 3);
  const double restraint = solve(dry).top.friction_factor.value;
  EXPECT_TRUE(covers(wet.top.friction_factor, restraint, friction * restraint));
  EXPECT_LT(wet.top.friction_factor.error, 0.15 * restraint);
}

// The rim opens while the water pulls. The ends let go only when the deviator is −10.
TEST(EffectiveFriction, FadesAsAnEndOpensInExtension) {
  TriaxialCase specimen = undrained_between(0.3);
  specimen.top.can_open = specimen.bottom.can_open = true;
  specimen.path = {10, {{.deviator = -6}}};
  specimen.accuracy.tolerance = 1e-2;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(result.is_accurate);
  EXPECT_LT(result.top.contact.radius.value, 1);
  EXPECT_NEAR(result.axial_strain.value, -6 / 1200.0, 0.15 * 6 / 1200);
}

TEST(EffectiveFriction, IsCoulombsOnASealedFaceWhileTheWaterFlows) {
  constexpr double friction = 0.1;
  TriaxialCase specimen = undrained_between(friction);
  specimen.water = Water{.unit_weight = 1000};
  specimen.pores = {.permeability = 1, .biot_coefficient = 0.9, .biot_modulus = 1e4};
  specimen.drains.side = true;
  specimen.path = {0, {{.deviator = 1, .duration = 0.05}}};
  specimen.probes = {{0.5, 0}};
  specimen.accuracy.tolerance = 1e-2;
  const ProbeResult at = solve(specimen).probes[0];
  EXPECT_GT(at.pore_pressure.value, 0.2);
  EXPECT_NEAR(std::abs(at.tau_rz.value),
              friction * (at.sigma_z.value - 0.9 * at.pore_pressure.value), 2e-3);
}

}  // namespace
}  // namespace platen::models::test
