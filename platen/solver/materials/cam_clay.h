#pragma once

#include "platen/solver/materials/plastic.h"

namespace platen::solver {

/// Modified Cam-clay (Roscoe and Burland, 1968). It yields at q² = M²·p·(p_c − p), with associated
/// flow and d ln p_c = (1 + e)·dεᵥᵖ/(λ − κ). Within, K = (1 + e)·p/κ. 1 + e stays as it is given.
struct CamClay {
  double critical_state_ratio = 0;
  double compression_slope = 0;
  double swelling_slope = 0;
  double poissons_ratio = 0;
  double void_ratio = 0;
  /// Give one of the two. The ratio is p_c over that of the surface through the stress at the
  /// start.
  std::optional<double> preconsolidation_pressure;
  std::optional<double> overconsolidation_ratio;

  static LawDefinition<CamClay> definition();
};

template <>
struct LawAt<7> : std::type_identity<CamClay> {};

/// Under the preconsolidation pressure, or 100 kPa without one.
Isotropic elasticity_of(const CamClay& law);

std::shared_ptr<const Plastic> material_of(const CamClay& law, Surroundings surroundings);

}  // namespace platen::solver
