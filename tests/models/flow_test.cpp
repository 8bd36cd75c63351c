#include <gmock/gmock.h>

#include <numbers>

#include "platen/verification/bench.h"
#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

using verification::sheared_specimen, verification::unit_footing, verification::unit_soil;
constexpr Platen::Contact rough_ends = Platen::Contact::rough,
                          smooth_ends = Platen::Contact::smooth;

TriaxialCase to_tolerance(TriaxialCase specimen, double tolerance, bool is_large = false) {
  specimen.accuracy.tolerance = tolerance;
  specimen.has_large_strain = is_large;
  return specimen;
}

TriaxialCase pushed_specimen(double s, const Law& law, Platen::Contact ends) {
  return {2, 2 * s, law, {ends}, {ends}, {}, {.cell_pressure = 1}, {}, {}, {1e-2}, {}, {}, true};
}

// Houlsby and Wroth's 7.63 is for kD/c = 2. A stiffness that rises with the strength changes
// nothing.
TEST(Collapse, AStrengthThatRisesWithDepthAddsToASurcharge) {
  PunchCase punch = unit_footing(1, 0, PunchCase::Contact::rough, 1e-2);
  std::get<MohrCoulomb>(punch.layers[0].material).cohesion_gradient = 1;
  punch.layers[0].modulus_gradient = 2000;
  punch.surcharge = 3;
  const PunchResult found = solve(punch);
  EXPECT_TRUE(found.is_accurate);
  EXPECT_TRUE(covers(found.limit_load, 3 + 7.63, 0.005));
  EXPECT_EQ(found.record.front().pressure, 3);
  EXPECT_NEAR(found.field.at({0.3, 0.05})->speed, 1, 0.02);  // The dead cone goes with the punch.
  EXPECT_LT(found.field.at({2.5, 0.1})->speed, 1e-2);
}

// Nq = 1 + Nc·tan φ, by Caquot's corresponding states, with Cox's Nc = 9.98.
TEST(Collapse, SandUnderASurchargeCarriesNqAndAContactThatCanOpenFeelsIt) {
  PunchCase punch = unit_footing(0, 10, PunchCase::Contact::smooth, 1e-2);
  punch.surcharge = 2;
  punch.can_open = true;
  const PunchResult found = solve(punch);
  EXPECT_TRUE(covers(found.limit_load, 2 * (1 + 9.98 * std::tan(std::numbers::pi / 18)), 0.002));
  EXPECT_TRUE(covers(found.contact.radius, 1));
}

TEST(Collapse, ASmallDilationAngleGivesARangeAndNoSmallError) {
  PunchCase punch = unit_footing(1, 20, PunchCase::Contact::smooth, 2e-2);
  punch.layers[0].material = unit_soil(1, 20, 0);
  const PunchResult found = solve(punch);
  EXPECT_FALSE(found.is_accurate);
  EXPECT_TRUE(warns(found, "not unique"));
  EXPECT_TRUE(covers(found.limit_high, 20.1, 0.05));
  EXPECT_LT(found.limit_low.value, 0.9 * 20.1);
  EXPECT_FALSE(found.is_unique);
  const double range = found.limit_high.value - found.limit_low.value;
  EXPECT_TRUE(covers(found.limit_load, found.limit_low.value, 0, 1.1 * range));
  EXPECT_TRUE(covers(found.limit_load, found.limit_high.value, 0, 1.1 * range));
  EXPECT_GT(found.limit_load.budget.spread, 0.49 * range);
}

TEST(Collapse, RoughPlatensAddToTheStrengthOfAShortSpecimenOnly) {
  const TriaxialResult tall = solve(pushed_specimen(2, unit_soil(0, 30, 30), rough_ends));
  EXPECT_TRUE(tall.is_accurate);
  EXPECT_TRUE(covers(tall.limit_load, 2));
  const Estimate squat = solve(pushed_specimen(0.5, unit_soil(1, 0, 0), rough_ends)).limit_load;
  EXPECT_GT(squat.value - squat.error, 2);
  // A uniform spreading that slides on both platens is a mechanism: q ≤ 2c(1 + D/6H).
  EXPECT_LT(squat.value - squat.error, 2 * (1 + 1.0 / 3));
}

// The drained path q = 3(p − 1) meets q² = p(p_c − p) at p = 2, if p_c = 6.5.
TEST(Collapse, ClayPeaksAtFirstYieldOnTheDrySideAndAtTheCriticalStateOnTheWet) {
  const TriaxialResult dry =
      solve(pushed_specimen(2, CamClay{1, 0.1, 0.02, 0.25, 1, 6.5}, smooth_ends));
  EXPECT_TRUE(covers(dry.limit_load, 3));
  EXPECT_TRUE(warns(dry, "softens"));
  EXPECT_TRUE(covers(
      solve(pushed_specimen(2, CamClay{1, 0.1, 0.02, 0.25, 1, 1.0}, smooth_ends)).limit_load, 1.5));
}

