#include "platen/models/specimen/readings.h"

#include <algorithm>
#include <numbers>

#include "platen/models/specimen/gauges.h"
#include "platen/models/water/readings.h"

namespace platen::models {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

void read_load_and_shortening(const TriaxialCase& specimen, const SpecimenState& state,
                              const Comparison& found, Readings& readings, TriaxialResult& result) {
  const bool is_given = state.load.axial_stress && !specimen.has_large_strain;
  const double area = area_of(specimen);
  readings.add_load(result.axial_stress, found.axial_stress, found.stress_scale, is_given);
  readings.add_load(result.force, is_given ? found.axial_stress * area : state.force,
                    found.stress_scale * area, is_given);
  if (state.load.axial_stress) {
    readings.add_global(result.axial_strain, found.axial_strain, found.strain_scale);
  } else {
    readings.add_load(result.axial_strain, found.axial_strain, found.strain_scale, true);
  }
  readings.add_global(result.overall_axial_strain, state.overall_axial_strain, found.strain_scale);
  Quantity& volume =
      readings.add(&result.volumetric_strain, state.volumetric_strain, found.strain_scale, 1);
  if (!specimen.has_large_strain) volume.scale *= 4;  // It is a difference of strains.

  const double uniform = found.uniform[solver::axial];
  const double per_uniform = found.inverse(uniform);
  const double per_strain = found.inverse(found.axial_strain);
  // These two are as ill-conditioned as a strain in them is small, and are excused accordingly.
  const double conditioning =
      found.strain_scale * std::max(std::abs(per_strain), std::abs(per_uniform));
  const double excuse = std::max(1.0, readings.least_share() * conditioning);
  readings
      .add_global(result.eta, found.axial_strain * per_uniform,
                  found.strain_scale * std::abs(per_uniform))
      .allowed_error *= excuse;
  Quantity& apparent = readings.add_global(
      result.apparent_modulus,
      std::isnan(per_uniform) ? not_a_number : found.hooke_stress * per_strain, 0);
  apparent.scale *= conditioning;
  apparent.allowed_error *= excuse;
}

void read_widening(const TriaxialCase& specimen, const Comparison& found, Readings& readings,
                   TriaxialResult& result) {
  const double radius = specimen.diameter / 2;
  const Point middle{radius, specimen.height / 2};
  const auto radial_strain = [radius](const Sample& sample) { return -sample.u_r / radius; };
  readings.take_as_control(readings.add_at(&result.radial_strain_mid, middle, radial_strain,
                                           found.strain_scale, Readings::displacement_allowance));
  const double per_uniform = found.inverse(found.uniform[solver::radial]);
  const double conditioning = found.strain_scale * std::abs(per_uniform);
  readings.add_at(
      &result.beta, middle,
      [&](const Sample& sample) { return radial_strain(sample) * per_uniform; }, 1,
      Readings::displacement_allowance * std::max(1.0, 10 * readings.least_share() * conditioning),
      conditioning);
}

void read_rim(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
              int end, Readings& readings, EndResult& result) {
  const Platen& platen = end == 0 ? specimen.top : specimen.bottom;
  const double radius = specimen.diameter / 2;
  const Point rim{radius, end * specimen.height};
  const double per_uniform = found.inverse(found.uniform[solver::radial]);
  if (platen.contact == Platen::Contact::rough && !specimen.elastic_platens) {
    readings.add_given(result.radial_strain, 0);
    readings.add_given(result.friction_factor, std::isnan(per_uniform) ? not_a_number : 1);
    return;
  }
  // The slip at the rim goes as the width of its zone to the power λ, which is about 3/4. A
  // specimen that flows has no uniform strain to compare with, but widens by about half its
  // shortening.
  const solver::ContactOutcome& contact = state.ends[end];
  const double unseen = contact.unresolved_slip * std::pow(contact.rim_spacing, 0.75);
  const double widening = std::isnan(found.uniform[solver::radial])
                              ? found.strain_scale / 2
                              : std::abs(found.uniform[solver::radial]);
  readings
      .add_at(
          &result.radial_strain, rim, [&](const Sample& sample) { return -sample.u_r / radius; },
          found.strain_scale, Readings::displacement_allowance)
      .known_error.mesh += unseen * widening;
  readings
      .add_at(
          &result.friction_factor, rim,
          [&](const Sample& sample) { return 1 + sample.u_r / radius * per_uniform; }, 1,
          Readings::unchecked, found.strain_scale * std::abs(per_uniform))
      .known_error.mesh += unseen;
}

void read_contact(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                  int end, Readings& readings, EndResult& result) {
  const Platen& platen = end == 0 ? specimen.top : specimen.bottom;
  const double radius = specimen.diameter / 2;
  const Point rim{radius, end * specimen.height};
  if (platen.can_open) {
    const Frame& frame = state.field.frame();
    add_contact_zone(readings, result.contact, state.ends[end], state.field, rim.z);
    add_gap(readings, result.contact.gap, state.ends[end], frame.amplitude * radius,
            found.strain_scale * radius);
  }
  if (can_slip(platen)) {
    add_stick_radius(readings, result.stick_radius, state.ends[end], radius);
    readings.note_stick_zone(state.ends[end], rim.z);
  } else {
    const bool is_held = platen.contact == Platen::Contact::rough ||
                         (platen.contact == Platen::Contact::balla && platen.friction_factor == 1);
    readings.add_given(result.stick_radius, is_held ? radius : 0);
  }
}

void read_gauges(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                 Readings& readings, TriaxialResult& result) {
  const double radius = specimen.diameter / 2;
  if (const auto& length = specimen.gauges.length) {
    const double gap = std::max(specimen.height - *length, 0.0) / 2;
    // The gauge slides with the upper point's neighbours, so that the error of each end shows.
    const auto strain = [&](const Sample& upper) {
      const Point lower{upper.point.r, specimen.height - upper.point.z};
      return (upper.u_z - state.field.at(lower).value().u_z) / *length;
    };
    const double scale = found.strain_scale * std::max(1.0, 2 * radius / *length);
    readings.add_at(&result.local_axial_strain, {radius, gap}, strain, scale,
                    Readings::displacement_allowance);
    const double per_uniform = found.inverse(found.uniform[solver::axial]);
    readings.add_at(
        &result.local_eta, {radius, gap},
        [&](const Sample& upper) { return strain(upper) * per_uniform; },
        scale * std::abs(per_uniform), Readings::unchecked);
  }
  if (specimen.gauges.uniformity) {
    const double cell = state.load.cell_pressure;
    const double departure =
        largest_departure(state.field, specimen.height, {cell, cell, found.axial_stress, 0});
    Quantity& worst = readings.add(&result.stress_nonuniformity, departure / found.stress_scale, 1,
                                   Readings::stress_allowance, Readings::Kind::stress);
    worst.scale *= Readings::stress_conditioning;
    // The maximum moves, so the stresses along the top of the zone stand in for its neighbours.
    for (int i = 0; i <= 16; ++i) {
      const Sample sample = state.field.at({radius * i / 16, specimen.height / 3}).value();
      for (const double stress : sample.stress) {
        worst.nearby.push_back(stress / found.stress_scale);
      }
    }
  }
}

/// At large strain it follows the area there, and so the shape.
void read_true_deviator(const TriaxialCase& specimen, const TriaxialReading& at,
                        const Comparison& found, Readings& readings, Estimate& target) {
  const double deviator = std::isnan(at.deviator) ? at.deviator : at.deviator_mid;
  if (specimen.has_large_strain) {
    readings.add_global_at_point(target, deviator, found.stress_scale).kind =
        Readings::Kind::stress;
  } else {
    readings.add_load(target, deviator, found.stress_scale, false);
  }
}

void read_water(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                Readings& readings, TriaxialResult& result) {
  readings.add_pore_pressure(&result.pore_pressure, pressure_tapping(specimen));
  readings.add_pore_pressure(&result.pore_pressure_mid, {0, specimen.height / 2});
  read_pore_pressures(readings, specimen.probes, result.probes);
  if (!seeps(specimen.water)) return;
  readings.add(&result.mean_pore_pressure, reading_of(specimen, state, 0).mean_pore_pressure,
               found.stress_scale, Readings::displacement_allowance, Readings::Kind::displacement);
}

}  // namespace

