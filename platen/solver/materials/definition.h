#pragma once

#include <numbers>
#include <optional>
#include <variant>
#include <vector>

#include "platen/io/key.h"

/// How a law describes itself. Case files, their checks and the manual all follow from this.
namespace platen::solver {

/// A member of a law's struct, and the key that sets it. An optional member may be left out.
template <typename Law>
struct Constant {
  io::Key key;
  std::variant<double Law::*, std::optional<double> Law::*> member;
  std::optional<double> fallback;
  std::optional<double> Law::*only_with = nullptr;  ///< An earlier constant that it depends on.

  bool applies_to(const Law& law) const { return only_with == nullptr || law.*only_with; }
};

/// What a law's static definition() returns.
template <typename Law>
struct LawDefinition {
  std::string_view name;
  std::string_view description;
  std::vector<Constant<Law>> constants;
  /// Throws io::KeyError for what the keys' own ranges let through.
  void (*check)(const Law& law, std::string_view table) = nullptr;
  bool has_unloading_branch = false;  ///< Stiffer in unloading and reloading.
};

/// A law's header specialises this with the next free index, which is its place in models::Law.
template <std::size_t index>
struct LawAt {};

/// Throws io::KeyError unless Mohr–Coulomb's constants give some strength.
void validate_strength(double cohesion, double friction_angle, std::string_view table);

/// Keys that several laws or models share.
namespace keys {

using enum io::Dimension;
using enum io::Key::Kind;

inline constexpr io::Range any_modulus{0, 1e15, true};
inline constexpr io::Range any_modulus_number{0, 1e9, true};
inline constexpr io::Range usual_modulus{1e5, 1e13};
inline constexpr io::Range usual_load{1e3, 1e10};

// clang-format off
inline constexpr io::Key youngs_modulus{"youngs_modulus", "E; in a layer, at its top",
    stress, any_modulus, usual_modulus};
inline constexpr io::Key poissons_ratio{"poissons_ratio", "ν", ratio, {-1, 0.5, true}};
/// Stress-dependent laws have no pressure unknown, and would lock nearer to 1/2.
inline constexpr io::Key tangent_poissons_ratio{"poissons_ratio", "ν", ratio, {-1, 0.495, true}};
inline constexpr io::Key reference_pressure{"reference_pressure", "p_a, usually 100 kPa",
    stress, {0, 1e15, true}, usual_load};
inline constexpr io::Key cohesion{"cohesion", "Mohr–Coulomb's c; 0 if not given",
    stress, {0, 1e15}, {100, 1e10}};
inline constexpr io::Key friction_angle{"friction_angle", "Mohr–Coulomb's φ; 0 if not given",
    angle, {0, std::numbers::pi / 2, false, true}};
// clang-format on

}  // namespace keys
}  // namespace platen::solver
