#include "platen/solver/materials/von_mises.h"

#include <cmath>

#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

/// The radial return, and its tangent (Simo and Taylor, 1985).
class VonMisesMaterial final : public Plastic {
 public:
  VonMisesMaterial(const VonMises& law, Surroundings surroundings)
      : Plastic(std::move(surroundings)),
        law_(law),
        stiffness_(isotropic_stiffness(elasticity_of(law))) {}

  bool is_symmetric() const override { return true; }

 private:
  Step step(const Place& /*place*/, const Voigt& stress, double hardening,
            const Voigt& increment) const override {
    Step taken{
        .change = times(stiffness_, increment), .tangent = stiffness_, .hardening = hardening};
    const Voigt trial = plus(stress, 1, taken.change);
    const double p = mean_stress(trial);
    const double q = deviator_stress(trial);
    const double excess = q - law_.yield_stress - law_.hardening_modulus * hardening;
    if (excess <= on_surface * (q + std::abs(p))) return taken;

    const double g = stiffness_[shear][shear];
    const double flow = excess / (3 * g + law_.hardening_modulus);
    const Voigt normal = plus({}, 1.5 / q, plus(trial, -p, {1, 1, 1, 0}));
    taken.change = plus(taken.change, -2 * g * flow, normal);
    taken.plastic = plus({}, flow, normal);
    taken.plastic[shear] *= 2;
    taken.hardening += flow;
    taken.is_plastic = true;
    const double along = 4 * g * g * (1 / (3 * g + law_.hardening_modulus) - flow / q);
    const Tangent deviatoric = isotropic_stiffness({2 * g, 0});
    for (int i = 0; i < 4; ++i) {
      const Voigt row = plus(deviatoric[i], i == shear ? 0 : -2 * g / 3, {1, 1, 1, 0});
      taken.tangent[i] =
          plus(plus(taken.tangent[i], -3 * g * flow / q, row), -along * normal[i], normal);
    }
    return taken;
  }

  VonMises law_;
  Tangent stiffness_;
};

}  // namespace

LawDefinition<VonMises> VonMises::definition() {
  using namespace keys;
  return {.name = "von-mises",
          .description = "Elastic until q = Y + H·εᵖ, with the equivalent plastic strain εᵖ.",
          .constants = {
              {keys::youngs_modulus, &VonMises::youngs_modulus},
              {plastic_poissons_ratio, &VonMises::poissons_ratio},
              {{"yield_stress", "Y, the deviator at first yield", stress, any_modulus, usual_load},
               &VonMises::yield_stress},
              {{"hardening_modulus", "H; 0 if not given", stress, {0, 1e15}, {1e3, 1e13}},
               &VonMises::hardening_modulus,
               0}}};
}

std::shared_ptr<const Plastic> material_of(const VonMises& law, Surroundings surroundings) {
  return std::make_shared<VonMisesMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
