#include "platen/models/punch/solve.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "platen/models/flow.h"
#include "platen/models/punch/consolidation.h"
#include "platen/models/punch/limit.h"
#include "platen/models/punch/problem.h"
#include "platen/models/readings.h"
#include "platen/models/water/readings.h"
#include "platen/solver/error.h"

namespace platen::models {
namespace {

/// A flat punch's response is proportional to the load, with friction and opening too.
Field field_under_load(const PunchCase& punch, double radius, const GroundProblem::State& state) {
  const double modulus = state.modulus * typical_modulus(punch.layers.front(), radius);
  const double amplitude =
      punch.load.settlement
          ? *punch.load.settlement / (radius * state.settlement)
          : *force_of(punch, punch.load) / (state.force * modulus * radius * radius);
  return {state.solution.field,
          {.radius = radius,
           .modulus = modulus,
           .amplitude = amplitude,
           .origin_depth = floor_depth(punch)},
          state.edges};
}

/// `largest` holds the greatest pressure and settlement of a path, against which errors are
/// measured.
void read_settlements(const PunchCase& punch, const PunchLoad& load, const GroundState& state,
                      const Frame& frame, const PunchReading& largest, Readings& readings,
                      PunchResult& result) {
  const double force = frame.amplitude * state.force * frame.modulus * frame.radius * frame.radius +
                       punch.surcharge * area_of(punch);
  const double settlement = frame.amplitude * state.settlement * frame.radius;
  const bool is_flexible = punch.contact == PunchCase::Contact::flexible;
  // A flexible load's settlement is a value at a point, and its error is estimated as one's is.
  // Each result is proportional to that settlement, or to its inverse.
  const auto add_computed = [&](Estimate& target, double value, int power, double scale) {
    if (!is_flexible) {
      readings.add_global(target, value, scale);
      return;
    }
    Quantity& quantity = readings.add_global_at_point(target, value, scale);
    for (int i = 1; i < 4; ++i) {
      const double nearby = state.solution.field->at({0.04 * i, 0}).value().u_z;
      quantity.nearby.push_back(
          state.settlement != 0 ? value * std::pow(nearby / state.settlement, power) : value);
    }
  };
  if (load.settlement) {
    add_computed(result.force, force, -1, largest.pressure * area_of(punch));
    add_computed(result.pressure, force / area_of(punch), -1, largest.pressure);
    readings.add_load(result.settlement, *load.settlement, largest.settlement, true);
  } else {
    readings.add_load(result.force, *force_of(punch, load), largest.pressure * area_of(punch),
                      true);
    readings.add_load(result.pressure,
                      load.pressure.value_or(*force_of(punch, load) / area_of(punch)),
                      largest.pressure, true);
    add_computed(result.settlement, settlement, 1, largest.settlement);
  }
  // A path may end at next to no settlement, and the quotient then means nothing.
  const double remaining = largest.settlement > 0 ? std::abs(settlement) / largest.settlement : 1;
  const double stiffness = state.force / state.settlement * frame.modulus * frame.radius;
  add_computed(
      result.stiffness, remaining > punch.accuracy.tolerance ? stiffness : std::nan(""), -1,
      largest.settlement > 0 ? largest.pressure * area_of(punch) / std::abs(settlement) / remaining
                             : 0);
  readings.add_global(result.mean_settlement,
                      frame.amplitude * state.mean_settlement * frame.radius, largest.settlement);
  readings.add_at(&result.edge_settlement, {frame.radius, frame.origin_depth}, &Sample::u_z,
                  std::abs(settlement), Readings::unchecked);
}

void read_stick_radius(const PunchCase& punch, const GroundState& state, Readings& readings,
                       PunchResult& result) {
  const double radius = punch.diameter / 2;
  if (can_slip(punch)) {
    add_stick_radius(readings, result.stick_radius, state.solution.contacts[0], radius);
    readings.note_stick_zone(state.solution.contacts[0], floor_depth(punch));
  } else {
    readings.add_given(result.stick_radius,
                       punch.contact == PunchCase::Contact::rough ? radius : 0);
  }
}

void read_contact(const PunchCase& punch, const GroundState& state, const Field& field,
                  Readings& readings, PunchResult& result) {
  const Frame& frame = field.frame();
  solver::ContactOutcome contact = state.solution.contacts[0];
  contact.force += std::numbers::pi * punch.surcharge / frame.modulus;
  add_contact_zone(readings, result.contact, contact, field, frame.origin_depth);
  const double unit = frame.amplitude * frame.radius;
  const double settlement = unit * state.settlement;
  if (is_curved(punch)) {
    const double rim = punch.diameter / 2;
    readings.add_at(
        &result.contact.gap, {rim, frame.origin_depth},
        [&](const Sample& sample) {
          return std::max(tip_height(punch, rim) - settlement + sample.u_z, 0.0);
        },
        settlement + 1e-2 * tip_height(punch, rim), Readings::unchecked);
  } else {
    add_gap(readings, result.contact.gap, contact, unit, std::abs(settlement));
  }
}

void read_strength(const PunchCase& punch, const Field& field, Readings& readings,
                   PunchResult& result) {
  for (std::size_t i = 0; i < punch.probes.size(); ++i) {
    const Point point{punch.probes[i].r, punch.probes[i].z};
    if (!punch.layers[field.at(point).value().region].strength) continue;
    Quantity& mobilised = readings.add_at(
        &result.probes[i].mobilised_strength, point,
        [&](const Sample& sample) { return mobilised_strength(punch, sample); }, 1,
        Readings::unchecked, 10 * Readings::stress_conditioning);
    mobilised.kind = Readings::Kind::stress;
    // A neighbour beyond the apex says nothing about the error here.
    for (double& nearby : mobilised.nearby) nearby = std::min(nearby, 100.0);
  }
}

void explain_probes(const PunchCase& punch, PunchResult& result) {
  for (std::size_t i = 0; i < punch.probes.size(); ++i) {
    const Probe& probe = punch.probes[i];
    const Sample sample = result.field.at({probe.r, probe.z}).value();
    const auto below = result.field.at({probe.r, probe.z * (1 + 1e-9)});
    if (below && below->region != sample.region) {
      result.warnings.push_back(fmt::format(
          "probe {} lies on an interface; its stresses are those of the layer above", i));
    }
    if (!punch.layers[sample.region].strength) {
      if (has_strength(punch)) {
        result.warnings.push_back(
            fmt::format("probe {} lies in a layer without a strength to mobilise", i));
      }
      continue;
    }
    const double mobilised = mobilised_strength(punch, sample);
    result.probes[i].past_strength = !(mobilised <= 1);
    if (mobilised <= 1) continue;
    result.warnings.push_back(
        fmt::format("probe {} lies where the elastic solution passes the Mohr–Coulomb strength{}",
                    i, std::isfinite(mobilised) ? "" : ", and its mobilised_strength is infinite"));
  }
}

void read_surroundings(const PunchCase& punch, const GroundState& state, const Field& field,
                       Readings& readings, PunchResult& result) {
  read_stick_radius(punch, state, readings, result);
  readings.add_probes(punch.probes, result.probes, [&](const Probe& probe) {
    return punch.contact != PunchCase::Contact::flexible && !opens(punch) &&
           probe.z == floor_depth(punch) && probe.r <= punch.diameter / 2;
  });
  if (punch.water) read_pore_pressures(readings, punch.probes, result.probes);
  read_strength(punch, field, readings, result);
  if (punch.contact == PunchCase::Contact::coulomb) readings.add_tractions(result.tractions);
  if (punch.accuracy.whole_field) readings.add_whole_field();
  if (opens(punch)) read_contact(punch, state, field, readings, result);
}

/// Half the settlement is a little less than pressure × radius / E on a half-space.
LoadScale scale_of(double pressure, double settlement, bool is_of_path = false) {
  return {std::abs(settlement) / 2, std::abs(pressure), is_of_path};
}

/// Of linear ground under a proportional load.
Quality quality_of(const PunchCase& punch, const solver::Solution& solution) {
  const Layer& top = punch.layers.front();
  const bool is_half_space = !top.thickness && top.modulus_gradient == 0 && floor_depth(punch) == 0;
  const bool is_smooth =
      is_half_space && !can_slip(punch) && !opens(punch) && !solution.has_adapted;
  const auto convergence = is_smooth ? solver::Convergence::smooth : solver::Convergence::uneven;
  return {convergence, convergence, solution.relative_error};
}

GroundState solve_at_once(const PunchCase& punch, PunchResult& result) {
  Resolutions<GroundProblem> resolutions(punch, problem_key(punch));
  const double radius = resolutions.problem().radius_for(punch);
  GroundProblem::State latest;
  GroundProblem::State kept;
  const auto evaluate = [&](solver::Resolution resolution) {
    latest = resolutions.next(resolution);
    const Field field = field_under_load(punch, radius, latest);
    const Frame& frame = field.frame();
    Readings readings(field, punch.accuracy.tolerance,
                      scale_of(frame.amplitude * latest.force / std::numbers::pi * frame.modulus,
                               frame.amplitude * latest.settlement * frame.radius),
                      quality_of(punch, latest.solution));
    readings.excuse_near(latest.contact_boundaries);
    read_settlements(punch, punch.load, latest, frame, {}, readings, result);
    read_surroundings(punch, latest, field, readings, result);
    return readings.take();
  };
  const solver::Refined refined = solver::converge(
      punch.accuracy, {resolutions.problem().degrees()}, evaluate, [&] { kept = latest; });
  result.field = field_under_load(punch, radius, kept);
  conclude(refined, punch.accuracy, result);
  return kept;
}

void read_stages(const PunchCase& punch, const GroundRun& run, const PunchReading& largest,
                 Readings& readings, PunchResult& result) {
  for (std::size_t i = 0; i < result.stages.size(); ++i) {
    const PunchReading end =
        i < run.stage_ends.size() ? run.stage_ends[i] : PunchReading{0, std::nan(""), std::nan("")};
    PunchStageResult& stage = result.stages[i];
    readings.add_global(stage.pressure, end.pressure, largest.pressure);
    if (punch.contact == PunchCase::Contact::flexible) {
      readings.add_global_at_point(stage.settlement, end.settlement, largest.settlement);
    } else {
      readings.add_global(stage.settlement, end.settlement, largest.settlement);
    }
  }
}

GroundState solve_in_steps(const PunchCase& punch, PunchResult& result) {
  const bool is_flow = needs_flow_engine(punch);
  const auto engine = engine_for(punch.accuracy, has_history(punch), is_flow);
  result.stages.resize(punch.until_collapse ? 0 : std::max<std::size_t>(punch.stages.size(), 1));
  std::optional<GroundConsolidation> consolidation;
  if (seeps(punch.water)) consolidation.emplace(punch);
  GroundHistory history;
  const GroundRun& latest = history.run;
  GroundRun kept;
  const auto traits_of = [&](const GroundRun& run) {
    return FlowTraits{false, is_non_associated(punch),
                      fall_of(run.record, &PunchReading::pressure, &PunchReading::settlement)};
  };
  const auto evaluate = [&](solver::Resolution resolution) {
    history = consolidation ? consolidation->follow(*engine, resolution)
                            : GroundHistory{run_path(punch, *engine, resolution)};
    PunchReading largest;
    for (const PunchReading& reading : latest.record) {
      largest.pressure = std::max(largest.pressure, std::abs(reading.pressure));
      largest.settlement = std::max(largest.settlement, std::abs(reading.settlement));
    }
    Quality quality = quality_of_path(
        latest.log, is_flow || (has_history(punch) && (can_slip(punch) || opens(punch))));
    if (is_flow) quality = with_non_uniqueness(quality, latest.log, traits_of(latest));
    Readings readings(latest.field, punch.accuracy.tolerance,
                      scale_of(largest.pressure, largest.settlement, true), quality);
    const auto read_state = [&](const GroundRun& at, PunchResult& into) {
      read_settlements(punch, at.load, at.last, at.field.frame(), largest, readings, into);
      read_surroundings(punch, at.last, at.field, readings, into);
    };
    read_state(latest, result);
    result.times.resize(history.times.size());
    for (std::size_t i = 0; i < history.times.size(); ++i) {
      const GroundRun& at = history.times[i] ? *history.times[i] : latest;
      readings.at_another_time(at.field, history.times[i].has_value(),
                               [&] { read_state(at, result.times[i]); });
    }
    readings.before_the_end([&] { read_stages(punch, latest, largest, readings, result); });
    if (consolidation) consolidation->read(history, readings, result);
    read_shares(latest.log, readings, result);
    if (is_flow) read_limit_load(latest.log, traits_of(latest), readings, result);
    return readings.take();
  };
  const auto hardens = [](const Layer& layer) { return hardening_strain(layer.material) > 0; };
  const solver::RefinementPlan plan{
      .degrees = is_flow && !punch.until_collapse
                     ? degrees_of_uneven_path(engine->degrees(), punch.accuracy.tolerance)
                     : engine->degrees(),
      // Without hardening, a limit load does not depend on the steps.
      .has_steps =
          punch.until_collapse ? std::ranges::any_of(punch.layers, hardens) : has_history(punch)};
  const solver::Refined refined =
      solver::converge(punch.accuracy, plan, evaluate, [&] { kept = latest; });
  result.record = kept.record;
  result.field = kept.field;
  deliver_log(kept.log, result);
  conclude(refined, punch.accuracy, result);
  if (has_half_time(punch)) explain_half_times("settlement", result);
  if (is_flow) explain_flow(kept.log, traits_of(kept), punch.accuracy.tolerance, result);
  if (punch.until_collapse) conclude_limit(punch, solve, result);
  if (flows(punch) && !punch.until_collapse &&
      std::abs(result.settlement.value) > punch.diameter / 10) {
    result.warnings.push_back(fmt::format(
        "the settlement is {:.3g} % of the diameter, and the theory is for small strains",
        100 * result.settlement.value / punch.diameter));
  }
  if (!result.stiffness.is_defined())
    result.warnings.emplace_back("stiffness is undefined: the path ends without settlement");
  return kept.last;
}

void explain_tip(const PunchCase& punch, PunchResult& result) {
  const auto [radius, error] = result.contact.radius;
  if (radius - error > punch.diameter / 2) refuse_outgrown(punch);
  // The solution knows the tip only to twice that radius. Ground that heaves might meet it beyond.
  for (double r = punch.diameter / 2; r > 1.9 * radius; r /= 1.2) {
    const double u_z = result.field.at({r, floor_depth(punch)}).value().u_z;
    if (tip_height(punch, r) + u_z < result.settlement.value)
      throw solver::SolveError("the ground touches the tip again, far outside its contact");
  }
  constexpr double steepest = 0.2;
  const double slope =
      tip_height(punch, radius) / radius * (punch.shape == PunchCase::Shape::cone ? 1 : 2);
  if (slope > steepest) {
    result.warnings.push_back(fmt::format(
        "the tip's slope at the edge of contact is {:.2g}, and the theory is for small strains",
        slope));
  }
}

}  // namespace

PunchResult solve(const PunchCase& punch) {
  validate(punch);
  PunchResult result;
  const GroundState kept =
      has_path(punch) ? solve_in_steps(punch, result) : solve_at_once(punch, result);
  explain_probes(punch, result);
  for (const Layer& layer : punch.layers) {
    if (punch.water) explain_material(layer.material, layer.pores, *punch.water, result);
  }
  if (opens(punch)) explain_zone(result.contact, result.warnings);
  if (is_curved(punch)) explain_tip(punch, result);
  if (floor_depth(punch) > 0 && has_strength(punch))
    result.warnings.emplace_back(
        "the mobilised strength counts the stress at rest as if the pit had not been dug");
  if (punch.contact == PunchCase::Contact::smooth || punch.contact == PunchCase::Contact::coulomb) {
    solver::ContactOutcome contact = kept.solution.contacts[0];
    if (result.field.frame().amplitude < 0) contact.pull = 1 - contact.pull;
    if (result.force.value != 0) warn_of_pull(contact, "punch", result.warnings);
  }
  return result;
}

}  // namespace platen::models
