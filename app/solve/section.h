#pragma once

#include "platen/app/cases/results.h"
#include "platen/paraview/section.h"

namespace platen::app {

/// What to draw of a field: the whole specimen, or the ground near the punch.
paraview::Section bare_section(const models::TriaxialCase& specimen, const models::Field& field);
paraview::Section bare_section(const models::PunchCase& punch, const models::Field& field);

/// The same with the case's input, and with an analytical solution where there is one.
paraview::Section section_of(const Case& input, const Solved& solved, const models::Field& field);

}  // namespace platen::app
