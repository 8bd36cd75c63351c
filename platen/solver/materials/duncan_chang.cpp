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

void check_duncan_chang(const DuncanChang& law, std::string_view table) {
  validate_strength(law.cohesion, law.friction_angle, table);
  if (law.poissons_ratio.has_value() != law.bulk_modulus_number.has_value()) return;
  throw io::KeyError(key_path(table, keys::poissons_ratio),
                     std::string(law.poissons_ratio ? "found both" : "found neither") +
                         "; expected poissons_ratio or bulk_modulus_number");
}

}  // namespace

LawDefinition<DuncanChang> DuncanChang::definition() {
  using Law = DuncanChang;
  const auto number = [](std::string_view name, std::string_view meaning) {
    return io::Key{name, meaning, keys::ratio, keys::any_modulus_number};
  };
  return {.name = "duncan-chang",
          .description =
              "The tangent modulus is K·p_a·(σ₃/p_a)ⁿ·(1 − R_f·q/q_f)², with Mohr–Coulomb's q_f. "
              "In unloading and reloading it is K_ur·p_a·(σ₃/p_a)ⁿ.",
          .constants = {{number("modulus_number", "K"), &Law::modulus_number},
                        {{"modulus_exponent", "n", keys::ratio, {0, 1}}, &Law::modulus_exponent},
                        {{"failure_ratio", "R_f", keys::ratio, {0, 1}}, &Law::failure_ratio},
                        {keys::cohesion, &Law::cohesion, 0},
                        {keys::friction_angle, &Law::friction_angle, 0},
                        {keys::reference_pressure, &Law::reference_pressure},
                        {number("unloading_modulus_number", "K_ur; K if not given"),
                         &Law::unloading_modulus_number},
                        {keys::tangent_poissons_ratio, &Law::poissons_ratio},
                        {number("bulk_modulus_number", "In place of ν: B = K_b·p_a·(σ₃/p_a)^m"),
                         &Law::bulk_modulus_number},
                        {{"bulk_modulus_exponent", "m; 0 if not given", keys::ratio, {-1, 1}},
                         &Law::bulk_modulus_exponent,
                         0,
                         &Law::bulk_modulus_number}},
          .check = check_duncan_chang,
          .has_unloading_branch = true};
}

std::shared_ptr<const StressDependent> material_of(const DuncanChang& law,
                                                   Surroundings surroundings) {
  return std::make_shared<DuncanChangMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
