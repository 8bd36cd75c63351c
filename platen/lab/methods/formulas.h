#pragma once

#include <cmath>

/// The closed formulas of the laboratory. Compression is positive, stresses are effective, and any
/// consistent units will do. A formula that has no value for its arguments returns inf or NaN.
namespace platen::lab {

struct ElasticConstants {
  double youngs_modulus = 0;
  double poissons_ratio = 0;
};

/// Changes of stress and strain in a triaxial cell between two states.
struct CellIncrement {
  double axial_stress = 0;
  double radial_stress = 0;
  double axial_strain = 0;
  double radial_strain = 0;  ///< Negative when the specimen widens.
};

double shear_modulus(ElasticConstants constants);
double bulk_modulus(ElasticConstants constants);

/// Hooke's law for a uniform specimen, solved for both constants (Nayak, Eq. 9 and 10).
/// An isotropic increment does not determine them.
ElasticConstants cell_constants(const CellIncrement& increment);

/// E = (σ1 − 2νσ3)/ε1, for a known ν (Nayak, Eq. 9).
double cell_modulus(double axial_stress, double radial_stress, double axial_strain,
                    double poissons_ratio);

/// E = M(1 − 2ν²/(1 − ν)), from the constrained modulus M = σ1/ε1 of an oedometer.
double oedometer_youngs_modulus(double constrained_modulus, double poissons_ratio);

/// K0 = ν/(1 − ν): σ3/σ1 at no radial strain (Nayak, Eq. 15).
double at_rest_ratio(double poissons_ratio);

/// ν = K0/(1 + K0) (Nayak, Eq. 14).
double at_rest_poissons_ratio(double stress_ratio);

/// E = (π/2)(1 − ν²) p a/Δ, for a smooth rigid plate of radius a on a uniform half-space.
double rigid_plate_modulus(double pressure, double radius, double settlement,
                           double poissons_ratio);

/// ν = σ1/(2σ3), where σ1 is the intercept of the axial stress at zero axial strain, the strain
/// under the cell pressure included (Farzin, Krizek and Corotis, Eq. 35). Exact for smooth platens.
double intercept_poissons_ratio(double axial_stress_intercept, double cell_pressure);

/// E and ν from a = Δq/Δ(ε1 − ε3) = 2G and b = Δp/Δεv = K (Świdziński, Eq. 11 and 12).
ElasticConstants unloading_constants(double deviatoric_slope, double volumetric_slope);

/// ν = (1 − Δεv/Δε1)/2 just after a reversal at constant cell pressure (Lade and Nelson, as
/// Świdziński's Eq. 13 gives it).
double lade_nelson_poissons_ratio(double volumetric_over_axial_strain);

/// (I1/pa)² + R J2/pa², with I1 = σ1 + 2σ3, J2 = (σ1 − σ3)²/3 and R = 6(1 + ν)/(1 − 2ν).
double lade_nelson_stress_term(double axial_stress, double radial_stress, double poissons_ratio,
                               double reference_pressure);

struct LadeNelsonLaw {
  double modulus_number = 0;    ///< M
  double modulus_exponent = 0;  ///< λ
  double reference_pressure = 0;
  double poissons_ratio = 0;
};

/// E = M pa (stress term)^λ (Świdziński, Eq. 15 to 17).
double lade_nelson_modulus(const LadeNelsonLaw& law, double axial_stress, double radial_stress);

/// E = E0 (p/p_ref)ⁿ (Świdziński, Eq. 14).
double power_law_modulus(double reference_modulus, double exponent, double pressure,
                         double reference_pressure);

/// The forms that are wrong as printed in the copies used. They are here to be put on trial.
namespace as_printed {

/// Coronel-Ramirez, Chapter VI, with 1 + ν² for 1 − ν².
double rigid_plate_modulus(double pressure, double radius, double settlement,
                           double poissons_ratio);

/// Świdziński's Eq. 11 and 12 with the b of his Eq. 7, which is 3 Δp/Δεv.
ElasticConstants unloading_constants_eq7(double deviatoric_slope, double volumetric_slope);

/// Świdziński's Eq. 11 and 12 with the b of his Eq. 10, which is Δp/(3 Δεv).
ElasticConstants unloading_constants_eq10(double deviatoric_slope, double volumetric_slope);

/// Świdziński's Eq. 15 to 17, with I1 = σ1 − 2σ3.
double lade_nelson_modulus(const LadeNelsonLaw& law, double axial_stress, double radial_stress);

}  // namespace as_printed
/// The area at mid-height over the initial one, for a right cylinder.
inline double cylinder_area(double axial_strain, double volumetric_strain) {
  return (1 - volumetric_strain) / (1 - axial_strain);
}

/// The same for a barrel of that volume, whose side is a parabola and whose ends do not widen.
inline double barrel_area(double cylinder) {
  const double radius = (std::sqrt(30 * cylinder - 5) - 1) / 4;
  return radius * radius;
}

/// What a membrane adds to the deviator, as a shell in compression (Henkel and Gilbert, 1952).
inline double membrane_deviator(double modulus, double thickness, double axial_strain,
                                double diameter) {
  return 4 * modulus * thickness * axial_strain / diameter;
}

}  // namespace platen::lab
