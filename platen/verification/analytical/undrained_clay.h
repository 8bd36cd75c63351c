#pragma once

namespace platen::verification::analytical {

/// Modified Cam-clay under an all-round effective stress p₀, with 1 + e held as it is given.
struct IsotropicClay {
  double critical_state_ratio = 0;
  double compression_slope = 0;
  double swelling_slope = 0;
  double poissons_ratio = 0;
  double void_ratio = 0;
  double overconsolidation_ratio = 1;  ///< p_c/p₀.
};

/// Each is over p₀.
struct ClayStresses {
  double deviator = 0;
  double mean_effective_stress = 0;
  double pore_pressure = 0;  ///< The excess, at a constant cell pressure.
};

/// A uniform specimen, sheared one way with no drainage; a negative strain is an extension. Throws
/// io::InputError for a constant out of range, and if the clay softens so fast that the strain
/// would have to run back.
ClayStresses undrained_cam_clay(const IsotropicClay& clay, double axial_strain);

}  // namespace platen::verification::analytical
