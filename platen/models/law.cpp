#include "platen/models/law.h"

#include <fmt/format.h>

#include <cmath>

namespace platen::models {
namespace {

template <typename Constants>
concept LinearLaw = requires(Constants constants) {
  as_cross_anisotropic(constants);
};

template <typename Constants>
concept YieldingLaw = requires(Constants constants) {
  elasticity_of(constants);
};

template <typename Constants>
void validate_constants(const Constants& law, std::string_view table) {
  const solver::LawDefinition<Constants>& definition = definition_of(law);
  for (const solver::Constant<Constants>& constant : definition.constants) {
    const auto value = std::visit([&](auto member) { return std::optional<double>(law.*member); },
                                  constant.member);
    if (!value || !constant.applies_to(law) || constant.key.allowed.contains(*value)) continue;
    refuse(table, constant.key, *value,
           describe_allowed(constant.key) +
               (LinearLaw<Constants> ? "" : fmt::format(" in the {} law", definition.name)));
  }
  if (definition.check != nullptr) definition.check(law, table);
}

}  // namespace

io::Choices<Law> all_laws() {
  return []<typename... Laws>(std::variant<Laws...> /*any*/) {
    return io::Choices<Law>{{definition_of(Laws{}).name, Laws{}}...};
  }(Law{});
}

void validate(const Law& law, std::string_view table) {
  std::visit([&](const auto& constants) { validate_constants(constants, table); }, law);
}

bool is_linear(const Law& law) {
  return std::visit([](const auto& held) { return LinearLaw<decltype(held)>; }, law);
}

bool yields(const Law& law) {
  return std::visit([](const auto& held) { return YieldingLaw<decltype(held)>; }, law);
}

bool is_non_associated(const Law& law) {
  const auto* soil = std::get_if<MohrCoulomb>(&law);
  return soil != nullptr && soil->dilation_angle < soil->friction_angle;
}

bool has_unloading_branch(const Law& law) {
  return std::visit([](const auto& held) { return definition_of(held).has_unloading_branch; }, law);
}

CrossAnisotropic elastic_constants(const Law& law) {
  return std::visit(
      [](const auto& held) {
        if constexpr (LinearLaw<decltype(held)>) {
          return as_cross_anisotropic(held);
        } else if constexpr (YieldingLaw<decltype(held)>) {
          return as_cross_anisotropic(elasticity_of(held));
        } else {
          const auto material = material_of(held, {});
          const double p = material->reference_pressure();
          return as_cross_anisotropic(material->moduli({p, p, p, 0}, true));
        }
      },
      law);
}

double stress_level(const Law& law, const solver::Voigt& stress) {
  const auto material = make_material(law, {});
  const auto* dependent = dynamic_cast<const solver::StressDependent*>(material.get());
  return dependent != nullptr ? dependent->stress_level(stress) : 0;
}

double triaxial_strength(const Law& law, double cell_pressure, double depth) {
  if (const auto* metal = std::get_if<VonMises>(&law)) return metal->yield_stress;
  if (const auto* clay = std::get_if<CamClay>(&law))
    return 3 * clay->critical_state_ratio * cell_pressure / (3 - clay->critical_state_ratio);
  const auto& soil = std::get<MohrCoulomb>(law);
  const double sine = std::sin(soil.friction_angle);
  const double cohesion = soil.cohesion + soil.cohesion_gradient * depth;
  return 2 * (cohesion * std::cos(soil.friction_angle) + cell_pressure * sine) / (1 - sine);
}

// Near the critical state, dεq = dεv/(M − η) and d ln p_c = 3·dη/(M·(3 − M)).
double hardening_strain(const Law& law) {
  const auto* clay = std::get_if<CamClay>(&law);
  if (clay == nullptr) return 0;
  const double ratio = clay->critical_state_ratio;
  return (clay->compression_slope - clay->swelling_slope) / (1 + clay->void_ratio) * 3 /
         (ratio * (3 - ratio));
}

void validate_start(const Law& law, const solver::Surroundings& surroundings, meshes::Point at,
                    const std::string& key_path, std::string_view start) {
  if (!yields(law)) return;
  const auto material = make_material(law, surroundings);
  const std::string objection =
      dynamic_cast<const solver::Plastic&>(*material).objection_to_start(at);
  if (!objection.empty()) throw io::KeyError(key_path, fmt::format("{} {}", start, objection));
}

void validate_limit(const Law& law, const std::string& key_path) {
  const auto* metal = std::get_if<VonMises>(&law);
  if (yields(law) && (metal == nullptr || metal->hardening_modulus == 0)) return;
  throw io::KeyError(key_path,
                     "found collapse with a law that has no limit load; expected mohr-coulomb, "
                     "cam-clay, or von-mises without hardening");
}

std::shared_ptr<const solver::Material> make_material(const Law& law,
                                                      solver::Surroundings surroundings) {
  return std::visit(
      [&](const auto& held) -> std::shared_ptr<const solver::Material> {
        if constexpr (LinearLaw<decltype(held)>) {
          return solver::elastic_material(
              in_units_of(surroundings.stress_unit, as_cross_anisotropic(held)));
        } else {
          return material_of(held, std::move(surroundings));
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
