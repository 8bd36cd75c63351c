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

void validate_stress_dependence(double exponent, double pressure,
                                std::optional<double> poissons_ratio, std::string_view table) {
  require(table, keys::modulus_exponent, exponent);
  require(table, keys::reference_pressure, pressure);
  if (!poissons_ratio) return;
  require(table, keys::poissons_ratio, *poissons_ratio);
  if (*poissons_ratio > 0.495) {
    refuse(table, keys::poissons_ratio, *poissons_ratio, "at most 0.495 in a stress-dependent law");
  }
}

void validate_constants(const PowerLaw& law, std::string_view table) {
  require(table, keys::reference_modulus, law.reference_modulus);
  validate_stress_dependence(law.modulus_exponent, law.reference_pressure, law.poissons_ratio,
                             table);
}

void validate_constants(const LadeNelson& law, std::string_view table) {
  require(table, keys::modulus_number, law.modulus_number);
  validate_stress_dependence(law.modulus_exponent, law.reference_pressure, law.poissons_ratio,
                             table);
  if (law.modulus_exponent > 0.5) {
    refuse(table, keys::modulus_exponent, law.modulus_exponent,
           "at most 0.5, as Lade and Nelson's λ is the power of a squared stress");
  }
}

void validate_constants(const DuncanChang& law, std::string_view table) {
  require(table, keys::modulus_number, law.modulus_number);
  require(table, keys::failure_ratio, law.failure_ratio);
  validate_strength(law.cohesion, law.friction_angle, table);
  validate_stress_dependence(law.modulus_exponent, law.reference_pressure, law.poissons_ratio,
                             table);
  if (law.unloading_modulus_number) {
    require(table, keys::unloading_modulus_number, *law.unloading_modulus_number);
  }
  if (law.poissons_ratio.has_value() == law.bulk_modulus_number.has_value()) {
    throw KeyError(key_path(table, keys::poissons_ratio),
                   fmt::format("found {}; expected poissons_ratio or bulk_modulus_number",
                               law.poissons_ratio ? "both" : "neither"));
  }
  if (!law.bulk_modulus_number) return;
  require(table, keys::bulk_modulus_number, *law.bulk_modulus_number);
  require(table, keys::bulk_modulus_exponent, law.bulk_modulus_exponent);
}

}  // namespace

void validate_strength(double cohesion, double friction_angle, std::string_view table) {
  require(table, keys::cohesion, cohesion);
  require(table, keys::friction_angle, friction_angle);
  if (cohesion == 0 && friction_angle == 0) {
    refuse(table, keys::cohesion, 0, "a cohesion or a friction angle above zero");
  }
}

void validate(const Law& law, std::string_view table) {
  std::visit([&](const auto& constants) { validate_constants(constants, table); }, law);
}

bool is_linear(const Law& law) {
  return std::holds_alternative<Isotropic>(law) || std::holds_alternative<CrossAnisotropic>(law);
}

bool has_unloading_branch(const Law& law) { return std::holds_alternative<DuncanChang>(law); }

CrossAnisotropic elastic_constants(const Law& law) {
  return std::visit(
      []<typename Constants>(const Constants& constants) {
        if constexpr (std::is_same_v<Constants, CrossAnisotropic>) {
          return constants;
        } else if constexpr (std::is_same_v<Constants, Isotropic>) {
          return as_cross_anisotropic(constants);
        } else {
          const double p = constants.reference_pressure;
          return as_cross_anisotropic(material_of(constants, {})->moduli({p, p, p, 0}, true));
        }
      },
      law);
}

std::shared_ptr<const solver::Material> make_material(const Law& law,
                                                      solver::Surroundings surroundings) {
  return std::visit(
      [&](const auto& constants) -> std::shared_ptr<const solver::Material> {
        if constexpr (requires { constants.reference_pressure; }) {
          return material_of(constants, std::move(surroundings));
        } else {
          return solver::elastic_material(
              in_units_of(surroundings.stress_unit, elastic_constants(law)));
        }
      },
      law);
}

CrossAnisotropic in_units_of(double stress_unit, CrossAnisotropic constants) {
  constants.vertical_modulus /= stress_unit;
  constants.horizontal_modulus /= stress_unit;
  constants.shear_modulus_vh /= stress_unit;
  return constants;
}

}  // namespace platen::models
