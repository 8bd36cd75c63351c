#pragma once

#include <vector>

#include "platen/lab/records/formats/ags.h"

/// The rows of AGS4 groups, gathered by their key fields into a table for each test. A test has
/// only the facts of its own rows in the `general` group.
namespace platen::lab {

std::vector<Table> ags_plate_tables(const AgsGroup& general, const AgsGroup& readings,
                                    const ReadOptions& options);

/// The stages of one specimen give tables of one name.
std::vector<Table> ags_triaxial_tables(const AgsGroup& general, const AgsGroup& readings,
                                       const ReadOptions& options);

}  // namespace platen::lab
