#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platen/lab/records/formats/cells.h"
#include "platen/lab/records/formats/preamble.h"
#include "platen/lab/records/table.h"

namespace platen::lab {

/// The separator of rows that come from a workbook, whose cells cannot run into each other.
inline constexpr char no_separator = '\0';

/// Finds the tables in the rows of a file, and keeps only the columns that may have a role.
class TableFinder {
 public:
  TableFinder(const ReadOptions& options, char separator)
      : options_(options), separator_(separator) {}

  /// Takes the next row that is not blank. Throws InputError past a limit.
  void add(std::span<const std::string_view> cells, std::string_view source, std::size_t line);
  /// Ends a sheet, or the file, and returns its tables. Facts alone give a table without rows.
  std::span<Table> end_sheet(const std::string& name);

  std::vector<Table> take() { return std::move(tables_); }

 private:
  bool continues_table(std::span<const std::string_view> cells) const;
  bool is_header(std::span<const std::string_view> cells) const;
  bool start_table(std::span<const std::string_view> cells, std::size_t numbers);
  void add_text(std::span<const std::string_view> cells, std::string_view source, std::size_t line);
  void add_readings(std::span<const std::string_view> cells, std::size_t line);
  void close_table();

  const ReadOptions& options_;
  char separator_;
  std::vector<Table> tables_;
  std::size_t sheet_start_ = 0;  ///< The first of the tables on this sheet.
  std::size_t rows_ = 0;
  std::size_t readings_ = 0;

  // What has come since the last readings.
  std::vector<TextRow> text_rows_;
  std::vector<Fact> facts_;
  bool says_compression_positive_ = false;
  bool says_oedometer_ = false;
  bool says_lever_ = false;

  // The open table, which is the last.
  bool is_open_ = false;
  bool has_curve_ = false;
  bool may_be_wider_ = false;
  TableFiller filler_;
  std::size_t passed_over_ = 0;
  std::string first_passed_over_;
};

/// The tables in delimited text.
std::vector<Table> read_text_tables(std::string_view text, const ReadOptions& options);

/// The code page of a text that is not in Unicode: the user's, or the one in which most of its
/// headings and units make sense, or the one that its letters suggest.
std::string code_page_of(std::string_view bytes, const ReadOptions& options);

}  // namespace platen::lab
