#include "platen/models/law.h"

#include <fmt/format.h>

#include "platen/models/keys.h"

namespace platen::models {
namespace {

void validate_constants(const Isotropic& law, std::string_view table) {
  require(table, keys::youngs_modulus, law.youngs_modulus);
  require(table, keys::poissons_ratio, law.poissons_ratio);
}

void validate_constants(const CrossAnisotropic& law, std::string_view table) {
  require(table, keys::vertical_modulus, law.vertical_modulus);
  require(table, keys::horizontal_modulus, law.horizontal_modulus);
  require(table, keys::shear_modulus_vh, law.shear_modulus_vh);
  require(table, keys::poissons_ratio_hh, law.poissons_ratio_hh);
  // Equality is an incompressible mode, which the solver takes as it takes ν = 0.5.
  const double limit =
      std::sqrt((1 - law.poissons_ratio_hh) * law.vertical_modulus / law.horizontal_modulus / 2);
  if (!(std::abs(law.poissons_ratio_vh) <= limit * (1 + 1e-14))) {
    refuse(table, keys::poissons_ratio_vh, law.poissons_ratio_vh,
           fmt::format("at most {:.6g} in size, √((1 − ν_hh)·E_v/(2·E_h)); beyond that the "
                       "stiffness is not positive definite",
                       limit));
  }
}

}  // namespace

void validate(const Law& law, std::string_view table) {
  std::visit([&](const auto& constants) { validate_constants(constants, table); }, law);
}

CrossAnisotropic elastic_constants(const Law& law) {
  if (const auto* isotropic = std::get_if<Isotropic>(&law)) return as_cross_anisotropic(*isotropic);
  return std::get<CrossAnisotropic>(law);
}

CrossAnisotropic in_units_of(double stress_unit, CrossAnisotropic constants) {
  constants.vertical_modulus /= stress_unit;
  constants.horizontal_modulus /= stress_unit;
  constants.shear_modulus_vh /= stress_unit;
  return constants;
}

}  // namespace platen::models
