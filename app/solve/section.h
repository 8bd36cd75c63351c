#pragma once

#include "platen/app/cases/results.h"
#include "platen/paraview/section.h"
#include "platen/verification/analytical/state.h"

namespace platen::app {

/// What to draw of a field: the whole specimen, or the ground near the punch.
paraview::Section bare_section(const models::TriaxialCase& specimen, const models::Field& field);
paraview::Section bare_section(const models::PunchCase& punch, const models::Field& field);

/// A dimensionless field beside the exact one, out to `width` and down to `depth`.
paraview::Section comparison_section(
    const models::Field& field, double width, double depth,
    const std::function<verification::analytical::State(double, double)>& exact_at);

/// A bare section with the case's input, and with an analytical solution where there is one.
paraview::Section section_of(const Case& input, const Solved& solved, const models::Field& field);

}  // namespace platen::app
