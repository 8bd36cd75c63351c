#include "platen/verification/bench.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <stdexcept>

namespace platen::verification {
namespace {

template <typename Result>
Result if_accurate(Result result, const models::Accuracy& accuracy) {
  if (result.is_accurate || accuracy.degree) return result;
  throw std::runtime_error(fmt::format("the solver missed its tolerance of {:g}: {}",
                                       accuracy.tolerance, fmt::join(result.warnings, "; ")));
}

}  // namespace

models::TriaxialCase unit_specimen(double s, double nu, double gamma,
                                   const models::Platen& platens) {
  return {.diameter = 2,
          .height = 2 * s,
          .material = models::Isotropic{1, nu},
          .top = platens,
          .bottom = platens,
          .load = {.axial_stress = 1, .cell_pressure = gamma}};
}

models::TriaxialCase filon_specimen(const analytical::FilonSpecimen& filon) {
  const auto widening = [series = analytical::FilonSeries(filon)](double r) {
    return series.end_displacement(std::clamp(r, 0.0, 1.0)).value;
  };
  return unit_specimen(
      filon.slenderness, filon.poissons_ratio, filon.stress_ratio,
      {.contact = models::Platen::Contact::prescribed, .radial_displacement = widening});
}

models::PunchCase unit_punch(double nu, models::PunchCase::Contact contact) {
  return {.diameter = 2,
          .contact = contact,
          .layers = {{.material = models::Isotropic{1, nu}}},
          .load = {.pressure = 1}};
}

models::MohrCoulomb unit_soil(double cohesion, double friction, double dilation) {
  constexpr double degree = std::numbers::pi / 180;
  return {2000, 0.3, cohesion, friction * degree, dilation * degree};
}

models::PunchCase unit_footing(double cohesion, double friction, models::PunchCase::Contact contact,
                               double tolerance) {
  return {.diameter = 2,
          .contact = contact,
          .layers = {{unit_soil(cohesion, friction, friction)}},
          .accuracy = {tolerance},
          .until_collapse = true};
}

models::TriaxialCase sheared_specimen(double s, const models::Law& law,
                                      models::Platen::Contact contact, double cell_pressure,
                                      const std::vector<double>& strains) {
  models::TriaxialCase specimen{2, 2 * s, law, {contact}, {contact}};
  specimen.path = {cell_pressure};
  for (const double strain : strains) specimen.path->stages.push_back({.axial_strain = strain});
  return specimen;
}

analytical::State state_at(const models::Field& field, double r, double z) {
  const std::optional<models::Sample> sample = field.at({r, z});
  if (!sample) throw std::bad_optional_access();
  const auto [radial, hoop, axial, shear] = sample->stress;
  return {sample->u_r, sample->u_z, radial, hoop, axial, shear};
}

Bench::Bench()
    : Bench([](const models::TriaxialCase& specimen) { return models::solve(specimen); },
            [](const models::PunchCase& punch) { return models::solve(punch); }) {}

Bench::Bench(SpecimenSolver specimen_solver, PunchSolver punch_solver)
    : specimen_solver_(std::move(specimen_solver)), punch_solver_(std::move(punch_solver)) {}

models::TriaxialResult Bench::solve(const models::TriaxialCase& specimen) const {
  return if_accurate(specimen_solver_(specimen), specimen.accuracy);
}

models::PunchResult Bench::solve(const models::PunchCase& punch) const {
  return if_accurate(punch_solver_(punch), punch.accuracy);
}

const models::TriaxialResult& Bench::rough_specimen(double s, double nu) {
  if (!specimens_.contains({s, nu}))
    specimens_[{s, nu}] = solve(unit_specimen(s, nu), {.tolerance = 1e-5});
  return specimens_.at({s, nu});
}

const models::PunchResult& Bench::smooth_punch(double nu) {
  if (!punches_.contains(nu))
    punches_[nu] = solve(unit_punch(nu), {.tolerance = 1e-6, .whole_field = true});
  return punches_.at(nu);
}

const models::TriaxialResult& Bench::named_specimen(const std::string& name,
                                                    const models::TriaxialCase& specimen) {
  if (!named_specimens_.contains(name)) named_specimens_[name] = solve(specimen);
  return named_specimens_.at(name);
}

const models::PunchResult& Bench::named_punch(const std::string& name,
                                              const models::PunchCase& punch) {
  if (!named_punches_.contains(name)) named_punches_[name] = solve(punch);
  return named_punches_.at(name);
}

}  // namespace platen::verification