Comparison::Comparison(const TriaxialCase& specimen, const SpecimenState& state)
    : axial_stress(state.load.axial_stress.value_or(state.axial_stress)),
      axial_strain(state.load.axial_strain.value_or(state.axial_strain)),
      stress_scale(std::max(std::abs(axial_stress), std::abs(state.load.cell_pressure))) {
  const CrossAnisotropic constants = constants_in_total_stress(specimen);
  const double initial = specimen.path ? specimen.path->initial_cell_pressure : 0;
  const double cell = state.load.cell_pressure - initial;
  uniform = solver::elastic_strain(constants, {cell, cell, axial_stress - initial, 0});
  hooke_stress = constants.vertical_modulus * uniform[solver::axial];
  strain_scale = stress_scale / constants.vertical_modulus;
}

Comparison::Comparison(const TriaxialCase& specimen, const SpecimenRun& run,
                       const SpecimenState& state)
    : Comparison(specimen, state) {
  if (specimen.has_large_strain) {
    const double rim =
        specimen.diameter / 2 * (1 - reading_of(specimen, state, 0).radial_strain_end);
    axial_stress = state.force / (std::numbers::pi * rim * rim);
  }
  if (!is_linear(specimen.material) || !has_ratios(specimen) || &state != &run.last)
    uniform = run.uniform_strain;
  // Water may bear the whole load, and leave no strain to measure against.
  strain_scale *= specimen.water ? 1e-3 : 1e-9;
  for (const TriaxialReading& reading : run.record) {
    strain_scale = std::max(
        {strain_scale, std::abs(reading.axial_strain), std::abs(reading.radial_strain_mid)});
    stress_scale = std::max(
        {stress_scale, reading.cell_pressure, std::abs(reading.cell_pressure + reading.deviator)});
  }
  least_strain = std::max(specimen.accuracy.tolerance, least_strain);
}

