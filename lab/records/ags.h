#pragma once

#include <string_view>
#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

/// Whether the text is in the AGS data format, of any edition.
bool is_ags(std::string_view text);

/// A table for each plate test in the groups PLTG and PLTT of an AGS4 file.
/// Throws InputError, saying what the file holds instead, for AGS3 or a file without curves.
std::vector<Table> read_ags_tables(std::string_view text, const ReadOptions& options);

}  // namespace platen::lab
