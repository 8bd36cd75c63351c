#pragma once

#include <vector>

#include "platen/lab/methods/statistics.h"

/// The methods that need only the deviator and the axial strain of first loading.
namespace platen::lab {

/// From the first shear reading to the peak, without the loops. It has two readings at least.
struct LoadingCurve {
  Channel deviator;
  Channel strain;

  /// The standard deviations of the two gauges, where a longer record shows them.
  double deviator_noise = missing;
  double strain_noise = missing;

  double rise() const { return deviator.values.back() - deviator[0]; }
  /// The first reading that reaches this share of the rise.
  std::size_t reaching(double share) const;
};

/// The highest reading. Its error allows for its being the largest of many noisy ones.
Estimate peak_of(const Channel& deviator, std::size_t end);

/// The secant from the first reading to half the rise, with `bedding` taken off the strain.
Estimate secant_modulus_50(const LoadingCurve& curve, double peak_error,
                           const Estimate& bedding = {0});

/// A soft toe at the start of loading, where the platens bed in.
struct Bedding {
  Estimate strain;          ///< Where the steepest tangent meets the first load; unknown if no toe.
  Estimate modulus;         ///< That tangent.
  std::size_t toe_end = 0;  ///< The first reading on it.
  bool keeps_stiffening = false;  ///< Well past where bedding could be the cause.
};

Bedding find_bedding(const LoadingCurve& curve);

/// The slope at the first reading, of a hyperbola through the first third of the rise.
Estimate initial_tangent_modulus(const LoadingCurve& curve);

/// Duncan and Chang's q = ε/(1/Ei + ε/q_ult).
struct Hyperbola {
  Estimate initial_modulus;
  Estimate ultimate_deviator;
  Estimate failure_ratio;  ///< Peak over ultimate.
};

/// Fits ε/q against ε from 70 to 95 % of the rise, where Duncan and Chang take their two points.
Hyperbola fit_hyperbola(const LoadingCurve& curve, double bedding_strain, double peak_error);

}  // namespace platen::lab
