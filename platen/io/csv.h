#pragma once

#include <string>
#include <variant>
#include <vector>

namespace platen::io {

/// A cell to write: text or a number. A number that is not finite leaves the cell empty.
using CsvCell = std::variant<std::string, double>;

/// One line of RFC 4180 CSV. Numbers keep every digit. Text that a spreadsheet would run as a
/// formula gets a leading apostrophe.
std::string csv_line(const std::vector<CsvCell>& cells);

}  // namespace platen::io
