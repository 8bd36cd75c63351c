#pragma once

#include "platen/solver/materials/stress_dependent.h"

namespace platen::solver {

/// The tangent modulus E = M·p_a·((I₁/p_a)² + R·J₂/p_a²)^λ, with R = 6(1 + ν)/(1 − 2ν) and a
/// constant ν (Świdziński 2000, Eq. 15 and 16). No closed cycle of stress gains or loses energy. It
/// never fails. In tension I₁ stays at 3·p_a/100.
struct LadeNelson {
  double modulus_number = 0;
  double modulus_exponent = 0;
  double reference_pressure = 0;
  double poissons_ratio = 0;

  static LawDefinition<LadeNelson> definition();
};

template <>
struct LawAt<3> : std::type_identity<LadeNelson> {};

std::shared_ptr<const StressDependent> material_of(const LadeNelson& law,
                                                   Surroundings surroundings);

}  // namespace platen::solver
