#include "platen/verification/suite.h"

#include <gtest/gtest.h>

#include <cmath>

#include "platen/io/error.h"
#include "platen/verification/analytical/half_space.h"
#include "platen/verification/field_norms.h"

namespace platen::verification {
namespace {

/// A solver that solves a slightly different case from the one that it is given.
Bench faulty_bench(const std::function<void(models::Law&)>& spoil) {
  return {[=](models::TriaxialCase specimen) {
            spoil(specimen.material);
            return models::solve(specimen);
          },
          [=](models::PunchCase punch) {
            spoil(punch.layers[0].material);
            punch.layers[0].modulus_gradient *= 1.002;
            return models::solve(punch);
          }};
}

void expect_all_to_fail(Bench bench, const std::vector<std::string>& ids) {
  const SuiteResult suite = run_suite(bench, ids);
  EXPECT_EQ(suite.checks.size(), ids.size());
  for (const Check& check : suite.checks) {
    EXPECT_FALSE(check.passed()) << check.id;
    EXPECT_EQ(check.failure, "") << check.id << " must fail on its numbers";
  }
  EXPECT_FALSE(suite.passed());
}

TEST(Suite, TurnsRedWhenTheModulusIsOutByTwoPartsInAThousand) {
  expect_all_to_fail(faulty_bench([](models::Law& law) {
                       if (auto* isotropic = std::get_if<models::Isotropic>(&law)) {
                         isotropic->youngs_modulus *= 1.002;
                       } else {
                         std::get<models::CrossAnisotropic>(law).vertical_modulus *= 1.002;
                       }
                     }),
                     {"smooth-specimen",
                      "filon-field",
                      "betti",
                      "sneddon-field",
                      "flexible-circle",
                      "boussinesq-far-field",
                      "mossakovskii",
                      "cross-anisotropic",
                      "gibson",
                      "hayes",
                      "spence",
                      "friction-limits",
                      "degree-convergence",
                      "error-estimates",
                      "burmister-bonded",
                      "burmister-slipping",
                      "hertz-field",
                      "cone-field",
                      "hertz-loads",
                      "cone-loads",
                      "hertz-layer"});
}

/// A solver in which only one engine takes the modulus to be higher by two parts in a thousand.
Bench bench_with_fault_in(solver::EngineName engine) {
  const auto spoil = [=](const models::Accuracy& accuracy, models::Law& law) {
    if (accuracy.engine == engine) std::get<models::Isotropic>(law).youngs_modulus *= 1.002;
  };
  return {[=](models::TriaxialCase specimen) {
            spoil(specimen.accuracy, specimen.material);
            return models::solve(specimen);
          },
          [=](models::PunchCase punch) {
            spoil(punch.accuracy, punch.layers[0].material);
            return models::solve(punch);
          }};
}

TEST(Suite, TurnsRedWhenEitherEngineAloneIsWrong) {
  expect_all_to_fail(bench_with_fault_in(solver::EngineName::adaptive),
                     {"adaptive-filon", "adaptive-sneddon", "adaptive-mossakovskii",
                      "adaptive-convergence", "engines-layers", "engines-friction"});
  expect_all_to_fail(bench_with_fault_in(solver::EngineName::spectral),
                     {"engines-layers", "engines-friction"});
}

TEST(Suite, TurnsRedWhenPoissonsRatioIsWrong) {
  expect_all_to_fail(faulty_bench([](models::Law& law) {
                       std::get<models::Isotropic>(law).poissons_ratio *= 0.9;
                     }),
                     {"rim-singularity", "rough-eta", "stress-ratio-law", "specimen-limits",
                      "eta-formula", "ring-convergence"});
}

TEST(Suite, TurnsRedWhenAStressDependentLawIsWrong) {
  expect_all_to_fail(faulty_bench([](models::Law& law) {
                       if (auto* power = std::get_if<models::PowerLaw>(&law)) {
                         power->modulus_exponent += 0.002;
                       } else if (auto* lade = std::get_if<models::LadeNelson>(&law)) {
                         lade->modulus_exponent += 0.002;
                       } else {
                         std::get<models::DuncanChang>(law).failure_ratio += 0.002;
                       }
                     }),
                     {"law-power", "law-lade-nelson", "law-duncan-chang"});
}

TEST(Suite, TurnsRedWhenAStrengthIsWrong) {
  expect_all_to_fail(
      faulty_bench([](models::Law& law) {
        if (auto* soil = std::get_if<models::MohrCoulomb>(&law)) {
          soil->cohesion *= 1.02;
        } else if (auto* clay = std::get_if<models::CamClay>(&law)) {
          clay->critical_state_ratio *= 1.002;
        } else {
          std::get<models::VonMises>(law).yield_stress *= 1.002;
        }
      }),
      {"plastic-mohr-coulomb", "plastic-von-mises", "plastic-cam-clay", "plastic-large-strain",
       "plastic-bearing-smooth", "plastic-bearing-rough", "plastic-bearing-cox"});
}

TEST(Suite, TurnsRedWhenTheWaterIsWrong) {
  // Only the cases with water are spoilt, so that the limits part from the elastic solutions.
  const auto spoil = [](models::Law& law, double by) {
    if (auto* clay = std::get_if<models::CamClay>(&law)) {
      clay->swelling_slope *= by;
    } else if (auto* layered = std::get_if<models::CrossAnisotropic>(&law)) {
      layered->vertical_modulus *= by;
    } else {
      std::get<models::Isotropic>(law).youngs_modulus *= by;
    }
  };
  const auto bench_out_by = [&](double by) -> Bench {
    return {[=](models::TriaxialCase specimen) {
              if (specimen.water) spoil(specimen.material, by);
              return models::solve(specimen);
            },
            [=](models::PunchCase punch) {
              if (punch.water) spoil(punch.layers[0].material, by);
              return models::solve(punch);
            }};
  };
  expect_all_to_fail(bench_out_by(1.002),
                     {"water-terzaghi", "water-de-leeuw", "water-armstrong", "water-mcnamee-gibson",
                      "water-permeability", "water-steady", "water-limits-specimen",
                      "water-limits-punch", "water-cam-clay", "water-back-pressure"});
  expect_all_to_fail(bench_out_by(1.04),
                     {"water-overshoot", "water-root-time", "water-time-factors"});
}

TEST(Suite, TurnsRedWhenASmoothPunchGrips) {
  expect_all_to_fail({{},
                      [](models::PunchCase punch) {
                        punch.contact = models::PunchCase::Contact::rough;
                        punch.accuracy.tolerance = 1e-4;
                        return models::solve(punch);
                      }},
                     {"contact-pressure"});
}

TEST(Suite, TurnsRedWhenALowerInterfaceIsOfTheWrongKind) {
  expect_all_to_fail({{},
                      [](models::PunchCase punch) {
                        using enum models::Layer::Interface;
                        models::Layer& layer = punch.layers.at(1);
                        layer.interface = layer.interface == smooth ? bonded : smooth;
                        return models::solve(punch);
                      }},
                     {"burmister-bonded", "burmister-slipping"});
}

TEST(Suite, FailsWhatThrowsOrMissesItsTolerance) {
  Bench bench([](const models::TriaxialCase&) { return models::TriaxialResult{}; }, {});
  const SuiteResult suite = run_suite(bench, {"rough-eta", "nayak-table-beta"});
  ASSERT_EQ(suite.checks.size(), 2U);
  EXPECT_TRUE(suite.findings.empty());
  for (const Check& check : suite.checks) {
    EXPECT_FALSE(check.passed());
    EXPECT_NE(check.failure.find("missed its tolerance"), std::string::npos);
  }
  EXPECT_THROW(run_suite(bench, {"no-such-id"}), io::InputError);
}

TEST(Suite, TakesItsVerdictsFromTheSolver) {
  // If rough platens restrained nothing, the formulas that ignore them would be exact.
  Bench bench(
      [](models::TriaxialCase specimen) {
        specimen.top.contact = specimen.bottom.contact = models::Platen::Contact::smooth;
        return models::solve(specimen);
      },
      {});
  const SuiteResult suite =
      run_suite(bench, {"cell-modulus", "farzin-eq35", "radial-modulus", "lade-nelson"});
  ASSERT_EQ(suite.findings.size(), 5U);
  for (const Finding& finding : suite.findings)
    EXPECT_EQ(finding.verdict, Verdict::confirmed) << finding.id;
}

TEST(FieldNorms, TellAWrongReferenceFromTheRightOne) {
  Bench bench;
  const auto passes = [&](const std::function<void(analytical::State&, double)>& spoil) {
    const auto exact = [&](double r, double z) {
      analytical::State state = analytical::sneddon_punch(r, z, 0.3);
      spoil(state, std::hypot(r - 2, z - 1));
      return state;
    };
    Check check;
    compare_fields(check, "", {"", "punch", bench.smooth_punch(0.3).field, exact, 3, 3},
                   {1e-5, 1e-4});
    return check.passed();
  };
  EXPECT_TRUE(passes([](analytical::State&, double) {}));
  for (const analytical::Component& c : analytical::components) {
    EXPECT_FALSE(passes([&](analytical::State& s, double d) { s.*c.member += d < 0.2 ? 3e-4 : 0; }))
        << c.name;
  }
  EXPECT_FALSE(passes([](analytical::State& s, double d) { s.tau_rz += d < 0.2 ? NAN : 0; }));
}

TEST(Check, FailsWithNoMeasureOrAnUndefinedOne) {
  EXPECT_FALSE(Check{}.passed());
  EXPECT_FALSE(relative("", {}, 1, 1).passed());
  EXPECT_TRUE(relative("", {2.01}, 2, 0.006).passed());
  EXPECT_FALSE(absolute("", {2.01}, 2, 0.006).passed());
}

TEST(Verdict, FollowsFromTheNumbers) {
  const auto verdict = [](double published, Basis basis,
                          const std::vector<BiasCurve>& curves = {}) {
    return judge(
        {.basis = basis, .comparisons = {{"", published, {1, 0.001}, 0.005}}, .curves = curves});
  };
  EXPECT_EQ(verdict(1.0055, Basis::elasticity), Verdict::confirmed);
  EXPECT_EQ(verdict(1.0065, Basis::elasticity), Verdict::approximate);
  EXPECT_EQ(verdict(1.06, Basis::elasticity), Verdict::refuted);
  EXPECT_EQ(verdict(NAN, Basis::elasticity), Verdict::refuted);
  EXPECT_EQ(verdict(1.0065, Basis::own_data), Verdict::not_reproducible);
  EXPECT_THROW(judge({.comparisons = {{"", 1, {}}}}), std::invalid_argument);
}

TEST(Verdict, TakesEveryPointInTheAuthorsRangeAndNoOther) {
  Finding finding{.comparisons = {{"", 1.2, {1, 0}}},
                  .curves = {{"E", "S", 0.3, 0, {1, 2, 3}, {{0.2, 0}, {0.04, 0}, {0.01, 0}}},
                             {"E", "S", 0.5, 0, {1, 2, 3}, {{0.4, 0}, {-0.09, 0}, {0.02, 0}}}}};
  EXPECT_EQ(judge(finding), Verdict::refuted);
  finding.scope.slenderness = {2, HUGE_VAL};
  EXPECT_EQ(judge(finding), Verdict::refuted);
  EXPECT_EQ(worst_bias(finding), -0.09);
  finding.scope.poissons_ratio = {0.3, 0.4};
  EXPECT_EQ(judge(finding), Verdict::approximate);
  EXPECT_EQ(finding.scope.text(), "S ≥ 2, ν from 0.3 to 0.4");
  finding.scope.accuracy = 0.03;
  EXPECT_EQ(judge(finding), Verdict::refuted);
  finding.scope.slenderness = {4, 5};
  EXPECT_THROW(judge(finding), std::invalid_argument);
  finding.is_bias_map = true;
  EXPECT_EQ(judge(finding), Verdict::not_judged);
}

TEST(Verdict, TakesARangeOfAnyVariable) {
  Finding finding{.comparisons = {{"", 1.2, {1, 0}}},
                  .curves = {{"K", "h/a", 0.3, {}, {1, 2, 3}, {{0.2, 0}, {0.04, 0}, {0.01, 0}}}},
                  .scope = {.variable = "h/a", .range = {2, HUGE_VAL}}};
  EXPECT_EQ(judge(finding), Verdict::approximate);
  EXPECT_EQ(finding.scope.text(), "h/a ≥ 2");
  finding.scope.variable = "z/D";
  EXPECT_EQ(judge(finding), Verdict::refuted);
}

TEST(Verdict, AMisprintNeedsAnAmendmentThatAgreesAndThatItsSourceUses) {
  Finding finding{.comparisons = {{"", 7, {1, 0.001}, 0, 1.0005}}};
  EXPECT_EQ(judge(finding), Verdict::refuted);
  finding.amended_in = "Eq. 4";
  EXPECT_EQ(judge(finding), Verdict::misprint);
  finding.comparisons.push_back({"", 7, {2, 0.001}, 0, 2.01});
  EXPECT_EQ(judge(finding), Verdict::refuted);
  finding.comparisons.back().amended = 7;
  EXPECT_EQ(judge(finding), Verdict::refuted);
  finding.basis = Basis::own_data;
  EXPECT_EQ(judge(finding), Verdict::misprint);
}

TEST(Verdict, RangeIgnoresAChanceCrossingOfZero) {
  const BiasCurve curve{.points = {1, 2, 3, 4, 5},
                        .bias = {{0, 0}, {0.03, 0}, {0.009, 0.002}, {-0.008, 0}, {0, 0}}};
  const Range range = range_within(curve, 0.01).value_or(Range{});
  EXPECT_EQ(range.from, 4);
  EXPECT_EQ(range.to, 5);
}

}  // namespace
}  // namespace platen::verification
