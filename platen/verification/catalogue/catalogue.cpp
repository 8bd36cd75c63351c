#include "platen/verification/catalogue/catalogue.h"

#include <cmath>

#include "platen/io/error.h"
#include "platen/lab/methods/formulas.h"
#include "platen/verification/analytical/balla.h"
#include "platen/verification/analytical/farzin.h"
#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/indenters.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/analytical/rough_specimen.h"
#include "platen/verification/analytical/spence.h"
#include "platen/verification/catalogue/burmister.h"
#include "platen/verification/catalogue/entry.h"
#include "platen/verification/catalogue/water.h"

namespace platen::verification::catalogue {
namespace {

namespace exact = analytical;
using io::Dimension;

std::vector<Output> state_outputs() {
  std::vector<Output> outputs;
  outputs.reserve(exact::components.size());
  for (const exact::Component& c : exact::components) outputs.push_back({std::string(c.name)});
  return outputs;
}

Numbers fitted_eta(double s, double nu, double gamma, double phi) {
  exact::require_within("phi", phi, 0, 1);
  const auto eta = [&](double eta0) { return exact::eta_at_stress_ratio(eta0, nu, gamma, phi); };
  const double eta0 = exact::fitted_eta0(s, nu);
  return {{eta(eta0), std::abs(eta(1.001 * eta0) - eta(eta0))}};
}

exact::SeriesState filon_state(double s, double nu, double gamma, double phi, double r, double z) {
  return exact::FilonSeries({s, nu, gamma, phi}).at(r, z);
}

Numbers filon_factors(double s, double nu, double gamma, double phi) {
  const exact::FilonSeries series({s, nu, gamma, phi});
  const double uniform = 1 - 2 * nu * gamma;
  const solver::Estimate strain = series.axial_strain();
  return {{strain.value / uniform, strain.error / std::abs(uniform)}, series.beta()};
}

Numbers farzin_factors(double s, double nu) {
  const solver::Estimate factor = exact::farzin_factor(s, nu);
  const double intercept = exact::farzin_intercept(factor.value, nu);
  const double error =
      std::abs(exact::farzin_intercept(factor.value + factor.error, nu) - intercept);
  return {factor, exact::farzin_delta(s, nu), {intercept, error}, {2 * nu, 0}};
}

Numbers printed_farzin_factors(double s, double nu) {
  return {exact::as_printed::farzin_factor(s, nu),
          {exact::as_printed::farzin_axial_strain(s, nu), exact::farzin_factor(s, nu).error}};
}

Numbers balla_factors(double s, double nu, double gamma, double phi) {
  const auto balla = exact::as_printed::balla({s, nu, gamma, phi});
  return {balla.eta, balla.eta_amended, balla.beta};
}

Numbers nayak_factors(double nu, double gamma, double phi) {
  for (const auto& e : exact::as_printed::nayak_table()) {
    if (std::hypot(e.poissons_ratio - nu, e.stress_ratio - gamma, e.friction_factor - phi) < 1e-9) {
      return {{e.eta, 0.005}, {e.beta, 0.005}};
    }
  }
  throw io::InputError(
      "Table I has nu = 0.3, 0.4 and 0.5; phi = 0.25 and 1; gamma = 0 to 1 in steps of 0.2, 1.4 "
      "and 1.8; and no entry for nu = 0.5 with gamma = 1");
}

std::vector<Formula> specimen_formulas() {
  const Parameter s{"S", "height over diameter"};
  const Parameter nu = poissons_ratio_parameter();
  const Parameter gamma{"gamma", "cell pressure over axial stress", 0};
  const Parameter phi{"phi", "Balla's friction factor", 1};
  return {
      entry("eta", "η for rough platens by the closed formula, to 0.1 % of η₀, for S ≥ 0.5",
            {s, nu, gamma, phi}, {{"eta"}}, fitted_eta),
      entry("filon", "Filon's fields, for a radius, modulus and axial stress of 1",
            {s, nu, gamma, phi, {"r", "radius"}, {"z", "depth below the top platen, 0 to 2S"}},
            state_outputs(), filon_state, 20000),
      entry("filon-eta", "η and β from Filon's series, which holds the rim only",
            {s, nu, gamma, phi}, {{"eta"}, {"beta"}}, filon_factors, 2000),
      entry("farzin",
            "Farzin's factor A (Eq. 25, put right), δ, and the intercepts of Eq. 34 and 35",
            {s, nu}, {{"A"}, {"delta"}, {"intercept_eq34"}, {"intercept_eq35"}}, farzin_factors),
      entry("farzin-as-printed", "A from Farzin's Eq. 25, and from Eq. 6 to 13", {s, nu},
            {{"A_eq25"}, {"A_eq6"}}, printed_farzin_factors),
      entry("balla-as-printed", "η and β from Nayak's Eq. 3 to 12", {s, nu, gamma, phi},
            {{"eta"}, {"eta_amended"}, {"beta"}}, balla_factors, 20000),
      entry("nayak-table-as-printed", "η and β from Nayak's Table I, for S = 2", {nu, gamma, phi},
            {{"eta"}, {"beta"}}, nayak_factors),
      entry("rim-exponent",
            "λ at the rim of a rough platen, where stress grows as distance^(λ − 1)", {nu},
            {{"lambda"}}, exact::rough_rim_exponent),
  };
}

template <auto field>
exact::SeriesState ground_state(double nu, double r, double z) {
  return {field(r, z, nu)};
}

exact::SeriesState thesis_state(double nu, double r, double z) {
  return {exact::as_printed::thesis_punch(r, z, nu)};
}

Numbers punch_stiffnesses(double modulus, double nu, double a) {
  return {{a * exact::smooth_punch_stiffness(modulus, nu), 0},
          {a * exact::bonded_punch_stiffness(modulus, nu), 0}};
}

template <exact::Base base>
Numbers hayes_numbers(double thickness, double nu) {
  return {exact::hayes_factor(thickness, nu, base)};
}

Numbers spence_numbers(double nu, double mu) {
  const exact::FrictionalPunch punch = exact::spence_punch(nu, mu);
  return {punch.stick_radius, punch.stiffness_ratio};
}

template <auto indenter>
Numbers indentation_numbers(double modulus, double nu, double shape, double settlement) {
  const exact::Indentation found = indenter(modulus, nu, shape).at_settlement(settlement);
  return {{found.force, 0}, {found.contact_radius, 0}};
}

Numbers layer_indentation_numbers(double chi, double nu) {
  const exact::LayerIndentation found = exact::hayes_paraboloid(chi, nu);
  return {found.force, found.contact_radius};
}

std::vector<Formula> ground_formulas() {
  const Parameter nu = poissons_ratio_parameter();
  const std::vector<Parameter> point{nu, {"r", "radius, in radii a"}, {"z", "depth, in radii a"}};
  const Parameter radius = positive("a", "the punch's radius", Dimension::length);
  const Parameter thickness{"h", "the layer's thickness, in radii"};
  const std::vector<Output> state = state_outputs();
  const Output stiffness{"stiffness", Dimension::stiffness};
  const Parameter modulus = positive("E", "Young's modulus");
  const Parameter settlement = positive("settlement", "of the tip", Dimension::length);
  const std::vector<Output> indentation{{"force", Dimension::force},
                                        {"contact_radius", Dimension::length}};
  return {
      entry("sneddon", "Sneddon's smooth punch: stresses over p, displacements over pa/E", point,
            state, ground_state<exact::sneddon_punch>),
      entry("sneddon-quadrature", "The same by quadrature of the Hankel integrals", point, state,
            ground_state<exact::sneddon_punch_by_quadrature>, 2000),
      entry("sneddon-as-printed", "The same as Coronel-Ramirez's program evaluates it", point,
            state, thesis_state),
      entry("mossakovskii", "Mossakovskii's bonded punch, scaled as sneddon", point, state,
            ground_state<exact::mossakovskii_punch>),
      entry("flexible-circle", "A uniform pressure p on a circle, scaled as sneddon", point, state,
            ground_state<exact::flexible_circle>),
      entry("boussinesq", "A point load πa²p, scaled as sneddon", point, state,
            ground_state<exact::boussinesq_point_load>),
      burmister_formula(),
      entry("hertz", "Hertz's paraboloid, scaled as sneddon by the contact's a and p", point, state,
            ground_state<exact::hertz_paraboloid>),
      entry("cone", "Sneddon's cone, scaled as hertz", point, state,
            ground_state<exact::sneddon_cone>),
      entry("hertz-load", "The force and the contact radius of a paraboloid",
            {modulus, nu, positive("tip_radius", "radius of curvature", Dimension::length),
             settlement},
            indentation, indentation_numbers<exact::Indenter::paraboloid>),
      entry("cone-load", "The same for a cone",
            {modulus, nu, positive("half_angle", "from the axis", Dimension::angle), settlement},
            indentation, indentation_numbers<exact::Indenter::cone>),
      entry("hertz-layer", "A paraboloid on a layer over a rough rigid base, over Hertz's values",
            {{"chi", "√(Rδ)/h"}, nu}, {{"force_ratio"}, {"radius_ratio"}},
            layer_indentation_numbers, 200),
      entry("punch-stiffness",
            "Force over settlement: Sneddon's smooth punch and Mossakovskii's bonded one",
            {modulus, nu, radius},
            {{"smooth", Dimension::stiffness}, {"bonded", Dimension::stiffness}},
            punch_stiffnesses),
      entry("cross-anisotropic", "A smooth punch on a cross-anisotropic half-space",
            {positive("E_v", "vertical modulus"),
             positive("E_h", "horizontal modulus"),
             {"nu_vh", "horizontal over vertical strain under vertical stress"},
             {"nu_hh", "Poisson's ratio in the horizontal plane"},
             positive("G_vh", "shear modulus in a vertical plane"),
             radius},
            {stiffness},
            [](double e_v, double e_h, double nu_vh, double nu_hh, double g_vh, double a) {
              return a * exact::cross_anisotropic_punch_stiffness({e_v, e_h, nu_vh, nu_hh, g_vh});
            }),
      entry("gibson", "A punch on Gibson's soil: ν = 0.5, E in proportion to depth",
            {positive("gradient", "E over depth", Dimension::stress_gradient), radius}, {stiffness},
            [](double slope, double a) { return a * exact::gibson_punch_stiffness(slope * a); }),
      entry("hayes", "κ, the stiffening of a smooth punch by a rough rigid base", {thickness, nu},
            {{"kappa"}}, hayes_numbers<exact::Base::rough>, 1000),
      entry("hayes-smooth-base", "The same for a smooth base", {thickness, nu}, {{"kappa"}},
            hayes_numbers<exact::Base::smooth>, 1000),
      entry("spence", "A punch with friction: stick radius over a, stiffness over the smooth one's",
            {nu, {"mu", "friction coefficient"}}, {{"stick_radius"}, {"stiffness_ratio"}},
            spence_numbers, 200),
  };
}

template <auto modulus>
double lade_nelson(double m, double lambda, double nu, double sigma_1, double sigma_3, double p_a) {
  return modulus({m, lambda, p_a, nu}, sigma_1, sigma_3);
}

std::vector<Formula> lab_formulas() {
  const Parameter nu = poissons_ratio_parameter();
  const Parameter axial{"sigma_1", "axial stress", {}, Dimension::stress};
  const Parameter radial{"sigma_3", "cell pressure", {}, Dimension::stress};
  const Parameter axial_strain{"eps_1", "axial strain"};
  const Parameter atmosphere{"p_a", "reference pressure", 1e5, Dimension::stress, true};
  const std::vector plate{positive("p", "mean pressure"),
                          positive("a", "the plate's radius", Dimension::length),
                          positive("settlement", "settlement", Dimension::length), nu};
  const std::vector slopes{positive("a", "Δq/Δ(ε1 − ε3)"), positive("b", "Δp/Δεv")};
  const std::vector<Parameter> law{positive("M", "modulus number", Dimension::ratio),
                                   {"lambda", "modulus exponent"},
                                   nu,
                                   axial,
                                   radial,
                                   atmosphere};
  const Output modulus{"youngs_modulus", Dimension::stress};
  const Output ratio{"poissons_ratio"};
  return {
      entry("cell", "Hooke's law for the cell, solved for E and ν",
            {axial, radial, axial_strain, {"eps_3", "radial strain, negative when widening"}},
            {modulus, ratio},
            [](double sigma_1, double sigma_3, double eps_1, double eps_3) {
              return lab::cell_constants({sigma_1, sigma_3, eps_1, eps_3});
            }),
      entry("cell-modulus", "E = (σ1 − 2νσ3)/ε1", {axial, radial, axial_strain, nu}, {modulus},
            lab::cell_modulus),
      entry("oedometer", "E from the constrained modulus",
            {positive("M", "constrained modulus"), nu}, {modulus}, lab::oedometer_youngs_modulus),
      entry("at-rest", "K₀ = ν/(1 − ν)", {nu}, {{"K0"}}, lab::at_rest_ratio),
      entry("at-rest-ratio", "ν = K₀/(1 + K₀)", {{"K0", "σ3/σ1 at no radial strain"}}, {ratio},
            lab::at_rest_poissons_ratio),
      entry("intercept", "ν from the axial stress at zero axial strain (Farzin's Eq. 35)",
            {axial, radial}, {ratio}, lab::intercept_poissons_ratio),
      entry("plate", "E = (π/2)(1 − ν²) p a/Δ", plate, {modulus}, lab::rigid_plate_modulus),
      entry("plate-as-printed", "The same with 1 + ν², as in Coronel-Ramirez's Chapter VI", plate,
            {modulus}, lab::as_printed::rigid_plate_modulus),
      entry("swidzinski", "E and ν from the two unloading slopes (Eq. 11 and 12)", slopes,
            {modulus, ratio}, lab::unloading_constants),
      entry("swidzinski-eq7-as-printed", "The same with the b of Eq. 7", slopes, {modulus, ratio},
            lab::as_printed::unloading_constants_eq7),
      entry("swidzinski-eq10-as-printed", "The same with the b of Eq. 10", slopes, {modulus, ratio},
            lab::as_printed::unloading_constants_eq10),
      entry("lade-nelson-ratio", "ν = (1 − Δεv/Δε1)/2",
            {{"slope", "Δεv/Δε1 at constant cell pressure"}}, {ratio},
            lab::lade_nelson_poissons_ratio),
      entry("lade-nelson", "Lade and Nelson's stress-dependent E", law, {modulus},
            lade_nelson<lab::lade_nelson_modulus>),
      entry("lade-nelson-as-printed", "The same with I1 = σ1 − 2σ3, as in Świdziński's Eq. 17", law,
            {modulus}, lade_nelson<lab::as_printed::lade_nelson_modulus>),
      entry("power-law", "E = E0 (p/p_a)ⁿ",
            {positive("E0", "E at the reference pressure"),
             {"n", "exponent"},
             positive("p", "mean stress"),
             atmosphere},
            {modulus}, lab::power_law_modulus),
  };
}

}  // namespace

std::vector<Formula> all_formulas() {
  std::vector<Formula> formulas;
  for (const auto& group :
       {specimen_formulas(), ground_formulas(), water_formulas(), lab_formulas()}) {
    formulas.insert(formulas.end(), group.begin(), group.end());
  }
  return formulas;
}

}  // namespace platen::verification::catalogue
