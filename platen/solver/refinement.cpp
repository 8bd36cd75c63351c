#include "platen/solver/refinement.h"

#include <algorithm>
#include <cmath>

namespace platen::solver {
namespace {

constexpr double ring_ratio = 0.15;

}  // namespace

meshes::Grading grading_for(Resolution resolution, double strength, double nearest_probe) {
  // ρ^λ becomes about s² in the core, unless the degree is too low to hold a uniform strain then.
  const int power = std::clamp(static_cast<int>(2 / strength), 1, resolution.degree - 1);
  // Outer rings stay as they are from one degree to the next, so that their error falls evenly. The
  // energy in the core, which goes as its size to the power 2λ, halves with each degree.
  const double wanted = std::pow(0.5, (resolution.degree - 2) / (2 * strength));
  const double core = std::max(wanted * std::min(1.0, nearest_probe), 1e-11);
  meshes::Grading grading{.power = power};
  for (double share = 1;
       resolution.rings ? std::ssize(grading.shares) < *resolution.rings : share > core;) {
    share =
        resolution.rings ? ring_ratio * share : std::clamp(core, ring_ratio * share, 0.7 * share);
    if (grading.shares.empty()) share = ring_ratio;
    grading.shares.push_back(share);
  }
  return grading;
}

int first_degree_for(double tolerance) {
  const double digits = std::clamp(-std::log10(tolerance), 4.0, 12.0);
  return static_cast<int>(std::lround(1.5 + 0.75 * digits));
}

}  // namespace platen::solver
