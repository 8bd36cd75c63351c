// The adaptive engine against exact fields, and against the spectral engine where there are none.
#include <fmt/format.h>

#include <cmath>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/field_norms.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

using PunchContact = models::PunchCase::Contact;

constexpr double adaptive_tolerance = 1e-5;
/// A stiffness's error is the square of the stresses'; displacements are ten times better.
constexpr FieldTolerance adaptive_pointwise{.displacement = 3e-4, .stress = 3e-3};

template <typename Case>
auto solve_adaptively(Bench& bench, Case input, double tolerance) {
  input.accuracy = {.tolerance = tolerance, .engine = solver::EngineName::adaptive};
  return bench.solve(input);
}

Check adaptive_filon(Bench& bench) {
  Check check{
      "The adaptive engine reproduces Filon's whole field and axial strain, at ν = 0.5 too."};
  for (const analytical::FilonSpecimen filon :
       {analytical::FilonSpecimen{0.5, 0.5, 0.2}, analytical::FilonSpecimen{1, 0.3, 0}}) {
    const analytical::FilonSeries series(filon);
    const auto exact = [series](double r, double z) { return series.at(r, z, 1e-6).state; };
    const auto result = solve_adaptively(bench, filon_specimen(filon), adaptive_tolerance);
    const auto [s, nu, gamma, phi] = filon;
    const std::string label = fmt::format("S = {}, ν = {}, γ = {}", s, nu, gamma);
    check.measures.push_back(relative(label + ": axial strain", result.axial_strain,
                                      series.axial_strain().value, adaptive_tolerance));
    compare_fields(
        check, label,
        {fmt::format("adaptive-filon-nu{}", nu), "triaxial", result.field, exact, 1, 2 * s},
        adaptive_pointwise);
  }
  return check;
}

void compare_punch(Check& check, Bench& bench, const std::string& name,
                   const models::PunchCase& punch, double stiffness,
                   analytical::State (*field)(double, double, double)) {
  const double nu = std::get<models::Isotropic>(punch.layers[0].material).poissons_ratio;
  const auto result = solve_adaptively(bench, punch, adaptive_tolerance);
  const std::string label = fmt::format("ν = {}", nu);
  check.measures.push_back(
      relative(label + ": stiffness", result.stiffness, stiffness, adaptive_tolerance));
  const auto exact = [=](double r, double z) { return field(r, z, nu); };
  compare_fields(check, label, {name, "punch", result.field, exact, 3, 3}, adaptive_pointwise);
}

Check adaptive_sneddon(Bench& bench) {
  Check check{
      "On incompressible ground the adaptive engine reproduces Sneddon's whole field, and does not "
      "lock."};
  compare_punch(check, bench, "adaptive-sneddon", unit_punch(0.5),
                analytical::smooth_punch_stiffness(1, 0.5), analytical::sneddon_punch);
  return check;
}

Check adaptive_mossakovskii(Bench& bench) {
  Check check{"Under a bonded punch the adaptive engine reproduces Mossakovskii's whole field."};
  compare_punch(check, bench, "adaptive-mossakovskii", unit_punch(0.2, PunchContact::rough),
                analytical::bonded_punch_stiffness(1, 0.2), analytical::mossakovskii_punch);
  draw_fields(check, "Mossakovskii's punch on the adaptive engine, ν = 0.2");
  return check;
}

