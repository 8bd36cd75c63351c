#pragma once

#include "platen/app/sweep/engine.h"
#include "platen/verification/formula/formula.h"

namespace platen::app {

/// What a formula may use in a solved case: the papers' symbols, and every numeric key in SI units
/// with "_" for ".". A symbol that the case leaves undefined is NaN. Before the case is solved, a
/// symbol that comes from its results is 1.
verification::Variables variables_of(const Case& input, const StoredCase& stored);

}  // namespace platen::app
