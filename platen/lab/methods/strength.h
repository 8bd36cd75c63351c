#pragma once

#include <span>
#include <string>
#include <vector>

#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/record.h"

/// Strength: what one triaxial test shows of it, and the envelope of several.
namespace platen::lab {

/// Effective, unless the strength that it belongs to says otherwise.
struct TriaxialStress {
  double cell_pressure = 0;
  double deviator = 0;

  double mean() const { return cell_pressure + deviator / 3; }
};

/// The steepest stretch of εv against ε1 near the peak.
struct Dilation {
  Estimate angle;  ///< sin ψ = d/(2 + d), with d = −dεv/dε1. Negative if the soil only contracts.
  std::size_t first = 0;
  std::size_t last = 0;
};

struct Strength {
  Drainage drainage = Drainage::unknown;
  /// Not if the test is undrained and has no pore pressure.
  bool is_effective = true;
  /// The readings, thinned to a thousand or so with their extremes; none without a cell pressure.
  std::vector<TriaxialStress> path;
  /// The 95 % errors of the reading that lies farthest in some direction.
  double deviator_error = 0;
  double pressure_error = 0;

  Estimate undrained_strength;  ///< Half the peak deviator.
  /// At the greatest σ1′/σ3′ among the readings above half the peak.
  Estimate deviator;
  Estimate mean_stress;
  Estimate friction_angle;  ///< For c′ = 0.
  Dilation dilation;
  Estimate secant_modulus_50;
};

/// The volumetric strain, or else what the radial gauge makes of it; empty without either.
Channel volume_of(const TriaxialRecord& record);

Strength find_strength(const TriaxialRecord& record, const Estimate& peak_deviator);

/// Mohr–Coulomb's constants.
struct StrengthLine {
  Estimate cohesion;
  Estimate friction_angle;
};

/// Through deviators at failure, at these cell pressures. It is drawn through zero, with a warning,
/// where the cohesion would be negative.
StrengthLine fit_strength_line(const std::vector<double>& pressures,
                               const std::vector<Estimate>& deviators,
                               std::vector<std::string>& warnings);

struct Envelope {
  StrengthLine line;
  Estimate friction_angle_without_cohesion;
  Estimate dilation_angle;  ///< The mean over the tests, as is the next.
  Estimate undrained_strength;
  /// For each test, where its path touches the envelope; for one in total stress, its peak.
  std::vector<TriaxialStress> failures;
  std::vector<std::string> warnings;
};

/// The common tangent of the effective stress paths, drained and undrained alike.
Envelope fit_envelope(std::span<const Strength> tests);

}  // namespace platen::lab
