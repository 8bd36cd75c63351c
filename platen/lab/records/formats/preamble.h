#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platen/lab/records/table.h"

/// The rows of a file that are not readings: titles, facts about the specimen, and the header.
namespace platen::lab {

/// Whether the cell is a number, with or without a unit.
bool is_measure(std::string_view cell);

struct TextRow {
  std::vector<std::string> cells;
  std::string source;  ///< The line as it stands; empty in a workbook.
};

/// The facts in a row such as "Diameter (mm);38", "# height = 76 mm" or "Höhe: | 76 | 77 | mm".
std::vector<Fact> facts_in(std::span<const std::string_view> cells, std::string_view source,
                           char separator);

struct Header {
  std::vector<Heading> headings;
  std::size_t known = 0;       ///< How many of them have a role.
  bool is_open_ended = false;  ///< Whether its line ends with a separator.
  std::string title;
  std::vector<std::string> warnings;
};

/// The header, joined with its row of units, among the last rows above readings that are `width`
/// cells wide. It has no headings if there is none.
Header find_header(std::span<const TextRow> rows, std::size_t width, char separator,
                   const ColumnMap& map);

}  // namespace platen::lab
