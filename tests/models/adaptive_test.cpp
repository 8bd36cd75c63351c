// The adaptive engine, on everything that a model can describe.
#include <gtest/gtest.h>

#include <numbers>

#include "platen/io/error.h"
#include "platen/verification/analytical/half_space.h"
#include "tests/models/cases.h"
#include "tests/support/estimate_study.h"

namespace platen::models::test {
namespace {

template <typename Case>
auto solved_by(solver::EngineName engine, Case input, double tolerance) {
  input.accuracy = {.tolerance = tolerance, .engine = engine};
  auto result = solve(input);
  EXPECT_TRUE(result.is_accurate);
  EXPECT_EQ(result.field.dimensionless().mesh().engine, engine);
  return result;
}

template <typename Case>
auto adaptively(const Case& input, double tolerance = 1e-4) {
  return solved_by(solver::EngineName::adaptive, input, tolerance);
}

template <typename Case>
auto spectrally(const Case& input, double tolerance = 1e-4) {
  return solved_by(solver::EngineName::spectral, input, tolerance);
}

// η is the reference code's (tests/README.md).
TEST(Adaptive, DoesNotLockInAFlatIncompressibleSpecimen) {
  EXPECT_TRUE(covers(adaptively(specimen_of(0.25, 0.5)).eta, 0.3383846841, 5e-9));
  EXPECT_TRUE(covers(adaptively(specimen_of(2, 0.3), 1e-7).eta, 0.974466491, 5e-9));
}

TEST(Adaptive, NeedsOneCellForAUniformSpecimen) {
  TriaxialCase specimen = specimen_of(2, 0.5, 0.3);
  specimen.top = specimen.bottom = {Platen::Contact::smooth};
  const TriaxialResult result = adaptively(specimen);
  EXPECT_NEAR(result.axial_strain.value, 0.7e-3, 1e-15);
  EXPECT_EQ(result.field.dimensionless().mesh().cells, 1);
}

TEST(Adaptive, RefinesIntoTheEdgeAndCoversItsFarBoundary) {
  PunchCase punch = punch_of(0.3, PunchCase::Contact::rough);
  punch.probes = {{1.05, 0.1}, {300, 400}, {1e12, 0}};
  const PunchResult result = adaptively(punch, 1e-3);
  for (std::size_t i = 0; i < punch.probes.size(); ++i) {
    const auto exact =
        verification::analytical::mossakovskii_punch(punch.probes[i].r, punch.probes[i].z, 0.3);
    EXPECT_TRUE(covers(result.probes[i].u_z, exact.u_z, 0, 0.01));
    EXPECT_TRUE(covers(result.probes[i].sigma_z, exact.sigma_z, 0, 0.1));
  }
  EXPECT_GT(result.field.at({1, 0})->refinement_level,
            result.field.at({0, 2})->refinement_level + 6);
}

TEST(Adaptive, FindsGibsonsSettlement) {
  PunchCase punch = punch_of(0.5);
  punch.layers = {{.material = Isotropic{0, 0.5}, .modulus_gradient = 1}};
  EXPECT_TRUE(covers(adaptively(punch, 1e-3).settlement, 1.5));
}

// Among them: elastic platens, a smooth base, friction, and cells that stay as the degree rises.
TEST(Adaptive, CoversTheErrorsOfRandomCases) {
  platen::test::EstimateStudy study(solver::EngineName::adaptive);
  for (const unsigned seed : {0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 79, 237, 267, 453})
    study.add(seed);
  EXPECT_EQ(study.understated, std::vector<std::string>{});
  EXPECT_EQ(study.short_of_tolerance, 0);
  EXPECT_GT(study.whole().ratios.size(), 100U);
}

const DuncanChang loose_sand{300, 0.5, 0.85, 10e3, 35 * std::numbers::pi / 180, 1e5, 600, 0.3};

TEST(Adaptive, FollowsEveryLawThroughACycleBetweenRoughPlatens) {
  for (const Law& law : {Law{loose_sand}, Law{PowerLaw{1e8, 0.5, 1e5, 0.25}},
                         Law{LadeNelson{600, 0.27, 1e5, 0.26}}}) {
    TriaxialCase specimen = specimen_of(1.5, 0);
    specimen.material = law;
    specimen.load = {};
    specimen.path = {1e5, {{200e3}, {50e3}}};
    const TriaxialResult first = spectrally(specimen, 1e-3);
    const TriaxialResult second = adaptively(specimen, 1e-3);
    for (const int stage : {0, 1}) {
      EXPECT_TRUE(agree(first.stages[stage].axial_strain, second.stages[stage].axial_strain));
      EXPECT_TRUE(
          agree(first.stages[stage].radial_strain_mid, second.stages[stage].radial_strain_mid));
    }
  }
}

TEST(Adaptive, KeepsTheHistoryOfFriction) {
  TriaxialCase specimen = specimen_of(1, 0.35);
  specimen.top = specimen.bottom = coulomb(0.15);
  specimen.load = {};
  specimen.path = {1, {{3}, {0}}};
  const TriaxialResult first = spectrally(specimen, 1e-2);
  const TriaxialResult second = adaptively(specimen, 1e-2);
  EXPECT_TRUE(agree(first.top.radial_strain, second.top.radial_strain));
  EXPECT_GT(std::abs(second.top.radial_strain.value), 3 * second.top.radial_strain.error);
}

// The grid is refined on the way, under stresses that are near failure.
TEST(Adaptive, CarriesTheSoilsStateToFinerGrids) {
  PunchCase plate{.diameter = 0.3,
                  .contact = PunchCase::Contact::rough,
                  .layers = {{.material = loose_sand, .unit_weight = 17e3, .k0 = 0.45}},
                  .load = {80e3}};
  const PunchResult second = adaptively(plate, 1e-2);
  EXPECT_TRUE(agree(spectrally(plate, 1e-2).settlement, second.settlement));
  EXPECT_GT(second.field.dimensionless().mesh().cells,
            second.snapshots.front().field.dimensionless().mesh().cells);
}

TEST(Adaptive, StopsAtTheStrengthAndRefusesAFixedMesh) {
  TriaxialCase specimen = specimen_of(2, 0);
  specimen.material = loose_sand;
  specimen.top = specimen.bottom = {Platen::Contact::smooth};
  specimen.load = {};
  specimen.path = {1e5, {{1e6}}};
  specimen.accuracy = {.tolerance = 1e-3, .engine = solver::EngineName::adaptive};
  const TriaxialResult result = solve(specimen);
  const double sine = std::sin(loose_sand.friction_angle);
  EXPECT_TRUE(!result.is_accurate && warns(result, "strength"));
  EXPECT_NEAR(result.record.back().deviator,
              2 * (10e3 * std::cos(loose_sand.friction_angle) + 1e5 * sine) / (1 - sine), 1e3);
  specimen.accuracy.degree = 3;
  EXPECT_THROW(solve(specimen), io::InputError);
}

}  // namespace
}  // namespace platen::models::test
