#include "platen/lab/methods/triaxial.h"

#include <numbers>

#include "platen/io/error.h"
#include "platen/lab/methods/formulas.h"
#include "platen/lab/methods/laws.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

TriaxialRecord hyperbolic_record(double initial, double ultimate, double peak, double cell) {
  const std::vector<double> loads = load_path({0, peak}, 200);
  return {
      .axial_strain = channel_of(loads, [&](double q) { return q / initial / (1 - q / ultimate); }),
      .deviator = {loads},
      .cell_pressure = {std::vector(loads.size(), cell)}};
}

/// Loads at 30 MPa to 300 kPa, and unloads at 120 MPa and ν = 0.2 for 40 %, then at 50 MPa and 0.4.
TriaxialRecord bilinear_record() {
  TriaxialRecord record = elastic_record(load_path({0, 3e5, 0}, 100), 30e6, 0.3);
  for (std::size_t i = 101; i <= 200; ++i) {
    const double change = -3e3 / (i <= 140 ? 120e6 : 50e6);
    record.axial_strain.values[i] = record.axial_strain[i - 1] + change;
    record.radial_strain.values[i] = record.radial_strain[i - 1] - (i <= 140 ? 0.2 : 0.4) * change;
  }
  return record;
}

TEST(FirstLoading, GivesBackAHyperbola) {
  const TriaxialResult result = interpret_triaxial(hyperbolic_record(40e6, 4e5, 3.4e5, 1e5));
  EXPECT_EQ(result.peak_deviator.value, 3.4e5);
  EXPECT_NEAR(result.secant_modulus_50.value, 40e6 * (1 - 0.425), 1);
  EXPECT_NEAR(result.initial_tangent_modulus.value, 40e6, 1);
  EXPECT_NEAR(result.hyperbola.initial_modulus.value, 40e6, 1);
  EXPECT_NEAR(result.hyperbola.failure_ratio.value, 0.85, 1e-9);
  ASSERT_EQ(result.tangents.size(), 9U);
  for (const Tangent& tangent : result.tangents) {
    const double exact = 40e6 * std::pow(1 - tangent.deviator.value / 4e5, 2);
    EXPECT_NEAR(tangent.modulus.value, exact, tangent.modulus.error);
  }
  EXPECT_FALSE(result.bedding.strain.known());
  EXPECT_TRUE(result.cycles.empty());
  EXPECT_EQ(result.initial_loading.poissons_ratio.reason, "there is no radial or volume reading");
}

TEST(FirstLoading, FindsBeddingAndTakesItOut) {
  TriaxialRecord record = elastic_record(load_path({0, 2e5}, 100), 50e6, 0.3);
  for (std::size_t i = 0; i <= 100; ++i)
    record.axial_strain.values[i] += 1e-3 * std::min(i / 8.0, 1.0);
  const TriaxialResult result = interpret_triaxial(record);
  EXPECT_NEAR(result.bedding.strain.value, 1e-3, 1e-9);
  EXPECT_NEAR(result.secant_modulus_50.value, 1e5 / 3e-3, 1);
  EXPECT_NEAR(result.bedded_secant_modulus_50.value, 50e6, 10);
  EXPECT_NEAR(result.initial_loading.poissons_ratio.value, 0.3, 1e-9);
  EXPECT_TRUE(mentions(result.warnings, "bedding"));
}

TEST(FirstLoading, GivesFarzinsRatioOnlyWithTheCellStrain) {
  TriaxialRecord record = hyperbolic_record(40e6, 4e5, 3.4e5, 1e5);
  EXPECT_FALSE(interpret_triaxial(record).intercept_poissons_ratio.known());
  record.cell_strain = {(1 - 2 * 0.3) * 1e5 / 40e6};
  const TriaxialResult result = interpret_triaxial(record);
  EXPECT_NEAR(result.intercept_poissons_ratio.value, 0.3, 1e-8);
  // The construction holds the bulk modulus, so 1 − 2ν falls as the tangent modulus does.
  const Tangent& middle = result.tangents.at(4);
  EXPECT_NEAR(1 - 2 * middle.intercept_poissons_ratio.value, 0.4 * middle.modulus.value / 40e6,
              1e-9);
}

