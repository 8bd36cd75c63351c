// Whole fields under a smooth punch and a flexible load.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/field_norms.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

/// The pointwise accuracy of a solution whose tolerance is 1e-6.
constexpr FieldTolerance pointwise{.displacement = 1e-5, .stress = 1e-4};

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
                   {fmt::format("sneddon-nu{}", nu), "punch", result.field, exact, 3, 3},
                   pointwise);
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
      at_most("pressure, L2", std::sqrt(error_squared / exact_squared), pointwise.stress),
      at_most("pressure, maximum", largest, pointwise.stress),
      absolute("exponent, from 1e-3 to 1e-4 of the edge",
               {std::log10(pressure(1 - 1e-3) / pressure(1 - 1e-4))}, -0.5, 1e-3),
      relative("strength, at 1e-4 of the edge", {pressure(1 - 1e-4) * 1e-2}, 1 / std::sqrt(8),
               1e-3)};

  io::Chart across{.x = {"r/a"}, .y = {.label = "contact pressure over p", .min = 0}};
  add_curve(across, "Sneddon", analytical::evenly_spaced(0, 0.98, 99), exact, io::Stroke::line);
  add_curve(across, "FE", analytical::evenly_spaced(0, 0.98, 15), pressure, io::Stroke::markers);
  io::Chart edge{.x = {"distance from the edge, over the radius", true},
                 .y = {"contact pressure over p", true}};
  const auto by_distance = [](auto of_radius) {
    return [=](double d) { return of_radius(std::max(1 - d, 0.0)); };
  };
  add_curve(edge, "Sneddon", log_spaced(1e-4, 1, 60), by_distance(exact), io::Stroke::line);
  add_curve(edge, "FE", log_spaced(1e-4, 1, 13), by_distance(pressure), io::Stroke::markers);
  check.exhibits.figures = {{across, "The pressure under a smooth rigid punch."},
                            {edge, "The same, into the singular edge."}};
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
                 pointwise);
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