Readings start_readings(const TriaxialCase& specimen, const SpecimenState& state,
                        const Comparison& found, const Quality& quality) {
  return {state.field,
          specimen.accuracy.tolerance,
          {found.strain_scale * specimen.diameter / 2, found.stress_scale, has_path(specimen)},
          quality};
}

void read_state(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                Readings& readings, TriaxialResult& result) {
  read_load_and_shortening(specimen, state, found, readings, result);
  read_widening(specimen, found, readings, result);
  for (const int end : {0, 1}) {
    EndResult& own = end == 0 ? result.top : result.bottom;
    read_rim(specimen, state, found, end, readings, own);
    read_contact(specimen, state, found, end, readings, own);
  }
  read_gauges(specimen, state, found, readings, result);
  readings.add_probes(specimen.probes, result.probes);
  if (specimen.water) read_water(specimen, state, found, readings, result);
  if (flows(specimen)) {
    const TriaxialReading reading = reading_of(specimen, state, 0);
    read_true_deviator(specimen, reading, found, readings, result.deviator_mid);
    readings.add_load(result.confinement_mid, reading.confinement_mid, found.stress_scale, false);
  }
  if (specimen.top.contact == Platen::Contact::coulomb) readings.add_tractions(result.tractions);
  if (specimen.accuracy.whole_field) readings.add_whole_field();
}

void read_stages(const TriaxialCase& specimen, const SpecimenRun& run, const Comparison& found,
                 Readings& readings, TriaxialResult& result) {
  for (std::size_t i = 0; i < result.stages.size(); ++i) {
    const double lost = not_a_number;
    const TriaxialReading end = i < run.stage_ends.size()
                                    ? run.stage_ends[i]
                                    : TriaxialReading{0, lost, lost, lost, lost, lost, lost};
    TriaxialStageResult& stage = result.stages[i];
    readings.add_global(stage.deviator, end.deviator, found.stress_scale);
    readings.add_global(stage.axial_strain, end.axial_strain, found.strain_scale);
    readings.add_global(stage.volumetric_strain, end.volumetric_strain, found.strain_scale);
    readings.add(&stage.radial_strain_mid, end.radial_strain_mid, found.strain_scale,
                 Readings::displacement_allowance, Readings::Kind::displacement);
    if (flows(specimen)) read_true_deviator(specimen, end, found, readings, stage.deviator_mid);
    if (specimen.water)
      readings.add_pore_pressure(&stage.pore_pressure,
                                 std::isnan(end.deviator) ? lost : end.pore_pressure);
  }
}

}  // namespace platen::models
