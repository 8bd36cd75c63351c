#pragma once

#include <vector>

#include "platen/models/path.h"
#include "platen/models/specimen/body.h"

namespace platen::models {

/// A specimen's way along its path on one mesh.
struct SpecimenRun {
  SpecimenState last;
  std::vector<TriaxialReading> record;
  std::vector<TriaxialReading> stage_ends;  ///< Of the stages that were completed.
  /// Of a specimen between smooth platens after the same stresses; NaN if it fails under them.
  solver::Voigt uniform_strain{};
  PathLog log;
};

/// A push to collapse goes at least as far as `least_reach`.
SpecimenRun run_path(const TriaxialCase& specimen, solver::Engine& engine,
                     solver::Resolution resolution, double least_reach);

}  // namespace platen::models
