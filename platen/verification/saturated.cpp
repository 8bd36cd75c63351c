#include "platen/verification/saturated.h"

#include <fmt/format.h>

#include "platen/verification/analytical/rough_specimen.h"

namespace platen::verification {
namespace {

models::Pores unit_pores(double nu) { return {.permeability = 1 / unit_constrained_modulus(nu)}; }

models::Platen::Contact contact_of(const DrainedSpecimen& specimen) {
  return specimen.is_rough ? models::Platen::Contact::rough : models::Platen::Contact::smooth;
}

constexpr double mapping_tolerance = 1e-3;

/// Under a deviator of 1. Nothing changes volume, so neither ν nor the drains count.
Estimate undrained_mean_pressure(Bench& bench, const DrainedSpecimen& of) {
  models::TriaxialCase specimen =
      saturated_specimen(of.slenderness, 0.3, 0, contact_of(of), {2, false}, {0});
  specimen.accuracy.tolerance = mapping_tolerance / 10;
  return bench.named_specimen(fmt::format("undrained {} {}", of.slenderness, of.is_rough), specimen)
      .times.at(0)
      .mean_pore_pressure;
}

}  // namespace

double unit_constrained_modulus(double nu) { return 1 / analytical::flat_specimen_eta(nu); }

models::TriaxialCase saturated_specimen(double s, double nu, double gamma,
                                        models::Platen::Contact contact,
                                        analytical::Drainage drainage,
                                        const std::vector<double>& times) {
  models::TriaxialCase specimen = unit_specimen(s, nu, gamma, {contact});
  specimen.water = models::Water{.times = times, .unit_weight = 1};
  specimen.pores = unit_pores(nu);
  specimen.drains = {drainage.ends > 0, drainage.ends > 1, drainage.side};
  return specimen;
}

models::TriaxialCase ramped_specimen(double s, double nu, models::Platen::Contact contact,
                                     analytical::Drainage drainage, double duration,
                                     const std::vector<double>& times) {
  models::TriaxialCase specimen = saturated_specimen(s, nu, 0, contact, drainage, times);
  specimen.load = {};
  specimen.path = {0, {{.deviator = 1, .duration = duration}}};
  return specimen;
}

std::string DrainedSpecimen::name() const {
  return fmt::format("S = {}, ν = {}, {}, {}", slenderness, poissons_ratio,
                     is_rough ? "rough" : "smooth", drainage_name(drainage));
}

std::string drainage_name(analytical::Drainage drainage) {
  if (!drainage.side) return drainage.ends == 1 ? "one end" : "both ends";
  return std::array{"side", "side and one end", "side and both ends"}.at(drainage.ends);
}

const models::TriaxialResult& consolidated(Bench& bench, const DrainedSpecimen& specimen) {
  models::TriaxialCase input = saturated_specimen(specimen.slenderness, specimen.poissons_ratio, 1,
                                                  contact_of(specimen), specimen.drainage);
  input.accuracy.tolerance = mapping_tolerance;
  return bench.named_specimen("consolidated " + specimen.name(), input);
}

Estimate softness(Bench& bench, const DrainedSpecimen& specimen) {
  const auto [strain, error] = consolidated(bench, specimen).volumetric_strain;
  const double modulus = unit_constrained_modulus(specimen.poissons_ratio);
  return {modulus * strain, modulus * error};
}

Estimate root_time(Bench& bench, const DrainedSpecimen& specimen) {
  const double uncoupled = specimen.uncoupled().root_time();
  return propagate([&](const auto& ratio) { return uncoupled * ratio[0] * ratio[0]; },
                   {softness(bench, specimen)});
}

Estimate time_to_failure(Bench& bench, const DrainedSpecimen& specimen) {
  // By either time the pressure has long been steady, at a value in proportion to the rate. So one
  // solution, at the time that is right for smooth platens, scales to the answer.
  const double nu = specimen.poissons_ratio;
  const double tried = specimen.uncoupled().failure_time() * 3 * (1 - nu) / (1 + nu);
  models::TriaxialCase input =
      ramped_specimen(specimen.slenderness, nu, contact_of(specimen), specimen.drainage, tried);
  input.accuracy.tolerance = mapping_tolerance;
  return propagate([&](const auto& mean) { return tried * mean[0] / (0.05 * mean[1]); },
                   {bench.named_specimen("ramped " + specimen.name(), input).mean_pore_pressure,
                    undrained_mean_pressure(bench, specimen)});
}

models::PunchCase saturated_ground(double nu, models::PunchCase::Contact contact,
                                   const std::vector<double>& times) {
  models::PunchCase punch = unit_punch(nu, contact);
  punch.water = models::Water{.times = times, .unit_weight = 1};
  punch.layers[0].pores = unit_pores(nu);
  punch.drains = {.surface = true, .under_punch = true};
  return punch;
}

}  // namespace platen::verification
