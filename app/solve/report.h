#pragma once

#include <string>

#include "platen/app/cases/results.h"
#include "platen/app/solve/profiles.h"

namespace platen::app {

/// report.html of one case: results, contour plots, profiles and the input.
std::string solve_report(const Case& input, const Solved& solved, const paraview::Section& section,
                         const std::vector<Profile>& profiles);

}  // namespace platen::app
