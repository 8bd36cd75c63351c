#pragma once

#include <vector>

#include "platen/verification/finding.h"

namespace platen::reports::verify {

/// For each quantity: a table of the ranges within 1 % and 5 %, a chart of the bias at the first γ,
/// and, if three or more were mapped, a chart of the bias against γ at S = 2.
verification::Exhibits bias_exhibits(const std::vector<verification::BiasCurve>& curves,
                                     const verification::Scope& scope);

}  // namespace platen::reports::verify
