#pragma once

#include <vector>

#include "platen/models/path.h"
#include "platen/models/punch/ground.h"

namespace platen::models {

/// A punch's way along its path on one mesh.
struct GroundRun {
  GroundState last;
  Field field;
  PunchLoad load;  ///< At the last equilibrium.
  std::vector<PunchReading> record;
  std::vector<PunchReading> stage_ends;  ///< Of the stages that were completed.
  PathLog log;
};

/// A push to collapse goes at least as far as `least_reach`.
GroundRun run_path(const PunchCase& punch, solver::Engine& engine, solver::Resolution resolution,
                   double least_reach);

}  // namespace platen::models
