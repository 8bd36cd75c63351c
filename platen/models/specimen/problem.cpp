#include "platen/models/specimen/problem.h"

#include <algorithm>

namespace platen::models {
namespace {

/// A load as an amplitude, times an axial part and a cell pressure of which the larger is ±1.
struct LoadParts {
  explicit LoadParts(const TriaxialCase& specimen)
      : modulus(elastic_constants(specimen.material).vertical_modulus) {
    const auto& [stress, strain, pressure] = specimen.load;
    // Stresses are divided by each other first, so that their ratio does not depend on the modulus.
    const double axial_load = stress ? *stress : *strain * modulus;
    const double size = std::max(std::abs(axial_load), std::abs(pressure));
    if (size == 0) return;
    amplitude = size / modulus;
    axial = axial_load / size;
    cell = pressure / size;
  }

  double modulus;
  double amplitude = 1;
  double axial = 0;
  double cell = 0;
};

TriaxialLoad driven_like(const TriaxialLoad& load, double axial, double cell) {
  return load.axial_stress ? TriaxialLoad{axial, {}, cell} : TriaxialLoad{{}, axial, cell};
}

bool has_platen(const TriaxialCase& specimen, Platen::Contact contact) {
  return specimen.top.contact == contact || specimen.bottom.contact == contact;
}

/// With friction or opening the response is only proportional, and the adaptive grid follows one
/// load.
std::vector<TriaxialLoad> loads_to_solve(const TriaxialCase& unit) {
  const bool is_superposed = unit.load.cell_pressure != 0 && !unit.water &&
                             unit.accuracy.engine != solver::EngineName::adaptive &&
                             !cannot_pull(unit.top) && !cannot_pull(unit.bottom) &&
                             !has_platen(unit, Platen::Contact::prescribed);
  if (!is_superposed) return {unit.load};
  return {driven_like(unit.load, 1, 0), driven_like(unit.load, 0, 1)};
}

TriaxialCase dimensionless(TriaxialCase specimen) {
  const double radius = specimen.diameter / 2;
  const LoadParts load(specimen);
  // All that the mesh needs to know of the probes is how near to a rim they come.
  const double distance = std::min(nearest_probe(specimen.probes, {radius, 0}),
                                   nearest_probe(specimen.probes, {radius, specimen.height})) /
                          radius;
  specimen.probes.clear();
  if (distance < 1) specimen.probes.push_back({1, -distance});
  specimen.diameter = 2;
  specimen.height /= radius;
  specimen.material = linear_law_in_units_of(load.modulus, specimen.material);
  specimen.pores.biot_modulus /= load.modulus;
  specimen.load = driven_like(specimen.load, load.axial, load.cell);
  if (auto& platens = specimen.elastic_platens) {
    platens->material.youngs_modulus /= load.modulus;
    platens->thickness /= radius;
  }
  for (Platen* platen : {&specimen.top, &specimen.bottom}) {
    if (platen->contact != Platen::Contact::prescribed) continue;
    platen->radial_displacement = [=, given = platen->radial_displacement](double r) {
      return given(r * radius) / (radius * load.amplitude);
    };
  }
  return specimen;
}

}  // namespace

std::optional<ProblemKey> problem_key(const TriaxialCase& specimen) {
  if (has_path(specimen) || specimen.water || has_platen(specimen, Platen::Contact::prescribed))
    return {};
  const TriaxialCase unit = dimensionless(specimen);
  const auto& [diameter, height, material, top, bottom, platens, load, gauges, probes, accuracy,
               path, on_progress, until_collapse, has_large_strain, membrane, water, pores,
               drains] = unit;
  constexpr double model = 1;
  ProblemKey key{model, height, probes.empty() ? 1 : probes[0].z, platens ? platens->thickness : 0};
  add_to_key(material, key);
  add_to_key(accuracy, key);
  if (platens) add_to_key(platens->material, key);
  for (const Platen* platen : {&top, &bottom}) {
    const auto& [contact, factor, coefficient, prescribed, can_open] = *platen;
    key.insert(key.end(),
               {static_cast<double>(contact), factor, coefficient, can_open ? 1.0 : 0.0});
  }
  for (const auto& [stress, strain, cell] : loads_to_solve(unit))
    key.insert(key.end(), {stress.value_or(HUGE_VAL), strain.value_or(HUGE_VAL), cell});
  return key;
}

SpecimenProblem::SpecimenProblem(const TriaxialCase& specimen)
    : unit_(dimensionless(specimen)),
      model_(unit_),
      loads_(loads_to_solve(unit_)),
      engine_(engine_for(unit_.accuracy, false)) {}

SpecimenProblem::State SpecimenProblem::solve(solver::Resolution resolution) {
  return {model_.solve(*engine_, resolution, loads_), model_.contact_boundaries()};
}

SpecimenState to_scale(const TriaxialCase& specimen, const SpecimenProblem::State& unit) {
  const LoadParts load(specimen);
  const SpecimenState& first = unit.parts.front();
  const SpecimenState& last = unit.parts.back();
  const bool is_superposed = unit.parts.size() == 2;
  const auto combined = [&](double of_first, double of_last) {
    return is_superposed ? load.axial * of_first + load.cell * of_last : of_first;
  };
  SpecimenState state = first;
  for (const auto member :
       {&SpecimenState::axial_stress, &SpecimenState::axial_strain,
        &SpecimenState::overall_axial_strain, &SpecimenState::volumetric_strain})
    state.*member = load.amplitude * combined(first.*member, last.*member);
  state.axial_stress *= load.modulus;
  state.force = state.axial_stress * area_of(specimen);
  state.load = specimen.load;

  const Frame frame{
      specimen.diameter / 2, load.modulus, load.amplitude, first.field.frame().mirror,
      combined(first.field.frame().mirror_displacement, last.field.frame().mirror_displacement)};
  if (!is_superposed) {
    state.field = first.field.in_frame(frame);
    return state;
  }
  state.relative_error = state.relative_error + last.relative_error;
  state.field = first.field.in_frame(
      frame, first.field.solved().superposed(load.axial, last.field.solved(), load.cell));
  return state;
}

}  // namespace platen::models
