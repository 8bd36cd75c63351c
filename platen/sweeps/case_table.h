#pragma once

#include <optional>
#include <string>

#include "platen/cases/schema.h"
#include "platen/sweeps/table_file.h"

/// A CSV file with a row for each case.
namespace platen::sweeps {

using cases::Value;

/// "specimen.height (mm)" gives the unit of the column's bare numbers.
struct ColumnHeading {
  std::string name;  ///< As a normal path.
  std::string unit;
};
ColumnHeading read_heading(std::string_view heading);

/// A number, a text such as "38 mm", or else the cell as it is.
Value cell_value(const std::string& cell, const std::string& column_unit,
                 std::optional<io::DecimalMark> mark);

/// A table whose rows are read when they are wanted.
struct CaseTable {
  struct Column {
    std::size_t place;
    ColumnHeading heading;
    const cases::Key* key;
  };

  explicit CaseTable(const std::filesystem::path& path) : file(path) {}

  TableFile file;
  std::vector<Column> columns;  ///< Those that are keys.

  /// In normal form, with empty text for an empty cell. Throws io::InputError for a mistake. A
  /// column's place in `warnings` is set if its bare number is implausible.
  std::vector<Value> values(std::int64_t row, std::vector<std::string>* warnings = nullptr) const;
};

}  // namespace platen::sweeps
