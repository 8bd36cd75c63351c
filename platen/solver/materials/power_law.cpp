#include "platen/solver/materials/power_law.h"

#include <cmath>

#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

class PowerLawMaterial final : public StressDependent {
 public:
  PowerLawMaterial(const PowerLaw& law, Surroundings surroundings)
      : StressDependent(std::move(surroundings), law.reference_pressure), law_(law) {}

  Isotropic moduli(const Voigt& stress, bool /*is_loading*/) const override {
    const double pressure = floored(confinement(stress)) / law_.reference_pressure;
    return {law_.reference_modulus * std::pow(pressure, law_.modulus_exponent),
            law_.poissons_ratio};
  }

 private:
  double confinement(const Voigt& stress) const override { return mean_stress(stress); }

  PowerLaw law_;
};

}  // namespace

LawDefinition<PowerLaw> PowerLaw::definition() {
  return {"power",
          "The tangent modulus is E₀·(p/p_a)ⁿ, where p is the mean stress.",
          {{{"reference_modulus", "E₀", keys::stress, keys::any_modulus, keys::usual_modulus},
            &PowerLaw::reference_modulus},
           {{"modulus_exponent", "n", keys::ratio, {0, 1}}, &PowerLaw::modulus_exponent},
           {keys::reference_pressure, &PowerLaw::reference_pressure},
           {keys::tangent_poissons_ratio, &PowerLaw::poissons_ratio}}};
}

std::shared_ptr<const StressDependent> material_of(const PowerLaw& law, Surroundings surroundings) {
  return std::make_shared<PowerLawMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
