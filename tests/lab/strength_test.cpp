#include <numbers>

#include "platen/lab/material_table.h"
#include "platen/lab/methods/formulas.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

constexpr double in_radians = std::numbers::pi / 180;

/// c′ = 10 kPa, φ′ = 30° and ψ = 10°, so that q = 2σ3′ + 34.64 kPa at failure. Undrained, the path
/// reaches that line and then climbs it.
TriaxialRecord strength_record(double cell, Drainage drainage, std::mt19937* noise = nullptr) {
  const double intercept = 2e4 * std::numbers::sqrt3;
  const double rate = 2 * std::sin(10 * in_radians) / (1 - std::sin(10 * in_radians));
  const bool is_drained = drainage == Drainage::drained;
  const double first_yield = (intercept + 2 * cell) / (is_drained ? 1 : 5.0 / 3);
  TriaxialRecord record{.drainage = drainage};
  for (const double strain : load_path({0, 0.1}, 200)) {
    const double elastic = std::min(strain, first_yield / 2e7);
    const double q = 2e7 * elastic + (is_drained ? 0 : 4e5 * (strain - elastic));
    record.axial_strain.values.push_back(strain);
    record.deviator.values.push_back(q);
    record.cell_pressure.values.push_back(is_drained ? cell
                                                     : std::max(cell - q / 3, (q - intercept) / 2));
    if (is_drained)
      record.volumetric_strain.values.push_back(0.4 * elastic - rate * (strain - elastic));
  }
  if (noise == nullptr) return record;
  add_noise(record.deviator, 500, *noise);
  add_noise(record.cell_pressure, 200, *noise);
  add_noise(record.volumetric_strain, 5e-5, *noise);
  return record;
}

Strength strength_of(const TriaxialRecord& record) { return interpret_triaxial(record).strength; }

TEST(Envelope, IsTheSameFromDrainedUndrainedAndMixedSeries) {
  using enum Drainage;
  for (const auto& kinds :
       {std::array{drained, drained, drained}, std::array{undrained, undrained, undrained},
        std::array{undrained, drained, undrained}}) {
    std::vector<Strength> tests(3);
    for (int i = 0; i < 3; ++i) tests[i] = strength_of(strength_record(1e5 * (i + 1), kinds[i]));
    const Envelope envelope = fit_envelope(tests);
    EXPECT_NEAR(envelope.line.cohesion.value, 1e4, 1);
    EXPECT_NEAR(envelope.line.friction_angle.value, 30 * in_radians, 1e-6);
    if (kinds[1] == drained) {
      EXPECT_NEAR(envelope.dilation_angle.value, 10 * in_radians, envelope.dilation_angle.error);
      EXPECT_LT(envelope.dilation_angle.error, in_radians);
    }
    EXPECT_TRUE(mentions({mohr_coulomb_table(tests, envelope, {0.3})}, "friction_angle = \"30 "));
  }
}

TEST(Envelope, ItsIntervalsCoverTheTruthInNoisyRecords) {
  std::mt19937 random(3);
  std::array<int, 3> covered{};
  constexpr int trials = 40;
  for (int trial = 0; trial < trials; ++trial) {
    std::vector<Strength> tests;
    for (int i = 0; i < 3; ++i) {
      const TriaxialRecord record = strength_record(
          1e5 * (i + 1), (trial + i) % 2 == 0 ? Drainage::drained : Drainage::undrained, &random);
      tests.push_back(find_strength(record, peak_of(record.deviator, record.deviator.size())));
    }
    const Envelope envelope = fit_envelope(tests);
    const std::array<std::pair<Estimate, double>, 3> pairs{
        {{envelope.line.cohesion, 1e4},
         {envelope.line.friction_angle, 30 * in_radians},
         {envelope.dilation_angle, 10 * in_radians}}};
    for (int k = 0; k < 3; ++k) {
      const auto& [found, truth] = pairs[k];
      covered[k] +=
          std::abs(found.value - truth) <= found.error && found.error < 0.5 * truth ? 1 : 0;
    }
  }
  for (const int count : covered) EXPECT_GE(count, 0.9 * trials);
}

TEST(Envelope, AnUndrainedTestWithoutPorePressureGivesOnlySu) {
  TriaxialRecord record = strength_record(1e5, Drainage::undrained);
  record.cell_pressure.values.assign(record.deviator.size(), 1e5);
  const std::vector tests{strength_of(record)};
  EXPECT_EQ(tests[0].undrained_strength.value, record.deviator.values.back() / 2);
  EXPECT_TRUE(mentions({tests[0].friction_angle.reason}, "total"));
  EXPECT_TRUE(
      mentions({mohr_coulomb_table(tests, fit_envelope(tests), {})}, "friction_angle = \"0 "));
}

TEST(Corrections, ABarrelHasTheCylindersVolume) {
  const double bulge = std::sqrt(barrel_area(cylinder_area(0.15, -0.02))) - 1;
  double volume = 0;
  for (int i = 0; i < 1000; ++i)
    volume += std::pow(1 + bulge * (1 - std::pow((i + 0.5) / 1000, 2)), 2) / 1000;
  EXPECT_NEAR(0.85 * volume, 1.02, 1e-7);
}

TEST(Corrections, AreaAndMembraneAreTakenOffAForce) {
  std::string file = "force (N),shortening (mm),cell pressure (kPa)\n";
  for (int i = 0; i <= 20; ++i)
    file += std::to_string(10 * i) + ',' + std::to_string(0.5 * i) + ",100\n";
  ReadOptions options{
      .diameter = 0.05, .height = 0.1, .area = AreaRule::parabolic, .membrane = {{3e-4, 1e6}}};
  // Germaine and Ladd's form, for a constant volume.
  const double radius = -0.25 + std::sqrt(25 - 20 * 0.1 - 5 * 0.01) / (4 * 0.9);
  EXPECT_NEAR(only_triaxial(file, options).deviator.values.back(),
              200 / (std::numbers::pi * std::pow(0.025 * radius, 2)) - 2400, 1e-6);
}

}  // namespace
}  // namespace platen::lab
