// What makes a triaxial case valid.
#include <fmt/format.h>

#include "platen/io/format.h"
#include "platen/models/path.h"
#include "platen/models/readings.h"
#include "platen/models/specimen/back_pressure.h"
#include "platen/models/specimen/consolidation.h"
#include "platen/models/specimen/keys.h"
#include "platen/models/specimen/solve.h"

namespace platen::models {
namespace {

void require_diameters(std::string_view table, const Key& key, double length, double diameter,
                       Range allowed) {
  require(table, key, length);
  const double ratio = length / diameter;
  if (ratio < allowed.low * (1 - 1e-12) || ratio > allowed.high * (1 + 1e-12)) {
    refuse(table, key, length,
           fmt::format("from {:g} to {:g} times the diameter of {}, not {:.4g} times", allowed.low,
                       allowed.high, io::format_quantity(diameter, keys::length), ratio));
  }
}

void validate_platen(const TriaxialCase& specimen, const Platen& platen, std::string_view table) {
  using enum Platen::Contact;
  const auto refuse_contact = [&](const std::string& reason) {
    throw KeyError(key_path(table, keys::platen_contact), reason);
  };
  if (platen.contact == balla) require(table, keys::friction_factor, platen.friction_factor);
  if (platen.contact == prescribed && !platen.radial_displacement) {
    refuse_contact("found a prescribed end without its radial displacement");
  }
  if ((platen.contact == balla || platen.contact == prescribed) && specimen.elastic_platens) {
    refuse_contact(
        "found a contact that prescribes how the end widens, which needs a rigid platen; expected "
        "smooth, rough or coulomb on elastic platens");
  }
  if (platen.contact == balla && seeps(specimen.water)) {
    const bool is_driven = std::ranges::any_of(
        path_of(specimen).stages,
        [](const TriaxialStage& stage) { return stage.axial_strain.has_value(); });
    if (is_driven || has_stepped_water(specimen) || !are_alike(specimen.top, specimen.bottom)) {
      refuse_contact(
          "found balla with water that flows, where it needs like platens, given stresses, a "
          "linear law and the spectral engine; expected those, or smooth, rough or coulomb");
    }
  } else if ((platen.contact == balla || platen.contact == prescribed) && has_path(specimen)) {
    refuse_contact(
        "found a contact that prescribes how the end widens, which needs a linear law and a "
        "proportional load; expected smooth, rough or coulomb");
  }
  if (platen.can_open && platen.contact != smooth && platen.contact != coulomb) {
    throw KeyError(key_path(table, keys::can_open),
                   "found it with a contact that is bonded or prescribed; expected smooth, or "
                   "coulomb with a high friction_coefficient");
  }
  if (platen.contact == coulomb)
    require(table, keys::friction_coefficient, platen.friction_coefficient);
  if (cannot_pull(platen) && specimen.load.axial_stress.value_or(0) < 0) {
    refuse("load", keys::axial_stress, *specimen.load.axial_stress,
           platen.can_open
               ? "compression: a contact that opens cannot be pulled, and the platen would lift off"
               : "compression: the contact would pull, and Coulomb platens cannot");
  }
}

void validate_load(const TriaxialLoad& load) {
  if (load.axial_stress && load.axial_strain) {
    throw KeyError("load.axial_strain",
                   "found both axial_stress and axial_strain; expected only one of them");
  }
  if (load.axial_strain) {
    require("load", keys::axial_strain, *load.axial_strain);
  } else if (load.axial_stress) {
    require("load", keys::axial_stress, *load.axial_stress);
  } else {
    throw KeyError("load.axial_stress", "missing; expected axial_stress or axial_strain");
  }
  require("load", keys::cell_pressure, load.cell_pressure);
}

void validate_stage(const TriaxialCase& specimen, const TriaxialStage& stage,
                    const std::string& table) {
  validate_duration(stage.duration, specimen.water, table);
  if (!stage.deviator && !stage.cell_pressure && !stage.axial_strain && !stage.duration) {
    throw KeyError(table, "found an empty stage; expected deviator, cell_pressure or axial_strain");
  }
  if (stage.deviator) require(table, keys::deviator, *stage.deviator);
  if (stage.cell_pressure) require(table, keys::stage_pressure, *stage.cell_pressure);
  if (!stage.axial_strain) return;
  require(table, keys::axial_strain, *stage.axial_strain);
  if (stage.deviator || specimen.elastic_platens) {
    refuse(table, keys::axial_strain, *stage.axial_strain,
           stage.deviator ? "the deviator or the strain, not both"
                          : "a deviator, with elastic platens on a path");
  }
}

void validate_steps(const TriaxialCase& specimen) {
  const TriaxialPath path = path_of(specimen);
  validate_path(path.stages.size(), specimen.accuracy, seeps(specimen.water));
  if (path.stages.empty())
    throw KeyError("stage", "missing; expected [[stage]] tables after [initial]");
  require("initial", keys::initial_pressure, path.initial_cell_pressure);
  for (std::size_t i = 0; i < path.stages.size(); ++i) {
    validate_stage(specimen, path.stages[i], specimen.path ? fmt::format("stage.{}", i) : "load");
  }
  if (specimen.gauges.modulus_error) {
    refuse("gauges", keys::modulus_error, *specimen.gauges.modulus_error,
           "none on a load path, with a stress-dependent law or with time");
  }
}

void validate_collapse(const TriaxialCase& specimen) {
  const auto refuse_until = [](const char* reason) { throw KeyError("load.until", reason); };
  if (specimen.load.axial_stress || specimen.load.axial_strain || specimen.path)
    refuse_until("found it beside an axial stress or strain; expected only one of them");
  require("load", keys::initial_pressure, specimen.load.cell_pressure);
  validate_limit(specimen.material, "load.until");
  validate_collapse(specimen.water, specimen.material);
  if (specimen.elastic_platens)
    refuse_until(
        "found it with elastic platens; expected rigid ones, which the limit load does not tell "
        "from them");
  if (specimen.has_large_strain || specimen.membrane) {
    refuse_until(
        "found it with large strain or a membrane, under which the force rises without a limit; "
        "expected an axial_strain");
  }
}

void validate_large_strain(const TriaxialCase& specimen) {
  if (specimen.elastic_platens || std::holds_alternative<CrossAnisotropic>(specimen.material)) {
    throw KeyError("kinematics",
                   "found large-strain with elastic platens or a cross-anisotropic law; expected "
                   "rigid platens and an isotropic law");
  }
  if (const auto& stress = specimen.load.axial_stress) {
    refuse(
        "load", keys::axial_stress, *stress,
        "an axial_strain, or a stage's deviator: at large strain the area is not known beforehand");
  }
  const TriaxialPath path = path_of(specimen);
  for (std::size_t i = 0; i < path.stages.size(); ++i) {
    const double strain = path.stages[i].axial_strain.value_or(0);
    if (std::abs(strain) <= greatest_strain(specimen)) continue;
    refuse(specimen.path ? fmt::format("stage.{}", i) : "load", keys::axial_strain, strain,
           "25 % at most, either way");
  }
}

void validate_start_and_strength(const TriaxialCase& specimen) {
  const TriaxialPath path = path_of(specimen);
  validate_start(specimen.material, {.start_pressure = path.initial_cell_pressure}, {},
                 specimen.until_collapse ? "load.cell_pressure" : "initial.cell_pressure",
                 specimen.path || specimen.until_collapse
                     ? "the start"
                     : "a [load] starts from zero, unlike [initial] with [[stage]] tables, and so");
  const auto* soil = std::get_if<MohrCoulomb>(&specimen.material);
  if (soil == nullptr) return;
  if (soil->cohesion_gradient > 0)
    throw KeyError("material.cohesion_gradient",
                   "found it in a specimen; expected it only in ground");
  double pressure = path.initial_cell_pressure;
  for (const TriaxialStage& stage : path.stages)
    pressure = std::max(pressure, stage.cell_pressure.value_or(0));
  if (triaxial_strength(specimen.material, pressure) == 0)
    refuse("material", keys::cohesion, 0,
           "a cohesion or a cell pressure: a specimen without either has no strength");
}

void validate_water(const TriaxialCase& specimen) {
  validate(specimen.pores, specimen.material, *specimen.water, "material");
  if (specimen.water->is_undrained || specimen.drains.has_any()) return;
  if (std::ranges::any_of(path_of(specimen).stages, [](const TriaxialStage& stage) {
        return stage.duration.value_or(0) != 0;
      }))
    return;
  throw KeyError(
      "drainage",
      "found no drained face, so the specimen cannot consolidate; expected top, bottom or side = "
      "true; or undrained = true, and no time; or stages with a duration, for a sealed specimen");
}

void validate_without_back_pressure(const TriaxialCase& specimen) {
  validate(specimen.accuracy, needs_flow_engine(specimen));
  require("specimen", keys::specimen_diameter, specimen.diameter);
  require_diameters("specimen", keys::height, specimen.height, specimen.diameter,
                    {least_slenderness, greatest_slenderness});
  validate(specimen.material, "material");
  if (specimen.water) validate_water(specimen);
  if (specimen.until_collapse) validate_collapse(specimen);
  if (!specimen.path && !specimen.until_collapse) validate_load(specimen.load);
  if (has_path(specimen)) validate_steps(specimen);
  if (yields(specimen.material)) validate_start_and_strength(specimen);
  if (specimen.has_large_strain) validate_large_strain(specimen);
  if (const auto& membrane = specimen.membrane) {
    require_diameters("membrane", keys::membrane_thickness, membrane->thickness, specimen.diameter,
                      {0, 0.1});
    require("membrane", keys::membrane_modulus, membrane->youngs_modulus);
  }
  validate_platen(specimen, specimen.top, "platens.top");
  validate_platen(specimen, specimen.bottom, "platens.bottom");

  double platen_thickness = 0;
  if (const auto& platens = specimen.elastic_platens) {
    validate(platens->material, "platens");
    platen_thickness = platens->thickness;
    require_diameters("platens", keys::platen_thickness, platen_thickness, specimen.diameter,
                      {0.005, 10});
  }
  if (const auto& length = specimen.gauges.length) {
    require("gauges", keys::gauge_length, *length);
    if (*length > specimen.height * (1 + 1e-14)) {
      refuse("gauges", keys::gauge_length, *length, "at most the specimen's height");
    }
  }
  if (specimen.gauges.modulus_error) {
    require("gauges", keys::modulus_error, *specimen.gauges.modulus_error);
  }
  validate(specimen.probes, {0, specimen.diameter / 2},
           {0 - platen_thickness, specimen.height + platen_thickness});
  if (seeps(specimen.water)) SpecimenConsolidation{specimen};
}

}  // namespace

void validate(const TriaxialCase& specimen) {
  if (!specimen.water) return validate_without_back_pressure(specimen);
  validate(*specimen.water);
  validate_without_back_pressure(without_back_pressure(specimen));
}

}  // namespace platen::models
