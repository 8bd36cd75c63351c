#pragma once

#include "platen/models/punch/case.h"

namespace platen::models {

/// Whether any layer has ψ < φ.
bool is_non_associated(const PunchCase& punch);

/// Of a push to collapse: finds the range of a limit that is not unique, with `solve`, and warns if
/// the limit takes a large settlement.
void conclude_limit(const PunchCase& punch, PunchResult (*solve)(const PunchCase&),
                    PunchResult& result);

}  // namespace platen::models
