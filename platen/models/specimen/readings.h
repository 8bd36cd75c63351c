#pragma once

#include "platen/models/specimen/path.h"

/// What a solution says of each of a specimen's results.
namespace platen::models {

/// A solution beside the uniform state under the same stresses.
struct Comparison {
  Comparison(const TriaxialCase& specimen, const SpecimenState& state);

  /// For a state on a path, whose scales are the largest values along it.
  Comparison(const TriaxialCase& specimen, const SpecimenRun& run, const SpecimenState& state);

  /// 1/strain, or NaN for a strain that is lost in the error.
  double inverse(double strain) const {
    return std::abs(strain) > least_strain * strain_scale ? 1 / strain : NAN;
  }

  double axial_stress;
  double axial_strain;
  double stress_scale;
  double strain_scale = 0;
  double least_strain = 1e-9;  ///< As a share of the scale.
  double hooke_stress = 0;     ///< σ₁ − 2ν·σ₃, from the start.
  solver::Voigt uniform{};
};

Readings start_readings(const TriaxialCase& specimen, const SpecimenState& state,
                        const Comparison& found, const Quality& quality);

void read_state(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                Readings& readings, TriaxialResult& result);

void read_stages(const TriaxialCase& specimen, const SpecimenRun& run, const Comparison& found,
                 Readings& readings, TriaxialResult& result);

}  // namespace platen::models