TEST(Cycles, UseOnlyTheFirstStageOfUnloading) {
  const TriaxialResult result = interpret_triaxial(bilinear_record());
  ASSERT_EQ(result.cycles.size(), 1U);
  const Cycle& cycle = result.cycles[0];
  EXPECT_NEAR(cycle.youngs_modulus.value, 120e6, 1);
  EXPECT_NEAR(cycle.poissons_ratio.value, 0.2, 1e-9);
  EXPECT_NEAR(cycle.lade_nelson_poissons_ratio.value, 0.2, 1e-9);
  EXPECT_NEAR(cycle.shear_modulus.value, 50e6, 1);
  EXPECT_NEAR(cycle.bulk_modulus.value, 120e6 / 1.8, 1);
  EXPECT_NEAR(cycle.unload_reload_modulus.value, 1 / (0.4 / 120e6 + 0.6 / 50e6), 1);
}

TEST(Cycles, FindTheFirstStageThroughNoise) {
  std::mt19937 generator(1);
  int covered = 0;
  for (int trial = 0; trial < 200; ++trial) {
    TriaxialRecord record = bilinear_record();
    add_noise(record.axial_strain, 1e-5, generator);
    add_noise(record.radial_strain, 1e-5, generator);
    add_noise(record.deviator, 500, generator);
    const TriaxialResult result = interpret_triaxial(record);
    ASSERT_EQ(result.cycles.size(), 1U);
    const Estimate& modulus = result.cycles[0].youngs_modulus;
    covered += std::abs(modulus.value - 120e6) <= modulus.error ? 1 : 0;
  }
  EXPECT_NEAR(covered, 190, 9);  // Three standard deviations of the binomial.
}

TEST(Cycles, CanBeOverridden) {
  const TriaxialRecord record = bilinear_record();
  EXPECT_NEAR(interpret_triaxial(record, {.stretch = {{0.5, 1}}}).cycles.at(0).youngs_modulus.value,
              50e6, 1);
  EXPECT_NEAR(
      interpret_triaxial(record, {.unloadings = {{{150, 190}}}}).cycles.at(0).poissons_ratio.value,
      0.4, 1e-9);
  EXPECT_TRUE(interpret_triaxial(record, {.unloadings = std::vector<Unloading>{}}).cycles.empty());
  EXPECT_THROW(interpret_triaxial(record, {.unloadings = {{{10, 20}}}}), io::InputError);
}

TEST(Cycles, AreNotNoiseSofteningOrRelaxation) {
  std::mt19937 generator(2);
  for (const int count : {50, 500, 20000}) {
    const std::vector<double> strains = load_path({0, 0.15}, count);
    TriaxialRecord record{.axial_strain = {strains}, .deviator = channel_of(strains, [](double e) {
                                                       return 3e7 * e * std::exp(-e / 0.03) +
                                                              1e6 * e;
                                                     })};
    for (int i = 0; i < count / 20; ++i) {
      record.axial_strain.values[count / 10 + i] = strains[count / 10];
      record.deviator.values[count / 10 + i] = record.deviator[count / 10] * (1 - 4.0 * i / count);
    }
    add_noise(record.deviator, 3e3, generator);
    add_noise(record.axial_strain, 2e-5, generator);
    EXPECT_TRUE(interpret_triaxial(record).cycles.empty()) << count;
  }
}

TEST(Cycles, AllowForACellPressureThatChanges) {
  // At constant p, Δσ3 = −Δq/3 and there is no change of volume.
  const std::vector<double> loads = load_path({0, 9e4, 0}, 20);
  TriaxialRecord record = elastic_record(loads, 1.5 * 50e6 / 1.3, 0.5);
  record.cell_pressure = channel_of(loads, [](double q) { return 1e5 - q / 3; });
  const Cycle cycle = interpret_triaxial(record).cycles.at(0);
  EXPECT_NEAR(cycle.shear_modulus.value, 50e6 / 2.6, 1);
  EXPECT_FALSE(cycle.poissons_ratio.known());

  record = elastic_record(loads, 50e6 / (1 + 0.2 * 0.4), (0.3 - 0.2 * 0.4) / (1 + 0.2 * 0.4));
  record.cell_pressure = channel_of(loads, [](double q) { return 1e5 + 0.2 * q; });
  const Cycle sloping = interpret_triaxial(record).cycles.at(0);
  EXPECT_NEAR(sloping.youngs_modulus.value, 50e6, 1);
  EXPECT_NEAR(sloping.poissons_ratio.value, 0.3, 1e-9);
}

