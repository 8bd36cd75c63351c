#pragma once

#include "platen/lab/methods/consolidation/degree.h"

/// Biot's consolidation of a linear specimen between rigid platens, by FE. Its water and its grains
/// are incompressible, and cv = k M/γw, M being the constrained modulus.
namespace platen::lab {

struct CellSpecimen {
  double slenderness = 2;
  Drains drains;
  bool has_rough_platens = true;
  double poissons_ratio = 0.3;
};

/// The share by which a time factor or a volume of this model may be off.
inline constexpr double coupled_error = 3e-3;

struct CoupledStep {
  DegreeCurve degree;  ///< Of the change of volume.
  double volume = 0;   ///< That change at rest, over the mean stress/K of a uniform specimen.
};

/// Under a step of mean stress, of which a deviator makes this share.
CoupledStep coupled_step(const CellSpecimen& specimen, double deviator_share);

/// Under a deviator that rises steadily, the mean pore pressure is the undrained one of the last
/// stretch of this time factor.
double coupled_shear_lag(const CellSpecimen& specimen);

/// M/K = 3(1 − ν)/(1 + ν).
inline double constrained_over_bulk(double ratio) { return 3 * (1 - ratio) / (1 + ratio); }

}  // namespace platen::lab
