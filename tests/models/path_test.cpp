// Stress-dependent laws and load paths.
#include <gtest/gtest.h>

#include <boost/math/quadrature/gauss.hpp>
#include <numbers>

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

constexpr double kpa = 1e3;
constexpr PowerLaw lubiatowo{178.8e6, 0.422, 100 * kpa, 0.16};
constexpr LadeNelson santa_monica{600, 0.27, 100 * kpa, 0.26};
const DuncanChang hyperbola{300, 0.5, 0.85, 5 * kpa, std::numbers::pi / 6, 100 * kpa, 700, 0.3};
/// Of `hyperbola` at 200 kPa: Mohr–Coulomb's deviator, and the initial modulus.
const double strength = 2 * std::sqrt(3) * 5 * kpa + 400 * kpa;
const double initial_modulus = 300 * 100 * kpa * std::sqrt(2);

TriaxialCase on_path(const Law& law, const Platen& platen, std::vector<TriaxialStage> stages) {
  return {.diameter = 0.05,
          .height = 0.1,
          .material = law,
          .top = platen,
          .bottom = platen,
          .accuracy = {1e-3},
          .path = TriaxialPath{200 * kpa, std::move(stages)}};
}

TriaxialResult element_test(const Law& law, std::vector<TriaxialStage> stages) {
  TriaxialResult result = solve(on_path(law, {Platen::Contact::smooth}, std::move(stages)));
  EXPECT_TRUE(result.is_accurate);
  return result;
}

double hyperbolic_strain(double deviator) {
  return deviator / initial_modulus / (1 - 0.85 * deviator / strength);
}

TEST(PowerLaw, FollowsItsClosedForm) {
  const auto integral = [](double p) {
    return 100 * kpa / 178.8e6 * std::pow(p / (100 * kpa), 0.578) / 0.578;
  };
  const TriaxialResult result = element_test(lubiatowo, {{{}, 600 * kpa}, {900 * kpa}});
  const double consolidation = 0.68 * (integral(600 * kpa) - integral(200 * kpa));
  EXPECT_TRUE(covers(result.stages[0].volumetric_strain, 3 * consolidation));
  EXPECT_TRUE(
      covers(result.axial_strain, consolidation + 3 * (integral(900 * kpa) - integral(600 * kpa))));
  EXPECT_EQ(result.tension_share.value, 0);
}

TEST(PowerLaw, KeepsItsLeastModulusInTension) {
  TriaxialCase specimen = on_path(lubiatowo, {Platen::Contact::smooth}, {{-10 * kpa}});
  specimen.path->initial_cell_pressure = 0;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.axial_strain, -10 * kpa / (178.8e6 * std::pow(0.01, 0.422))));
  EXPECT_EQ(result.tension_share.value, 1);
}

TEST(LadeNelson, FollowsItsEquationAndRetracesItsPath) {
  const auto compliance = [](double q) {
    return 1 /
           (600 * 100 * kpa *
            std::pow(std::pow(6 + q / (100 * kpa), 2) + 15.75 / 3 * std::pow(q / (100 * kpa), 2),
                     0.27));
  };
  const TriaxialResult result = element_test(
      santa_monica, {{500 * kpa}, {500 * kpa, 400 * kpa}, {500 * kpa, 200 * kpa}, {0}});
  EXPECT_TRUE(
      covers(result.stages[0].axial_strain,
             boost::math::quadrature::gauss<double, 30>::integrate(compliance, 0.0, 500 * kpa)));
  EXPECT_TRUE(covers(result.axial_strain, 0));
  EXPECT_TRUE(covers(result.volumetric_strain, 0));

  const TriaxialResult rough = solve(on_path(santa_monica, {}, {{500 * kpa}, {0}}));
  EXPECT_TRUE(covers(rough.axial_strain, 0));
  EXPECT_LT(rough.axial_strain.error, 1e-3 * rough.stages[0].axial_strain.value);
}

// Around a loop it is the work that the law returns, not the strain: 1/E is no potential's Hessian.
TEST(LadeNelson, DoesNoWorkAroundALoop) {
  const TriaxialResult result =
      element_test(santa_monica, {{400 * kpa}, {{}, 500 * kpa}, {0}, {{}, 200 * kpa}});
  double work = 0;
  double turnover = 0;
  for (std::size_t i = 1; i < result.record.size(); ++i) {
    const TriaxialReading& a = result.record[i - 1];
    const TriaxialReading& b = result.record[i];
    const double step =
        (a.cell_pressure + b.cell_pressure) / 2 * (b.volumetric_strain - a.volumetric_strain) +
        (a.deviator + b.deviator) / 2 * (b.axial_strain - a.axial_strain);
    work += step;
    turnover += std::abs(step);
  }
  EXPECT_LT(std::abs(work), 1e-4 * turnover);
  EXPECT_GT(std::abs(result.axial_strain.value), 0.05 * result.stages[0].axial_strain.value);
}

