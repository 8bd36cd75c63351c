#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace platen::io {

enum class Dimension {
  ratio,  ///< Strains too: "%", "mm/mm", "microstrain".
  length,
  area,
  volume,
  force,
  stress,
  stress_gradient,  ///< Unit weights and subgrade reactions too.
  stiffness,        ///< Force over length.
  angle,
  time,
  velocity,     ///< Permeabilities.
  diffusivity,  ///< Coefficients of consolidation.
};

/// Such as "a length".
std::string_view dimension_name(Dimension dimension);

/// Such as "m" or "N/m"; empty for a ratio.
std::string_view si_unit(Dimension dimension);

/// The SI value of one `unit`, or nothing if it is not a unit of that dimension.
/// Letter case is free and laboratory usage holds: "lb" is a force, and "mpa" is MPa. But "mN" is
/// a millinewton, except in mN/m2 and mN/m3, where only MN can be meant.
std::optional<double> unit_factor(std::string_view unit, Dimension dimension);

/// The dimension that `unit` measures, if it is a known unit.
std::optional<Dimension> dimension_of(std::string_view unit);

/// The SI value of a text such as "38 mm" or "1,5 MPa". Only a ratio may go without a unit.
/// Throws InputError, saying what was found and what is allowed.
double parse_quantity(std::string_view text, Dimension dimension);

}  // namespace platen::io
