// The modulus from a plate test, fed with the settlement of the FE punch.
#include <fmt/format.h>

#include "platen/lab/methods/formulas.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

Estimate plate_reading(const models::PunchResult& punch, double nu) {
  return propagate([nu](const auto& w) { return lab::rigid_plate_modulus(1, 1, w[0], nu); },
                   {punch.settlement});
}

Finding plate_modulus(Bench& bench) {
  Finding finding{"The plate modulus (Coronel-Ramirez, Chapter IV)",
                  "Under a smooth rigid plate on uniform ground, E = (π/2)(1 − ν²)pa/Δ."};
  for (const double nu : {0.3, 0.5}) {
    const Estimate found = plate_reading(bench.smooth_punch(nu), nu);
    finding.comparisons.push_back(
        against_truth(fmt::format("E over its true value at ν = {}", nu), found, 1));
  }
  return finding;
}

Finding plate_modulus_on_site(Bench& bench) {
  Finding finding{
      "The plate modulus, beyond its assumptions",
      "What the same formula gives for a plate that grips, and on ground of finite depth."};
  finding.is_bias_map = true;
  const auto add_point = [&](BiasCurve& curve, models::PunchCase punch, double nu) {
    punch.accuracy.tolerance = 1e-4;
    const Estimate found = plate_reading(bench.solve(punch), nu);
    curve.bias.push_back({found.value - 1, found.error});
  };
  BiasCurve bonded{.quantity = "E", .variable = "nu", .points = {0, 0.1, 0.2, 0.3, 0.4, 0.5}};
  for (const double nu : bonded.points) {
    add_point(bonded, unit_punch(nu, models::PunchCase::Contact::rough), nu);
  }
  BiasCurve layer{
      .quantity = "E", .variable = "h/a", .poissons_ratio = 0.3, .points = {2, 5, 10, 20, 50, 100}};
  for (const double thickness : layer.points) {
    models::PunchCase punch = unit_punch(0.3);
    punch.layers[0].thickness = thickness;
    add_point(layer, punch, 0.3);
  }
  const auto compare = [&](const std::string& label, Estimate bias) {
    finding.comparisons.push_back(
        against_truth("E over its true value, " + label, {1 + bias.value, bias.error}, 1));
  };
  compare("bonded plate, ν = 0.3", bonded.bias[3]);
  compare("rock at 10 radii, ν = 0.3", layer.bias[2]);
  finding.curves = {bonded, layer};
  finding.remark =
      "The curve over ν is for a bonded plate on a half-space. The one over h/a is for a smooth "
      "plate on a layer of thickness h, over a rough rigid base.";
  return finding;
}

const Registration plate_formula_findings(151, "Laboratory formulas",
                                          {{"plate-modulus", plate_modulus},
                                           {"plate-modulus-on-site", plate_modulus_on_site}});

}  // namespace
}  // namespace platen::verification::findings
