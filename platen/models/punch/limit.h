#pragma once

#include "platen/models/punch/case.h"

namespace platen::models {

/// Whether any layer has ψ < φ.
bool is_non_associated(const PunchCase& punch);

/// The pressure under which a flexible load's edge fails by itself, as Prandtl's strip does; else
/// infinite. That mechanism may be as small as it likes, and so escapes any mesh.
double edge_limit(const PunchCase& punch);

/// Of a push to collapse: finds the range of a limit that is not unique, with `solve`, and warns if
/// the limit takes a large settlement.
void conclude_limit(const PunchCase& punch, PunchResult (*solve)(const PunchCase&),
                    PunchResult& result);

}  // namespace platen::models
