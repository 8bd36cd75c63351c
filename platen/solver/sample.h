#pragma once

#include "platen/solver/material.h"

namespace platen::solver {

/// The solution at one point. Compression is positive, u_r is outward and u_z downward.
struct Sample {
  Point point;
  double u_r = 0;
  double u_z = 0;
  Voigt stress{};
  Voigt strain{};
  int region = 0;
  int refinement_level = 0;   ///< How often the adaptive engine has cut the cell.
  double plastic_strain = 0;  ///< See MaterialState.
  double yielded = 0;         ///< 1 where the soil has flowed plastically, else 0.
  double speed =
      0;  ///< If the body flows: how far the point moves in this step, over how far the load does.
  double pore_pressure = 0;  ///< The excess. `stress` is total.
  /// If the body flows: the height of the highest mode in the point's cell, in any stress.
  double stress_ripple = 0;
  double pressure_ripple = 0;  ///< Likewise, in the pore pressure.
};

/// p = (σ_r + σ_θ + σ_z)/3.
double mean_stress(const Voigt& stress);

/// q = √(3·J₂), which is |σ₁ − σ₃| in a triaxial state.
double deviator_stress(const Voigt& stress);

/// The largest first.
std::array<double, 3> principal_stresses(const Voigt& stress);

}  // namespace platen::solver
