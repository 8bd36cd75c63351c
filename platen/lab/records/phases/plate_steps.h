#pragma once

#include "platen/lab/records/readings.h"

namespace platen::lab {

struct PlateSteps {
  std::vector<PlateStep> steps;  ///< The first is the zero.
  std::vector<Phase> phases;
  bool has_read_zero = false;  ///< Whether that step is a reading, and not assumed.
};

/// Gathers the readings into steps, finds the zero after any preload or seating cycle, and mends a
/// dial that was set back. `seating` is the pressure under which the dials were set to zero, if
/// the file says. Adds to the provenance.
PlateSteps find_plate_steps(Readings& readings, const Channel& pressure,
                            std::optional<double> seating, const ReadOptions& options);

}  // namespace platen::lab
