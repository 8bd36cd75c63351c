#pragma once

#include <vector>

#include "platen/lab/methods/ground.h"
#include "platen/lab/methods/in_situ.h"

/// The FE problems that the methods invert.
namespace platen::lab {

struct Simulation {
  std::vector<double> numbers;  ///< The values, and then the error of each.
  std::vector<std::string> warnings;
};

/// The axial, mid-height radial and volumetric strain of a specimen with E = 1 between rough
/// platens, under a unit deviator or a unit isotropic stress, and then their errors. The axial
/// gauge spans `span` of the height.
std::vector<double> simulate_rough_specimen(double slenderness, double span, bool is_isotropic,
                                            double poissons_ratio);

/// The logarithm of pressure over settlement, when the profile's unknown layer has this modulus.
Simulation simulate_layered_plate(const Profile& profile, double diameter, double modulus);

/// u_r E/(pa) and σr/p at a sensor in a half-space under a smooth plate.
Simulation simulate_sensor(const Sensor& sensor, double plate_diameter, double poissons_ratio);

}  // namespace platen::lab
