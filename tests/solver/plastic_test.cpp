#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "platen/models/law.h"
#include "platen/solver/large_strain.h"
#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

constexpr double one_degree = std::numbers::pi / 180;

MohrCoulomb soil_of(double cohesion, double friction, double dilation,
                    std::optional<double> cut_off = {}) {
  return {1000, 0.3, cohesion, friction * one_degree, dilation * one_degree, cut_off};
}

Update update_of(const models::Law& law, const Voigt& stress, const Voigt& increment) {
  return models::make_material(law, {})->update({}, {stress}, increment);
}

void expect_stress(const Voigt& found, const Voigt& expected, double tolerance = 1e-11) {
  for (int k = 0; k < 4; ++k) EXPECT_NEAR(found[k], expected[k], tolerance) << k;
}

Voigt random_strain(std::mt19937& random, double size) {
  std::normal_distribution normal(0.0, size);
  return {normal(random), normal(random), normal(random), normal(random)};
}

const std::vector<MohrCoulomb> some_soils{
    soil_of(1, 0, 0),       soil_of(1, 0, 0, 0.3), soil_of(1, 30, 30),     soil_of(0, 35, 0),
    soil_of(1, 25, 5, 0.5), soil_of(1, 40, 0, 0),  soil_of(1, 30, 10, 100)};

TEST(MohrCoulomb, RoundOffDoesNotChooseAFaceOnAnEdge) {
  const MohrCoulomb soil = soil_of(0.5, 30, 10);
  for (const double axial_strain : {0.02, -0.004}) {
    const Voigt increment{-0.5 * axial_strain, -0.5 * axial_strain, axial_strain, 0};
    const Update exact = update_of(soil, {2, 2, 2, 0}, increment);
    const auto [major, middle, minor] = principal_stresses(exact.state.stress);
    EXPECT_NEAR(major, 3 * minor + std::numbers::sqrt3, 1e-12);
    EXPECT_NEAR(exact.state.stress[radial], exact.state.stress[hoop], 1e-13);
    for (const Voigt& noise : {Voigt{1, 0, 0, 0}, Voigt{0, 1, 0, 0}, Voigt{-1, 1, 0, 1}}) {
      const Update shaken = update_of(soil, plus({2, 2, 2, 0}, 1e-15, noise), increment);
      expect_stress(shaken.state.stress, exact.state.stress);
      for (int k = 0; k < 4; ++k) expect_stress(shaken.tangent[k], exact.tangent[k], 1e-8);
    }
  }
}

TEST(MohrCoulomb, APullEndsAtTheApexWithOrWithoutDilation) {
  for (const double dilation : {0, 30}) {
    for (const double cohesion : {0, 1}) {
      const double apex = -cohesion * std::numbers::sqrt3;
      for (const Voigt& pull : {Voigt{-0.1, -0.1, -0.1, 0}, Voigt{-0.1, -0.05, -0.08, 0.02}}) {
        const Update pulled = update_of(soil_of(cohesion, 30, dilation), {1, 1, 1, 0}, pull);
        expect_stress(pulled.state.stress, {apex, apex, apex, 0});
        for (const Voigt& row : pulled.tangent) expect_stress(row, {}, 1e-9);
      }
    }
  }
}

TEST(MohrCoulomb, WithoutCohesionOrDilationShearKeepsTheMeanStress) {
  const Voigt stress = update_of(soil_of(0, 30, 0), {3, 3, 3, 0}, {0, 0, 0, 0.5}).state.stress;
  expect_stress(stress, {3, 3, 3, 1.5});
}

TEST(MohrCoulomb, TwoEqualTensionsBothStopAtTheCutOff) {
  // The axial stress is then Hooke's, under no axial strain: ν times the sum of the others.
  const Update pulled = update_of(soil_of(2, 30, 0, 0.5), {}, {-0.01, -0.01, 0, 0});
  expect_stress(pulled.state.stress, {-0.5, -0.5, -0.3, 0});
  EXPECT_TRUE(pulled.state.in_tension);
}

TEST(MohrCoulomb, AnyStepEndsOnTheSurfaceAndIsContinuous) {
  std::mt19937 random(1);
  for (const MohrCoulomb& soil : some_soils) {
    const auto material = models::make_material(soil, {});
    for (int trial = 0; trial < 3000; ++trial) {
      const Voigt increment = random_strain(random, std::pow(10, -3 + trial % 4));
      const MaterialState state = material->respond({}, {{1, 1, 1, 0}}, increment);
      const auto [major, middle, minor] = principal_stresses(state.stress);
      const double excess =
          std::max(major - minor - (major + minor) * std::sin(soil.friction_angle) -
                       2 * soil.cohesion * std::cos(soil.friction_angle),
                   -minor - soil.tensile_strength.value_or(HUGE_VAL));
      ASSERT_LE(state.at_failure ? std::abs(excess) : excess, 1e-8);
      const Voigt nearby =
          material->respond({}, {{1, 1, 1, 0}}, plus(increment, 1, random_strain(random, 1e-9)))
              .stress;
      expect_stress(nearby, state.stress, 1e-4);
    }
  }
}

TEST(PlasticLaws, TangentsAreTheDerivativesOfTheReturn) {
  std::vector<models::Law> laws(some_soils.begin(), some_soils.end());
  laws.insert(laws.end(),
              {VonMises{1000, 0.3, 1, 0}, VonMises{1000, 0.45, 1, 80},
               CamClay{1.1, 0.1, 0.01, 0.3, 1, 1.3}, CamClay{0.9, 0.1, 0.01, 0.2, 1, 4.0}});
  std::mt19937 random(2);
  for (const models::Law& law : laws) {
    int plastic = 0;
    for (int trial = 0; trial < 200; ++trial) {
      const Voigt start{1, 1.1, 1.2, 0.05};
      const Voigt increment = random_strain(random, trial % 2 == 0 ? 2e-3 : 1e-2);
      const Voigt change = random_strain(random, 1e-8);
      const Update here = update_of(law, start, increment);
      plastic += here.flow_stress ? 1 : 0;
      const Voigt across = plus(update_of(law, start, plus(increment, 1, change)).state.stress, -1,
                                update_of(law, start, plus(increment, -1, change)).state.stress);
      expect_stress(plus({}, 0.5, across), times(here.tangent, change), 2e-10);
    }
    EXPECT_GT(plastic, 50) << law.index();
  }
}

TEST(LargeStep, ItsTangentIsTheDerivativeOfItsForce) {
  const auto material = models::make_material(soil_of(1, 30, 10), {});
  const Gradient before{0.2, 0.1, -0.15, 0.3, -0.1, 0.01};
  const Gradient increment{0.01, 0.004, -0.02, 0.03, -0.01, 0.001};
  const auto force_at = [&](Gradient moved, int entry, double by) {
    moved[entry] += by;
    const LargeStep step(before, moved);
    return step.force(material->respond({}, {{2, 2, 3, 0.3}}, step.strain()).stress);
  };
  const LargeStep step(before, increment);
  const Update here = material->update({}, {{2, 2, 3, 0.3}}, step.strain());
  const GradientTangent tangent = step.tangent(here.state.stress, here.tangent);
  for (int j = 0; j < 6; ++j) {
    for (int i = 0; i < 6; ++i)
      EXPECT_NEAR(tangent[i][j],
                  (force_at(increment, j, 1e-6)[i] - force_at(increment, j, -1e-6)[i]) / 2e-6,
                  1e-4);
  }
}

}  // namespace
}  // namespace platen::solver
