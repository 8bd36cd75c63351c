#include "platen/models/punch/path.h"

#include <algorithm>

#include "platen/io/format.h"
#include "platen/models/punch/limit.h"

namespace platen::models {
namespace {

/// About a tenth of the elastic settlement under the limit load.
double first_settlement(const PunchCase& punch) {
  const double radius = punch.diameter / 2;
  double least_strain = HUGE_VAL;
  double top = 0;
  for (int i = 0; i < std::ssize(punch.layers); ++i) {
    const Layer& layer = punch.layers[i];
    const double depth = std::min(radius, layer.thickness.value_or(radius)) / 2;
    if (yields(layer.material)) {
      const double pressure = stress_at_rest(punch, i, top + depth)[solver::axial];
      least_strain = std::min(least_strain, triaxial_strength(layer.material, pressure, depth) /
                                                typical_modulus(layer, radius));
    }
    top += layer.thickness.value_or(0);
  }
  return least_strain * radius / 2;
}

/// A settlement that strains the mechanism enough for its slowest layer to harden.
double least_push(const PunchCase& punch) {
  double strain = 0;
  for (const Layer& layer : punch.layers) {
    if (!keeps_its_volume(punch.water, layer.pores))
      strain = std::max(strain, hardening_strain(layer.material));
  }
  return 2 * strain * punch.diameter;
}

}  // namespace

std::string CollapseWatch::judge(double pressure, double settlement, bool is_driven) {
  constexpr double failure_settlement = 0.2;  // A tenth of the diameter, as plate tests take it.
  greatest_pressure_ = std::max(greatest_pressure_, pressure);
  if (punch_.can_open && pressure < -1e-9 * greatest_pressure_) return "the punch lifts off";
  if (pressure > edge_limit(punch_)) return "the ground fails at the load's edge";
  // Soil that yields has a limit of its own, and may carry its load at any settlement short of
  // that.
  if (flows(punch_))
    return !is_driven && std::abs(settlement) > 2 ? "the settlement passes the diameter" : "";
  const bool has_failed = is_stress_dependent(punch_) && std::abs(settlement) > failure_settlement;
  return has_failed ? "the settlement passes a tenth of the diameter" : "";
}

GroundRun run_path(const PunchCase& punch, solver::Engine& engine, solver::Resolution resolution) {
  const std::vector<PunchLoad> stages =
      punch.stages.empty() ? std::vector{punch.load} : punch.stages;
  const bool can_fail = is_stress_dependent(punch);
  Ground ground(punch);
  // On linear ground a contact opens alike under any load, so one solution shows where to grade.
  if (punch.can_open && !can_fail) ground.solve(*engine_for({}, false), {resolution.degree});
  const double radius = punch.diameter / 2;
  const double force_per_pressure = area_of(punch) / (ground.modulus() * radius * radius);
  const auto analysis = engine.discretise(ground.body(), resolution);
  // Soil that nears its strength bends the curve, and long steps then only cost iterations.
  const bool softens = std::ranges::any_of(punch.layers, has_unloading_branch, &Layer::material);
  PathFollower follower(
      *analysis, {static_cast<int>(stages.size()), resolution, softens ? 8 : 4, has_history(punch),
                  punch.accuracy.tolerance, bulb_reach, punch.on_progress});

  GroundRun run{.record = {{.pressure = punch.surcharge}}};
  PunchLoad tried{.pressure = punch.surcharge};
  CollapseWatch watch(punch);
  const auto force = [&] {
    return tried.pressure ? std::optional((*tried.pressure - punch.surcharge) * force_per_pressure)
                          : std::nullopt;
  };
  const auto conditions = [&] {
    return ground.conditions(force(), tried.settlement.value_or(0) / radius);
  };
  const auto take = [&](const solver::Solution& solution) {
    run.last = ground.measure(force(), solution);
    run.field = {
        solution.field,
        {.radius = radius, .modulus = ground.modulus(), .origin_depth = floor_depth(punch)},
        ground.edges()};
    run.load = tried;
  };
  take(analysis->equilibrate(conditions()));
  const Field initial_field = run.field;

  for (int index = 0; index < std::ssize(stages); ++index) {
    const PunchLoad& stage = stages[index];
    const PunchReading start = run.record.back();
    PunchReading latest = start;
    solver::Ramp ramp{
        [&](double share) {
          tried = {};
          if (punch.until_collapse) {
            tried.settlement = share;
          } else if (stage.settlement) {
            tried.settlement = std::lerp(start.settlement, *stage.settlement, share);
          } else {
            tried.pressure =
                std::lerp(start.pressure,
                          stage.pressure.value_or(*force_of(punch, stage) / area_of(punch)), share);
          }
          return conditions();
        },
        [&](const solver::Solution& solution) -> std::string {
          const GroundState state = ground.measure(force(), solution);
          return watch.judge(
              tried.pressure.value_or(punch.surcharge + state.force / force_per_pressure),
              state.settlement, stage.settlement.has_value());
        },
        [&](double /*share*/, const solver::Solution& solution, bool is_regular) {
          take(solution);
          latest = {index, punch.surcharge + run.last.force / force_per_pressure,
                    run.last.settlement * radius};
          if (is_regular) run.record.push_back(latest);
        }};
    if (softens) {
      ramp.level = [&](const solver::Solution& solution) {
        return std::abs(ground.measure(force(), solution).force);
      };
    }
    if (punch.until_collapse) {
      const auto pressure = [&](const solver::Solution& solution) {
        return solution.contacts[0].force / force_per_pressure;
      };
      follower.push_to_collapse(ramp, {pressure, first_settlement(punch), least_push(punch)},
                                [&] { return run.field; });
      break;
    }
    const auto where = [&] {
      return "a pressure of " + io::format_quantity(latest.pressure, io::Dimension::stress);
    };
    if (!follower.follow(
            ramp, [&] { return run.field; }, where)) {
      if (latest.settlement != run.record.back().settlement) run.record.push_back(latest);
      break;
    }
    run.stage_ends.push_back(latest);
  }
  run.log = follower.log();
  run.log.limit.load += punch.surcharge;
  run.log.limit.last_load += punch.surcharge;
  if (run.log.snapshots.front().time > 0)
    run.log.snapshots.insert(run.log.snapshots.begin(), {0, initial_field});
  return run;
}

}  // namespace platen::models
