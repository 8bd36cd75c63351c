// How a triaxial test is reduced at large strain: its area, its membrane, and its platens.
#include <fmt/format.h>

#include <numbers>

#include "platen/lab/methods/formulas.h"
#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

using PlatenContact = models::Platen::Contact;
using Stage = models::TriaxialStageResult;

const std::vector<double> barrel_strains{0.05, 0.1, 0.15, 0.2};
/// A strength is wanted to about this, and test standards neglect corrections below it.
constexpr double reduction_accuracy = 0.05;

/// Undrained clay with a strength of about 1. It hardens a little, so that its shape is unique.
constexpr models::VonMises barrel_clay{200, 0.499, 0.8, 2};

/// At the end of each of barrel_strains, between rough platens.
const std::vector<Stage>& barrel(Bench& bench, double s, bool is_sand, double membrane = 0) {
  models::TriaxialCase specimen =
      sheared_specimen(s, is_sand ? models::Law(unit_soil(0, 20, 20)) : barrel_clay,
                       PlatenContact::rough, 1, barrel_strains);
  specimen.has_large_strain = true;
  specimen.accuracy.tolerance = is_sand ? 1e-2 : 5e-3;
  if (membrane > 0) {
    specimen.membrane = {0.01, membrane / 0.01};
    specimen.accuracy.tolerance = 1e-2;
  }
  return bench.named_specimen(fmt::format("barrel {} {} {}", s, is_sand, membrane), specimen)
      .stages;
}

/// The true area over the initial one is (1 − the radial strain)², so the force drops out.
Estimate area_bias(const Stage& stage, bool is_parabolic) {
  return propagate(
      [&](const std::vector<double>& strain) {
        const double cylinder = lab::cylinder_area(strain[0], strain[1]);
        return std::pow(1 - strain[2], 2) / (is_parabolic ? lab::barrel_area(cylinder) : cylinder) -
               1;
      },
      {stage.axial_strain, stage.volumetric_strain, stage.radial_strain_mid});
}

BiasCurve over_strain(std::string quantity, std::string held) {
  BiasCurve curve{.quantity = std::move(quantity), .variable = "ε1 (%)", .held = std::move(held)};
  for (const double strain : barrel_strains) curve.points.push_back(100 * strain);
  return curve;
}

Finding area_finding(Bench& bench, bool is_parabolic, std::string source, std::string claim) {
  Finding finding =
      correction(std::move(source), std::move(claim),
                 {.accuracy = reduction_accuracy, .variable = "ε1 (%)", .range = {0, 15}});
  const Estimate bias = area_bias(barrel(bench, 2, false).at(2), is_parabolic);
  finding.comparisons.push_back(against_truth("q over the true one, clay at S = 2 and 15 %",
                                              {1 + bias.value, bias.error}, 1));
  for (const bool is_sand : {false, true}) {
    for (const double s : {2.0, 2.5}) {
      BiasCurve curve = over_strain("q", fmt::format("{}, S = {}", is_sand ? "sand" : "clay", s));
      for (const Stage& stage : barrel(bench, s, is_sand))
        curve.bias.push_back(area_bias(stage, is_parabolic));
      finding.curves.push_back(std::move(curve));
    }
  }
  finding.remark =
      "The truth is the mean deviator on the middle section, between rough platens. The clay is "
      "undrained and hardens a little; the sand has φ = ψ = 20°. The range and the accuracy of 5 % "
      "are Platen's. Between smooth platens the cylinder is exact. A shear band is not "
      "axisymmetric, and is outside this.";
  return finding;
}

Finding cylinder_area(Bench& bench) {
  return area_finding(bench, false, "The cylindrical area correction, as commonly quoted",
                      "The deviator is the force over A₀(1 − εv)/(1 − ε1).");
}

Finding parabolic_area(Bench& bench) {
  return area_finding(bench, true, "The parabolic area correction, as commonly quoted",
                      "The deviator is the force over the middle of a parabolic barrel, whose ends "
                      "keep their size.");
}

