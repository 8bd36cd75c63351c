#include "platen/models/law.h"

#include <fmt/format.h>

namespace platen::models {
namespace {

template <typename Constants>
concept LinearLaw = requires(Constants constants) {
  as_cross_anisotropic(constants);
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

bool has_unloading_branch(const Law& law) {
  return std::visit([](const auto& held) { return definition_of(held).has_unloading_branch; }, law);
}

CrossAnisotropic elastic_constants(const Law& law) {
  return std::visit(
      [](const auto& held) {
        if constexpr (LinearLaw<decltype(held)>) {
          return as_cross_anisotropic(held);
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
