#include "platen/models/specimen/path.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/io/format.h"

namespace platen::models {
namespace {

/// The middle section carries the ram's force, less the membrane's share of it.
void read_middle(const TriaxialCase& specimen, const SpecimenState& state,
                 TriaxialReading& reading) {
  const double radius = specimen.diameter / 2;
  const bool is_large = specimen.has_large_strain;
  const double widening = is_large ? 1 - reading.radial_strain_mid : 1;
  double axial_share = 0;  // Over the initial area.
  double squeeze = 0;
  if (const auto& membrane = specimen.membrane) {
    const double along =
        state.field.at({radius, specimen.height / 2}).value().strain[solver::axial];
    const double around = is_large ? -std::log(widening) : reading.radial_strain_mid;
    const double shortening = is_large ? std::exp(-along) : 1;
    const double stiffness = 2 * membrane->youngs_modulus * membrane->thickness / (3 * radius);
    axial_share = 2 * stiffness * (2 * along + around) / shortening;
    squeeze = -stiffness * (2 * around + along) / (shortening * widening * widening);
  }
  reading.confinement_mid = reading.cell_pressure + squeeze;
  reading.deviator_mid = (reading.deviator - axial_share) / (widening * widening) - squeeze;
}

TriaxialLoad load_within(const TriaxialStage& stage, const TriaxialReading& start, double share) {
  const auto towards = [&](double from, std::optional<double> to) {
    return std::lerp(from, to.value_or(from), share);
  };
  TriaxialLoad load{.cell_pressure = towards(start.cell_pressure, stage.cell_pressure)};
  if (stage.axial_strain) {
    load.axial_strain = towards(start.axial_strain, stage.axial_strain);
  } else {
    load.axial_stress = load.cell_pressure + towards(start.deviator, stage.deviator);
  }
  return load;
}

SpecimenRun follow_stages(const TriaxialCase& specimen, solver::Engine& engine,
                          solver::Resolution resolution) {
  const TriaxialPath path = path_of(specimen);
  const Specimen model(specimen);
  const auto analysis = engine.discretise(model.body(), resolution);
  PathFollower follower(*analysis,
                        {static_cast<int>(path.stages.size()), resolution, 8, has_history(specimen),
                         specimen.accuracy.tolerance, HUGE_VAL, specimen.on_progress});

  const TriaxialLoad at_start{path.initial_cell_pressure, {}, path.initial_cell_pressure};
  SpecimenRun run{model.measure(at_start, analysis->equilibrate(model.conditions(at_start)))};
  run.record = {
      {.cell_pressure = path.initial_cell_pressure, .confinement_mid = path.initial_cell_pressure}};
  const Field initial_field = run.last.field;
  for (int index = 0; index < std::ssize(path.stages); ++index) {
    const auto load_at = [&, start = run.record.back()](double share) {
      if (specimen.until_collapse) return TriaxialLoad{{}, share, start.cell_pressure};
      return load_within(path.stages[index], start, share);
    };
    TriaxialLoad tried;
    TriaxialReading latest = run.record.back();
    solver::Ramp ramp{[&](double share) { return model.conditions(tried = load_at(share)); },
                      [&](const solver::Solution& solution) {
                        return collapse_of(specimen, model.measure(tried, solution));
                      },
                      [&](double /*share*/, const solver::Solution& solution, bool is_regular) {
                        run.last = model.measure(tried, solution);
                        latest = reading_of(specimen, run.last, index);
                        if (is_regular) run.record.push_back(latest);
                      }};
    if (has_unloading_branch(specimen.material)) {
      ramp.level = [&](const solver::Solution& solution) {
        return level_of(specimen, model.measure(tried, solution));
      };
    }
    if (specimen.until_collapse) {
      const auto deviator = [&](const solver::Solution& solution) {
        return model.measure(tried, solution).axial_stress - tried.cell_pressure;
      };
      const double first_strain =
          triaxial_strength(specimen.material, path.initial_cell_pressure) / model.modulus() / 8;
      follower.push_to_collapse(ramp,
                                {deviator, first_strain,
                                 keeps_its_volume(specimen.water, specimen.pores)
                                     ? 0
                                     : 2 * hardening_strain(specimen.material)},
                                [&] { return run.last.field; });
      break;
    }
    const auto where = [&] {
      return "a deviator of " + io::format_quantity(latest.deviator, io::Dimension::stress);
    };
    if (!follower.follow(
            ramp, [&] { return run.last.field; }, where)) {
      if (latest.axial_strain != run.record.back().axial_strain) run.record.push_back(latest);
      break;
    }
    run.stage_ends.push_back(latest);
  }
  run.log = follower.log();
  if (run.log.snapshots.front().time > 0)
    run.log.snapshots.insert(run.log.snapshots.begin(), {0, initial_field});
  return run;
}

/// One small cell is enough for a specimen between smooth platens.
solver::Voigt uniform_strain_after(const TriaxialCase& specimen, const SpecimenRun& run,
                                   int step_halvings) {
  TriaxialCase smooth{specimen.diameter,
                      specimen.diameter,
                      specimen.material,
                      {Platen::Contact::smooth},
                      {Platen::Contact::smooth}};
  smooth.accuracy = {.tolerance = specimen.accuracy.tolerance,
                     .engine = run.last.field.dimensionless().mesh().engine};
  smooth.path = {run.record.front().cell_pressure};
  std::vector<TriaxialReading> turns = run.stage_ends;
  if (!run.log.collapse.empty()) turns.push_back(run.record.back());
  for (const TriaxialReading& turn : turns)
    smooth.path->stages.push_back({turn.deviator, turn.cell_pressure});
  const SpecimenRun uniform = follow_stages(smooth, *engine_for(smooth.accuracy, true),
                                            {solver::path_degrees.first - 2, {}, step_halvings});
  const double lost = uniform.log.collapse.empty() ? 0 : std::nan("");
  const TriaxialReading& end = uniform.record.back();
  return {end.radial_strain_mid + lost, end.radial_strain_mid + lost, end.axial_strain + lost, 0};
}

}  // namespace

TriaxialReading reading_of(const TriaxialCase& specimen, const SpecimenState& state, int stage) {
  const double radius = specimen.diameter / 2;
  const auto on_side = [&](double depth) { return state.field.at({radius, depth}).value(); };
  TriaxialReading reading{
      stage,
      state.load.axial_stress.value_or(state.axial_stress) - state.load.cell_pressure,
      state.load.cell_pressure,
      state.axial_strain,
      -on_side(specimen.height / 2).u_r / radius,
      -on_side(0).u_r / radius,
      state.volumetric_strain};
  if (const auto& length = specimen.gauges.length) {
    const double gap = std::max(specimen.height - *length, 0.0) / 2;
    reading.local_axial_strain = (on_side(gap).u_z - on_side(specimen.height - gap).u_z) / *length;
  }
  if (flows(specimen)) read_middle(specimen, state, reading);
  if (specimen.water) {
    const Field& field = state.field;
    const Sample tapped = field.at(pressure_tapping(specimen)).value();
    reading.pore_pressure = tapped.pore_pressure;
    reading.pressure_ripple = tapped.pressure_ripple;
    reading.pore_pressure_mid = field.at({0, specimen.height / 2}).value().pore_pressure;
    if (seeps(specimen.water))
      reading.mean_pore_pressure =
          field.dimensionless().mean_pore_pressure(0) * field.frame().modulus;
  }
  return reading;
}

std::string collapse_of(const TriaxialCase& specimen, const SpecimenState& state) {
  if ((cannot_pull(specimen.top) || cannot_pull(specimen.bottom)) &&
      state.axial_stress < -1e-3 * std::abs(state.load.cell_pressure) - 1e-9) {
    return "the contact would pull";
  }
  if (is_linear(specimen.material) && !flows(specimen)) return {};
  if (flows(specimen) && state.load.axial_strain) return {};
  if (!yields(specimen.material) &&
      state.field.dimensionless().limited_shares(HUGE_VAL).at_failure > 0.5) {
    return "more than half of the specimen reaches its strength";
  }
  if (std::abs(state.axial_strain) <= greatest_strain(specimen)) return {};
  return fmt::format("the axial strain passes {:g} %{}", 100 * greatest_strain(specimen),
                     specimen.has_large_strain ? ", the most that is solved at large strain" : "");
}

// It is of the loads alone, and not of a pore pressure that rises and falls within a stage. Sealed
// water takes any change of the cell pressure.
double level_of(const TriaxialCase& specimen, const SpecimenState& state) {
  const double axial = state.load.axial_stress.value_or(state.axial_stress);
  const bool is_sealed = specimen.water && !(seeps(specimen.water) && specimen.drains.has_any());
  const double water =
      is_sealed ? state.load.cell_pressure - path_of(specimen).initial_cell_pressure : 0;
  const double cell = state.load.cell_pressure - water;
  return stress_level(specimen.material, {cell, cell, axial - water, 0});
}

SpecimenRun run_path(const TriaxialCase& specimen, solver::Engine& engine,
                     solver::Resolution resolution) {
  SpecimenRun run = follow_stages(specimen, engine, resolution);
  if (flows(specimen)) {
    run.uniform_strain.fill(NAN);
  } else if (!is_linear(specimen.material)) {
    run.uniform_strain = uniform_strain_after(specimen, run, resolution.step_halvings);
  }
  return run;
}

}  // namespace platen::models
