#pragma once

#include <span>
#include <vector>

#include "platen/lab/records/raw_log.h"
#include "platen/lab/records/record.h"

namespace platen::lab {

/// The loading, unloadings and reloadings of a plate, by the indices of its steps.
std::vector<Phase> plate_runs(std::span<const PlateStep> steps);

/// Which steps are readings under a load that has sagged: it is lower, and yet the plate has not
/// come back. They start no unloading, and lie off the curve.
std::vector<bool> sagging_steps(std::span<const PlateStep> steps);

}  // namespace platen::lab
