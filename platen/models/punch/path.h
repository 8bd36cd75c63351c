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

GroundRun run_path(const PunchCase& punch, solver::Engine& engine, solver::Resolution resolution);

}  // namespace platen::models
