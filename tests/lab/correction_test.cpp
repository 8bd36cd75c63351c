#include "platen/lab/methods/triaxial.h"
#include "platen/models/triaxial.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

constexpr double true_modulus = 50e6;

models::TriaxialCase rough_case(double ratio, double height = 0.076) {
  return {.diameter = 0.038,
          .height = height,
          .material = models::Isotropic{true_modulus, ratio},
          .load = {.axial_stress = 1}};
}

/// What the gauges of the FE specimen read through one cycle.
TriaxialRecord simulated_record(const models::TriaxialCase& specimen, Lateral gauge) {
  const models::TriaxialResult unit = models::solve(specimen);
  const std::vector<double> loads = load_path({0, 2e5, 4e4, 3e5}, 40);
  const auto reading = [&](const models::Estimate& strain) {
    return scaled({loads}, strain.value);
  };
  TriaxialRecord record{
      .axial_strain = reading(specimen.gauges.length ? unit.local_axial_strain : unit.axial_strain),
      .deviator = {loads},
      .cell_pressure = {std::vector(loads.size(), 1e5)},
      .diameter = specimen.diameter,
      .height = specimen.height,
      .is_local = specimen.gauges.length.has_value(),
      .gauge_length = specimen.gauges.length};
  if (gauge == Lateral::radial) record.radial_strain = reading(unit.radial_strain_mid);
  if (gauge == Lateral::volume) record.volumetric_strain = reading(unit.volumetric_strain);
  if (specimen.top.contact == models::Platen::Contact::balla) {
    record.radial_strain_end = reading(unit.top.radial_strain);
  } else {
    record.platens = Platens::rough;
  }
  return record;
}

void expect_truth(const Constants& constants, double ratio) {
  EXPECT_NEAR(constants.youngs_modulus.value, true_modulus, 1e-4 * true_modulus);
  EXPECT_NEAR(constants.poissons_ratio.value, ratio, 1e-4 * ratio);
  EXPECT_NEAR(constants.youngs_modulus.value, true_modulus, constants.youngs_modulus.error);
}

TEST(Correction, GivesBackTheTruthForEveryGauge) {
  for (const double ratio : {0.12, 0.31, 0.487}) {
    for (const Lateral gauge : {Lateral::radial, Lateral::volume}) {
      SCOPED_TRACE(ratio);
      models::TriaxialCase specimen = rough_case(ratio);
      const TriaxialResult result = interpret_triaxial(simulated_record(specimen, gauge));
      expect_truth(result.cycles.at(0).corrected, ratio);
      expect_truth(result.initial_loading.corrected, ratio);
      specimen.gauges.length = 0.05;
      expect_truth(interpret_triaxial(simulated_record(specimen, gauge)).cycles.at(0).corrected,
                   ratio);
    }
  }
  expect_truth(interpret_triaxial(simulated_record(rough_case(0.44, 0.019), Lateral::radial))
                   .cycles.at(0)
                   .corrected,
               0.44);
}

TEST(Correction, KnowsItsOwnErrorOnFlatSpecimensToo) {
  for (const double slenderness : {0.1, 0.25, 1.0}) {
    for (const double ratio : {0.21, 0.463, 0.487, 0.4985}) {
      SCOPED_TRACE(testing::PrintToString(std::pair(slenderness, ratio)));
      models::TriaxialCase specimen = rough_case(ratio, 0.038 * slenderness);
      specimen.accuracy.tolerance = 1e-8;
      const Constants found =
          interpret_triaxial(simulated_record(specimen, Lateral::radial)).cycles.at(0).corrected;
      EXPECT_NEAR(found.youngs_modulus.value, true_modulus, found.youngs_modulus.error);
      EXPECT_NEAR(found.poissons_ratio.value, ratio, found.poissons_ratio.error);
      EXPECT_LT(found.youngs_modulus.error, 0.02 * true_modulus);
    }
  }
}

TEST(Correction, AgreesWithAnotherCodesEta) {
  // η = 0.9744665 at ν = 0.3 and 0.918605 at 1/2, for a height of two diameters.
  TriaxialRecord record = elastic_record(load_path({0, 2e5, 0}, 10), true_modulus / 0.9744665, 0);
  record.radial_strain = {};
  record.diameter = 1;
  record.height = 2;
  EXPECT_FALSE(interpret_triaxial(record).cycles.at(0).corrected.youngs_modulus.known());
  const TriaxialResult result = interpret_triaxial(record, {.poissons_ratio = 0.3});
  EXPECT_NEAR(result.cycles.at(0).corrected.youngs_modulus.value, true_modulus,
              1e-6 * true_modulus);
  EXPECT_TRUE(mentions(result.warnings, "assumed rough"));

  record.drainage = Drainage::undrained;
  EXPECT_NEAR(interpret_triaxial(record).cycles.at(0).corrected.youngs_modulus.value,
              true_modulus / 0.9744665 * 0.918605, 1e-5 * true_modulus);
}

