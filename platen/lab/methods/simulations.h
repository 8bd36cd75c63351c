#pragma once

#include <vector>

#include "platen/lab/methods/end_restraint.h"
#include "platen/lab/methods/ground.h"
#include "platen/lab/methods/in_situ.h"

/// The FE problems that the methods invert.
namespace platen::lab {

template <typename Values>
struct Simulation {
  Values values;
  std::vector<std::string> warnings;
};

struct RoughResponse {
  GaugeStrains strains;
  GaugeStrains errors;
};

/// A specimen with E = 1 between rough platens, under a unit deviator or a unit isotropic stress.
/// The axial gauge spans `span` of the height.
RoughResponse simulate_rough_specimen(double slenderness, double span, bool is_isotropic,
                                      double poissons_ratio);

/// The logarithm of pressure over settlement, when the profile's unknown layer has this modulus.
Simulation<solver::Estimate> simulate_layered_plate(const Profile& profile, double diameter,
                                                    double modulus);

/// A sensor in a half-space under a smooth plate.
Simulation<SensorTheory> simulate_sensor(const Sensor& sensor, double plate_diameter,
                                         double poissons_ratio);

}  // namespace platen::lab
