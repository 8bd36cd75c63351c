#pragma once

#include <string_view>
#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

/// The tables on the visible sheets of an xls file, of Excel 5 to 2003.
/// Throws InputError if the file is damaged or has a password.
std::vector<Table> read_old_workbook_tables(std::string_view bytes, const ReadOptions& options);

}  // namespace platen::lab
