// The laboratory's rules for cv and for the rate of a drained test, which come from uncoupled
// theory.
#include <fmt/format.h>

#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/saturated.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

using analytical::Drainage;

/// A time by the rule, and by FE.
struct RuleTimes {
  double rule = 0;
  Estimate truth;
};

/// What a rule gives, over the truth.
using RuleRatio = std::function<Estimate(const DrainedSpecimen&)>;

constexpr Scope laboratory_scope{
    .slenderness = {1, 3}, .poissons_ratio = {0.1, 0.4}, .accuracy = usual_accuracy};

const std::string which_cv =
    "The true cv is k·M/γw, with the constrained modulus M, as in an oedometer. The soil is linear "
    "and isotropic, the drains are perfect, and the range and the accuracy are Platen's. ";

Estimate over(double rule, Estimate truth) {
  return propagate([&](const auto& exact) { return rule / exact[0]; }, {truth});
}

Estimate times(Estimate a, Estimate b) {
  return propagate([](const auto& factor) { return factor[0] * factor[1]; }, {a, b});
}

std::vector<double> rule_ratios(const Bench& bench) {
  return bench.is_full ? std::vector{0.1, 0.2, 0.3, 0.4} : std::vector{0.1, 0.3};
}

/// A curve against S for each ν and each kind of platen.
void map_specimens(Finding& finding, const Bench& bench, const std::string& quantity,
                   Drainage drainage, const RuleRatio& ratio) {
  for (const double nu : rule_ratios(bench)) {
    for (const bool is_rough : {true, false}) {
      BiasCurve curve{
          quantity,
          "S",
          nu,
          {},
          bench.is_full ? std::vector{0.5, 0.7, 1.0, 1.5, 2.0, 3.0} : std::vector{1.0, 2.0},
          {},
          fmt::format("ν = {}, {}", nu, is_rough ? "rough" : "smooth")};
      for (const double s : curve.points) {
        const auto [value, error] = ratio({s, nu, is_rough, drainage});
        curve.bias.push_back({value - 1, error});
      }
      finding.curves.push_back(std::move(curve));
    }
  }
}

void map_drainages(Finding& finding, const Bench& bench, const std::string& quantity,
                   const RuleRatio& ratio) {
  for (const Drainage drainage : laboratory_drainages) {
    map_specimens(finding, bench, fmt::format("{} ({})", quantity, drainage_name(drainage)),
                  drainage, ratio);
  }
}

/// At S = 2 and ν = 0.3, with side drains and rough platens first.
void compare_usual(Finding& finding, const std::string& quantity,
                   const std::function<RuleTimes(const DrainedSpecimen&)>& times_of) {
  for (const bool is_rough : {true, false}) {
    for (const std::size_t i : {2, 3, 4, 0, 1}) {
      const DrainedSpecimen specimen{2, 0.3, is_rough, laboratory_drainages.at(i)};
      const auto [rule, truth] = times_of(specimen);
      finding.comparisons.push_back({quantity + " at " + specimen.name(), rule, truth});
    }
  }
}

RuleTimes half_times(Bench& bench, const DrainedSpecimen& specimen) {
  return {specimen.uncoupled().half_time().value, consolidated(bench, specimen).t50};
}

Estimate cv_from_t50(Bench& bench, const DrainedSpecimen& specimen) {
  const auto [rule, truth] = half_times(bench, specimen);
  return over(rule, truth);
}

/// With the straight line drawn from the origin through half the change of volume.
Estimate cv_from_chord(Bench& bench, const DrainedSpecimen& specimen) {
  return over(specimen.uncoupled().root_time() / 4, consolidated(bench, specimen).t50);
}

Estimate cv_from_tangent(Bench& bench, const DrainedSpecimen& specimen) {
  return over(specimen.uncoupled().root_time(), root_time(bench, specimen));
}

Finding half_time_rule(Bench& bench) {
  Finding finding = correction("Uncoupled theory, as commonly quoted",
                               "Under an all-round pressure, cv = T50·a²/t50, with the T50 of "
                               "plain diffusion to the drains.",
                               laboratory_scope);
  compare_usual(finding, "T50", [&](const auto& specimen) { return half_times(bench, specimen); });
  map_drainages(finding, bench, "cv", [&](const auto& of) { return cv_from_t50(bench, of); });
  finding.remark = which_cv +
                   "A specimen that is free to shrink sideways has more water to lose than one in "
                   "an oedometer, and its drained skin squeezes its core. Both slow it down.";
  return finding;
}

