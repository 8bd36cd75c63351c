#pragma once

#include "platen/solver/materials/plastic.h"

namespace platen::solver {

/// Elastic until σ₁ − σ₃ = (σ₁ + σ₃)·sin φ + 2c·cos φ, and then perfectly plastic, with ψ in place
/// of φ in the flow rule. At φ = 0 it is Tresca's law. Neither edges nor apex are rounded.
struct MohrCoulomb {
  double youngs_modulus = 0;
  double poissons_ratio = 0;
  double cohesion = 0;  ///< At the top of the layer.
  double friction_angle = 0;
  double dilation_angle = 0;
  /// No principal stress is more tensile. A cut-off beyond the apex, c·cot φ, is never reached.
  std::optional<double> tensile_strength;
  double cohesion_gradient = 0;

  static LawDefinition<MohrCoulomb> definition();
};

template <>
struct LawAt<5> : std::type_identity<MohrCoulomb> {};

inline Isotropic elasticity_of(const MohrCoulomb& law) {
  return {law.youngs_modulus, law.poissons_ratio};
}

std::shared_ptr<const Plastic> material_of(const MohrCoulomb& law, Surroundings surroundings);

/// The soil with ψ = φ whose strength is the stress on this one's slip lines (Davis, 1968): c and
/// tan φ times cos ψ·cos φ/(1 − sin ψ·sin φ).
MohrCoulomb davis_soil(MohrCoulomb law);

}  // namespace platen::solver
