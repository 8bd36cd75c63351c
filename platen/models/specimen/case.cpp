#include "platen/models/specimen/case.h"

#include <numbers>

namespace platen::models {

bool are_alike(const Platen& a, const Platen& b) {
  return a.contact == b.contact && a.contact != Platen::Contact::prescribed &&
         friction_of(a) == friction_of(b) && a.can_open == b.can_open &&
         (a.contact != Platen::Contact::balla || a.friction_factor == b.friction_factor);
}

double friction_of(const Platen& platen) {
  if (platen.contact == Platen::Contact::rough) return HUGE_VAL;
  return platen.contact == Platen::Contact::coulomb ? platen.friction_coefficient : 0;
}

bool can_slip(const Platen& platen) {
  return platen.contact == Platen::Contact::coulomb && platen.friction_coefficient > 0;
}

bool is_stress_dependent(const TriaxialCase& specimen) { return !is_linear(specimen.material); }

double area_of(const TriaxialCase& specimen) {
  return std::numbers::pi * specimen.diameter * specimen.diameter / 4;
}

bool flows(const TriaxialCase& specimen) {
  return yields(specimen.material) || specimen.has_large_strain || specimen.membrane ||
         (specimen.water && is_stress_dependent(specimen));
}

namespace {

bool responds_linearly(const TriaxialCase& specimen) {
  const auto is_linear_grip = [](const Platen& platen) {
    return !can_slip(platen) && !platen.can_open;
  };
  return !flows(specimen) && is_linear_grip(specimen.top) && is_linear_grip(specimen.bottom);
}

}  // namespace

bool has_stepped_water(const TriaxialCase& specimen) {
  return seeps(specimen.water) &&
         (!responds_linearly(specimen) || specimen.accuracy.engine == solver::EngineName::adaptive);
}

bool needs_flow_engine(const TriaxialCase& specimen) {
  return flows(specimen) || has_stepped_water(specimen) ||
         (specimen.water && (can_slip(specimen.top) || can_slip(specimen.bottom)));
}

// Soil slips almost up to the axis, and in that last bit its pore pressure rises as log r.
Point pressure_tapping(const TriaxialCase& specimen) {
  constexpr double off_axis = 0.1;
  return {can_slip(specimen.bottom) ? off_axis * specimen.diameter / 2 : 0, specimen.height};
}

bool has_half_time(const TriaxialCase& specimen) {
  if (!seeps(specimen.water) || !specimen.drains.has_any()) return false;
  bool is_ramped = false;
  for (const TriaxialStage& stage : path_of(specimen).stages) {
    if (stage.deviator || stage.cell_pressure || stage.axial_strain) is_ramped = stage.duration > 0;
  }
  return !is_ramped || responds_linearly(specimen);
}

bool has_ratios(const TriaxialCase& specimen) {
  if (flows(specimen) || !seeps(specimen.water)) return !flows(specimen);
  const std::vector<TriaxialStage> stages = path_of(specimen).stages;
  return specimen.drains.has_any() && (stages.empty() || !(stages.back().duration > 0));
}

bool is_uniform(const TriaxialCase& specimen) {
  return friction_of(specimen.top) == 0 && friction_of(specimen.bottom) == 0 &&
         !(seeps(specimen.water) && specimen.drains.has_any());
}

bool has_path(const TriaxialCase& specimen) {
  return specimen.path || has_history(specimen) || seeps(specimen.water);
}

bool has_history(const TriaxialCase& input) {
  return !is_linear(input.material) || needs_flow_engine(input) ||
         (input.path && (can_slip(input.top) || can_slip(input.bottom)));
}

TriaxialPath path_of(const TriaxialCase& specimen) {
  if (specimen.path) return *specimen.path;
  const TriaxialLoad& load = specimen.load;
  if (specimen.until_collapse) return {load.cell_pressure, {{.axial_strain = 0}}};
  TriaxialStage stage{{}, load.cell_pressure, load.axial_strain};
  if (load.axial_stress) stage.deviator = *load.axial_stress - load.cell_pressure;
  return {0, {stage}};
}

}  // namespace platen::models
