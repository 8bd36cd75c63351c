#pragma once

#include "platen/solver/materials/stress_dependent.h"

namespace platen::solver {

/// The tangent modulus E = E₀·(p/p_ref)ⁿ, p being the mean stress, with a constant ν. It never
/// fails. In tension it keeps the modulus of p = p_ref/100.
struct PowerLaw {
  double reference_modulus = 0;
  double modulus_exponent = 0;
  double reference_pressure = 0;
  double poissons_ratio = 0;

  static LawDefinition<PowerLaw> definition();
};

template <>
struct LawAt<2> : std::type_identity<PowerLaw> {};

std::shared_ptr<const StressDependent> material_of(const PowerLaw& law, Surroundings surroundings);

}  // namespace platen::solver
