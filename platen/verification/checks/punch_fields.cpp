// Whole fields under a smooth punch and a flexible load.
#include <fmt/format.h>

#include <cmath>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/field_norms.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

/// What a solution to 1e-6 promises at points.
constexpr FieldTolerance promised{.displacement = 1e-5, .stress = 1e-4};

Check sneddon_field(Bench& bench) {
  Check check{
      "Under a smooth rigid punch FE reproduces Sneddon's stiffness and whole field, whose closed "
      "form agrees with quadrature of its Hankel integrals."};
  for (const double nu : {0.5, 0.3}) {
    const models::PunchResult& result = bench.smooth_punch(nu);
    const std::string label = fmt::format("ν = {}", nu);
    check.measures.push_back(relative(label + ": stiffness", result.stiffness,
                                      analytical::smooth_punch_stiffness(1, nu), 1e-6));
    const auto exact = [nu](double r, double z) { return analytical::sneddon_punch(r, z, nu); };
    compare_fields(check, label,
                   {fmt::format("sneddon-nu{}", nu), "punch", result.field, exact, 3, 3}, promised);
  }
  double gap = 0;
  for (const double r : {0.0, 0.5, 1.0, 3.0}) {
    for (const double z : {0.1, 1.0, 10.0}) {
      const analytical::State closed = analytical::sneddon_punch(r, z, 0.3);
      const analytical::State summed = analytical::sneddon_punch_by_quadrature(r, z, 0.3);
      for (const auto& c : analytical::components)
        gap += std::abs(closed.*c.member - summed.*c.member);
    }
  }
  check.measures.push_back(
      at_most("closed form less quadrature, summed over 12 points", gap, 1e-10));
  draw_fields(check, "Sneddon's punch, ν = 0.3");
  return check;
}

Check contact_pressure(Bench& bench) {
  Check check{
      "The pressure under a smooth punch is p/(2√(1 − r²)), and near the edge it has the exponent "
      "−1/2 and the strength p/√8."};
  models::PunchCase punch = unit_punch(0.3);
  punch.probes = {{1 - 1e-4, 0}};
  punch.accuracy.whole_field = true;
  const models::Field field = bench.solve(punch).field;
  const auto pressure = [&](double r) { return state_at(field, r, 0).sigma_z; };
  const auto exact = [](double r) { return analytical::sneddon_punch(r, 0, 0.3).sigma_z; };

  double error_squared = 0;
  double exact_squared = 0;
  double largest = 0;
  for (const auto [r, weight] : analytical::gauss_panels({0, 0.5, 0.8, 0.9, 1 - edge_clearance})) {
    error_squared += weight * r * std::pow(pressure(r) - exact(r), 2);
    exact_squared += weight * r * std::pow(exact(r), 2);
    largest = std::max(largest, std::abs(pressure(r) - exact(r)));
  }
  // At a distance d the leading term is out by d/4.
  check.measures = {
      at_most("pressure, L2", std::sqrt(error_squared / exact_squared), promised.stress),
      at_most("pressure, maximum", largest, promised.stress),
      absolute("exponent, from 1e-3 to 1e-4 of the edge",
               {std::log10(pressure(1 - 1e-3) / pressure(1 - 1e-4))}, -0.5, 1e-3),
      relative("strength, at 1e-4 of the edge", {pressure(1 - 1e-4) * 1e-2}, 1 / std::sqrt(8),
               1e-3)};

  const std::vector<double> distances = log_spaced(1e-4, 1, 13);
  check.exhibits.figures = {
      {{.x = {"r/a"},
        .y = {.label = "contact pressure over p", .min = 0},
        .series = {curve("Sneddon", analytical::evenly_spaced(0, 0.98, 99), exact, io::Stroke::line,
                         0),
                   curve("FE", analytical::evenly_spaced(0, 0.98, 15), pressure,
                         io::Stroke::markers, 1)}},
       "The pressure under a smooth rigid punch."},
      {{.x = {"distance from the edge, over the radius", true},
        .y = {"contact pressure over p", true},
        .series = {curve(
                       "Sneddon", log_spaced(1e-4, 1, 60),
                       [&](double d) { return exact(std::max(1 - d, 0.0)); }, io::Stroke::line, 0),
                   curve(
                       "FE", distances, [&](double d) { return pressure(std::max(1 - d, 0.0)); },
                       io::Stroke::markers, 1)}},
       "The same, into the singular edge."}};
  return check;
}

Check flexible_circle(Bench& bench) {
  Check check{"Under a uniform pressure on a circle FE reproduces the whole exact field."};
  models::PunchCase load = unit_punch(0.25, models::PunchCase::Contact::flexible);
  load.accuracy.whole_field = true;
  const models::PunchResult result = bench.solve(load);
  const auto exact = [](double r, double z) { return analytical::flexible_circle(r, z, 0.25); };
  check.measures.push_back(
      relative("settlement at the centre", result.settlement, exact(0, 0).u_z, 1e-6));
  compare_fields(check, "ν = 0.25", {"flexible-circle", "punch", result.field, exact, 3, 3},
                 promised);
  return check;
}

Check boussinesq_far_field(Bench& bench) {
  Check check{
      "At 100 radii the punch's field is that of Boussinesq's point load, so the model's ground is "
      "unbounded in effect."};
  const analytical::State computed = state_at(bench.smooth_punch(0.3).field, 60, 80);
  const analytical::State exact = analytical::boussinesq_point_load(60, 80, 0.3);
  // The punch's size still shows as a few times (a/distance)² = 1e-4.
  check.measures = {relative("u_r", {computed.u_r}, exact.u_r, 1e-3),
                    relative("u_z", {computed.u_z}, exact.u_z, 1e-3),
                    relative("σz", {computed.sigma_z}, exact.sigma_z, 1e-3),
                    relative("τrz", {computed.tau_rz}, exact.tau_rz, 1e-3)};
  return check;
}

const Registration punch_field_checks(20, "The punch",
                                      {{"sneddon-field", sneddon_field},
                                       {"contact-pressure", contact_pressure},
                                       {"flexible-circle", flexible_circle},
                                       {"boussinesq-far-field", boussinesq_far_field}});

}  // namespace
}  // namespace platen::verification::checks
