#pragma once

#include <optional>

#include "platen/solver/materials/stress_dependent.h"

namespace platen::solver {

/// Duncan and Chang's hyperbola. With the stress level L = (σ₁ − σ₃)/q_f and Mohr–Coulomb's
/// q_f = 2(c·cos φ + σ₃·sin φ)/(1 − sin φ), the tangent modulus is
///   K·p_a·(σ₃/p_a)ⁿ·(1 − R_f·L)²   in first loading, and
///   K_ur·p_a·(σ₃/p_a)ⁿ             in unloading and reloading.
/// L ≥ 1 counts as failure. The hyperbola goes on past it, until its modulus is 1/1000 of the
/// initial one. In tension σ₃ stays at p_a/100, in the modulus and in the strength.
struct DuncanChang {
  double modulus_number = 0;
  double modulus_exponent = 0;
  double failure_ratio = 0;
  double cohesion = 0;
  double friction_angle = 0;
  double reference_pressure = 0;
  std::optional<double> unloading_modulus_number;  ///< K if not given.
  /// Give this or the bulk modulus number.
  std::optional<double> poissons_ratio;
  /// B = K_b·p_a·(σ₃/p_a)^m, within the bounds that keep ν from 0 to 0.49.
  std::optional<double> bulk_modulus_number;
  double bulk_modulus_exponent = 0;

  static LawDefinition<DuncanChang> definition();
};

template <>
struct LawAt<4> : std::type_identity<DuncanChang> {};

std::shared_ptr<const StressDependent> material_of(const DuncanChang& law,
                                                   Surroundings surroundings);

}  // namespace platen::solver
