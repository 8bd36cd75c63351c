#pragma once

#include "platen/verification/analytical/state.h"

namespace platen::verification::analytical {

struct FrictionalPunch {
  Bounded stick_radius;     ///< Over the punch's radius.
  Bounded stiffness_ratio;  ///< Over the smooth punch's stiffness.
};

/// Spence's problem: a rigid flat punch with Coulomb friction, pressed steadily into a half-space.
/// Solves the coupled integral equations, with no FE. Throws io::InputError unless
/// 0 <= ν <= 0.49 and the stick radius lies between 0.01 and 0.99.
FrictionalPunch spence_punch(double nu, double friction_coefficient);

}  // namespace platen::verification::analytical