Check adaptive_convergence(Bench& bench) {
  Check check{
      "The adaptive engine's error in Sneddon's stiffness lies within its estimate, and falls at "
      "least as the cube of the number of unknowns. Even refinement gives only the square root."};
  io::Chart chart{.x = {"unknowns", true}, .y = {"relative error of the stiffness", true}};
  io::Series found{.label = "true", .stroke = io::Stroke::line_and_markers};
  io::Series estimated{.label = "estimated", .stroke = io::Stroke::line_and_markers, .colour = 1};
  const double exact = analytical::smooth_punch_stiffness(1, 0.3);
  for (const double tolerance : {1e-2, 1e-3, 1e-5}) {
    const auto result = solve_adaptively(bench, unit_punch(0.3), tolerance);
    check.measures.push_back(absolute(fmt::format("stiffness, asked to {:.0e}", tolerance),
                                      result.stiffness, exact, result.stiffness.error));
    const double unknowns = result.field.dimensionless().mesh().unknowns;
    found.add(unknowns, std::abs(result.stiffness.value / exact - 1));
    estimated.add(unknowns, result.stiffness.error / exact);
  }
  const double rate =
      std::log(found.y.back() / found.y.front()) / std::log(found.x.back() / found.x.front());
  check.measures.push_back(
      at_most("share of the error that twice the unknowns leave", std::exp2(rate), 0.125));
  chart.series = {found, estimated};
  check.exhibits.figures = {{chart, "The adaptive engine on Sneddon's punch."}};
  return check;
}

constexpr double two_engine_tolerance = 1e-4;

/// The spectral result comes first.
template <typename Case>
auto solve_twice(Bench& bench, Case input) {
  input.accuracy = {.tolerance = two_engine_tolerance, .engine = solver::EngineName::spectral};
  return std::pair{bench.solve(input), solve_adaptively(bench, input, two_engine_tolerance)};
}

Measure within_errors(std::string quantity, Estimate spectral, Estimate adaptive) {
  return absolute(std::move(quantity), adaptive, spectral.value, spectral.error + adaptive.error);
}

Check engines_on_layers(Bench& bench) {
  Check check{"Under a bonded punch on three layers, the two engines agree within their errors."};
  check.is_self_check = true;
  models::PunchCase punch = unit_punch(0, PunchContact::rough);
  punch.layers = {{models::Isotropic{10, 0.35}, 0.6},
                  {models::Isotropic{0.5, 0.5}, 1.5},
                  {models::Isotropic{1, 0.3}}};
  punch.probes = {{0.5, 1.2}};
  const auto [spectral, adaptive] = solve_twice(bench, punch);
  check.measures = {
      within_errors("stiffness", spectral.stiffness, adaptive.stiffness),
      within_errors("u_r in the soft layer", spectral.probes.at(0).u_r, adaptive.probes.at(0).u_r),
      within_errors("σz in the soft layer", spectral.probes.at(0).sigma_z,
                    adaptive.probes.at(0).sigma_z)};
  return check;
}

Check engines_on_friction(Bench& bench) {
  Check check{
      "With stick and slip, on a specimen and under a punch, the two engines agree within their "
      "errors."};
  check.is_self_check = true;
  models::TriaxialCase specimen = unit_specimen(1, 0.35, 0.1);
  specimen.top =
      specimen.bottom = {.contact = models::Platen::Contact::coulomb, .friction_coefficient = 0.15};
  models::PunchCase punch = unit_punch(0.1, PunchContact::coulomb);
  punch.friction_coefficient = 0.25;
  const auto [spectral, adaptive] = solve_twice(bench, specimen);
  const auto [spectral_punch, adaptive_punch] = solve_twice(bench, punch);
  check.measures = {
      within_errors("specimen: η", spectral.eta, adaptive.eta),
      within_errors("specimen: β", spectral.beta, adaptive.beta),
      within_errors("specimen: stick radius", spectral.top.stick_radius, adaptive.top.stick_radius),
      within_errors("punch: stiffness", spectral_punch.stiffness, adaptive_punch.stiffness),
      within_errors("punch: stick radius", spectral_punch.stick_radius,
                    adaptive_punch.stick_radius)};
  return check;
}

const Registration adaptive_engine_checks(45, "The adaptive engine",
                                          {{"adaptive-filon", adaptive_filon},
                                           {"adaptive-sneddon", adaptive_sneddon},
                                           {"adaptive-mossakovskii", adaptive_mossakovskii},
                                           {"adaptive-convergence", adaptive_convergence},
                                           {"engines-layers", engines_on_layers},
                                           {"engines-friction", engines_on_friction}});

}  // namespace
}  // namespace platen::verification::checks