TEST(Laws, GiveBackDuncanAndChangsParameters) {
  const double sine = std::sin(std::numbers::pi / 6);
  std::vector<TriaxialResult> results;
  for (const double cell : {5e4, 1e5, 3e5}) {
    const double peak = (2 * 1e4 * std::sqrt(1 - sine * sine) + 2 * cell * sine) / (1 - sine);
    results.push_back(interpret_triaxial(
        hyperbolic_record(400 * 1e5 * std::pow(cell / 1e5, 0.6), peak / 0.9, peak, cell)));
  }
  const DuncanChangFit fit =
      fit_laws(std::vector{&results[0], &results[1], &results[2]}).duncan_chang;
  EXPECT_NEAR(fit.modulus_number.value, 400, 1e-5);
  EXPECT_NEAR(fit.modulus_exponent.value, 0.6, 1e-8);
  EXPECT_NEAR(fit.failure_ratio.value, 0.9, 1e-8);
  EXPECT_NEAR(fit.cohesion.value, 1e4, 1e-3);
  EXPECT_NEAR(fit.friction_angle.value, std::numbers::pi / 6, 1e-8);
}

/// One specimen taken through a cycle at each of three cell pressures, by the midpoint rule.
TriaxialResult staged_test(const std::function<double(double, double)>& modulus_at, double ratio) {
  TriaxialRecord record{{{0}}, {{0}}, {{1e5}}, {{0}}};
  const auto move_to = [&](double q, double cell) {
    const double dq = q - record.deviator.values.back();
    const double dc = cell - record.cell_pressure.values.back();
    const double modulus = modulus_at(q - dq / 2, cell - dc / 2);
    record.axial_strain.values.push_back(record.axial_strain.values.back() +
                                         (dq + (1 - 2 * ratio) * dc) / modulus);
    record.radial_strain.values.push_back(record.radial_strain.values.back() +
                                          ((1 - 2 * ratio) * dc - ratio * dq) / modulus);
    record.deviator.values.push_back(q);
    record.cell_pressure.values.push_back(cell);
  };
  for (const double cell : {1e5, 2e5, 4e5}) {
    if (cell > 1e5) {
      for (const double pressure : load_path({cell / 2, cell}, 10)) move_to(0, pressure);
    }
    for (const double q : load_path({0, 1.5 * cell, 0}, 60)) move_to(q, cell);
  }
  return interpret_triaxial(record);
}

TEST(Laws, GiveBackThePowerLawAndLadeAndNelsonsFromOneStagedTest) {
  const TriaxialResult power = staged_test(
      [](double q, double cell) { return 178.8e6 * std::pow((cell + q / 3) / 1e5, 0.422); }, 0.15);
  EXPECT_TRUE(power.is_staged);
  EXPECT_FALSE(power.bedding.strain.known());
  ASSERT_EQ(power.cycles.size(), 3U);
  const Laws laws = fit_laws(std::vector{&power});
  EXPECT_NEAR(laws.power.reference_modulus.value, 178.8e6, 178.8e3);
  EXPECT_NEAR(laws.power.modulus_exponent.value, 0.422, 1e-3);
  EXPECT_NEAR(laws.poissons_ratio.value, 0.15, 1e-9);

  const TriaxialResult lade = staged_test(
      [](double q, double cell) {
        return lade_nelson_modulus({600, 0.27, 1e5, 0.26}, cell + q, cell);
      },
      0.26);
  const LadeNelsonFit fit = fit_laws(std::vector{&lade}).lade_nelson;
  EXPECT_NEAR(fit.modulus_number.value, 600, 0.6);
  EXPECT_NEAR(fit.modulus_exponent.value, 0.27, 1e-3);
}

}  // namespace
}  // namespace platen::lab
