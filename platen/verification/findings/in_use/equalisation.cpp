// An undrained test between rough platens: the pore pressure at the base, where it is measured,
// against that in the middle.
#include <fmt/format.h>

#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/saturated.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

/// cv·t/h². It is 20/12, from diffusion along the axis of a parabola that grows steadily.
constexpr double quoted_equalisation = 1.67;

/// Sheared at a steady rate to a deviator of 1. The times are cv·t/h².
models::TriaxialResult sealed_test(Bench& bench, double s, double nu, double duration,
                                   std::vector<double> times = {}) {
  for (double& time : times) time *= s * s;
  return bench.solve(
      ramped_specimen(s, nu, models::Platen::Contact::rough, {}, duration * s * s, times), {1e-5});
}

/// With no flow at all. Nothing changes volume, so ν does not count.
const models::TriaxialResult& instant_test(Bench& bench, double s) {
  models::TriaxialCase specimen = unit_specimen(s, 0.3);
  specimen.water = models::Water{.is_undrained = true};
  specimen.accuracy.tolerance = 1e-5;
  return bench.named_specimen(fmt::format("instant {}", s), specimen);
}

Estimate base_over_middle(const models::TriaxialResult& test) {
  return propagate([](const auto& u) { return u[0] - u[1]; },
                   {test.pore_pressure, test.pore_pressure_mid});
}

double percent_too_high(const models::TriaxialResult& test) {
  return 100 * base_over_middle(test).value / test.pore_pressure_mid.value;
}

/// When the difference is 5 % of that with no flow. It falls nearly as 1/t, so scaling converges.
Estimate equalisation_time(Bench& bench, double s, double nu) {
  const Estimate instant = base_over_middle(instant_test(bench, s));
  double tried = quoted_equalisation;
  for (int round = 0;; ++round) {
    const Estimate time =
        propagate([&](const auto& gap) { return tried * gap[0] / (0.05 * gap[1]); },
                  {base_over_middle(sealed_test(bench, s, nu, tried)), instant});
    const double change = std::abs(time.value - std::exchange(tried, time.value));
    if (change < 0.01 * tried || round == 5) return {time.value, time.error + change};
  }
}

void draw_equalisation(Finding& finding, Bench& bench) {
  const std::vector<double> times{0.003, 0.01, 0.03, 0.1, 0.3, 1, quoted_equalisation, 3, 10};
  io::Chart chart{.x = {"time to failure, cv·t/h²", true},
                  .y = {"u at the base above u in the middle, %", true}};
  io::HtmlTable table{"How far the base reads above the middle, in percent, at ν = 0.3",
                      {"cv·t/h²", "0"},
                      {},
                      "l" + std::string(times.size() + 1, 'r')};
  for (const double time : times) table.header.push_back(fmt::format("{:g}", time));
  for (const double s : {1.0, 2.0}) {
    // A linear soil passes through the state of every faster test.
    const models::TriaxialResult test = sealed_test(bench, s, 0.3, times.back(), times);
    io::Series& series = chart.series.emplace_back(
        io::Series{fmt::format("S = {}", s), times, {}, io::Stroke::line_and_markers});
    table.rows.push_back({series.label, fixed(percent_too_high(instant_test(bench, s)), 1)});
    for (const models::TriaxialResult& then : test.times) {
      series.y.push_back(percent_too_high(then));
      table.rows.back().emplace_back(fixed(series.y.back(), 1));
    }
  }
  finding.exhibits = {
      {{chart, "A sealed specimen of linear soil with ν = 0.3, between rough platens."}}, {table}};
}

Finding sealed_equalisation(Bench& bench) {
  Finding finding =
      correction("Gibson, as commonly quoted",
                 "In an undrained test without side drains, the pore pressure is 95 % equalised at "
                 "t = 1.67h²/cv.",
                 {.slenderness = {1, 3}, .poissons_ratio = {0.1, 0.4}, .accuracy = usual_accuracy});
  finding.comparisons.push_back(
      {"cv·t/h² at S = 2, ν = 0.3", quoted_equalisation, equalisation_time(bench, 2, 0.3)});
  for (const double nu : bench.is_full ? std::vector{0.1, 0.2, 0.3, 0.4} : std::vector{0.3}) {
    map_correction(
        finding,
        {"time",
         "S",
         nu,
         {},
         bench.is_full ? std::vector{0.5, 0.7, 1.0, 1.5, 2.0, 3.0} : std::vector{1.0, 2.0}},
        [](double) { return quoted_equalisation; },
        [&](double s) { return equalisation_time(bench, s, nu); });
  }
  draw_equalisation(finding, bench);
  finding.remark =
      "The deviator rises steadily on linear soil, between rough platens; between smooth ones "
      "there is nothing to equalise. The pressures are at the centres of the base and of the "
      "specimen, and 95 % means that their difference is 5 % of that with no flow. cv is k·M/γw, "
      "and h is half the height. A time that is too long is on the safe side. The range and the "
      "accuracy are Platen's.";
  return finding;
}

/// Normally consolidated, under an effective stress of 1, and sheared at a steady rate of strain.
Estimate clay_base_ratio(Bench& bench, double strain, double time) {
  constexpr double s = 2;
  constexpr models::CamClay clay{0.9, 0.1, 0.02, 0.3, 1, {}, 1.0};
  models::TriaxialCase specimen = sheared_specimen(s, clay, models::Platen::Contact::rough, 1, {});
  specimen.path = {1, {{.axial_strain = strain, .duration = time * s * s}}};
  specimen.water = models::Water{.unit_weight = 1};
  specimen.pores.permeability = clay.compression_slope / (1 + clay.void_ratio);
  specimen.accuracy.tolerance = 1e-3;
  const models::TriaxialResult& test =
      bench.named_specimen(fmt::format("sealed clay {} {}", strain, time), specimen);
  return propagate([](const auto& u) { return u[0] / u[1]; },
                   {test.pore_pressure, test.pore_pressure_mid});
}

Finding clay_equalisation(Bench& bench) {
  Finding finding =
      correction("The pore pressure at the base, beyond its assumptions",
                 "What it reads for that in the middle of soft clay, in an undrained test.", {});
  finding.is_bias_map = true;
  finding.comparisons.push_back(against_truth("base over middle at 2 % and cv·t/h² = 1.67",
                                              clay_base_ratio(bench, 0.02, quoted_equalisation),
                                              1));
  for (const double strain : {0.01, 0.02}) {
    BiasCurve curve{.quantity = "u",
                    .variable = "cv·t/h²",
                    .points = {0.001, 0.01, 0.03, 0.1, 0.3, quoted_equalisation},
                    .held = fmt::format("ε1 = {:g} %", 100 * strain)};
    for (const double time : curve.points) {
      const auto [ratio, error] = clay_base_ratio(bench, strain, time);
      curve.bias.push_back({ratio - 1, error});
    }
    finding.curves.push_back(std::move(curve));
  }
  finding.remark =
      "Normally consolidated Cam-clay (M = 0.9, λ = 0.1, κ = 0.02, e = 1, ν = 0.3) at S = 2, "
      "between rough platens; t is the time to that strain, and cv = k(1 + e)p₀/(λγw). Shear "
      "raises the pore pressure of this clay, and the middle is sheared most. So the base reads "
      "low, where in linear soil it reads high.";
  return finding;
}

const Registration equalisation_corrections(208, in_use_topic,
                                            {{"use-rate-undrained", sealed_equalisation},
                                             {"use-rate-soft-clay", clay_equalisation, true}});

}  // namespace
}  // namespace platen::verification::findings
