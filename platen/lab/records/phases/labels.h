#pragma once

#include "platen/lab/records/phases/shear.h"

namespace platen::lab {

/// The phases of a whole log. Those of `shear` get the kind `sheared`; its loops are not told
/// apart.
std::vector<Phase> label_phases(const CellLog& log, const std::optional<Shear>& shear,
                                PhaseKind sheared);

bool is_consolidation(PhaseKind kind);

}  // namespace platen::lab
