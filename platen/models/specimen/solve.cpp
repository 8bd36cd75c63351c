#include "platen/models/specimen/solve.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/models/specimen/back_pressure.h"
#include "platen/models/specimen/consolidation.h"
#include "platen/models/specimen/gauges.h"
#include "platen/models/specimen/limit.h"
#include "platen/models/specimen/quality.h"
#include "platen/models/specimen/readings.h"
#include "platen/models/water/readings.h"

namespace platen::models {
namespace {

void explain_ratios(const TriaxialCase& specimen, TriaxialResult& result) {
  if (!result.eta.is_defined()) {
    result.warnings.emplace_back(std::string("eta and apparent_modulus are undefined: under these "
                                             "stresses a uniform specimen keeps its height") +
                                 (has_path(specimen) ? ", or fails" : ""));
  } else if (!result.apparent_modulus.is_defined()) {
    result.warnings.emplace_back("apparent_modulus is infinite: the axial strain is zero");
  }
  if (!result.beta.is_defined()) {
    result.warnings.emplace_back(
        "beta and friction_factor are undefined: under these stresses a uniform specimen keeps its "
        "diameter");
  }
}

void explain(const TriaxialCase& specimen, const SpecimenState& state, TriaxialResult& result) {
  if (has_ratios(specimen)) explain_ratios(specimen, result);
  if (specimen.gauges.uniformity && !result.stress_nonuniformity.is_defined()) {
    result.warnings.emplace_back("stress_nonuniformity is undefined: there is no load");
  }
  if (specimen.top.can_open) explain_zone(result.top.contact, result.warnings);
  if (specimen.bottom.can_open) explain_zone(result.bottom.contact, result.warnings);
  if (cannot_pull(specimen.top)) warn_of_pull(state.ends[0], "top platen", result.warnings);
  if (cannot_pull(specimen.bottom)) warn_of_pull(state.ends[1], "bottom platen", result.warnings);
  if (std::abs(result.axial_strain.value) > 0.1 && !specimen.has_large_strain &&
      !specimen.until_collapse) {
    result.warnings.push_back(
        fmt::format("the axial strain is {:.3g} %, and the theory is for small strains",
                    100 * result.axial_strain.value));
  }
}

SpecimenState solve_at_once(const TriaxialCase& specimen, TriaxialResult& result) {
  Resolutions<SpecimenProblem> resolutions(specimen, problem_key(specimen));
  SpecimenState latest;
  SpecimenState kept;
  const auto evaluate = [&](solver::Resolution resolution) {
    const SpecimenProblem::State unit = resolutions.next(resolution);
    latest = to_scale(specimen, unit);
    const Comparison found(specimen, latest);
    Readings readings = start_readings(specimen, latest, found, quality_of(specimen, latest, unit));
    readings.excuse_near(unit.contact_boundaries);
    read_state(specimen, latest, found, readings, result);
    return readings.take();
  };
  const solver::Refined refined = solver::converge(
      specimen.accuracy, {resolutions.problem().degrees()}, evaluate, [&] { kept = latest; });
  result.field = kept.field;
  conclude(refined, specimen.accuracy, result);
  return kept;
}

void read_times(const TriaxialCase& specimen, const SpecimenHistory& found, Readings& readings,
                TriaxialResult& result) {
  result.times.resize(found.times.size());
  for (std::size_t i = 0; i < found.times.size(); ++i) {
    const SpecimenState state = found.times[i].value_or(found.run.last);
    readings.at_another_time(state.field, found.times[i].has_value(), [&] {
      read_state(specimen, state, {specimen, found.run, state}, readings, result.times[i]);
    });
  }
}

solver::RefinementPlan plan_for(const TriaxialCase& specimen, const solver::Engine& engine) {
  const bool is_flow = needs_flow_engine(specimen);
  solver::RefinementPlan plan{.degrees = engine.degrees(),
                              // Without hardening, a limit load does not depend on the steps.
                              .has_steps = specimen.until_collapse
                                               ? hardening_strain(specimen.material) > 0
                                               : has_history(specimen),
                              .has_mesh = !stays_uniform(Specimen(specimen).body())};
  if (is_flow && plan.has_mesh && !specimen.until_collapse)
    plan.degrees = degrees_of_uneven_path(plan.degrees, specimen.accuracy.tolerance);
  // Below this, a pressure in a tall specimen's long cells has not begun to converge.
  if (seeps(specimen.water) && !is_flow) plan.degrees.first = std::max(plan.degrees.first, 6);
  return plan;
}

SpecimenState solve_in_steps(const TriaxialCase& specimen, TriaxialResult& result) {
  const bool is_flow = needs_flow_engine(specimen);
  const auto engine = engine_for(specimen.accuracy, has_history(specimen), is_flow);
  result.stages.resize(specimen.until_collapse ? 0 : path_of(specimen).stages.size());
  std::optional<SpecimenConsolidation> consolidation;
  if (seeps(specimen.water)) consolidation.emplace(specimen);
  SpecimenHistory history;
  const SpecimenRun& latest = history.run;
  SpecimenRun kept;
  const auto evaluate = [&](solver::Resolution resolution) {
    history = consolidation ? consolidation->follow(*engine, resolution)
                            : SpecimenHistory{run_path(specimen, *engine, resolution)};
    const Comparison found(specimen, latest, latest.last);
    Readings readings = start_readings(specimen, latest.last, found,
                                       quality_of(specimen, latest, found.stress_scale));
    read_state(specimen, latest.last, found, readings, result);
    readings.before_the_end([&] { read_stages(specimen, latest, found, readings, result); });
    if (consolidation) {
      read_times(specimen, history, readings, result);
      consolidation->read(history, readings, result);
    }
    read_shares(latest.log, readings, result);
    if (is_flow)
      read_limit_load(latest.log, flow_traits(specimen, latest.record), readings, result);
    return readings.take();
  };
  const solver::Refined refined = solver::converge(specimen.accuracy, plan_for(specimen, *engine),
                                                   evaluate, [&] { kept = latest; });
  result.record = kept.record;
  result.field = kept.last.field;
  deliver_log(kept.log, result);
  conclude(refined, specimen.accuracy, result);
  if (is_flow)
    explain_flow(kept.log, flow_traits(specimen, kept.record), specimen.accuracy.tolerance, result);
  return kept.last;
}

void explain_water(const TriaxialCase& specimen, const Water& water, TriaxialResult& result) {
  constexpr double atmosphere = 101325;
  if (has_half_time(specimen)) explain_half_times("volume", result);
  explain_material(specimen.material, specimen.pores, water, result);
  if (is_stress_dependent(specimen) && !specimen.path && !specimen.until_collapse &&
      specimen.load.cell_pressure > water.back_pressure) {
    result.warnings.emplace_back(
        "the cell pressure of [load] goes on undrained, from no effective stress; for a specimen "
        "that has consolidated under it, give it in [initial], and the rest in [[stage]] tables");
  }
  double least = std::min(result.pore_pressure.value, result.pore_pressure_mid.value);
  for (const TriaxialReading& at : result.record)
    least = std::min({least, at.pore_pressure, at.pore_pressure_mid});
  if (water.back_pressure + least < -atmosphere) {
    result.warnings.push_back(
        fmt::format("the pore pressure falls to {:.4g} kPa, where real water would cavitate; "
                    "a back_pressure keeps it from that",
                    (water.back_pressure + least) / 1e3));
  }
}

TriaxialResult solve_without_back_pressure(const TriaxialCase& specimen) {
  TriaxialResult result;
  const SpecimenState state =
      has_path(specimen) ? solve_in_steps(specimen, result) : solve_at_once(specimen, result);
  if (specimen.until_collapse) conclude_limit(specimen, solve, result);
  explain(specimen, state, result);
  if (specimen.gauges.modulus_error) find_minimum_slenderness(specimen, solve, result);
  return result;
}

}  // namespace

TriaxialResult solve(const TriaxialCase& specimen) {
  validate(specimen);
  if (!specimen.water) return solve_without_back_pressure(specimen);
  TriaxialResult result = solve_without_back_pressure(without_back_pressure(specimen));
  add_back_pressure(specimen, result);
  explain_water(specimen, *specimen.water, result);
  return result;
}

}  // namespace platen::models
