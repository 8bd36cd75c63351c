#pragma once

#include <span>

#include "platen/lab/records/reader.h"
#include "platen/lab/records/table.h"

namespace platen::lab {

/// Describes each column of a table that has been through select_columns, with its unit. A unit
/// that the file leaves out is assumed, with a warning, only where the readings of the test in
/// `rows` leave one likely choice. Otherwise throws InputError, showing the option that gives it.
Provenance settle_units(const Table& table, std::span<const std::size_t> rows);

}  // namespace platen::lab
