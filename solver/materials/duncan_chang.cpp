#include "platen/solver/materials/duncan_chang.h"

#include <algorithm>
#include <cmath>

#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

class DuncanChangMaterial final : public StressDependent {
 public:
  DuncanChangMaterial(const DuncanChang& law, Surroundings surroundings)
      : StressDependent(std::move(surroundings), law.reference_pressure),
        law_(law),
        unconfined_strength_(2 * law.cohesion * std::cos(law.friction_angle) /
                             (1 - std::sin(law.friction_angle))),
        strength_gain_(2 * std::sin(law.friction_angle) / (1 - std::sin(law.friction_angle))) {}

  Isotropic moduli(const Voigt& stress, bool is_loading) const override {
    constexpr double least_share = 1e-3;
    const auto [major, middle, minor] = principal_stresses(stress);
    const double pressure = floored(minor);
    const auto janbu = [&](double number, double exponent) {
      return number * law_.reference_pressure *
             std::pow(pressure / law_.reference_pressure, exponent);
    };
    const double left =
        std::max(1 - law_.failure_ratio * (major - minor) / strength_at(pressure), 0.0);
    const double number = is_loading ? law_.modulus_number * std::max(left * left, least_share)
                                     : law_.unloading_modulus_number.value_or(law_.modulus_number);
    const double modulus = janbu(number, law_.modulus_exponent);
    if (law_.poissons_ratio) return {modulus, *law_.poissons_ratio};
    const double bulk = janbu(*law_.bulk_modulus_number, law_.bulk_modulus_exponent);
    return {modulus, std::clamp((1 - modulus / (3 * bulk)) / 2, 0.0, 0.49)};
  }

 private:
  double strength_at(double pressure) const {
    return unconfined_strength_ + strength_gain_ * pressure;
  }

  double confinement(const Voigt& stress) const override { return principal_stresses(stress)[2]; }

  double stress_level(const Voigt& stress) const override {
    const auto [major, middle, minor] = principal_stresses(stress);
    return (major - minor) / strength_at(floored(minor));
  }

  DuncanChang law_;
  double unconfined_strength_;
  double strength_gain_;
};

}  // namespace

std::shared_ptr<const StressDependent> material_of(const DuncanChang& law,
                                                   Surroundings surroundings) {
  return std::make_shared<DuncanChangMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
