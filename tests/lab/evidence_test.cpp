#include "platen/lab/methods/laws.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

const std::vector<double> one_cycle = load_path({0, 2e5, 4e4, 3e5}, 40);

TEST(Evidence, WithholdsAModulusThatNoSoilOrRockHas) {
  for (const double modulus : {5e12, 5e3}) {
    const TriaxialResult result =
        interpret_triaxial(elastic_record(load_path({0, 1e-3 * modulus, 0}, 20), modulus, 0.3));
    for (const Estimate& found :
         {result.secant_modulus_50, result.initial_tangent_modulus, result.tangents.at(0).modulus,
          result.cycles.at(0).youngs_modulus, result.cycles.at(0).shear_modulus,
          result.recommended.youngs_modulus, fit_laws(std::vector{&result}).youngs_modulus}) {
      EXPECT_FALSE(found.known());
    }
    EXPECT_TRUE(mentions(result.warnings, "no soil or rock"));
  }
  EXPECT_TRUE(
      mentions(interpret_triaxial(elastic_record(load_path({0, 5e7}, 20), 4e8, 0.2)).warnings,
               "unlike any rock or concrete"));
}

TEST(Evidence, WithholdsAnIntervalWiderThanItsValue) {
  std::mt19937 generator(5);
  TriaxialRecord record = elastic_record(one_cycle, 50e6, 0.3);
  add_noise(record.radial_strain, 2e-2, generator);
  const Cycle cycle = interpret_triaxial(record).cycles.at(0);
  EXPECT_TRUE(mentions({cycle.poissons_ratio.reason}, "every ν"));
  EXPECT_NEAR(cycle.youngs_modulus.value, 50e6, 1);
}

TEST(Evidence, DoubtsACellPressureOfZeroWhereTheLogHasOne) {
  TriaxialRecord record = elastic_record(one_cycle, 50e6, 0.3);
  record.logged_cell_pressure = 5e6;
  EXPECT_TRUE(mentions(interpret_triaxial(record).warnings, "though the log reaches 5 MPa"));
  record.logged_cell_pressure.reset();
  record.cell_pressure = scaled(record.cell_pressure, -1);
  EXPECT_FALSE(interpret_triaxial(record).cell_pressure.known());
}

TEST(Evidence, KeepsANegativeRatioOutOfTheAnswer) {
  const TriaxialResult result = interpret_triaxial(elastic_record(one_cycle, 50e6, -0.2));
  EXPECT_TRUE(mentions(result.warnings, "negative ν"));
  EXPECT_NEAR(result.recommended.youngs_modulus.value, 50e6, 1);
  EXPECT_FALSE(result.recommended.poissons_ratio.known());
  EXPECT_FALSE(fit_laws(std::vector{&result}).poissons_ratio.known());
}

TEST(Evidence, RefusesAnEndThatWidensMoreThanTheMiddle) {
  for (const double share : {3.0, -0.5}) {
    TriaxialRecord record = elastic_record(one_cycle, 50e6, 0.3);
    record.radial_strain_end = scaled(record.radial_strain, share);
    record.diameter = 1;
    record.height = 2;
    const TriaxialResult result = interpret_triaxial(record);
    EXPECT_FALSE(result.cycles.at(0).corrected.youngs_modulus.known());
    EXPECT_FALSE(result.cycles.at(0).nayak.by_model.youngs_modulus.known());
    EXPECT_TRUE(mentions(result.warnings, "friction factor outside 0 to 1"));
    EXPECT_EQ(result.recommended.method, "unloading");
  }
}

TEST(Evidence, DoubtsAStartThatIsSofterThanE50) {
  const std::vector<double> loads = load_path({0, 2e5}, 100);
  const TriaxialResult result = interpret_triaxial(
      {channel_of(loads, [](double q) { return 0.01 * std::log1p(q / 1e5); }), {loads}});
  EXPECT_TRUE(mentions(result.warnings, "initial modulus is below E50"));
  EXPECT_EQ(result.recommended.method, "E50");
}

TEST(Evidence, FindsAStiffStartBelowAPlateau) {
  const std::vector<double> strains = load_path({0, 0.001, 0.05, 0.2}, 10);
  const TriaxialResult result = interpret_triaxial(
      {{strains}, channel_of(strains, [](double e) {
         return std::min(3e7 * e, 3e4) + 3e7 * std::pow(std::max(e - 0.05, 0.0), 2);
       })});
  EXPECT_NEAR(result.initial_tangent_modulus.value, 30e6, 1e3);
}

TEST(Evidence, LeavesOutACycleAfterFailure) {
  TriaxialRecord record{{load_path({0, 0.002, 0.001, 0.004, 0.02, 0.015}, 20)},
                        {load_path({0, 1e5, 5e4, 2e5, 1e5, 2e4}, 20)}};
  const TriaxialResult result = interpret_triaxial(record);
  ASSERT_EQ(result.cycles.size(), 2U);
  EXPECT_TRUE(result.cycles[1].is_after_failure);
  EXPECT_NEAR(result.recommended.youngs_modulus.value, 50e6, 1);
  EXPECT_NEAR(fit_laws(std::vector{&result}).youngs_modulus.value, 50e6, 1);
}

}  // namespace
}  // namespace platen::lab
