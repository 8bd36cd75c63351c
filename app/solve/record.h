#pragma once

#include <string>
#include <vector>

#include "platen/app/cases/results.h"
#include "platen/io/html.h"

namespace platen::app {

/// The readings of a load path as a laboratory would save them, with the faults of the case's rig.
std::string record_csv(const Case& input, const Solved& solved);

/// The curves of a load path, free of those faults.
std::vector<io::Figure> record_figures(const Solved& solved);

}  // namespace platen::app