Finding membrane_correction(Bench& bench) {
  // E·t over the radius and 2su: 0.3 mm of latex, at 1.4 MPa, on 38 mm of clay with su = 25 kPa.
  constexpr double stiffness = 0.45;
  Finding finding = correction(
      "Henkel and Gilbert, as commonly quoted", "The membrane adds 4·E·t·ε1/D to the deviator.",
      {.accuracy = reduction_accuracy, .variable = "ε1 (%)", .range = {0, 15}});
  BiasCurve of_deviator = over_strain("q", "corrected");
  // It follows from the strains at mid-height alone, and has their error.
  const auto true_share = [](const Stage& stage) {
    const auto [strain, error] = stage.radial_strain_mid;
    const double share = stage.deviator.value / std::pow(1 - strain, 2) - stage.deviator_mid.value;
    return Estimate{share, 2 * share * std::abs(error / strain)};
  };
  const std::vector<Stage>& stages = barrel(bench, 2, false, stiffness);
  for (const Stage& stage : stages) {
    const double formula = lab::membrane_deviator(stiffness, 1, stage.axial_strain.value, 2);
    of_deviator.bias.push_back(propagate([&](const auto& q) { return (q[0] - formula) / q[1]; },
                                         {true_share(stage), stage.deviator_mid}));
  }
  finding.comparisons.push_back(
      {"the membrane's share of q at 15 %, over E·t/D", 4 * 0.15,
       propagate([](const auto& q) { return 2 * q[0] / stiffness; }, {true_share(stages.at(2))})});
  finding.curves.push_back(std::move(of_deviator));
  finding.remark =
      "The bias is that of the corrected deviator, on the true area, for a soft clay (su = 25 kPa, "
      "38 mm across, in 0.3 mm of latex) at S = 2 between rough platens. It falls in proportion as "
      "the soil is stronger. The membrane neither slips nor buckles. The range and the accuracy "
      "are Platen's.";
  return finding;
}

std::vector<double> slenderness_points(const Bench& bench) {
  return bench.is_full ? std::vector{0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5}
                       : std::vector{0.5, 1.0, 2.0};
}

/// A rig's deviator and its −dεv/dε1 at collapse, each over the soil's own and less one.
std::pair<Estimate, Estimate> platens_effect(Bench& bench, double s, double friction) {
  const models::MohrCoulomb soil = unit_soil(friction == 0 ? 1 : 0, friction, friction);
  const models::TriaxialCase specimen{.diameter = 2,
                                      .height = 2 * s,
                                      .material = soil,
                                      .load = {.cell_pressure = 1},
                                      .accuracy = {5e-3},
                                      .until_collapse = true};
  const models::TriaxialResult& found =
      bench.named_specimen(fmt::format("platens {} {}", s, friction), specimen);
  const double strength = models::triaxial_strength(soil, 1);
  const models::TriaxialReading& before = found.record.end()[-2];
  const models::TriaxialReading& last = found.record.back();
  const double rate = (before.volumetric_strain - last.volumetric_strain) /
                      (last.axial_strain - before.axial_strain);
  // This sand dissipates nothing, so its rate is q/σ3, with the same error.
  const double error = found.limit_load.error / strength;
  return {{found.limit_load.value / strength - 1, error}, {rate / strength - 1, error}};
}

Finding platens_finding(Bench& bench, bool of_dilation, std::string claim) {
  Finding finding = correction("The usual slenderness of a specimen", std::move(claim),
                               {.slenderness = {2, HUGE_VAL}, .accuracy = reduction_accuracy});
  const char* const quantity = of_dilation ? "dilatancy" : "strength";
  const auto bias_at = [&](double s, double friction) {
    const auto [strength, dilatancy] = platens_effect(bench, s, friction);
    return of_dilation ? dilatancy : strength;
  };
  const Estimate usual = bias_at(2, 30);
  finding.comparisons.push_back(
      against_truth(fmt::format("measured over true {}, φ = 30° and S = 2", quantity),
                    {1 + usual.value, usual.error}, 1));
  for (const double friction :
       of_dilation ? std::vector{20.0, 30.0} : std::vector{0.0, 20.0, 30.0}) {
    BiasCurve curve{.quantity = quantity,
                    .variable = "S",
                    .points = slenderness_points(bench),
                    .held = fmt::format("φ = ψ = {}°", friction)};
    for (const double s : curve.points) curve.bias.push_back(bias_at(s, friction));
    finding.curves.push_back(std::move(curve));
  }
  finding.remark =
      "Perfectly plastic soil with ψ = φ, whose strength is unique, and no less than that with a "
      "smaller ψ. The platens add nothing once the two dead cones fit into the specimen, at S = "
      "tan(45° + φ/2). The accuracy of 5 % is Platen's.";
  return finding;
}

Finding platens_strength(Bench& bench) {
  return platens_finding(bench, false,
                         "At S ≥ 2, rough platens do not change the measured strength.");
}

Finding platens_dilatancy(Bench& bench) {
  return platens_finding(bench, true,
                         "At S ≥ 2, rough platens do not change the measured rate of dilation.");
}

const Registration barrelling_corrections(205, in_use_topic,
                                          {{"use-area-cylinder", cylinder_area, true},
                                           {"use-area-parabolic", parabolic_area, true},
                                           {"use-membrane", membrane_correction, true},
                                           {"use-platens-strength", platens_strength, true},
                                           {"use-platens-dilatancy", platens_dilatancy, true}});

}  // namespace
}  // namespace platen::verification::findings
