#pragma once

#include <cmath>
#include <optional>
#include <vector>

/// The inputs of saturated soil, in SI units.
namespace platen::models {

/// Of one material. They count only in a case that has Water.
struct Pores {
  std::optional<double> permeability;             ///< Darcy's k, vertical.
  std::optional<double> horizontal_permeability;  ///< The same if not given.
  double biot_coefficient = 1;
  double biot_modulus = HUGE_VAL;
};

struct Water {
  bool is_undrained = false;  ///< No flow, and no time.
  std::vector<double> times;  ///< At which to report, from the start of the load, rising.
  double unit_weight = 9810;
  /// In a specimen's water from the start. Its cell pressures and axial stresses include it.
  double back_pressure = 0;
};

/// Whether time passes, and the water moves.
inline bool seeps(const std::optional<Water>& water) { return water && !water->is_undrained; }

inline bool is_undrained(const std::optional<Water>& water) { return water && water->is_undrained; }

struct SpecimenDrains {
  bool top = false;
  bool bottom = false;
  bool side = false;

  bool has_any() const { return top || bottom || side; }
};

struct GroundDrains {
  bool surface = false;  ///< Beside the punch, with the floor and the wall of a pit.
  bool under_punch = false;
  bool base = false;

  bool has_any() const { return surface || under_punch || base; }
};

}  // namespace platen::models
