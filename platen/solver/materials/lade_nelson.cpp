#include "platen/solver/materials/lade_nelson.h"

#include <cmath>

#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

class LadeNelsonMaterial final : public StressDependent {
 public:
  LadeNelsonMaterial(const LadeNelson& law, Surroundings surroundings)
      : StressDependent(std::move(surroundings), law.reference_pressure), law_(law) {}

  Isotropic moduli(const Voigt& stress, bool /*is_loading*/) const override {
    const double nu = law_.poissons_ratio;
    const double first_invariant = 3 * floored(confinement(stress)) / law_.reference_pressure;
    const double deviator = deviator_stress(stress) / law_.reference_pressure;  // J₂ = q²/3.
    const double measure =
        first_invariant * first_invariant + 2 * (1 + nu) / (1 - 2 * nu) * deviator * deviator;
    return {
        law_.modulus_number * law_.reference_pressure * std::pow(measure, law_.modulus_exponent),
        nu};
  }

 private:
  double confinement(const Voigt& stress) const override { return mean_stress(stress); }

  LadeNelson law_;
};

}  // namespace

LawDefinition<LadeNelson> LadeNelson::definition() {
  using Law = LadeNelson;
  return {"lade-nelson",
          "The tangent modulus is M·p_a·((I₁/p_a)² + 6(1 + ν)/(1 − 2ν)·J₂/p_a²)^λ.",
          {{{"modulus_number", "M", keys::ratio, keys::any_modulus_number}, &Law::modulus_number},
           {{"modulus_exponent", "λ, the power of a squared stress", keys::ratio, {0, 0.5}},
            &Law::modulus_exponent},
           {keys::reference_pressure, &Law::reference_pressure},
           {keys::tangent_poissons_ratio, &Law::poissons_ratio}}};
}

std::shared_ptr<const StressDependent> material_of(const LadeNelson& law,
                                                   Surroundings surroundings) {
  return std::make_shared<LadeNelsonMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
