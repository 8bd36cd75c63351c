#pragma once

#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

/// Keeps, of the table's columns, those that the record needs: one for each role, or several gauges
/// of one reading. Tests that stand side by side give a table each.
/// Throws InputError if two columns differ and have an equal claim to a role, or no curve is left.
std::vector<Table> select_columns(Table table, const ReadOptions& options);

}  // namespace platen::lab