TEST(Correction, TakesTheSlipFromTheEndGauge) {
  models::TriaxialCase specimen = rough_case(0.37);
  specimen.top =
      specimen.bottom = {.contact = models::Platen::Contact::balla, .friction_factor = 0.6};
  const Cycle cycle = interpret_triaxial(simulated_record(specimen, Lateral::radial)).cycles.at(0);
  expect_truth(cycle.corrected, 0.37);
  // Nayak's β = 1 is good to 1 %, while his table corrects more than twice too much.
  EXPECT_NEAR(cycle.nayak.friction_factor.value, 0.6, 0.006);
  EXPECT_NEAR(cycle.nayak.by_model.youngs_modulus.value, true_modulus, 1e-3 * true_modulus);
  EXPECT_NEAR(cycle.nayak.by_model.poissons_ratio.value, 0.37, 0.0037);
  const Constants& published = cycle.nayak.published;
  EXPECT_NEAR(
      published.youngs_modulus.value / cycle.youngs_modulus.value,
      1 - cycle.nayak.friction_factor.value * (0.1 + 0.4 * (published.poissons_ratio.value - 0.3)),
      1e-9);
}

TEST(Correction, MendsFarzinsIntercept) {
  models::TriaxialCase specimen = rough_case(0.3);
  TriaxialRecord record = simulated_record(specimen, Lateral::none);
  specimen.load = {.axial_stress = 1e5, .cell_pressure = 1e5};
  record.cell_strain = {models::solve(specimen).axial_strain.value};
  const TriaxialResult result = interpret_triaxial(record);
  // Eq. 34 with A = 0.9744665.
  EXPECT_NEAR(result.intercept_poissons_ratio.value,
              (0.9744665 - 1.3 * 0.4 / 0.7) / (0.9744665 * 0.3 / 0.7) / 2, 1e-6);
  expect_truth(result.intercept_corrected, 0.3);
}

TEST(Correction, HasIntervalsThatCoverTheTruth95TimesIn100) {
  constexpr int trials = 1000;
  std::mt19937 generator(1974);
  for (const Lateral gauge : {Lateral::radial, Lateral::volume}) {
    const TriaxialRecord clean = simulated_record(rough_case(0.3), gauge);
    const double apparent = clean.deviator[1] / clean.axial_strain[1];
    std::array<int, 4> covered{};
    for (int trial = 0; trial < trials; ++trial) {
      TriaxialRecord record = clean;
      add_noise(record.deviator, 1e3, generator);
      add_noise(record.cell_pressure, 300, generator);
      for (Channel* strain :
           {&record.axial_strain, &record.radial_strain, &record.volumetric_strain}) {
        add_noise(*strain, 2e-5, generator);
      }
      const TriaxialResult result = interpret_triaxial(record);
      ASSERT_EQ(result.cycles.size(), 1U);
      const auto covers = [](const Estimate& e, double truth) {
        return std::abs(e.value - truth) <= e.error ? 1 : 0;
      };
      covered[0] += covers(result.cycles[0].corrected.youngs_modulus, true_modulus);
      covered[1] += covers(result.cycles[0].corrected.poissons_ratio, 0.3);
      covered[2] += covers(result.cycles[0].unload_reload_modulus, apparent);
      covered[3] += covers(result.secant_modulus_50, apparent);
    }
    RecordProperty(gauge == Lateral::radial ? "radial" : "volume", testing::PrintToString(covered));
    for (const int count : covered) EXPECT_NEAR(count, 950, 21);  // Three standard deviations.
  }
}

TEST(Correction, HasIntervalsThatAllowForACoarseGauge) {
  std::mt19937 generator(3);
  std::uniform_real_distribution offset(0.0, 1.0);
  int covered = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const double ratio = 0.1 + 0.3 * offset(generator);
    TriaxialRecord record = elastic_record(load_path({0, 2e5, 1e5}, 300), true_modulus, ratio);
    const double zero = offset(generator);
    record.radial_strain.resolution = 3e-4;
    for (double& value : record.radial_strain.values)
      value = 3e-4 * std::round(value / 3e-4 + zero);
    const Estimate found = interpret_triaxial(record).cycles.at(0).poissons_ratio;
    covered += std::abs(found.value - ratio) <= found.error ? 1 : 0;
  }
  EXPECT_GE(covered, 190);
}

}  // namespace
}  // namespace platen::lab
