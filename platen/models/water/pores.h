#pragma once

#include <string>

#include "platen/models/law.h"
#include "platen/models/water/water.h"
#include "platen/solver/engine.h"

/// A material with water in it.
namespace platen::models {

/// The size of the spectral engine's cells at a drain, in widths of the front.
inline constexpr double fronts_in_a_cell = 4;

/// Throws KeyError unless the times and the water's own constants are allowed.
void validate(const Water& water);

/// Throws KeyError, naming a key of `table`, unless the law and its pores suit the water.
void validate(const Pores& pores, const Law& law, const Water& water, const std::string& table);

/// Throws KeyError unless a stage may have this duration.
void validate_duration(std::optional<double> duration, const std::optional<Water>& water,
                       const std::string& table);

/// Throws KeyError if a push to collapse makes no sense with this water.
void validate_collapse(const std::optional<Water>& water, const Law& law);

/// The units of a model's dimensionless body.
struct WaterUnits {
  double radius = 1;
  double modulus = 1;
  double permeability = 1;

  /// The time in which a unit coefficient of consolidation spreads over the radius.
  double time(const Water& water) const {
    return water.unit_weight * radius * radius / (permeability * modulus);
  }
};

solver::Pores in_units_of(const WaterUnits& units, const Pores& pores);

/// The elastic constants of a linear law whose water cannot move, in total stress.
CrossAnisotropic undrained_constants(const Law& law, const Pores& pores);

/// The oedometer's mv: the vertical strain under a unit stress, with none across.
double constrained_compliance(const CrossAnisotropic& constants);

/// Dimensionless coefficients of consolidation, each way. They only set scales of time and length.
struct Diffusivity {
  solver::Point fastest;  ///< With the constrained modulus: cv, and how a front starts.
  solver::Point slowest;  ///< With the bulk modulus, and less again for soil that may yield.
};

Diffusivity diffusivity_of(const CrossAnisotropic& constants, bool is_linear, const Pores& pores,
                           const WaterUnits& units);

/// Whether its water keeps the soil from any change of volume, and so from hardening slowly.
inline bool keeps_its_volume(const std::optional<Water>& water, const Pores& pores) {
  return is_undrained(water) && pores.biot_coefficient > 0 && pores.biot_modulus == HUGE_VAL;
}

}  // namespace platen::models
