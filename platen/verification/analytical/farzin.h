#pragma once

#include "platen/verification/analytical/state.h"

/// The equations of Farzin, Krizek and Corotis, "Evaluation of modulus and Poisson's ratio from
/// triaxial tests". `s` is the slenderness, from 0.01 to 20; out of range throws io::InputError.
namespace platen::verification::analytical {

/// δ of Eq. 14.
Bounded farzin_delta(double s, double nu);

/// A = E/E_T of Eq. 25, with its numerator put right.
Bounded farzin_factor(double s, double nu);

/// Eq. 34: σ1/σ3 at zero axial strain, from the factor A. Eq. 35 is the case A = 1, which gives 2ν.
/// It has no value at ν = 0.
double farzin_intercept(double factor, double nu);

namespace as_printed {

/// Eq. 25, in which 8/45 also multiplies the numerator's δ/6.
Bounded farzin_factor(double s, double nu);

/// E ε_a/p_a of Eq. 6 to 13 with no cell pressure, which ought to be A.
double farzin_axial_strain(double s, double nu);

}  // namespace as_printed
}  // namespace platen::verification::analytical
