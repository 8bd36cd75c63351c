// The apparent modulus of a cylinder that is bonded to rigid platens.
#include <fmt/format.h>

#include "platen/verification/findings/gauges.h"
#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

/// The apparent modulus over the true one, from S and ν.
using CylinderFormula = double (*)(double, double);

double gent_lindley_factor(double slenderness, double /*nu*/) {
  return 1 + std::pow(0.5 / slenderness, 2) / 2;
}

double williams_gamonpilas_factor(double slenderness, double nu) {
  const double s2 = std::pow(0.5 / slenderness, 2);
  return (1 + 3 * nu * (1 - nu) * s2 / (1 + nu)) / (1 + 3 * nu * (1 - 2 * nu) * s2);
}

Estimate apparent_modulus(Bench& bench, double slenderness, double nu) {
  return propagate([](const auto& eta) { return 1 / eta[0]; },
                   {bench.rough_specimen(slenderness, nu).eta});
}

void map_cylinder(Finding& finding, Bench& bench, CylinderFormula formula, double nu,
                  const std::vector<double>& points) {
  map_correction(
      finding, {.quantity = "apparent E", .variable = "S", .poissons_ratio = nu, .points = points},
      [&](double s) { return formula(s, nu); },
      [&](double s) { return apparent_modulus(bench, s, nu); });
}

/// The usual values of S, and before them the flat pads that these formulas are also for.
std::vector<double> with_pads(std::vector<double> pads) {
  for (const double s : mapped_slenderness()) pads.push_back(s);
  return pads;
}

std::vector<double> dense_pads() { return {0.05, 0.07, 0.1, 0.15}; }

/// Adds the comparison at S = 2, and says what share of the correction the formula finds there.
std::string compare_at_two_diameters(Finding& finding, Bench& bench, CylinderFormula formula,
                                     double nu) {
  const Estimate truth = apparent_modulus(bench, 2, nu);
  finding.comparisons.push_back(
      {fmt::format("apparent over true E at S = 2, ν = {}", nu), formula(2, nu), truth});
  return fmt::format("At S = 2 and ν = {} it finds only {:.0f} % of the platens' effect. ", nu,
                     100 * (formula(2, nu) - 1) / (truth.value - 1));
}

Finding gent_lindley(Bench& bench) {
  Finding finding = correction(
      "Gent and Lindley, as commonly quoted",
      "A bonded rubber cylinder is stiffer by 1 + s²/2, where s is its radius over its height.",
      {.slenderness = {0.05, 10}, .poissons_ratio = {0.5, 0.5}, .accuracy = usual_accuracy});
  finding.remark = compare_at_two_diameters(finding, bench, gent_lindley_factor, 0.5) +
                   "It is for incompressible rubber. The range of S and the accuracy are Platen's.";
  map_cylinder(finding, bench, gent_lindley_factor, 0.5,
               with_pads(bench.is_full ? dense_pads() : std::vector{0.05, 0.15}));
  return finding;
}

Finding williams_gamonpilas(Bench& bench) {
  // "About 8 %" is anything that rounds to it.
  Finding finding = correction(
      "Williams and Gamonpilas (2008), as commonly quoted",
      "A bonded cylinder is stiffer by (1 + 3ν(1 − ν)s²/(1 + ν))/(1 + 3ν(1 − 2ν)s²), to about 8 %.",
      {.slenderness = {0.0005, 50}, .accuracy = 0.085});
  finding.comparisons.push_back({"apparent over true E at S = 0.05, ν = 0.49",
                                 williams_gamonpilas_factor(0.05, 0.49),
                                 apparent_modulus(bench, 0.05, 0.49)});
  finding.remark =
      compare_at_two_diameters(finding, bench, williams_gamonpilas_factor, 0.3) +
      "The range, s from 0.01 to 1000, and the accuracy are from the paper's abstract. Its text "
      "was not at hand, so the 8 % may be for other values of ν. The map covers s from 0.05 to 10; "
      "the formula tends to the exact limit at either end of the range.";
  for (const double nu : {0.1, 0.2, 0.3, 0.4, 0.45, 0.49, 0.5}) {
    // Other findings have solved the tenths at the usual S.
    const bool is_shared = nu != 0.45 && nu != 0.49;
    map_cylinder(finding, bench, williams_gamonpilas_factor, nu,
                 bench.is_full ? with_pads(dense_pads())
                 : is_shared   ? mapped_slenderness()
                               : std::vector{0.05, 0.15, 0.5});
  }
  return finding;
}

const Registration cylinder_corrections(200, in_use_topic,
                                        {{"use-gent-lindley", gent_lindley},
                                         {"use-williams-gamonpilas", williams_gamonpilas}});

}  // namespace
}  // namespace platen::verification::findings
