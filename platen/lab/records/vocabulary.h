#pragma once

#include <span>
#include <string>
#include <string_view>

#include "platen/io/units.h"

namespace platen::lab {

/// What a column, or a line above the table, stands for.
enum class Role {
  test,
  stage,
  drainage,
  platens,
  time,
  diameter,
  height,
  gauge_length,
  cell_strain,
  axial_strain,
  local_axial_strain,
  radial_strain,
  radial_strain_end,
  volumetric_strain,
  void_ratio,
  shortening,
  local_shortening,
  diameter_change,
  diameter_change_end,
  volume_change,
  deviator,
  axial_stress,
  effective_axial_stress,
  force,
  cell_pressure,
  effective_cell_pressure,
  mean_stress,
  effective_mean_stress,
  pore_pressure,
  back_pressure,
  settlement,
  pressure,
  sensor_stress,
  restoring_stress,
  sensor_displacement,
  indicator,
  trial_poissons_ratio,
  consolidated_diameter,
  consolidated_height,
  seating_load,
  test_depth,
  pit_depth,
  pit_diameter,
  initial_void_ratio,
  drains,
  top_drain,
  base_drain,
  side_drain,
  lever_ratio,
};

enum class TestKind { any, triaxial, plate, oedometer };

enum class Content {
  label,     ///< Text.
  number,    ///< A plain number, whatever unit is written beside it.
  quantity,  ///< One column with a unit.
  gauges,    ///< Columns with a unit, perhaps numbered, whose mean is wanted.
};

struct Term {
  Role role;
  std::string_view name;  ///< As the column option takes it.
  TestKind kind;
  Content content;
  io::Dimension dimension;
  std::string_view headings;       ///< Parted by '|'.
  std::string_view weak_headings;  ///< Used only if no column has one of the others.
};

std::span<const Term> vocabulary();

/// The manual's page of known headings, in Markdown.
std::string heading_reference();

const Term& term_of(Role role);

/// Such a role is read from a line outside the table, and from a column only if the user names it.
inline bool describes_pit(Role role) {
  return role == Role::test_depth || role == Role::pit_depth || role == Role::pit_diameter;
}

/// The role that the column option calls `name`. Throws InputError, listing the roles, if there is
/// none.
Role role_named(std::string_view name);

}  // namespace platen::lab
