#pragma once

#include "platen/io/format.h"
#include "platen/io/html.h"
#include "platen/paraview/section.h"

namespace platen::reports {

/// The solution along a line.
struct Profile {
  std::string name;  ///< "contact", "side", "surface" or "axis".
  std::vector<solver::Sample> solution;
  std::vector<solver::Sample> analytical;  ///< Empty if there is none.
};

/// The engineering unit, or a finer one for what that would show as a string of zeros.
io::DisplayUnit unit_of_length(double magnitude);

/// Filled contours of each field that is not uniform.
std::vector<io::Figure> contour_figures(const paraview::Section& section);

/// The same of the excess pore pressure; nothing if it is uniform.
std::optional<io::Chart> pore_pressure_contours(const paraview::Section& section);

io::Figure profile_figure(const paraview::Section& section, const Profile& profile);

}  // namespace platen::reports
