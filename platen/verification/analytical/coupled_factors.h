#pragma once

#include "platen/verification/analytical/uncoupled_specimen.h"

namespace platen::verification::analytical {

/// The laboratory's time factors, corrected for coupling and for the platens. Each T is cv·t/a²,
/// with cv = k·M/γw.
struct CoupledFactors {
  /// M·m_v, where m_v is the specimen's volumetric strain under a unit all-round pressure.
  double softness = 0;
  double half_time = 0;  ///< Under an all-round pressure.
  double root_time = 0;  ///< t100, from the first tangent.
  /// Of a drained test under a steadily rising deviator: when the mean pore pressure is 5 % of the
  /// undrained one.
  double failure_time = 0;
};

inline constexpr double coupled_factors_accuracy = 0.02;

/// Closed formulas, fitted to FE; docs/corrections.md has them. Throws io::InputError unless
/// 1 <= S <= 3 and 0 <= ν <= 0.45, or if no face drains.
CoupledFactors coupled_factors(double s, double nu, bool is_rough, Drainage drainage);

}  // namespace platen::verification::analytical
