#pragma once

#include <concepts>
#include <limits>

#include "platen/solver/material.h"
#include "platen/solver/materials/definition.h"

namespace platen::solver {

struct Isotropic {
  double youngs_modulus = 0;
  double poissons_ratio = 0;

  static LawDefinition<Isotropic> definition();
};

template <>
struct LawAt<0> : std::type_identity<Isotropic> {};

/// Isotropic in the horizontal plane.
struct CrossAnisotropic {
  double vertical_modulus = 0;
  double horizontal_modulus = 0;
  double poissons_ratio_vh = 0;  ///< Horizontal over vertical strain, under vertical stress.
  double poissons_ratio_hh = 0;
  double shear_modulus_vh = 0;

  static LawDefinition<CrossAnisotropic> definition();
};

template <>
struct LawAt<1> : std::type_identity<CrossAnisotropic> {};

/// A law that has this is linear. Any other has material_of().
CrossAnisotropic as_cross_anisotropic(const Isotropic& law);
inline CrossAnisotropic as_cross_anisotropic(std::same_as<CrossAnisotropic> auto law) {
  return law;
}

/// The strain that `stress` causes.
Voigt elastic_strain(const CrossAnisotropic& law, const Voigt& stress);

/// The stiffness of an isotropic solid with ν < 0.5.
Tangent isotropic_stiffness(const Isotropic& law);

/// How the moduli vary from place to place.
struct Variation {
  /// A factor on every modulus: at_top + slope·(z − top).
  double at_top = 1;
  double slope = 0;
  double top = 0;
  /// Far out, a thin stiff layer is so rigid across its thickness that round-off in that stiffness
  /// exceeds the stiffness of the ground below. Beyond this radius its ε_z and γ therefore count
  /// less, as 1/r. It stays all but rigid across, and its stiffness as a membrane is unchanged.
  double easing_radius = std::numeric_limits<double>::infinity();
};

/// Linear elasticity, up to and including incompressibility.
std::shared_ptr<const Material> elastic_material(const CrossAnisotropic& law,
                                                 const Variation& variation = {});

}  // namespace platen::solver
