#pragma once

#include "platen/solver/material.h"

/// How a material point's motion becomes a strain increment, and its stress a force. Here, as is
/// usual for motion, extension is positive.
namespace platen::solver {

/// ∂u_r/∂r, u_r/r, ∂u_z/∂z, ∂u_r/∂z and ∂u_z/∂r, by the coordinates at the start. The last entry is
/// a swelling in each direction that the displacement does not show.
using Gradient = std::array<double, 6>;
using GradientTangent = std::array<Gradient, 6>;

inline Voigt small_strain(const Gradient& h) {
  return {-h[0] - h[5], -h[1] - h[5], -h[2] - h[5], -h[3] - h[4]};
}

/// What does work on a gradient.
inline Gradient small_strain_force(const Voigt& s) {
  return {-s[radial], -s[hoop], -s[axial], -s[shear], -s[shear], -s[radial] - s[hoop] - s[axial]};
}

GradientTangent small_strain_tangent(const Tangent& tangent);

/// A step at large strain. Its deformation is f = R·U; the law takes the strain ln U, and its
/// stress is then turned by R. So a rigid turn of any size strains nothing (Hughes and Winget,
/// 1980).
class LargeStep {
 public:
  LargeStep(const Gradient& before, const Gradient& increment)
      : before_(before), increment_(increment) {}

  /// Not finite if the point is turned inside out.
  Voigt strain() const;

  /// A stress in the axes before the step, in those after it.
  Voigt turned(const Voigt& stress) const;

  /// For the law's stress, before it is turned. By the volume at the start.
  Gradient force(const Voigt& stress) const;
  GradientTangent tangent(const Voigt& stress, const Tangent& tangent) const;

 private:
  Gradient before_;
  Gradient increment_;
};

/// Of the volume to that at the start, as the displacement shows it.
inline double volume_ratio(const Gradient& h) {
  return (1 + h[1]) * ((1 + h[0]) * (1 + h[2]) - h[3] * h[4]);
}

}  // namespace platen::solver
