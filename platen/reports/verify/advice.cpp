// What the findings mean for a laboratory. Every number here is read from them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "platen/reports/verify/outputs.h"

namespace platen::reports::verify {
namespace {

const verification::Finding* finding_of(const SuiteResult& suite, std::string_view id) {
  const auto found = std::ranges::find(suite.findings, id, &verification::Finding::id);
  return found == suite.findings.end() ? nullptr : &*found;
}

/// In percent, at γ = 0.
double percent_bias(verification::Finding finding, double s, double nu) {
  finding.scope = {{s, s}, {nu, nu}, {0, 0}};
  return 100 * worst_bias(finding);
}

}  // namespace

std::vector<std::string> advice(const SuiteResult& suite) {
  std::vector<std::string> steps;
  if (const auto* modulus = finding_of(suite, "cell-modulus")) {
    steps.push_back(fmt::format(
        "Correct a modulus that is measured from platen to platen. Between rough platens, and at a "
        "height of two diameters, it is {:.1f} % too high at ν = 0.3, and {:.1f} % at ν = 0.5. At "
        "one diameter those errors are {:.1f} % and {:.1f} %. Multiply by η from the chart, or let "
        "platen interpret do it.",
        percent_bias(*modulus, 2, 0.3), percent_bias(*modulus, 2, 0.5),
        percent_bias(*modulus, 1, 0.3), percent_bias(*modulus, 1, 0.5)));
  }
  if (const auto* table = finding_of(suite, "nayak-table-eta")) {
    const verification::Comparison& first = table->comparisons.front();
    steps.push_back(fmt::format(
        "Do not take η from Nayak's Table I. At ν = 0.3 it corrects by {:.0f} % where {:.1f} % is "
        "due, which is worse than no correction.",
        100 * (1 - first.published), 100 * (1 - first.computed.value)));
  }
  if (const auto* radial = finding_of(suite, "radial-modulus")) {
    steps.push_back(fmt::format(
        "Measure the radial strain at mid-height, as Nayak advises. At a height of two diameters "
        "or more, the platens change it by {:.1f} % at most, for ν from 0.3 to 0.5.",
        100 * std::abs(worst_bias(*radial))));
  }
  if (const auto* intercept = finding_of(suite, "farzin-eq35")) {
    steps.push_back(fmt::format(
        "Take ν from a radial or a volume gauge. The intercept of the axial curve gives {:.3f} for "
        "0.3, and it fails on a soil whose bulk modulus grows with the stress.",
        intercept->comparisons.front().published));
  }
  if (const auto* plate = finding_of(suite, "plate-modulus-on-site")) {
    steps.push_back(fmt::format(
        "In a plate test, allow for a stiff layer below. Rock at ten radii makes the usual formula "
        "{:.1f} % too high at ν = 0.3; platen interpret takes the layers.",
        100 * (plate->comparisons.back().published - 1)));
  }
  return steps;
}

std::vector<io::Figure> eta_figures(const SuiteResult& suite) {
  const verification::Finding* modulus = finding_of(suite, "cell-modulus");
  if (modulus == nullptr) return {};
  const io::Axis eta{"η = true E / measured E"};
  io::Chart by_shape{.x = {.label = "height over diameter, S", .min = 1, .max = 4}, .y = eta};
  std::map<double, io::Series> by_stress_ratio;
  for (const verification::BiasCurve& curve : modulus->curves) {
    const double nu = curve.poissons_ratio.value_or(NAN);
    io::Series along{fmt::format("ν = {}", nu), {}, {}, io::Stroke::line_and_markers};
    io::Series& across = by_stress_ratio.try_emplace(nu, along).first->second;
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      if (curve.points[i] < 1 || curve.points[i] > 4) continue;
      along.add(curve.points[i], 1 / (1 + curve.bias[i].value));
      if (curve.points[i] == 2) across.add(curve.stress_ratio.value_or(NAN), along.y.back());
    }
    if (curve.stress_ratio == 0) by_shape.series.push_back(along);
  }
  io::Chart by_stress{.x = {"γ = Δσ3/Δσ1"}, .y = eta};
  for (const auto& [nu, series] : by_stress_ratio) by_stress.series.push_back(series);
  return {{by_shape, "The correction for rough platens, at a constant cell pressure."},
          {by_stress, "The same at S = 2, when the cell pressure rises with the axial stress."}};
}

}  // namespace platen::reports::verify
