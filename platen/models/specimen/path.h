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

TriaxialReading reading_of(const TriaxialCase& specimen, const SpecimenState& state, int stage);

/// Why a state counts as a collapse; empty if it does not.
std::string collapse_of(const TriaxialCase& specimen, const SpecimenState& state);

/// For solver::Ramp::level.
double level_of(const TriaxialCase& specimen, const SpecimenState& state);

SpecimenRun run_path(const TriaxialCase& specimen, solver::Engine& engine,
                     solver::Resolution resolution);

}  // namespace platen::models
