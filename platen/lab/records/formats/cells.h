#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

/// Turns the cells of one column into its values. Whether "1,234" is a thousand or about one is
/// left open until the whole table has been seen.
class CellReader {
 public:
  /// Appends the cell's value to the column, or NaN if it has none.
  void read(std::string_view cell, std::size_t line, Column& column);

  /// The decimal mark that the cells have shown beyond doubt.
  std::optional<io::DecimalMark> mark() const { return mark_; }

  /// Settles the doubtful numbers and the unit, and tells `table` what could not be read.
  /// `mark` is the one that the user gave or the other columns show.
  void finish(Column& column, std::optional<io::DecimalMark> mark, Table& table) const;

 private:
  double read_label(std::string_view cell, Column& column);
  double read_number(std::string_view cell, std::size_t line, std::size_t row);

  void settle_clock(Column& column, Table& table) const;
  void settle_percent(Column& column, const std::string& name, Table& table) const;

  struct AmbiguousCell {
    std::uint32_t row;
    io::DecimalMark mark;  ///< The one in the cell, with which it was read.
  };
  std::optional<io::DecimalMark> mark_;
  std::vector<AmbiguousCell> ambiguous_;
  std::string first_ambiguous_;
  bool has_hundreds_ = false;  ///< Whole numbers such as 500, which may go on to 1.000.
  std::string unit_;
  std::string unit_conflict_;
  std::vector<bool> has_unit_;  ///< For each row, up to the last that has one.
  std::size_t clock_times_ = 0;
  std::vector<double> month_first_;  ///< The times again, up to the last that has a date.
  std::size_t unreadable_ = 0;
  std::string first_unreadable_;
  std::unordered_map<std::string, std::size_t> label_indices_;
};

/// Reads rows of cells into the columns of a table that has its roles.
class TableFiller {
 public:
  explicit TableFiller(const Table& table = {}) : readers_(table.columns.size()) {}

  void add(std::span<const std::string_view> cells, std::size_t line, Table& table);
  /// `mark` is the decimal mark that the user gave.
  void finish(std::optional<io::DecimalMark> mark, Table& table) const;

 private:
  std::vector<CellReader> readers_;
};

}  // namespace platen::lab
