#pragma once

#include "platen/lab/methods/consolidation/constructions.h"
#include "platen/lab/methods/triaxial.h"

/// The consolidation of a triaxial specimen, and the rate of shear that it allows.
namespace platen::lab {

struct ConsolidationOptions {
  std::optional<double> poissons_ratio;  ///< Of the skeleton. It overrides that of shear.
  std::optional<double> failure_strain;  ///< It overrides the strain at the peak.
};

struct CellStep {
  std::size_t first_row = 0;
  std::size_t last_row = 0;
  Estimate mean_stress;  ///< Effective, at its end.
  Estimate stress_change;
  Estimate volumetric_strain;  ///< Of the volume at its start.
  Estimate compressibility;    ///< Their quotient: the mv of laboratories.
  Timing timing;
  Estimate casagrande_cv;  ///< This and the next are by uncoupled theory.
  Estimate taylor_cv;
  Estimate cv;  ///< From here on, by FE: k M/γw.
  Estimate permeability;
  Estimate bulk_modulus;
  Estimate constrained_modulus;
  /// Of drained shear from here, for a mean pore pressure of 5 % of the undrained one at failure.
  Estimate time_to_failure;
  Estimate gibson_henkel_time;
};

struct ShearRate {
  std::size_t step = 0;  ///< The last that gives a time to failure, or else the last.
  Estimate failure_strain;
  Estimate strain_rate;
  Estimate gibson_henkel_rate;
  Estimate logged_time;  ///< From the start of the log's own shear to its peak.
};

struct ConsolidationResult {
  std::vector<CellStep> steps;
  std::optional<Drains> drains;
  Estimate poissons_ratio;  ///< The range that the FE results take in.
  ShearRate rate;
  std::vector<std::string> warnings;
};

/// The shear that followed, as far as it bears on consolidation.
struct FollowingShear {
  const TriaxialRecord& record;
  const TriaxialResult& result;
};

/// The record must have a step.
ConsolidationResult interpret_consolidation(const ConsolidationRecord& record,
                                            const ConsolidationOptions& options = {},
                                            const FollowingShear* shear = nullptr);

}  // namespace platen::lab
