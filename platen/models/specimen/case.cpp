#include "platen/models/specimen/case.h"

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

bool flows(const TriaxialCase& specimen) {
  return yields(specimen.material) || specimen.has_large_strain || specimen.membrane;
}

bool is_uniform(const TriaxialCase& specimen) {
  return friction_of(specimen.top) == 0 && friction_of(specimen.bottom) == 0;
}

bool has_path(const TriaxialCase& specimen) { return specimen.path || has_history(specimen); }

bool has_history(const TriaxialCase& input) {
  return !is_linear(input.material) || flows(input) ||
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
