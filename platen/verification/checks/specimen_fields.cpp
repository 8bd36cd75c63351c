// Whole fields in a specimen.
#include <fmt/format.h>

#include <cmath>

#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/rough_specimen.h"
#include "platen/verification/field_norms.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

Check smooth_specimen(Bench& bench) {
  Check check{"Between smooth platens the whole field is the uniform state of Hooke's law."};
  const double gamma = 0.25;
  for (const double nu : {0.3, 0.5}) {
    models::TriaxialCase specimen = unit_specimen(2, nu, gamma);
    specimen.top.contact = specimen.bottom.contact = models::Platen::Contact::smooth;
    const auto uniform = [=](double r, double z) -> analytical::State {
      return {r * (nu - (1 - nu) * gamma), (4 - z) * (1 - 2 * nu * gamma), gamma, gamma, 1, 0};
    };
    compare_fields(check, fmt::format("ν = {}", nu),
                   {fmt::format("smooth-specimen-nu{}", nu), "triaxial",
                    bench.solve(specimen).field, uniform, 1, 4},
                   {1e-9, 1e-9});
  }
  return check;
}

Check filon_field(Bench& bench) {
  Check check{
      "Given the end displacement of Filon's series, FE reproduces its whole field and its axial "
      "strain to 1e-6."};
  for (const analytical::FilonSpecimen filon :
       {analytical::FilonSpecimen{0.5, 0.5, 0.2}, analytical::FilonSpecimen{2, 0.3, 0}}) {
    const analytical::FilonSeries series(filon);
    // Near the rim, where nothing is compared, nine digits would take thousands of terms.
    const auto exact = [series, height = 2 * filon.slenderness](double r, double z) {
      const bool is_near_rim = std::hypot(1 - r, std::min(z, height - z)) < 0.045;
      return series.at(r, z, is_near_rim ? 1e-5 : 1e-9).state;
    };
    const auto [s, nu, gamma, phi] = filon;
    models::TriaxialCase specimen = filon_specimen(filon);
    specimen.accuracy = {.tolerance = 1e-8, .whole_field = true};
    const models::TriaxialResult result = bench.solve(specimen);
    const std::string label = fmt::format("S = {}, ν = {}, γ = {}", s, nu, gamma);
    check.measures.push_back(
        relative(label + ": axial strain", result.axial_strain, series.axial_strain().value, 1e-6));
    compare_fields(
        check, label,
        {fmt::format("filon-S{}-nu{}", s, nu), "triaxial", result.field, exact, 1, 2 * s},
        {1e-6, 1e-6});
  }
  draw_fields(check, "Filon's specimen, S = 2 and ν = 0.3");
  return check;
}

Check rim_singularity(Bench& bench) {
  Check check{
      "Towards the rim of a rough platen the stress grows as distance^(λ − 1), with the λ of a "
      "wedge that has one face fixed and one free."};
  io::Chart chart{.x = {"distance from the rim, over the radius", true},
                  .y = {"contact pressure over its mean", true}};
  const std::vector<double> distances = log_spaced(1e-4, 0.1, 7);
  for (const double nu : {0.2, 0.35, 0.5}) {
    models::TriaxialCase specimen = unit_specimen(1, nu);
    specimen.probes = {{1 - distances[0], 0}};
    const models::Field field = bench.solve(specimen).field;
    const auto pressure = [&](double distance) { return state_at(field, 1 - distance, 0).sigma_z; };
    const double lambda = analytical::rough_rim_exponent(nu);
    // The next term of the expansion is smaller by about the distance, 1e-3.
    check.measures.push_back(absolute(fmt::format("λ at ν = {}", nu),
                                      {1 + std::log10(pressure(1e-3) / pressure(1e-4))}, lambda,
                                      3e-3));
    add_curve(chart, fmt::format("ν = {}", nu), distances, pressure, io::Stroke::markers);
    add_curve(
        chart, "", distances,
        [&](double d) { return pressure(1e-4) * std::pow(d / 1e-4, lambda - 1); },
        io::Stroke::line);
  }
  check.exhibits.figures.push_back(
      {chart, "The pressure on a rough platen near its rim: FE (markers) and the wedge's slope."});
  return check;
}

const Registration specimen_field_checks(10, "The specimen",
                                         {{"smooth-specimen", smooth_specimen},
                                          {"filon-field", filon_field},
                                          {"rim-singularity", rim_singularity}});

}  // namespace
}  // namespace platen::verification::checks
