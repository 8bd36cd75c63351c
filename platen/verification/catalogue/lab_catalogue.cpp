#include "platen/lab/methods/formulas.h"
#include "platen/verification/catalogue/catalogue.h"

namespace platen::verification::catalogue {
namespace {

Numbers both_constants(lab::ElasticConstants constants) {
  return exactly(constants.youngs_modulus, constants.poissons_ratio);
}

template <auto constants>
Numbers unloading_readings(const Arguments& a) {
  return both_constants(constants(a.at("a"), a.at("b")));
}

template <auto modulus>
Numbers lade_nelson_readings(const Arguments& a) {
  const lab::LadeNelsonLaw law{a.at("M"), a.at("lambda"), a.at("p_a"), a.at("nu")};
  return exactly(modulus(law, a.at("sigma_1"), a.at("sigma_3")));
}

}  // namespace

std::vector<Formula> lab_formulas() {
  using io::Dimension;
  const auto positive_stress = [](const char* name, const char* meaning) {
    return Parameter{name, meaning, {}, Dimension::stress, true};
  };
  const Parameter nu = poissons_ratio_parameter();
  const Parameter axial{"sigma_1", "axial stress", {}, Dimension::stress};
  const Parameter radial{"sigma_3", "cell pressure", {}, Dimension::stress};
  const Parameter axial_strain{"eps_1", "axial strain"};
  const Parameter atmosphere{"p_a", "reference pressure", 1e5, Dimension::stress, true};
  const std::vector<Parameter> plate{positive_stress("p", "mean pressure"),
                                     {"a", "the plate's radius", {}, Dimension::length, true},
                                     {"settlement", "settlement", {}, Dimension::length, true},
                                     nu};
  const std::vector<Parameter> slopes{positive_stress("a", "Δq/Δ(ε1 − ε3)"),
                                      positive_stress("b", "Δp/Δεv")};
  const std::vector<Parameter> law{{"M", "modulus number", {}, Dimension::ratio, true},
                                   {"lambda", "modulus exponent"},
                                   nu,
                                   axial,
                                   radial,
                                   atmosphere};
  const Output modulus{"youngs_modulus", Dimension::stress};
  const Output ratio{"poissons_ratio"};
  return {
      {"cell",
       "Hooke's law for the cell, solved for E and ν",
       {axial, radial, axial_strain, {"eps_3", "radial strain, negative when widening"}},
       {modulus, ratio},
       [](const Arguments& a) {
         return both_constants(
             lab::cell_constants({a.at("sigma_1"), a.at("sigma_3"), a.at("eps_1"), a.at("eps_3")}));
       }},
      {"cell-modulus",
       "E = (σ1 − 2νσ3)/ε1",
       {axial, radial, axial_strain, nu},
       {modulus},
       closed_form(lab::cell_modulus, "sigma_1", "sigma_3", "eps_1", "nu")},
      {"oedometer",
       "E from the constrained modulus",
       {positive_stress("M", "constrained modulus"), nu},
       {modulus},
       closed_form(lab::oedometer_youngs_modulus, "M", "nu")},
      {"at-rest", "K₀ = ν/(1 − ν)", {nu}, {{"K0"}}, closed_form(lab::at_rest_ratio, "nu")},
      {"at-rest-ratio",
       "ν = K₀/(1 + K₀)",
       {{"K0", "σ3/σ1 at no radial strain"}},
       {ratio},
       closed_form(lab::at_rest_poissons_ratio, "K0")},
      {"intercept",
       "ν from the axial stress at zero axial strain (Farzin's Eq. 35)",
       {axial, radial},
       {ratio},
       closed_form(lab::intercept_poissons_ratio, "sigma_1", "sigma_3")},
      {"plate",
       "E = (π/2)(1 − ν²) p a/Δ",
       plate,
       {modulus},
       closed_form(lab::rigid_plate_modulus, "p", "a", "settlement", "nu")},
      {"plate-as-printed",
       "The same with 1 + ν², as in Coronel-Ramirez's Chapter VI",
       plate,
       {modulus},
       closed_form(lab::as_printed::rigid_plate_modulus, "p", "a", "settlement", "nu")},
      {"swidzinski",
       "E and ν from the two unloading slopes (Eq. 11 and 12)",
       slopes,
       {modulus, ratio},
       unloading_readings<lab::unloading_constants>},
      {"swidzinski-eq7-as-printed",
       "The same with the b of Eq. 7",
       slopes,
       {modulus, ratio},
       unloading_readings<lab::as_printed::unloading_constants_eq7>},
      {"swidzinski-eq10-as-printed",
       "The same with the b of Eq. 10",
       slopes,
       {modulus, ratio},
       unloading_readings<lab::as_printed::unloading_constants_eq10>},
      {"lade-nelson-ratio",
       "ν = (1 − Δεv/Δε1)/2",
       {{"slope", "Δεv/Δε1 at constant cell pressure"}},
       {ratio},
       closed_form(lab::lade_nelson_poissons_ratio, "slope")},
      {"lade-nelson",
       "Lade and Nelson's stress-dependent E",
       law,
       {modulus},
       lade_nelson_readings<lab::lade_nelson_modulus>},
      {"lade-nelson-as-printed",
       "The same with I1 = σ1 − 2σ3, as in Świdziński's Eq. 17",
       law,
       {modulus},
       lade_nelson_readings<lab::as_printed::lade_nelson_modulus>},
      {"power-law",
       "E = E0 (p/p_a)ⁿ",
       {positive_stress("E0", "E at the reference pressure"),
        {"n", "exponent"},
        positive_stress("p", "mean stress"),
        atmosphere},
       {modulus},
       closed_form(lab::power_law_modulus, "E0", "n", "p", "p_a")},
  };
}

}  // namespace platen::verification::catalogue