TEST(Flow, ALoadPastTheStrengthEndsAtTheLastEquilibrium) {
  TriaxialCase specimen =
      to_tolerance(sheared_specimen(2, unit_soil(0, 30, 5), smooth_ends, 1, {}), 1e-3);
  specimen.path->stages = {{3}};
  const TriaxialResult found = solve(specimen);
  EXPECT_FALSE(found.is_accurate);
  EXPECT_THAT(found.collapse, testing::HasSubstr("cannot be carried"));
  EXPECT_NEAR(found.axial_stress.value, 3, 0.01);
}

TEST(Collapse, ALargeSurchargeDoesNotHideThePlateau) {
  PunchCase punch = unit_footing(1, 0, PunchCase::Contact::smooth, 2e-2);
  punch.surcharge = 2000;
  EXPECT_NEAR(solve(punch).limit_load.value - 2000, 5.69, 0.1);
}

TEST(Flow, AFlexibleLoadFailsAtItsEdgeUnderPrandtlsPressure) {
  PunchCase punch = unit_footing(1, 0, PunchCase::Contact::flexible, 5e-2);
  punch.until_collapse = false;
  punch.load = {5.2};
  const PunchResult found = solve(punch);
  EXPECT_THAT(found.collapse, testing::HasSubstr("edge"));
  EXPECT_NEAR(found.pressure.value, 2 + std::numbers::pi, 0.01);
}

TEST(Flow, APlateThatCanOpenIsUnloadedUnderASurcharge) {
  PunchCase punch = unit_footing(1, 0, PunchCase::Contact::smooth, 5e-2);
  punch.until_collapse = false;
  punch.can_open = true;
  punch.surcharge = 1;
  punch.load = {0.9};
  EXPECT_TRUE(solve(punch).contact.radius.is_defined());
}

TEST(LargeStrain, SaysSoWhereAUniformSpecimenWouldNeck) {
  for (const double strain : {0.2, -0.2}) {
    const TriaxialCase specimen = sheared_specimen(2, unit_soil(1, 0, 0), smooth_ends, 3, {strain});
    EXPECT_EQ(warns(solve(to_tolerance(specimen, 1e-3, true)), "necks"), strain < 0);
  }
}

TEST(Flow, BelowYieldItAgreesWithTheSpectralEngine) {
  TriaxialCase specimen = sheared_specimen(1, Isotropic{1000, 0.4}, rough_ends, 0, {1e-7});
  specimen.bottom = coulomb(0.1);
  const TriaxialResult linear = solve(to_tolerance(specimen, 1e-3));
  const TriaxialResult large = solve(to_tolerance(specimen, 3e-3, true));
  EXPECT_TRUE(agree(large.force, linear.force));
  EXPECT_TRUE(agree(large.bottom.radial_strain, linear.bottom.radial_strain));

  PunchCase punch = punch_of(0.3, PunchCase::Contact::rough);
  punch.layers = {{Isotropic{2, 0.5}, 0.7}, {Isotropic{1, 0.3}}};
  punch.layers[0].interface = Layer::Interface::smooth;
  const Estimate elastic = solve(punch).settlement;
  punch.layers[1].material = VonMises{1, 0.3, 1e3};
  punch.load = {0.01};
  punch.accuracy.tolerance = 1e-2;
  EXPECT_TRUE(covers(solve(punch).settlement, 0.01 * elastic.value));
}

// CalculiX 2.20, whose side passes through the platen: benchmarks/peers/plasticity.py.
TEST(LargeStrain, BarrelsAsInCalculixUnderAnyCellPressure) {
  for (const double cell : {0, 3}) {
    const TriaxialResult found = solve(to_tolerance(
        sheared_specimen(2, VonMises{1000, 0.45, 1, 2}, rough_ends, cell, {0.1}), 5e-3, true));
    EXPECT_TRUE(found.is_accurate);
    EXPECT_NEAR(found.stages[0].deviator.value, 1.3902, 0.002);
    EXPECT_NEAR(found.radial_strain_mid.value, -0.0668, 0.0004);
    for (double z = 0; z < 0.3; z += 0.01)
      EXPECT_GT(z + found.field.at({1, z})->u_z, 0.4 - 1e-3) << z;
  }
}

TEST(LargeStrain, AGivenDeviatorIsTheRamsForceOverTheInitialArea) {
  // Nearly rigid-plastic: (1 + 2·ln(1/0.9))/0.9 shortens it by a tenth.
  TriaxialCase specimen =
      to_tolerance(sheared_specimen(2, VonMises{1e6, 0.3, 1, 2}, smooth_ends, 5, {}), 1e-3, true);
  specimen.path->stages = {{(1 - 2 * std::log(0.9)) / 0.9}};
  EXPECT_TRUE(covers(solve(specimen).axial_strain, 0.1, 1e-5));
}

TEST(Flow, AMembraneAddsHenkelAndGilbertsStressAtSmallStrain) {
  TriaxialCase specimen =
      to_tolerance(sheared_specimen(2, Isotropic{1, 0.5}, smooth_ends, 0, {0.01}), 1e-3);
  specimen.membrane = {0.01, 20};
  EXPECT_TRUE(covers(solve(specimen).axial_stress, 0.01 + 4 * 20 * 0.01 * 0.01 / 2));
}

}  // namespace
}  // namespace platen::models::test
