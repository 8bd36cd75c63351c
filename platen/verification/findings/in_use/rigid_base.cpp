// A flat plate and a paraboloid on a layer that is bonded to a rigid base. The truth is Hayes'
// integral equation, to which the checks hayes and hertz-layer hold FE.
#include <fmt/format.h>

#include <array>

#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

Finding kausel(Bench& bench) {
  Finding finding = correction("Kausel, as commonly quoted",
                               "A rigid plate on a stratum is stiffer by 1 + 1.28a/h.",
                               {.poissons_ratio = {0, 0.4},
                                .accuracy = usual_accuracy,
                                .variable = "h/a",
                                .range = {2, HUGE_VAL}});
  const auto formula = [](double thickness) { return 1 + 1.28 / thickness; };
  for (const double nu : {0.3, 0.5}) {
    finding.comparisons.push_back({fmt::format("stiffening at h = 2a, ν = {}", nu), formula(2),
                                   analytical::hayes_factor(2, nu)});
  }
  models::PunchCase bonded = unit_punch(0.3, models::PunchCase::Contact::rough);
  bonded.layers[0].thickness = 2;
  finding.comparisons.push_back(
      {"the same for a bonded plate, ν = 0.3", formula(2),
       propagate([](const auto& k) { return k[0] / analytical::smooth_punch_stiffness(1, 0.3); },
                 {bench.solve(bonded, {1e-4}).stiffness})});
  for (const double nu : {0.0, 0.2, 0.3, 0.4, 0.5}) {
    map_correction(finding, {"stiffness", "h/a", nu, {}, {1, 1.5, 2, 3, 4, 6, 10, 20, 50}}, formula,
                   [nu](double thickness) { return analytical::hayes_factor(thickness, nu); });
  }
  finding.remark = fmt::format(
      "The map is for a smooth plate, since the factor multiplies its stiffness 4Ga/(1 − ν). The "
      "limit on h is as commonly quoted. The accuracy is Platen's, and so is the limit to drained "
      "soil: on undrained clay, with ν = 0.5, the bias at h = 2a is {:+.0f} %.",
      100 * (formula(2) / finding.comparisons[1].computed.value - 1));
  return finding;
}

Finding thin_layer_series(std::string source, const std::array<double, 4>& c) {
  Finding finding = correction(
      std::move(source),
      fmt::format("On a bonded incompressible layer, a paraboloid needs Hertz's force times 1 + "
                  "{}χ + {}χ² + {}χ³ + {}χ⁴, where χ = √(Rδ)/h.",
                  c[0], c[1], c[2], c[3]),
      {.accuracy = usual_accuracy, .variable = "χ", .range = {0, 1}});
  const auto series = [&](double x) { return 1 + x * (c[0] + x * (c[1] + x * (c[2] + x * c[3]))); };
  const auto truth = [](double chi) { return analytical::hayes_paraboloid(chi, 0.5).force; };
  for (const double chi : {1.0, 0.5}) {
    finding.comparisons.push_back(
        {fmt::format("force over Hertz's at χ = {}", chi), series(chi), truth(chi)});
  }
  map_correction(
      finding, {"force", "χ", 0.5, {}, {0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2}},
      series, truth);
  const BiasCurve& curve = finding.curves.front();
  double reach = 0;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    if (std::abs(curve.bias[i].value) > usual_accuracy) break;
    reach = curve.points[i];
  }
  finding.remark = fmt::format(
      "It keeps the accuracy up to χ = {:g}, so the verdict rests on the range. That and the "
      "accuracy are Platen's, and are the same for both series. The truth is linear elasticity, "
      "which both assume.",
      reach);
  return finding;
}

Finding dimitriadis(Bench& /*bench*/) {
  return thin_layer_series("Dimitriadis et al. (2002), as commonly quoted",
                           {1.133, 1.283, 0.769, 0.0975});
}

Finding garcia(Bench& /*bench*/) {
  return thin_layer_series("Garcia and Garcia (2018), as commonly quoted",
                           {1.133, 1.497, 1.469, 0.755});
}

const Registration stratum_corrections(201, in_use_topic, {{"use-kausel", kausel}});
const Registration thin_layer_corrections(204, in_use_topic,
                                          {{"use-dimitriadis", dimitriadis},
                                           {"use-garcia", garcia}});

}  // namespace
}  // namespace platen::verification::findings
