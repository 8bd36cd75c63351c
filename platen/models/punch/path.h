#pragma once

#include <vector>

#include "platen/models/path.h"
#include "platen/models/punch/ground.h"

namespace platen::models {

/// In radii: the soil whose shares in tension and at failure are counted.
inline constexpr double bulb_reach = 4;

/// A punch's way along its path on one mesh.
struct GroundRun {
  GroundState last;
  Field field;
  PunchLoad load;  ///< At the last equilibrium.
  std::vector<PunchReading> record;
  std::vector<PunchReading> stage_ends;  ///< Of the stages that were completed.
  PathLog log;
};

/// Tells why a state counts as a collapse; empty if it does not.
class CollapseWatch {
 public:
  explicit CollapseWatch(const PunchCase& punch) : punch_(punch) {}

  /// The pressure is the total, and the settlement in radii.
  std::string judge(double pressure, double settlement, bool is_driven);

 private:
  const PunchCase& punch_;
  double greatest_pressure_ = 0;
};

GroundRun run_path(const PunchCase& punch, solver::Engine& engine, solver::Resolution resolution);

}  // namespace platen::models
