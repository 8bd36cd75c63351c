#pragma once

#include <vector>

#include "platen/io/html.h"
#include "platen/reports/solve/profiles.h"

namespace platen::reports {

/// Filled contours of each field that is not uniform.
std::vector<io::Figure> contour_figures(const paraview::Section& section);

/// A chart for each of profiles_of().
std::vector<io::Figure> profile_figures(const paraview::Section& section,
                                        const std::vector<Profile>& profiles);

}  // namespace platen::reports
