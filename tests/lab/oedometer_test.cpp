#include <gmock/gmock.h>

#include <numbers>

#include "platen/io/text.h"
#include "tests/lab/coverage.h"
#include "tests/lab/oedometer_rig.h"
#include "tests/support/command.h"

namespace platen::lab {
namespace {

std::vector<double> spaced_minutes(double first, double last, double factor) {
  std::vector<double> minutes{first};
  while (minutes.back() < last) minutes.push_back(factor * minutes.back());
  return minutes;
}

void expect_cv(const OedometerStep& step, double cv, double widest) {
  EXPECT_TRUE(holds(step.fitted_cv, cv, widest));
  EXPECT_TRUE(holds(step.casagrande_cv, cv, 2 * widest));
  EXPECT_TRUE(holds(step.taylor_cv, cv, 2 * widest));
}

TEST(UncoupledTheory, HasThePublishedTimeFactors) {
  EXPECT_NEAR(uncoupled_degree({true}, 1).factor_at(0.5), 0.19673, 2e-5);
  EXPECT_NEAR(uncoupled_degree({true, true}, 1).factor_at(0.9), 0.84809 / 4, 2e-5);
  EXPECT_NEAR(uncoupled_degree({.side = true}, 0.5).factor_at(0.5), 0.0631, 1e-4);
  // Gibson and Henkel's η = h²/(cv × lag), for H = 2D.
  for (const auto& [drains, eta] :
       {std::pair(Drains{true}, 0.75), std::pair(Drains{true, true}, 3.0),
        std::pair(Drains{.side = true}, 32.0), std::pair(Drains{true, true, true}, 40.1)}) {
    EXPECT_NEAR(0.25 / uncoupled_degree(drains, 2).lag(), eta, 0.002 * eta);
  }
  EXPECT_NEAR(uncoupled_degree({true}, 1)(0.7, 0.5), terzaghi_degree(0.7, 0.5), 1e-4);
}

TEST(Oedometer, GivesCvAndPermeabilityHoweverTheClockAndTheGaugeRun) {
  for (const Rig& rig : {Rig{}, Rig{.restarts_clock = false}, Rig{.zeroes_gauge = true},
                         Rig{.loads = {100, 200, 100}, .immediate = 0.2}}) {
    const OedometerResult result = oedometer_of(rig.file());
    ASSERT_EQ(result.steps.size(), rig.loads.size() + 1);
    expect_cv(result.steps[2], rig.cv, 0.07);
    expect_cv(result.steps.back(), rig.cv, 0.07);
    const double strain = 0.2 / (20 - 0.2 * (1 + rig.immediate));
    EXPECT_TRUE(holds(result.steps[2].permeability, rig.cv * 9810 * strain / 1e5, 0.08));
    EXPECT_TRUE(
        holds(result.steps[2].constrained_modulus, 1e5 / strain / (1 + rig.immediate), 0.01));
    EXPECT_TRUE(mentions(result.warnings, "assumed to drain at both faces"));
  }
  const OedometerResult one_way = oedometer_of(Rig{}.file(), {.drains = Drains{true}});
  expect_cv(one_way.steps[1], 4e-7, 0.07);
  EXPECT_TRUE(is_refused(Rig{}.file(), "an oedometer drains at", {.drains = Drains{.side = true}}));
}

TEST(Oedometer, ConstructionsOnExactReadingsAreThoseOfTheory) {
  const Rig rig{.minutes = spaced_minutes(0.01, 1440, 1.1), .noise = 1e-5};
  const OedometerStep step = oedometer_of(rig.file()).steps[1];
  EXPECT_NEAR(step.casagrande_cv.value, rig.cv, 0.003 * rig.cv);
  // The line with 1.15 meets the series at T = 0.8354, a little before 90 %.
  EXPECT_NEAR(step.taylor_cv.value, rig.cv * 0.8481 / 0.8354, 0.005 * rig.cv);
}

TEST(Oedometer, ARampedLoadIsFittedAndNotConstructed) {
  const Rig rig{.minutes = spaced_minutes(0.1, 1440, 1.25), .immediate = 0.1, .ramp_minutes = 10};
  const OedometerResult result = oedometer_of(rig.file(), {.is_oedometer = true});
  ASSERT_EQ(result.steps.size(), 3U);
  EXPECT_TRUE(holds(result.steps[2].fitted_cv, rig.cv, 0.1));
  EXPECT_TRUE(mentions({result.steps[2].casagrande_cv.reason}, "ramped"));
  EXPECT_TRUE(mentions({result.steps[2].taylor_cv.reason}, "ramped"));
}

TEST(Oedometer, DeclinesWhatTheReadingsCannotShow) {
  const auto creeping = [](double factor) { return 0.05 * std::log10(1 + factor); };
  for (const auto& [rig, reason] :
       {std::pair(Rig{.cv = 3e-10}, "before 90 %"), std::pair(Rig{.cv = 1e-10}, "before 90 %"),
        std::pair(Rig{.cv = 1e-3, .creep = creeping}, "mostly over"),
        std::pair(Rig{.cv = 1e-3}, "do not change with time"),
        std::pair(Rig{.minutes = {1, 4, 15, 60, 1440}}, "fewer than 8")}) {
    const OedometerStep step = oedometer_of(rig.file(), {.is_oedometer = true}).steps[1];
    for (const Estimate& cv :
         {step.fitted_cv, step.casagrande_cv, step.taylor_cv, step.permeability})
      EXPECT_TRUE(mentions({cv.reason}, reason)) << cv.value;
    EXPECT_EQ(step.constrained_modulus.known(), rig.cv > 1e-9) << rig.cv;
  }
}

TEST(Oedometer, OneCurveWithoutItsLoadGivesCvAlone) {
  std::string file = "Oedometer\nHeight: 20 mm\nTime (s);Dial reading (mm)\n0;9\n";
  for (const double time : spaced_minutes(6, 86400, 2))
    file += fmt::format("{};{:.4f}\n", time, 9 - 0.2 * terzaghi_degree(1e-1 * time / 99, 0));
  const OedometerStep step = oedometer_of(file).steps.at(0);
  expect_cv(step, 1e-7, 0.03);
  EXPECT_TRUE(mentions({step.permeability.reason}, "no column of load"));
}

/// With e0 = 1, Cc = 0.4 from 100 kPa on, and Cs = Cr = 0.05.
std::string ends_of_steps(const std::string& header, const std::function<double(double)>& load_of,
                          const std::function<double(double)>& reading_of) {
  std::string file = header + '\n';
  double voids = 1;
  double from = 25;
  double highest = 100;
  for (const double load : {25, 50, 100, 200, 400, 200, 50, 100, 400, 800, 1600}) {
    voids -= (load > highest ? 0.4 : 0.05) * std::log10(load / from);
    file += fmt::format("{:.8g},{:.5f}\n", load_of(load), reading_of(voids));
    highest = std::max(highest, from = load);
  }
  return file;
}

TEST(Oedometer, TheEndsOfStepsGiveTheIndicesFromAnyReading) {
  const auto same = [](double value) { return value; };
  const auto newtons = [](double load) { return load * std::numbers::pi * 0.625; };
  const auto settlement = [](double voids) { return 10 * (1 - voids); };
  const ReadOptions sized{.diameter = 0.05, .height = 0.02, .is_oedometer = true, .void_ratio = 1};
  for (const OedometerResult& result :
       {oedometer_of(ends_of_steps("Pressure (kPa),Void ratio", same, same)),
        oedometer_of(ends_of_steps("e0 = 1\nStress (kPa),Height (mm)", same,
                                   [](double voids) { return 10 * (1 + voids); })),
        oedometer_of(ends_of_steps("Load (N),Settlement (mm)", newtons, settlement), sized)}) {
    EXPECT_TRUE(holds(result.compression.index, 0.4, 0.001));
    EXPECT_TRUE(holds(result.swelling.index, 0.05, 0.002));
    EXPECT_TRUE(holds(result.recompression.index, 0.05, 0.002));
    const double voids = 1 - 0.05 * std::log10(4);
    EXPECT_TRUE(holds(result.steps[3].constrained_modulus,
                      1e5 * (1 + voids) / (0.4 * std::log10(2)), 0.001));
    EXPECT_EQ(result.steps[5].branch, PhaseKind::unloading);
  }
  const OedometerResult bare =
      oedometer_of(ends_of_steps("Pressure (kPa),Settlement (mm)", same, settlement),
                   {.height = 0.02, .is_oedometer = true});
  EXPECT_TRUE(holds(bare.compression.ratio, 0.2, 0.001));
  EXPECT_FALSE(bare.compression.index.known());
  EXPECT_TRUE(mentions(bare.warnings, "ratios of strain"));
}

TEST(Oedometer, RefusesAHeightThatTheVoidRatioContradicts) {
  const std::string file =
      "Oedometer\nPressure (kPa),Settlement (mm),Void "
      "ratio\n0,0,1\n50,0.501,0.9499\n100,1,0.9\n200,2,0.8\n";
  EXPECT_NEAR(oedometer_of(file, {.height = 0.02}).steps[2].void_ratio.value, 0.8, 1e-9);
  EXPECT_TRUE(is_refused(file, "check the height", {.height = 0.025}));
}

TEST(Oedometer, AShearTestIsNotTakenForOne) {
  EXPECT_TRUE(is_refused("Stress (kPa),Height (mm)\n0,76\n50,75.5\n80,74\n90,70\n", "tall for an"));
  EXPECT_TRUE(is_refused("Time (s),Volume change (cm3),Xa,Fa\n0,0,0,0\n1,1,1,5\n2,1.5,2,8\n",
                         "cannot tell which column"));
}

TEST(Oedometer, ALoadMayBeTypedOnceForEachStep) {
  std::string file = "Oedometer\n";
  for (const std::string& line : io::split(Rig{}.file(), '\n')) {
    const bool keeps_load = line.starts_with("0.1,");
    file +=
        keeps_load ? line : io::replace_all(io::replace_all(line, ",100,", ",,"), ",200,", ",,");
    file += '\n';
  }
  expect_cv(oedometer_of(file).steps.at(2), 1e-7, 0.07);
}

TEST(Oedometer, IntervalsCoverTheTruth) {
  std::mt19937 generator(18);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution()(generator));
  };
  CoverageTally tally;
  for (int i = 0; i < case_count(60); ++i) {
    const double amount = i % 4 == 0 ? 0 : between(0.01, 0.15);
    const double onset = between(0.3, 2);
    Rig rig{.cv = between(1e-8, 3e-7),
            .immediate = between(0.01, 0.3),
            .noise = between(3e-4, 1e-2),
            .restarts_clock = i % 5 < 3,
            .seed = static_cast<unsigned>(i)};
    rig.creep = [=](double factor) {
      return amount *
             std::log10(i % 2 == 0 ? 1 + factor / onset : std::max(1.0, factor / (onset + 0.7)));
    };
    if (i % 3 == 0) rig.minutes = spaced_minutes(0.1, 1440, 1.2);
    const OedometerResult result = oedometer_of(rig.file());
    const OedometerStep& step = result.steps.at(2);
    tally.add("Casagrande cv", step.casagrande_cv, rig.cv);
    tally.add("Taylor cv", step.taylor_cv, rig.cv);
    tally.add("Whole curve cv", step.fitted_cv, rig.cv);
    const double height = 20 * (1 - result.steps[1].strain.value);
    tally.add("Permeability", step.permeability, rig.cv * 9810 * 0.2 / height / 1e5);
  }
  tally.expect(0.9, 0.15);
}

TEST(Oedometer, IsAnErrorToAProgramThatKnowsOnlyShearAndPlateTests) {
  static_assert(
      std::is_same_v<decltype(LabTest::record), std::variant<TriaxialRecord, PlateRecord>>);
  const LabFile oedometer =
      read_lab_file(platen::test::source_path("examples/lab/oedometer.csv"), {});
  EXPECT_TRUE(oedometer.tests.empty());
  EXPECT_THAT(oedometer.errors, testing::ElementsAre(testing::HasSubstr("oedometer test")));
  const LabFile sand = read_lab_file(platen::test::source_path("examples/lab/sand.csv"), {});
  EXPECT_GT(std::get<TriaxialRecord>(sand.tests.at(0).record).deviator.size(), 10);
}

}  // namespace
}  // namespace platen::lab
