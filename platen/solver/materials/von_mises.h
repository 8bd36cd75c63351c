#pragma once

#include "platen/solver/materials/plastic.h"

namespace platen::solver {

/// Yields at q = Y + H·εᵖ, with q = √(3·J₂) and the equivalent plastic strain εᵖ.
struct VonMises {
  double youngs_modulus = 0;
  double poissons_ratio = 0;
  double yield_stress = 0;
  double hardening_modulus = 0;

  static LawDefinition<VonMises> definition();
};

template <>
struct LawAt<6> : std::type_identity<VonMises> {};

inline Isotropic elasticity_of(const VonMises& law) {
  return {law.youngs_modulus, law.poissons_ratio};
}

std::shared_ptr<const Plastic> material_of(const VonMises& law, Surroundings surroundings);

}  // namespace platen::solver
