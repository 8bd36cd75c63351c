// Cam-clay at and near its limits, between smooth platens, against its closed forms.

#include <gmock/gmock.h>

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

using testing::HasSubstr;

/// Consolidated under a pressure of 1.
TriaxialCase clay_specimen(const CamClay& clay, const std::vector<TriaxialStage>& stages = {}) {
  TriaxialCase specimen{2, 4, clay, {Platen::Contact::smooth}, {Platen::Contact::smooth}};
  specimen.accuracy.tolerance = 1e-3;
  specimen.until_collapse = stages.empty();
  if (stages.empty()) specimen.load.cell_pressure = 1;
  if (!stages.empty()) specimen.path = {1, stages};
  return specimen;
}

constexpr CamClay soft_clay{1, 0.2, 0.04, 0.3, 1.1, {}, 1.0};

/// Of soft_clay, drained up to this deviator. Along p = 1 + q/3, p_c = p·(1 + η²) and
/// dεq = dq/3G + dεvᵖ·2η/(1 − η²). The midpoint rule is in ln(1 − η), which keeps it smooth.
double drained_axial_strain(double deviator) {
  constexpr double kappa = 0.04 / 2.1;
  constexpr double plastic = 0.16 / 2.1;
  constexpr double shear_over_bulk = 1.5 * 0.4 / 1.3;
  constexpr int parts = 2000;
  const double p = 1 + deviator / 3;
  const double last = deviator / p;
  double shear = kappa / shear_over_bulk * std::log(p);
  for (int i = 0; i < parts; ++i) {
    const double step = -std::log(1 - last) / parts;
    const double eta = 1 - std::exp(-(i + 0.5) * step);
    shear += plastic * (1 / (3 - eta) + 2 * eta / (1 + eta * eta)) * 2 * eta / (1 + eta) * step;
  }
  return shear + (kappa * std::log(p) + plastic * std::log(p * (1 + last * last))) / 3;
}

// At the critical state q = M·p, so q = 3M/(3 − M).
TEST(ClayLimits, SlowHardeningIsNoPlateau) {
  for (const double swelling : {0.002, 1e-5}) {
    for (const double tolerance : {1e-2, 1e-3}) {
      TriaxialCase specimen = clay_specimen({1, 0.2, swelling, 0.3, 1.1, {}, 2.7});
      specimen.accuracy.tolerance = tolerance;
      const TriaxialResult found = solve(specimen);
      EXPECT_TRUE(found.is_accurate);
      EXPECT_TRUE(covers(found.limit_load, 1.5, 0, 1.5 * tolerance));
    }
  }
}

// Water that gives way this easily takes next to none of the load.
TEST(ClayLimits, NorIsItWithCompressibleWater) {
  TriaxialCase specimen = clay_specimen({1, 0.2, 3e-4, 0.3, 1.1, 2.7});
  specimen.water = Water{.is_undrained = true};
  specimen.pores.biot_modulus = 1e-3;
  specimen.accuracy.tolerance = 1e-2;
  EXPECT_TRUE(covers(solve(specimen).limit_load, 1.5, 1e-4, 0.015));
}

TEST(ClayLimits, AStageThatWasCompletedKeepsItsSmallError) {
  const TriaxialResult found = solve(clay_specimen(soft_clay, {{0.5}, {2}}));
  EXPECT_THAT(found.collapse, HasSubstr("stage 1"));
  EXPECT_TRUE(covers(found.stages[0].axial_strain, drained_axial_strain(0.5), 0, 1e-3));
  EXPECT_TRUE(covers(found.deviator_mid, 1.5, 0, 0.03));
}

TEST(ClayLimits, ALoadBelowTheStrengthIsCarriedAtAnyStrain) {
  const TriaxialResult found = solve(clay_specimen(soft_clay, {{1.45}}));
  EXPECT_TRUE(found.is_accurate && warns(found, "small strains"));
  EXPECT_GT(found.axial_strain.value, 0.3);
  EXPECT_TRUE(covers(found.axial_strain, drained_axial_strain(1.45), 0, 1e-3));
}

TEST(ClayLimits, TheLastEquilibriumHasTheStrainOfItsStress) {
  for (const double deviator : {1.52, 1.7, 2.5}) {
    const TriaxialResult found = solve(clay_specimen(soft_clay, {{deviator}}));
    EXPECT_THAT(found.collapse, HasSubstr("cannot be carried"));
    EXPECT_TRUE(covers(found.axial_stress, 2.5, 0, 0.03));
    EXPECT_TRUE(covers(found.axial_strain, drained_axial_strain(found.axial_stress.value - 1), 0,
                       2 * found.axial_strain.value));
  }
}

// On the normal compression line, e = e₀ − λ·ln p.
TEST(ClayLimits, CompressionEndsWhereTheVoidsDo) {
  const TriaxialResult found = solve(clay_specimen(soft_clay, {{.cell_pressure = 400}}));
  EXPECT_FALSE(found.is_accurate);
  EXPECT_THAT(found.collapse, HasSubstr("void ratio"));
  EXPECT_TRUE(covers(found.axial_stress, std::exp(1.1 / 0.2), 0, 2));
  EXPECT_LE(found.volumetric_strain.value, 1.1 / 2.1);
  EXPECT_TRUE(solve(clay_specimen(soft_clay, {{.cell_pressure = 200}})).is_accurate);
}

// The drained path q = 3(p − 1) meets q² = p(p_c − p) at p = 2, if p_c = 6.5. Undrained, the
// critical state has p = (p_c/2)^((λ − κ)/λ).
TEST(ClayLimits, ClayThatSoftensFallsFromItsPeakToTheCriticalState) {
  TriaxialCase specimen = clay_specimen({1, 0.1, 0.02, 0.25, 1, 6.5});
  const TriaxialResult drained = solve(specimen);
  EXPECT_FALSE(drained.is_unique);
  EXPECT_TRUE(covers(drained.limit_high, 3, 0, 3e-3));
  EXPECT_TRUE(covers(drained.limit_low, 1.5, 1e-12, 1e-3));
  specimen.water = Water{.is_undrained = true};
  EXPECT_TRUE(covers(solve(specimen).limit_low, std::pow(3.25, 0.8), 1e-12, 1e-2));
}

}  // namespace
}  // namespace platen::models::test
