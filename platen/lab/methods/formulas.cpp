#include "platen/lab/methods/formulas.h"

#include <cmath>
#include <numbers>

namespace platen::lab {
namespace {

double stress_term_of(double first_invariant, double deviator, double nu, double reference) {
  const double ratio = 6 * (1 + nu) / (1 - 2 * nu);
  return (first_invariant * first_invariant + ratio * deviator * deviator / 3) /
         (reference * reference);
}

double lade_nelson_power(const LadeNelsonLaw& law, double stress_term) {
  return law.modulus_number * law.reference_pressure * std::pow(stress_term, law.modulus_exponent);
}

}  // namespace

double shear_modulus(ElasticConstants constants) {
  return constants.youngs_modulus / (2 * (1 + constants.poissons_ratio));
}

double bulk_modulus(ElasticConstants constants) {
  return constants.youngs_modulus / (3 * (1 - 2 * constants.poissons_ratio));
}

ElasticConstants cell_constants(const CellIncrement& increment) {
  const auto [s1, s3, e1, e3] = increment;
  const double denominator = (s1 + s3) * e1 - 2 * s3 * e3;
  return {(s1 - s3) * (s1 + 2 * s3) / denominator, (s3 * e1 - s1 * e3) / denominator};
}

double cell_modulus(double axial_stress, double radial_stress, double axial_strain,
                    double poissons_ratio) {
  return (axial_stress - 2 * poissons_ratio * radial_stress) / axial_strain;
}

double oedometer_youngs_modulus(double constrained_modulus, double poissons_ratio) {
  return constrained_modulus * (1 - 2 * poissons_ratio * at_rest_ratio(poissons_ratio));
}

double at_rest_ratio(double poissons_ratio) { return poissons_ratio / (1 - poissons_ratio); }

double at_rest_poissons_ratio(double stress_ratio) { return stress_ratio / (1 + stress_ratio); }

double rigid_plate_modulus(double pressure, double radius, double settlement,
                           double poissons_ratio) {
  return std::numbers::pi / 2 * (1 - poissons_ratio * poissons_ratio) * pressure * radius /
         settlement;
}

double intercept_poissons_ratio(double axial_stress_intercept, double cell_pressure) {
  return axial_stress_intercept / (2 * cell_pressure);
}

ElasticConstants unloading_constants(double deviatoric_slope, double volumetric_slope) {
  // Written in a/b, so that an incompressible specimen (b infinite) gives 3a/2 and 1/2.
  const double ratio = deviatoric_slope / volumetric_slope;
  return {9 * deviatoric_slope / (ratio + 6), (3 - ratio) / (ratio + 6)};
}

double lade_nelson_poissons_ratio(double volumetric_over_axial_strain) {
  return (1 - volumetric_over_axial_strain) / 2;
}

double lade_nelson_stress_term(double axial_stress, double radial_stress, double poissons_ratio,
                               double reference_pressure) {
  return stress_term_of(axial_stress + 2 * radial_stress, axial_stress - radial_stress,
                        poissons_ratio, reference_pressure);
}

double lade_nelson_modulus(const LadeNelsonLaw& law, double axial_stress, double radial_stress) {
  return lade_nelson_power(law,
                           lade_nelson_stress_term(axial_stress, radial_stress, law.poissons_ratio,
                                                   law.reference_pressure));
}

double power_law_modulus(double reference_modulus, double exponent, double pressure,
                         double reference_pressure) {
  return reference_modulus * std::pow(pressure / reference_pressure, exponent);
}

double as_printed::rigid_plate_modulus(double pressure, double radius, double settlement,
                                       double poissons_ratio) {
  return lab::rigid_plate_modulus(pressure, radius, settlement, 0) *
         (1 + poissons_ratio * poissons_ratio);
}

ElasticConstants as_printed::unloading_constants_eq7(double deviatoric_slope,
                                                     double volumetric_slope) {
  return unloading_constants(deviatoric_slope, 3 * volumetric_slope);
}

ElasticConstants as_printed::unloading_constants_eq10(double deviatoric_slope,
                                                      double volumetric_slope) {
  return unloading_constants(deviatoric_slope, volumetric_slope / 3);
}

double as_printed::lade_nelson_modulus(const LadeNelsonLaw& law, double axial_stress,
                                       double radial_stress) {
  return lade_nelson_power(
      law, stress_term_of(axial_stress - 2 * radial_stress, axial_stress - radial_stress,
                          law.poissons_ratio, law.reference_pressure));
}

}  // namespace platen::lab
