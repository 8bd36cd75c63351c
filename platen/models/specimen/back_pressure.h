#pragma once

#include "platen/models/specimen/case.h"

/// A pressure that is in both the cell and the water strains nothing. So it is taken out of a case,
/// and put back into the total stresses of its result.
namespace platen::models {

/// Throws KeyError if a cell pressure is below it.
TriaxialCase without_back_pressure(TriaxialCase specimen);

void add_back_pressure(const TriaxialCase& specimen, TriaxialResult& result);

}  // namespace platen::models