TEST(DuncanChang, FollowsTheHyperbolaAndUnloadsStiffly) {
  const TriaxialResult result = element_test(hyperbola, {{250 * kpa}, {40 * kpa}, {380 * kpa}});
  const double unloading = 210 * kpa / (initial_modulus * 700 / 300);
  EXPECT_TRUE(covers(result.stages[0].axial_strain, hyperbolic_strain(250 * kpa)));
  EXPECT_TRUE(covers(result.stages[1].axial_strain, hyperbolic_strain(250 * kpa) - unloading));
  EXPECT_TRUE(covers(result.axial_strain, hyperbolic_strain(380 * kpa)));
  EXPECT_TRUE(covers(result.radial_strain_mid, -0.3 * hyperbolic_strain(380 * kpa)));
  EXPECT_TRUE(
      covers(element_test(hyperbola, {{.axial_strain = hyperbolic_strain(300 * kpa)}}).axial_stress,
             500 * kpa));
}

TEST(DuncanChang, WithABulkModulusChangesVolumeWithTheMeanStress) {
  DuncanChang law = hyperbola;
  law.poissons_ratio.reset();
  law.bulk_modulus_number = 250;
  law.bulk_modulus_exponent = 0.2;
  const TriaxialResult result = element_test(law, {{300 * kpa}});
  EXPECT_TRUE(covers(result.axial_strain, hyperbolic_strain(300 * kpa)));
  EXPECT_TRUE(covers(result.volumetric_strain, 1 / (250 * std::pow(2, 0.2))));
}

TEST(DuncanChang, StopsAtItsStrengthWithTheLastEquilibrium) {
  const TriaxialResult result =
      solve(on_path(hyperbola, {Platen::Contact::smooth}, {{600 * kpa}, {0}}));
  EXPECT_FALSE(result.is_accurate);
  EXPECT_TRUE(warns(result, "reaches its strength"));
  EXPECT_NEAR(result.record.back().deviator, strength - 0.3 * kpa, 0.3 * kpa);
  EXPECT_NEAR(result.axial_strain.value / hyperbolic_strain(result.record.back().deviator), 1,
              1e-3);
  EXPECT_FALSE(result.stages[0].axial_strain.is_defined());
}

TEST(Path, HalvedStepsAndAHigherDegreeStayWithinTheEstimate) {
  TriaxialCase specimen = on_path(hyperbola, {}, {{250 * kpa}, {50 * kpa}});
  const TriaxialResult result = solve(specimen);
  specimen.accuracy.tolerance =
      0.5 * result.stages[0].axial_strain.error / result.stages[0].axial_strain.value;
  specimen.path->stages = {{125 * kpa}, {250 * kpa}, {150 * kpa}, {50 * kpa}};
  const TriaxialResult finer = solve(specimen);
  ASSERT_GT(finer.record.size(), result.record.size());
  ASSERT_GT(finer.field.dimensionless().mesh().degree, result.field.dimensionless().mesh().degree);
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.stages[0].axial_strain, finer.stages[1].axial_strain.value));
  EXPECT_TRUE(covers(result.axial_strain, finer.axial_strain.value));
  EXPECT_TRUE(covers(result.volumetric_strain, finer.volumetric_strain.value));
}

TEST(Path, AConstantModulusGivesTheLinearResults) {
  const TriaxialResult result =
      solve(on_path(PowerLaw{50e6, 0, 100 * kpa, 0.3}, {}, {{100 * kpa}}));
  EXPECT_TRUE(covers(result.eta, 0.9744665, 5e-8));
  PunchCase punch = punch_of(0.3);
  punch.layers = {{.material = PowerLaw{1000, 0, 1, 0.3}, .unit_weight = 1, .k0 = 0.5}};
  punch.accuracy.tolerance = 1e-2;
  EXPECT_TRUE(covers(solve(punch).stiffness, 2000 / 0.91));
}

TEST(Path, FrictionRemembers) {
  TriaxialCase specimen = on_path(Isotropic{50e6, 0.3}, coulomb(0.2), {{200 * kpa}, {20 * kpa}});
  specimen.path->initial_cell_pressure = 0;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(
      covers(result.stages[0].axial_strain, 0.9797722 * 4e-3, 1e-8));  // As if proportional.
  // Friction now keeps the ends from drawing in again, which leaves the specimen shorter.
  EXPECT_GT(result.eta.value - result.eta.error, 1);
}

TEST(Path, APunchOnLinearGroundRetracesItsLine) {
  PunchCase punch = punch_of(0.3);
  punch.stages = {{.pressure = 2}, {.settlement = 0.5}, {.force = 0}};
  const PunchResult result = solve(punch);
  EXPECT_TRUE(covers(result.stages[0].settlement, std::numbers::pi * 0.91));
  EXPECT_TRUE(covers(result.stages[1].pressure, 1 / 0.91 / std::numbers::pi));
  EXPECT_TRUE(result.is_accurate && covers(result.settlement, 0) && !result.stiffness.is_defined());
}

}  // namespace
}  // namespace platen::models::test
