#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Delimited text as people and spreadsheets save it. All text here has been through decode_text.
namespace platen::io {

/// The separator that stands for any run of spaces and tabs.
inline constexpr char blank_separator = ' ';

/// The tab, semicolon, bar, comma or blank_separator that best parts the text into numbers.
/// A first line such as "sep=;" settles it.
char detect_separator(std::string_view text);

/// Walks through the rows of a text, which must outlive it. Quotes follow RFC 4180, except that one
/// that is never closed is an ordinary character.
class DelimitedReader {
 public:
  DelimitedReader(std::string_view text, char separator);

  /// Moves to the next row that is not blank. Returns false at the end.
  /// Throws InputError if the row has more than 16384 cells.
  bool next();
  /// The row's cells, trimmed and unquoted, without the empty ones at its end. Valid until next().
  const std::vector<std::string_view>& cells() const { return cells_; }
  /// The row as it stands in the text.
  std::string_view source() const { return source_; }
  /// The line on which the row starts, from 1.
  std::size_t line() const { return line_; }

 private:
  bool ends_cell(std::size_t place) const;
  void skip_padding();
  bool take_quoted_cell();
  void take_row();

  std::string_view text_;
  char separator_;
  std::size_t place_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::string_view source_;
  std::vector<std::string_view> cells_;
  std::vector<std::size_t> escaped_;  ///< The cells that hold doubled quotes.
  std::vector<std::string> unescaped_;
};

enum class DecimalMark { point, comma };

/// The mark that a number shows beyond doubt: "1,5" and "1.234,5" do; "15" and "1,234" do not.
std::optional<DecimalMark> evident_mark(std::string_view cell);

/// The whole cell as a number, with either decimal mark, with thousands grouped, with a typographic
/// minus, in an accountant's brackets, or with Fortran's D. `mark` decides "1,234" and "1.234".
std::optional<double> parse_cell(std::string_view cell, DecimalMark mark);

/// A cell such as "12,5 kPa" or "3%", parted. Without a unit, all of it is `number`.
struct NumberAndUnit {
  std::string_view number;
  std::string_view unit;
};
NumberAndUnit split_unit(std::string_view cell);

/// The start of a table with tabs, semicolons, bars or commas, whose first row names the columns.
/// Blank rows and rows that start with '#' are passed over, and so are titles of one cell above a
/// wider header.
struct TableHeader {
  char separator = ',';
  std::vector<std::string> names;  ///< None if the text has no row.
  std::size_t line = 0;
};

TableHeader find_header(std::string_view text);

/// The decimal marks that the cells of a table show.
struct MarksShown {
  bool point = false;
  bool comma = false;

  void add(std::string_view cell);
  std::optional<DecimalMark> agreed() const {
    if (point == comma) return {};
    return point ? DecimalMark::point : DecimalMark::comma;
  }
};

/// Moves to the next row of data, in a text that has `lines_before` it in the table. Throws
/// InputError if the row is wider than the header.
bool next_row(DelimitedReader& reader, const TableHeader& header, std::size_t lines_before = 0);

/// A small table, with all its rows read.
struct TextTable {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows;  ///< As wide as the header.
  std::vector<std::size_t> lines;              ///< Of the rows, for messages.
  std::optional<DecimalMark> mark;             ///< If the cells agree on one.
};

/// Throws InputError if there is no header, or a row is wider than it.
TextTable read_table(std::string_view text);

}  // namespace platen::io