Finding root_time_rule(Bench& bench) {
  Finding finding = correction("Bishop and Henkel, as commonly quoted",
                               "cv = πh²/(λ·t100), where the straight start of the volume against "
                               "√t reaches its end at t100.",
                               laboratory_scope);
  compare_usual(finding, "T100 by the tangent", [&](const auto& specimen) {
    return RuleTimes{specimen.uncoupled().root_time(), root_time(bench, specimen)};
  });
  map_specimens(finding, bench, "cv by the tangent (any drains)", {2, false},
                [&](const auto& of) { return cv_from_tangent(bench, of); });
  map_drainages(finding, bench, "cv by the chord",
                [&](const auto& of) { return cv_from_chord(bench, of); });
  finding.remark =
      which_cv +
      "h is half the height. At S = 2, λ is 1, 4, 64, 81 and 100 for one end, both, the side, the "
      "side and one end, and all. The rule is derived for the first tangent, whose bias is the "
      "same for any drains. The true curve bends, so a line that is drawn through the readings "
      "lies between the tangent and the chord to half the change of volume.";
  return finding;
}

Finding permeability_rule(Bench& bench) {
  Finding finding = correction(
      "Uncoupled theory, as commonly quoted",
      "k = cv·m_v·γw, with cv from t50 and m_v from the same stage of all-round pressure.",
      laboratory_scope);
  const auto ratio = [&](const DrainedSpecimen& specimen) {
    return times(cv_from_t50(bench, specimen), softness(bench, specimen));
  };
  for (const Drainage drainage : laboratory_drainages) {
    const DrainedSpecimen specimen{2, 0.3, true, drainage};
    finding.comparisons.push_back(
        against_truth("k over the true one at " + specimen.name(), ratio(specimen), 1));
  }
  map_drainages(finding, bench, "k", ratio);
  finding.remark =
      "This is also the bias of cv from t50, if cv is taken to mean k/(m_v·γw) with the specimen's "
      "own m_v. The range and the accuracy are Platen's.";
  return finding;
}

Finding failure_time_rule(Bench& bench) {
  Finding finding = correction(
      "Gibson and Henkel, as commonly quoted",
      "A drained test that fails at t_f = 20h²/(η·cv) then has 5 % of the undrained pore pressure.",
      laboratory_scope);
  compare_usual(finding, "Tf", [&](const auto& specimen) {
    return RuleTimes{specimen.uncoupled().failure_time(), time_to_failure(bench, specimen)};
  });
  map_drainages(finding, bench, "time to failure", [&](const auto& of) {
    return over(of.uncoupled().failure_time(), time_to_failure(bench, of));
  });
  finding.remark =
      which_cv +
      "The deviator rises steadily, and the pore pressure is the mean over the volume. η is that "
      "of uncoupled theory for each S. Between smooth platens the rule is exact if cv has the bulk "
      "modulus in place of M. A time that is too short is on the unsafe side.";
  return finding;
}

Finding chained_rules(Bench& bench) {
  Finding finding =
      correction("Bishop and Henkel with Gibson and Henkel, as commonly quoted",
                 "With cv from the specimen's own t100, the time to failure is 20λ·t100/(πη).",
                 laboratory_scope);
  const auto ratio = [&](const DrainedSpecimen& specimen) {
    const double rule = specimen.uncoupled().failure_time();
    return over(rule, times(cv_from_chord(bench, specimen), time_to_failure(bench, specimen)));
  };
  for (const Drainage drainage : laboratory_drainages) {
    const DrainedSpecimen specimen{2, 0.3, true, drainage};
    finding.comparisons.push_back(
        against_truth("t_f over the true one at " + specimen.name(), ratio(specimen), 1));
  }
  map_drainages(finding, bench, "time to failure", ratio);
  finding.remark =
      "t100 is from the chord to half the change of volume. The two rules err in opposite ways, "
      "and what is left makes a test slower than it need be. The soil is as stiff in shear as it "
      "was in consolidation. The range and the accuracy are Platen's.";
  return finding;
}

Finding quoted_factors(Bench& /*bench*/) {
  Finding finding =
      correction("Gibson and Henkel's factors, as commonly quoted",
                 "At S = 2, uncoupled theory has η = 0.75, 3, 32, 35.8 and 40.4.", {});
  constexpr std::array quoted{0.75, 3.0, 32.0, 35.8, 40.4};
  for (std::size_t i = quoted.size(); i-- > 0;) {
    const Drainage drainage = laboratory_drainages.at(i);
    finding.comparisons.push_back({"η, " + drainage_name(drainage), quoted.at(i),
                                   analytical::UncoupledSpecimen(2, drainage).equalisation_factor(),
                                   drainage.side ? 0.05 : 0});
  }
  finding.remark = "They are held against the series of uncoupled theory, and not against FE.";
  return finding;
}

const Registration consolidation_corrections(207, in_use_topic,
                                             {{"use-cv-t50", half_time_rule},
                                              {"use-cv-t100", root_time_rule},
                                              {"use-cv-permeability", permeability_rule},
                                              {"use-rate-factors", quoted_factors},
                                              {"use-rate-drained", failure_time_rule},
                                              {"use-rate-from-t100", chained_rules}});

}  // namespace
}  // namespace platen::verification::findings
