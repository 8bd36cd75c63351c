#pragma once

#include <array>

#include "platen/solver/material.h"

namespace platen::solver {

/// What the strain at a point depends on: u_r, its derivatives by the two reference coordinates,
/// and those of u_z.
using Channels = std::array<double, 5>;

/// The linear map from channels to strain at one point:
///   −ε = (∂u_r/∂r, u_r/r, ∂u_z/∂z, ∂u_r/∂z + ∂u_z/∂r).
struct StrainMap {
  std::array<double, 2> by_r;  ///< The derivatives of the reference coordinates by r, negated.
  std::array<double, 2> by_z;
  double by_radius;  ///< −1/r.

  explicit StrainMap(const meshes::Mapped& mapped) : by_radius(-1 / mapped.point.r) {
    const double inverse = -1 / mapped.determinant();
    const auto& [first, second] = mapped.tangents;
    by_r = {inverse * second.z, -inverse * first.z};
    by_z = {-inverse * second.r, inverse * first.r};
  }

  Voigt strain(const Channels& u) const {
    return {by_r[0] * u[1] + by_r[1] * u[2], by_radius * u[0], by_z[0] * u[3] + by_z[1] * u[4],
            by_z[0] * u[1] + by_z[1] * u[2] + by_r[0] * u[3] + by_r[1] * u[4]};
  }

  /// The transpose: the work of `stress` on a unit of each channel.
  Channels work(const Voigt& stress) const {
    return {by_radius * stress[hoop], by_r[0] * stress[radial] + by_z[0] * stress[shear],
            by_r[1] * stress[radial] + by_z[1] * stress[shear],
            by_z[0] * stress[axial] + by_r[0] * stress[shear],
            by_z[1] * stress[axial] + by_r[1] * stress[shear]};
  }
};

}  // namespace platen::solver
