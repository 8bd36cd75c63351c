// The error estimates against the true errors: never below, and in the median within 30 times.
#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "platen/verification/analytical/half_space.h"
#include "tests/models/cases.h"
#include "tests/support/estimate_study.h"

namespace platen::models::test {
namespace {

class Effectivity {
 public:
  /// `doubt` is the uncertainty of the truth; an error within ten times it says nothing of
  /// idleness.
  void add(const Estimate& estimate, double truth, double doubt = 1e-14) {
    EXPECT_TRUE(covers(estimate, truth, doubt, HUGE_VAL));  // expect_not_idle() limits its size.
    const double error = std::abs(estimate.value - truth);
    if (error > 10 * doubt) ratios_.push_back(estimate.error / error);
  }

  void expect_not_idle() {
    ASSERT_GE(ratios_.size(), 10U);
    std::ranges::sort(ratios_);
    EXPECT_LT(ratios_[ratios_.size() / 2], 30);
    std::printf("%zu estimates: least %.2g, median %.2g times the error\n", ratios_.size(),
                ratios_.front(), ratios_[ratios_.size() / 2]);
  }

 private:
  std::vector<double> ratios_;
};

// S, ν, η and β from the reference code (tests/README.md).
constexpr std::array<std::array<double, 4>, 16> rough_specimens{
    {{0.25, 0.1, 0.9838222898, 0.3852954441},
     {0.25, 0.3, 0.825971788, 0.4488953201},
     {0.25, 0.4, 0.6491262641, 0.4725797007},
     {0.25, 0.5, 0.3383846841, 0.4711070888},
     {1, 0.1, 0.9946833145, 0.9973193922},
     {1, 0.3, 0.9484939801, 1.010280985},
     {1, 0.4, 0.90299881, 1.015989345},
     {1, 0.5, 0.8359312222, 1.022065252},
     {2, 0.1, 0.9973689665, 1.00802753},
     {2, 0.3, 0.974466491, 1.006076336},
     {2, 0.4, 0.9518874523, 1.005393083},
     {2, 0.5, 0.9186051775, 1.0049007},
     {3, 0.1, 0.9982458964, 1.00023453},
     {3, 0.3, 0.9829770874, 1.000121478},
     {3, 0.4, 0.9679240017, 1.000085402},
     {3, 0.5, 0.9457352351, 1.000056753}}};

TEST(Estimates, CoverTheSpecimensErrors) {
  Effectivity eta;
  Effectivity beta;
  for (const auto& [slenderness, nu, true_eta, true_beta] : rough_specimens) {
    for (const double tolerance : {1e-3, 1e-5, 1e-6}) {
      TriaxialCase specimen = specimen_of(slenderness, nu);
      specimen.accuracy.tolerance = tolerance;
      const TriaxialResult result = solve(specimen);
      EXPECT_TRUE(result.is_accurate && result.eta.error <= tolerance * true_eta);
      eta.add(result.eta, true_eta, 5e-9);
      beta.add(result.beta, true_beta, nu == 0.5 ? 2e-6 : 2e-7);
    }
  }
  eta.expect_not_idle();
  beta.expect_not_idle();
}

TEST(Estimates, CoverThePunchsErrorsAndKeepTheirPromises) {
  Effectivity stiffness;
  Effectivity displacements;
  Effectivity stresses;
  for (const double nu : {-0.9, 0.1, 0.35, 0.49, 0.5}) {
    for (const double tolerance : {1e-3, 1e-5, 1e-7}) {
      PunchCase punch = punch_of(nu);
      punch.accuracy.tolerance = tolerance;
      punch.probes = {{0, 0},    {0, 1.3},   {0.95, 0},  {1, 0.05},
                      {1.06, 0}, {0.4, 0.7}, {1.7, 0.3}, {6, 9}};
      const PunchResult result = solve(punch);
      EXPECT_TRUE(result.is_accurate);
      stiffness.add(result.stiffness, 2 / (1 - nu * nu));
      for (std::size_t i = 0; i < punch.probes.size(); ++i) {
        const auto exact =
            verification::analytical::sneddon_punch(punch.probes[i].r, punch.probes[i].z, nu);
        const ProbeResult& probe = result.probes[i];
        for (const auto& [found, truth] :
             {std::pair{probe.u_r, exact.u_r}, {probe.u_z, exact.u_z}}) {
          displacements.add(found, truth);
          EXPECT_LE(found.error, 10 * tolerance);
        }
        for (const auto& [found, truth] : {std::pair{probe.sigma_r, exact.sigma_r},
                                           {probe.sigma_theta, exact.sigma_theta},
                                           {probe.sigma_z, exact.sigma_z},
                                           {probe.tau_rz, exact.tau_rz}}) {
          stresses.add(found, truth);
          EXPECT_LE(found.error, 100 * tolerance);
        }
      }
      punch = punch_of(std::min(nu, 0.45), PunchCase::Contact::rough);
      punch.accuracy.tolerance = tolerance;
      const double bonded_nu = std::min(nu, 0.45);
      stiffness.add(solve(punch).stiffness,
                    2 / (1 + bonded_nu) * std::log(3 - 4 * bonded_nu) / (1 - 2 * bonded_nu));
    }
  }
  stiffness.expect_not_idle();
  displacements.expect_not_idle();
  stresses.expect_not_idle();
}

TEST(Estimates, CoverTheErrorsOfRandomCases) {
  platen::test::EstimateStudy study;
  for (unsigned seed = 0; seed < 120; ++seed) study.add(seed);
  EXPECT_EQ(study.understated, std::vector<std::string>{});
  EXPECT_GT(study.whole().ratios.size(), 500U);
  EXPECT_LT(study.quantile(study.whole(), 0.5), 30);
}

// Near these shapes η stands still from one degree to the next.
TEST(Estimates, CoverTheErrorWhereThreeDegreesAgreeByChance) {
  platen::test::EstimateStudy study;
  for (int step = -5; step <= 5; ++step) {
    TriaxialCase squat = specimen_of(1.273 + 0.002 * step, 0.5);
    squat.accuracy.tolerance = 1e-3;
    study.add("specimen", "squat", squat);
    TriaxialCase tall = specimen_of(8.625 + 0.02 * step, 0.5);
    tall.probes = {{0.9, 0.3}};
    study.add("specimen", "tall", tall);
  }
  EXPECT_EQ(study.understated, std::vector<std::string>{});
}

// The rim of an elastic platen; three slip zones narrower than a cell; and stalls under friction,
// in a thin layer, in two layers and under a gradient. Then two that end their corrections early,
// three tall specimens, and three squat ones with friction.
TEST(Estimates, CoverTheHardestRandomCases) {
  platen::test::EstimateStudy study;
  for (const unsigned seed : {1442, 3296, 16449, 17475, 13379, 3274, 11216, 10209, 22347, 23029,
                              30428, 31676, 33530, 42827, 44869, 49519})
    study.add(seed);
  EXPECT_EQ(study.understated, std::vector<std::string>{});
}

TEST(Estimates, ReachNineDigits) {
  for (const double nu : {0.3, 0.5}) {
    PunchCase punch = punch_of(nu);
    TriaxialCase specimen = specimen_of(2, nu);
    punch.accuracy.tolerance = specimen.accuracy.tolerance = 1e-9;
    const PunchResult result = solve(punch);
    EXPECT_TRUE(result.is_accurate && result.stiffness.error < 1e-9 * result.stiffness.value);
    EXPECT_TRUE(covers(result.stiffness, 2 / (1 - nu * nu)));
    EXPECT_TRUE(solve(specimen).is_accurate);
  }
}

TEST(Estimates, AnImpossibleToleranceGivesTheBestResultAndItsError) {
  PunchCase punch = punch_of(0.3);
  punch.accuracy.tolerance = 1e-16;
  const PunchResult result = solve(punch);
  EXPECT_TRUE(!result.is_accurate && warns(result, "was not reached"));
  EXPECT_TRUE(covers(result.stiffness, 2 / 0.91));
  EXPECT_LT(result.stiffness.error, 1e-10);
}

TEST(Estimates, AFixedMeshGetsItsOwnError) {
  PunchCase punch = punch_of(0.3);
  punch.accuracy = {1e-6, 3, 1};
  const PunchResult result = solve(punch);
  EXPECT_FALSE(result.is_accurate);
  EXPECT_EQ(result.field.solved().space().degree, 3);
  EXPECT_NEAR(result.stiffness.error / std::abs(result.stiffness.value - 2 / 0.91), 1.005, 0.005);
}

}  // namespace
}  // namespace platen::models::test
