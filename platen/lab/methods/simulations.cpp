#include "platen/lab/methods/simulations.h"

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace platen::lab {
namespace {

/// Far finer than a plate or a sensor can be read, and several times quicker than the default.
constexpr double ground_tolerance = 1e-4;

}  // namespace

RoughResponse simulate_rough_specimen(double slenderness, double span, bool is_isotropic,
                                      double poissons_ratio) {
  models::TriaxialCase specimen{
      .diameter = 1,
      .height = slenderness,
      .material = models::Isotropic{1, poissons_ratio},
      .load = {.axial_stress = 1, .cell_pressure = is_isotropic ? 1.0 : 0}};
  if (span < 1) specimen.gauges.length = span * slenderness;
  const models::TriaxialResult result = models::solve(specimen);
  const models::Estimate axial = span < 1 ? result.local_axial_strain : result.axial_strain;
  return {{axial.value, result.radial_strain_mid.value, result.volumetric_strain.value},
          {axial.error, result.radial_strain_mid.error, result.volumetric_strain.error}};
}

Simulation<solver::Estimate> simulate_layered_plate(const Profile& profile, double diameter,
                                                    double modulus) {
  using Contact = models::PunchCase::Contact;
  models::PunchCase punch{
      .diameter = diameter,
      .contact = profile.plate == Platens::rough ? Contact::rough : Contact::smooth,
      .load = {.pressure = 1}};
  punch.accuracy.tolerance = ground_tolerance;
  for (const ProfileLayer& layer : profile.layers) {
    punch.layers.push_back(
        {models::Isotropic{layer.youngs_modulus.value_or(modulus), layer.poissons_ratio},
         layer.thickness});
  }
  const models::PunchResult result = models::solve(punch);
  const models::Estimate settlement = result.settlement;
  return {{-std::log(settlement.value), settlement.error / settlement.value}, result.warnings};
}

Simulation<SensorTheory> simulate_sensor(const Sensor& sensor, double plate_diameter,
                                         double poissons_ratio) {
  const double radius = plate_diameter / 2;
  models::PunchCase punch{.diameter = 2,
                          .layers = {{models::Isotropic{1, poissons_ratio}}},
                          .load = {.pressure = 1},
                          .probes = {{sensor.offset / radius, sensor.depth / radius}}};
  // Stresses at a point converge more slowly than the settlement does.
  punch.accuracy.tolerance = ground_tolerance / 10;
  const bool has_face = sensor.face_diameter > 0;
  if (has_face) punch.probes[0].sensor_diameter = sensor.face_diameter / radius;
  const models::PunchResult result = models::solve(punch);
  const models::ProbeResult& probe = result.probes[0];
  const models::Estimate stress = has_face ? probe.sigma_r_sensor : probe.sigma_r;
  return {{probe.u_r, stress}, result.warnings};
}

}  // namespace platen::lab
