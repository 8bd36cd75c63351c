#pragma once

#include "platen/verification/analytical/state.h"

namespace platen::verification::analytical {

/// Filon's cylinder: plane ends whose radial movement is held at the rim only.
/// The radius, Young's modulus and the mean axial stress are 1.
struct FilonSpecimen {
  double slenderness = 2;  ///< S, from 0.01 to 20.
  double poissons_ratio = 0.3;
  double stress_ratio = 0;     ///< γ, the cell pressure.
  double friction_factor = 1;  ///< φ, the part of the rim's free movement that is prevented.
};

struct SeriesState {
  State state;
  double displacement_error = 0;  ///< Bounds on the terms left out.
  double stress_error = 0;
};

/// The round-off in the sums at the rim. Their first terms are about 10S⁴ and cancel against the
/// polynomial, and their denominators cancel to about 1 + ν.
double filon_round_off(double s, double nu);

/// The polynomial and Bessel series, derived in docs/theory.md.
class FilonSeries {
 public:
  /// Throws io::InputError if S or ν is out of range.
  explicit FilonSeries(const FilonSpecimen& specimen);

  /// The state at radius r and depth z, from 0 to 2S; the lower end does not move. Sums until the
  /// displacements are within `tolerance` and the stresses within 100 times it, or to 200,000
  /// terms, which only points within about 1e-4 of the rim need.
  SeriesState at(double r, double z, double tolerance = 1e-10) const;

  /// u_r on an end, to near round-off. Close to the rim this is far quicker than at().
  Bounded end_displacement(double r) const;

  /// Platen to platen. At γ = 0 this is the factor A of Farzin, Krizek and Corotis.
  Bounded axial_strain() const;

  /// The radial strain at mid-height over its uniform value. It does not depend on γ.
  Bounded beta() const;

 private:
  Bounded unit_end_movement(double r) const;

  FilonSpecimen specimen_;
  double mean_side_stress_ = 0;  ///< Of the polynomial, which a uniform state then cancels.
  double mean_axial_stress_ = 0;
  Bounded rim_movement_;  ///< Under one unit of the restraint.
  double restraint_ = 0;  ///< The units of it that hold the rim.
};

}  // namespace platen::verification::analytical
