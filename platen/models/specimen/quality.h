#pragma once

#include "platen/models/specimen/path.h"
#include "platen/models/specimen/problem.h"

/// What is known of the errors of a specimen's solution as a whole.
namespace platen::models {

/// Of a linear specimen under a proportional load. `unit` is the solution that it was scaled from.
Quality quality_of(const TriaxialCase& specimen, const SpecimenState& state,
                   const SpecimenProblem::State& unit);

/// `stress_scale` is the largest applied stress on the path.
Quality quality_of(const TriaxialCase& specimen, const SpecimenRun& run, double stress_scale);

}  // namespace platen::models
