#include <cmath>

#include "platen/io/error.h"
#include "platen/verification/analytical/balla.h"
#include "platen/verification/analytical/farzin.h"
#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/analytical/rough_specimen.h"
#include "platen/verification/analytical/spence.h"
#include "platen/verification/catalogue/catalogue.h"

namespace platen::verification::catalogue {
namespace {

namespace exact = analytical;

std::vector<Output> state_outputs() {
  std::vector<Output> outputs;
  outputs.reserve(exact::components.size());
  for (const exact::Component& c : exact::components) outputs.push_back({std::string(c.name)});
  return outputs;
}

Numbers state_numbers(const exact::SeriesState& point) {
  Numbers numbers;
  for (const exact::Component& c : exact::components) {
    numbers.push_back(
        {point.state.*c.member, c.is_stress ? point.stress_error : point.displacement_error});
  }
  return numbers;
}

template <exact::State (*field)(double, double, double)>
Numbers half_space_numbers(const Arguments& a) {
  return state_numbers({field(a.at("r"), a.at("z"), a.at("nu"))});
}

exact::FilonSeries filon_series(const Arguments& a) {
  return exact::FilonSeries({a.at("S"), a.at("nu"), a.at("gamma"), a.at("phi")});
}

template <exact::Base base>
Numbers hayes_numbers(const Arguments& a) {
  return {exact::hayes_factor(a.at("h"), a.at("nu"), base)};
}

Numbers nayak_table_numbers(const Arguments& a) {
  for (const auto& entry : exact::as_printed::nayak_table()) {
    if (std::hypot(entry.poissons_ratio - a.at("nu"), entry.stress_ratio - a.at("gamma"),
                   entry.friction_factor - a.at("phi")) < 1e-9) {
      return {{entry.eta, 0.005}, {entry.beta, 0.005}};
    }
  }
  throw io::InputError(
      "Table I has nu = 0.3, 0.4 and 0.5; phi = 0.25 and 1; gamma = 0 to 1 in steps of 0.2, 1.4 "
      "and 1.8; and no entry for nu = 0.5 with gamma = 1");
}

}  // namespace

std::vector<Formula> specimen_formulas() {
  const Parameter s{"S", "height over diameter"};
  const Parameter nu = poissons_ratio_parameter();
  const Parameter gamma{"gamma", "cell pressure over axial stress", 0};
  const Parameter phi{"phi", "Balla's friction factor", 1};
  return {
      {"eta",
       "η for rough platens by the closed formula, to 0.1 % of η₀, for S ≥ 0.5",
       {s, nu, gamma, phi},
       {{"eta"}},
       [](const Arguments& a) -> Numbers {
         exact::require_within("phi", a.at("phi"), 0, 1);
         const auto eta = [&](double eta0) {
           return exact::eta_at_stress_ratio(eta0, a.at("nu"), a.at("gamma"), a.at("phi"));
         };
         const double eta0 = exact::fitted_eta0(a.at("S"), a.at("nu"));
         return {{eta(eta0), std::abs(eta(1.001 * eta0) - eta(eta0))}};
       }},
      {"filon",
       "Filon's fields, for a radius, modulus and axial stress of 1",
       {s, nu, gamma, phi, {"r", "radius"}, {"z", "depth below the top platen, 0 to 2S"}},
       state_outputs(),
       [](const Arguments& a) { return state_numbers(filon_series(a).at(a.at("r"), a.at("z"))); },
       20000},
      {"filon-eta",
       "η and β from Filon's series, which holds the rim only",
       {s, nu, gamma, phi},
       {{"eta"}, {"beta"}},
       [](const Arguments& a) -> Numbers {
         const exact::FilonSeries series = filon_series(a);
         const double uniform = 1 - 2 * a.at("nu") * a.at("gamma");
         const solver::Estimate strain = series.axial_strain();
         return {{strain.value / uniform, strain.error / std::abs(uniform)}, series.beta()};
       },
       2000},
      {"farzin",
       "Farzin's factor A (Eq. 25, put right), δ, and the intercepts of Eq. 34 and 35",
       {s, nu},
       {{"A"}, {"delta"}, {"intercept_eq34"}, {"intercept_eq35"}},
       [](const Arguments& a) -> Numbers {
         const solver::Estimate factor = exact::farzin_factor(a.at("S"), a.at("nu"));
         const double intercept = exact::farzin_intercept(factor.value, a.at("nu"));
         const double shifted = exact::farzin_intercept(factor.value + factor.error, a.at("nu"));
         return {factor,
                 exact::farzin_delta(a.at("S"), a.at("nu")),
                 {intercept, std::abs(shifted - intercept)},
                 {2 * a.at("nu"), 0}};
       }},
      {"farzin-as-printed",
       "A from Farzin's Eq. 25, and from Eq. 6 to 13",
       {s, nu},
       {{"A_eq25"}, {"A_eq6"}},
       [](const Arguments& a) -> Numbers {
         return {exact::as_printed::farzin_factor(a.at("S"), a.at("nu")),
                 {exact::as_printed::farzin_axial_strain(a.at("S"), a.at("nu")),
                  exact::farzin_factor(a.at("S"), a.at("nu")).error}};
       }},
      {"balla-as-printed",
       "η and β from Nayak's Eq. 3 to 12",
       {s, nu, gamma, phi},
       {{"eta"}, {"eta_amended"}, {"beta"}},
       [](const Arguments& a) -> Numbers {
         const auto balla =
             exact::as_printed::balla({a.at("S"), a.at("nu"), a.at("gamma"), a.at("phi")});
         return {balla.eta, balla.eta_amended, balla.beta};
       },
       20000},
      {"nayak-table-as-printed",
       "η and β from Nayak's Table I, for S = 2",
       {nu, gamma, phi},
       {{"eta"}, {"beta"}},
       nayak_table_numbers},
      {"rim-exponent",
       "λ at the rim of a rough platen, where stress grows as distance^(λ − 1)",
       {nu},
       {{"lambda"}},
       closed_form(exact::rough_rim_exponent, "nu")},
  };
}

std::vector<Formula> ground_formulas() {
  using io::Dimension;
  const Parameter nu = poissons_ratio_parameter();
  const std::vector<Parameter> point{nu, {"r", "radius, in radii a"}, {"z", "depth, in radii a"}};
  const auto modulus = [](const char* name, const char* meaning) {
    return Parameter{name, meaning, {}, Dimension::stress, true};
  };
  const Parameter radius{"a", "the punch's radius", {}, Dimension::length, true};
  const Parameter thickness{"h", "the layer's thickness, in radii"};
  const Output stiffness{"stiffness", Dimension::stiffness};
  return {
      {"sneddon", "Sneddon's smooth punch: stresses over p, displacements over pa/E", point,
       state_outputs(), half_space_numbers<exact::sneddon_punch>},
      {"sneddon-quadrature", "The same by quadrature of the Hankel integrals", point,
       state_outputs(), half_space_numbers<exact::sneddon_punch_by_quadrature>, 2000},
      {"sneddon-as-printed", "The same as Coronel-Ramirez's program evaluates it", point,
       state_outputs(),
       [](const Arguments& a) {
         return state_numbers({exact::as_printed::thesis_punch(a.at("r"), a.at("z"), a.at("nu"))});
       }},
      {"mossakovskii", "Mossakovskii's bonded punch, scaled as sneddon", point, state_outputs(),
       half_space_numbers<exact::mossakovskii_punch>},
      {"flexible-circle", "A uniform pressure p on a circle, scaled as sneddon", point,
       state_outputs(), half_space_numbers<exact::flexible_circle>},
      {"boussinesq", "A point load πa²p, scaled as sneddon", point, state_outputs(),
       half_space_numbers<exact::boussinesq_point_load>},
      {"punch-stiffness",
       "Force over settlement: Sneddon's smooth punch and Mossakovskii's bonded one",
       {modulus("E", "Young's modulus"), nu, radius},
       {{"smooth", Dimension::stiffness}, {"bonded", Dimension::stiffness}},
       [](const Arguments& a) -> Numbers {
         return exactly(a.at("a") * exact::smooth_punch_stiffness(a.at("E"), a.at("nu")),
                        a.at("a") * exact::bonded_punch_stiffness(a.at("E"), a.at("nu")));
       }},
      {"cross-anisotropic",
       "A smooth punch on a cross-anisotropic half-space",
       {modulus("E_v", "vertical modulus"),
        modulus("E_h", "horizontal modulus"),
        {"nu_vh", "horizontal over vertical strain under vertical stress"},
        {"nu_hh", "Poisson's ratio in the horizontal plane"},
        modulus("G_vh", "shear modulus in a vertical plane"),
        radius},
       {stiffness},
       [](const Arguments& a) -> Numbers {
         return exactly(a.at("a") * exact::cross_anisotropic_punch_stiffness(
                                        {a.at("E_v"), a.at("E_h"), a.at("nu_vh"), a.at("nu_hh"),
                                         a.at("G_vh")}));
       }},
      {"gibson",
       "A punch on Gibson's soil: ν = 0.5, E in proportion to depth",
       {{"gradient", "E over depth", {}, Dimension::stress_gradient, true}, radius},
       {stiffness},
       [](const Arguments& a) -> Numbers {
         return exactly(a.at("a") * exact::gibson_punch_stiffness(a.at("gradient") * a.at("a")));
       }},
      {"hayes",
       "κ, the stiffening of a smooth punch by a rough rigid base",
       {thickness, nu},
       {{"kappa"}},
       hayes_numbers<exact::Base::rough>,
       1000},
      {"hayes-smooth-base",
       "The same for a smooth base",
       {thickness, nu},
       {{"kappa"}},
       hayes_numbers<exact::Base::smooth>,
       1000},
      {"spence",
       "A punch with friction: stick radius over a, stiffness over the smooth one's",
       {nu, {"mu", "friction coefficient"}},
       {{"stick_radius"}, {"stiffness_ratio"}},
       [](const Arguments& a) -> Numbers {
         const exact::FrictionalPunch punch = exact::spence_punch(a.at("nu"), a.at("mu"));
         return {punch.stick_radius, punch.stiffness_ratio};
       },
       200},
  };
}

}  // namespace platen::verification::catalogue
