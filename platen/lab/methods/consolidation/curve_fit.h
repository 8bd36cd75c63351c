#pragma once

#include "platen/lab/methods/consolidation/degree.h"

/// Theory, fitted to all the readings of a step.
namespace platen::lab {

/// Compression = immediate + primary U(t) + secondary g(t). Nobody knows when secondary compression
/// sets in, so several g are tried, and each interval takes in all of them.
struct CurveFit {
  /// For a load that is put on at once. If these are undetermined, so is all else, for their
  /// reason.
  Estimate t50;
  Estimate t90;
  Estimate immediate;
  Estimate primary;
  Estimate secondary;  ///< For each tenfold time.

  double start = 0;             ///< When the load began to act, on the curve's clock.
  double scatter = 0;           ///< Of a reading, as a standard deviation.
  double remaining = 0;         ///< The primary compression still to come at the last reading.
  bool is_unfinished = false;   ///< Whether that is over a tenth of it.
  std::vector<double> fitted;   ///< At each reading.
  std::vector<double> degrees;  ///< Of primary consolidation, at each reading.
};

/// At most about 60 readings for each tenfold time, so that the last hours do not outweigh the
/// rest.
TimeCurve thinned(const TimeCurve& curve);

CurveFit fit_curve(const TimeCurve& curve, const DegreeCurve& theory);

/// The least interval about `value` that holds all of these.
Estimate spanning(double value, std::span<const Estimate> estimates);

/// The least interval that holds them all.
Estimate hull_of(std::span<const Estimate> estimates);

}  // namespace platen::lab
