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

std::shared_ptr<const StressDependent> material_of(const LadeNelson& law,
                                                   Surroundings surroundings) {
  return std::make_shared<LadeNelsonMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
