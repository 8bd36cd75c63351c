#pragma once

#include <string>
#include <vector>

#include "platen/app/sweep/plan.h"

namespace platen::app {

/// The axes that the [sweep] table of `file` describes. Throws io::InputError for a mistake in it,
/// and adds to `warnings` where a bare number is doubtful. A table may have an `own_column` that is
/// no key.
std::vector<SweepAxis> read_axes(const CaseFile& file, Model model, const std::string& own_column,
                                 std::vector<std::string>& warnings);

}  // namespace platen::app
