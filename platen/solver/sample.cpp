#include "platen/solver/sample.h"

#include <algorithm>
#include <cmath>

namespace platen::solver {

double mean_stress(const Voigt& stress) {
  return (stress[radial] + stress[hoop] + stress[axial]) / 3;
}

double deviator_stress(const Voigt& stress) {
  const double p = mean_stress(stress);
  const Voigt s{stress[radial] - p, stress[hoop] - p, stress[axial] - p, stress[shear]};
  return std::sqrt(1.5 * (dot(s, s) + s[shear] * s[shear]));
}

std::array<double, 3> principal_stresses(const Voigt& stress) {
  const double centre = (stress[radial] + stress[axial]) / 2;
  const double half_difference = (stress[radial] - stress[axial]) / 2;
  const double radius =
      std::sqrt(half_difference * half_difference + stress[shear] * stress[shear]);
  const double major = centre + radius;
  const double minor = centre - radius;
  return {std::max(major, stress[hoop]), std::min(std::max(stress[hoop], minor), major),
          std::min(minor, stress[hoop])};
}

}  // namespace platen::solver
