#pragma once

#include "platen/lab/methods/consolidation/curve_fit.h"

/// Casagrande's and Taylor's constructions, as they are drawn by hand. The fit only chooses the
/// readings for each line, as the eye does; each interval takes in the fit's.
namespace platen::lab {

struct StraightLine {
  double intercept = missing;
  double slope = missing;

  double operator()(double x) const { return intercept + slope * x; }
};

/// Against log10 t.
struct LogTimeConstruction {
  Estimate t50;
  double zero = missing;  ///< From the parabola with which the curve starts.
  double full = missing;  ///< Where the two lines meet.
  StraightLine tangent;   ///< At the steepest.
  StraightLine tail;
};

/// Against √t.
struct RootTimeConstruction {
  Estimate t90;
  StraightLine start;
  StraightLine flatter;  ///< With abscissas `ratio` times as long.
  /// Taylor's 1.15 is that of a layer. Where theory's curve needs another to meet it at 90 %, as
  /// when all faces drain, that one is used.
  double ratio = 1.15;
};

/// What a step's readings against time give, before the specimen's size comes in.
struct Timing {
  /// The constructions count from the start of the load, or from the middle of its ramp.
  std::vector<double> time;
  std::vector<double> compression;
  CurveFit fit;
  LogTimeConstruction casagrande;
  RootTimeConstruction taylor;
};

/// `fit` is that of the same curve.
Timing construct(const TimeCurve& curve, CurveFit fit);

/// The step's own fit, made less certain by the water that the one `before` it left to drain.
CurveFit fit_step(const LoadStep& step, const TimeCurve& curve, const DegreeCurve& theory,
                  const CurveFit* before);

/// cv = T H²/t, or any other such quotient of a time.
Estimate coefficient_from(const Estimate& time, double factor, const Estimate& height_squared);

/// k = cv γw/M. Both come from one fit, so their errors are added as they are.
Estimate permeability_from(const Estimate& cv, const Estimate& constrained_modulus);

}  // namespace platen::lab
