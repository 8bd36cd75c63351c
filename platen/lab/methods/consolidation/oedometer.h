#pragma once

#include "platen/lab/methods/consolidation/constructions.h"

namespace platen::lab {

struct OedometerStep {
  std::size_t first_row = 0;
  std::size_t last_row = 0;
  PhaseKind branch = PhaseKind::loading;
  Estimate stress;  ///< At its end, as are the next two.
  Estimate strain;
  Estimate void_ratio;
  Estimate constrained_modulus;      ///< On the height at its start.
  Estimate compressibility;          ///< mv, the inverse of that.
  bool has_readings_within = false;  ///< Whether it was read before its end too.
  Timing timing;
  Estimate casagrande_cv;
  Estimate taylor_cv;
  Estimate fitted_cv;  ///< Of Terzaghi's whole curve.
  Estimate permeability;
};

/// The slope of strain against log10 of the stress, along one branch.
struct LogSlope {
  Estimate ratio;
  Estimate index;        ///< That of the void ratio.
  std::size_t from = 0;  ///< The steps whose ends it joins.
  std::size_t to = 0;
};

struct OedometerResult {
  std::vector<OedometerStep> steps;
  Drains drains;
  Estimate void_ratio;  ///< At zero strain.
  LogSlope compression;
  LogSlope swelling;
  LogSlope recompression;
  std::vector<std::string> warnings;
};

OedometerResult interpret_oedometer(const OedometerRecord& record);

}  // namespace platen::lab
