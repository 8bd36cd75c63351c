#include <fmt/format.h>

#include "platen/lab/methods/laws.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

constexpr double elastic_modulus = 50e6;

void add_wander(Channel& channel, double deviation, double correlation, std::mt19937& generator) {
  std::normal_distribution noise(0.0, deviation);
  double wander = noise(generator);
  for (double& value : channel.values) {
    value += wander =
        correlation * wander + std::sqrt(1 - correlation * correlation) * noise(generator);
  }
}

/// How often the intervals of one quantity cover its truth, and how wide they are.
struct Tally {
  int covered = 0;
  std::vector<double> errors;
  std::vector<double> misses;

  void add(const Estimate& found, double truth) {
    covered += std::abs(found.value - truth) <= found.error ? 1 : 0;
    errors.push_back(found.error);
    misses.push_back(std::abs(found.value - truth));
  }
  /// 1 for the intervals of one who knew the scatter. The median of |N(0, 1)| is 0.6745.
  double width() const { return median(errors) / (1.96 * median(misses) / 0.6745); }
};

struct Study {
  std::map<std::string, Tally> tallies;
  int toes = 0;
};

Study study_of(double correlation, int steps, int trials) {
  std::mt19937 generator(1974);
  Study study;
  for (int trial = 0; trial < trials; ++trial) {
    TriaxialRecord record =
        elastic_record(load_path({0, 2e5, 4e4, 3e5}, steps), elastic_modulus, 0.3);
    add_wander(record.deviator, 500, correlation, generator);
    add_wander(record.axial_strain, 3e-5, correlation, generator);
    add_wander(record.radial_strain, 2e-5, correlation, generator);
    const TriaxialResult result = interpret_triaxial(record);
    const Cycle cycle = result.cycles.size() == 1 ? result.cycles[0] : Cycle{};
    study.tallies["cycle E"].add(cycle.youngs_modulus, elastic_modulus);
    study.tallies["cycle ν"].add(cycle.poissons_ratio, 0.3);
    study.tallies["unload-reload"].add(cycle.unload_reload_modulus, elastic_modulus);
    study.tallies["E50"].add(result.secant_modulus_50, elastic_modulus);
    study.tallies["initial"].add(result.initial_tangent_modulus, elastic_modulus);
    study.tallies["start E"].add(result.initial_loading.youngs_modulus, elastic_modulus);
    study.toes += result.bedding.strain.known() ? 1 : 0;
  }
  std::string figures = fmt::format("toes {}", study.toes);
  for (const auto& [name, tally] : study.tallies) {
    figures += fmt::format("; {} {:.1f} % at width {:.2f}", name, 100.0 * tally.covered / trials,
                           tally.width());
  }
  testing::Test::RecordProperty(fmt::format("correlation_{}_steps_{}", correlation, steps),
                                figures);
  return study;
}

TEST(Intervals, CoverTheTruthUnderCorrelatedScatter) {
  constexpr int trials = 400;
  for (const int steps : {40, 300}) {
    for (const double correlation : {0.5, 0.8, 0.9}) {
      SCOPED_TRACE(fmt::format("correlation {}, {} steps", correlation, steps));
      const Study study = study_of(correlation, steps, trials);
      for (const auto& [name, tally] : study.tallies)
        EXPECT_GE(tally.covered, 0.9 * trials) << name;
      EXPECT_LE(study.toes, trials / 100);
    }
  }
}

TEST(Intervals, AreNoWiderThanWhiteNoiseCallsFor) {
  for (const int steps : {40, 300}) {
    for (const auto& [name, tally] : study_of(0, steps, 600).tallies) {
      EXPECT_GE(tally.covered, 0.92 * 600) << name << steps;
      EXPECT_LT(tally.width(), 1.25) << name << steps;
    }
  }
}

TEST(Intervals, TakeInACurveThatIsNoHyperbola) {
  constexpr double initial = 95e6;
  const std::vector<double> loads = load_path({0, 3e5}, 100);
  const std::vector<double> strains = load_path({0, 0.01}, 100);
  std::vector<TriaxialRecord> records;
  for (const double bend : {0.3, 1.0, 2.0}) {
    records.push_back(
        {channel_of(loads, [&](double q) { return q / initial * (1 + bend * q / 3e5); }), {loads}});
    records.push_back({{strains}, channel_of(strains, [&](double e) {
                         return initial * e * (1 - 25 * bend * e);
                       })});
  }
  for (const TriaxialRecord& record : records) {
    const TriaxialResult result = interpret_triaxial(record);
    for (const Estimate& found : {result.initial_tangent_modulus, result.hyperbola.initial_modulus,
                                  result.recommended.youngs_modulus}) {
      EXPECT_NEAR(found.value, initial, found.error);
    }
    EXPECT_LT(result.initial_tangent_modulus.error, 0.15 * initial);
  }
}

TEST(Intervals, WeightMeansAndLawsByTheirErrors) {
  const Estimate mean = mean_of({{10, 1}, {10.5, 2}, {14, 20}});
  const double weight = 1 + 0.25 + 0.0025;
  EXPECT_NEAR(mean.value, (10 + 10.5 * 0.25 + 14 * 0.0025) / weight, 1e-12);
  EXPECT_NEAR(mean.error, 1 / std::sqrt(weight), 1e-12);

  // Values that scatter far beyond their errors give Student's interval: t = 4.303 for three.
  const Estimate spread = mean_of({{9, 1e-4}, {10, 1e-4}, {11, 1e-4}});
  EXPECT_NEAR(spread.error, 4.303 / std::sqrt(3), 5e-3);

  const PowerLawFit law =
      fit_power_law({1e5, 2e5, 4e5}, {{1e8, 1e5}, {3e8, 2.5e8}, {2e8, 2e5}}, 1e5);
  EXPECT_NEAR(law.modulus_exponent.value, 0.5, 1e-3);
  EXPECT_NEAR(law.reference_modulus.value, 1e8, 1e6);
}

}  // namespace
}  // namespace platen::lab
