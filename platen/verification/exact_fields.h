#pragma once

#include "platen/cases/results.h"
#include "platen/verification/check.h"

namespace platen::verification {

/// Adds the analytical solution of a case to its section, if there is one.
void add_analytical(const cases::Case& input, const cases::Solved& solved,
                    paraview::Section& section);

/// A check's field beside the exact one.
paraview::Section comparison_section(const FieldPair& pair);

}  // namespace platen::verification
