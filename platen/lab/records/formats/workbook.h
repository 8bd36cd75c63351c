#pragma once

#include <string_view>
#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

/// The tables on the visible sheets of an xlsx file. A formula gives the value saved with it.
/// Throws InputError if the file is damaged or unpacks to more than the limit.
std::vector<Table> read_workbook_tables(std::string_view bytes, const ReadOptions& options);

}  // namespace platen::lab
