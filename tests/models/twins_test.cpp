// The nonlinear solver against linear cases with the same exact solution: see random_twins.h.

#include "platen/verification/analytical/spence.h"
#include "tests/models/cases.h"
#include "tests/support/estimate_study.h"

namespace platen::models::test {
namespace {

TEST(Twins, HaveEveryResultWithinErrorsThatAreNotIdle) {
  platen::test::EstimateStudy study;
  for (unsigned seed = 2; seed < 42; ++seed) study.add_twins(seed);
  EXPECT_EQ(study.understated, std::vector<std::string>{});
  EXPECT_EQ(study.short_of_tolerance, 0);
  EXPECT_GT(study.whole().ratios.size(), 400U);
  EXPECT_LT(study.quantile(study.whole(), 0.5), 30);
}

TriaxialCase never_yielding(double slenderness, double nu, const Platen& platen, double tolerance) {
  TriaxialCase specimen = specimen_of(slenderness, nu);
  specimen.material = VonMises{1000, nu, 1e6};
  specimen.top = specimen.bottom = platen;
  specimen.accuracy.tolerance = tolerance;
  return specimen;
}

// The reference code (tests/README.md) gives the strains, in units of σ/E.
TEST(Twins, FrictionMeetsTheReferenceCode) {
  for (const double tolerance : {1e-2, 1e-3}) {
    const TriaxialResult squat = solve(never_yielding(0.5, 0.35, coulomb(0.3), tolerance));
    EXPECT_TRUE(covers(squat.axial_strain, 0.86555091e-3, 2e-8, tolerance * 1e-3));
    EXPECT_TRUE(covers(squat.top.radial_strain, -0.0542352e-3, 3.4e-7, 10 * tolerance * 1e-3));
    const TriaxialResult tall = solve(never_yielding(2, 0.3, coulomb(0.3), tolerance));
    EXPECT_TRUE(covers(tall.axial_strain, 0.97456e-3, 2e-8, tolerance * 1e-3));
    EXPECT_TRUE(covers(tall.top.radial_strain, -0.0032996e-3, 3e-7, 10 * tolerance * 1e-3));
  }
}

// At these μ the rim sticks too, in a zone that is narrower than the first grids' cell there.
TEST(Twins, ARingThatSlipsBetweenTwoStuckZonesIsWithinItsErrors) {
  platen::test::EstimateStudy study;
  for (const double friction : {0.5434, 0.545, 0.57}) {
    TriaxialCase linear = specimen_of(0.6215, 0.4957);
    linear.top = linear.bottom = coulomb(friction);
    linear.accuracy.tolerance = 1e-5;
    study.compare("specimen", std::to_string(friction),
                  never_yielding(0.6215, 0.4957, linear.top, 3e-3), linear);
  }
  EXPECT_EQ(study.understated, std::vector<std::string>{});
  EXPECT_EQ(study.short_of_tolerance, 0);
}

TEST(Twins, TheBulgeMeetsTheReferenceCode) {
  const TriaxialResult found = solve(never_yielding(1, 0.49, {}, 1e-2));
  EXPECT_TRUE(covers(found.axial_strain, 0.843873852e-3, 1e-8, 5e-6));
  EXPECT_TRUE(covers(found.radial_strain_mid, -0.500489544e-3, 1e-8, 1e-5));
}

TEST(Twins, APunchSticksOutToSpencesRadius) {
  PunchCase punch = punch_of(0, PunchCase::Contact::coulomb);
  punch.friction_coefficient = 0.3;
  punch.layers[0].material = VonMises{1000, 0, 1e6};
  punch.accuracy.tolerance = 1e-2;
  const auto [radius, doubt] = verification::analytical::spence_punch(0, 0.3).stick_radius;
  EXPECT_TRUE(covers(solve(punch).stick_radius, radius, doubt, 0.25));
}

}  // namespace
}  // namespace platen::models::test
