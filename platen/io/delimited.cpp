#include "platen/io/delimited.h"

#include <algorithm>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::io {
namespace {

constexpr std::size_t cell_count_limit = 16384;
constexpr std::size_t quoted_cell_limit = 4096;
constexpr std::size_t number_length_limit = 64;
/// In order of precedence: a comma may also be a decimal mark, and the others may not.
constexpr std::string_view hard_separators = "\t;|,";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::optional<char> declared_separator(std::string_view text) {
  if (text.size() < 6 || lower(text.substr(0, 4)) != "sep=" || text[5] != '\n') return {};
  return text[4];
}

/// Whether `whole` is digits in threes, as "12,345,678" is.
bool is_grouped(std::string_view whole, char mark) {
  if (whole.starts_with('-') || whole.starts_with('+')) whole.remove_prefix(1);
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (std::size_t i = 0; i < whole.size(); ++i) {
    const bool wants_mark = (whole.size() - i) % 4 == 0;
    if (wants_mark ? whole[i] != mark : !is_digit(whole[i])) return false;
  }
  return true;
}

/// Undoes the spellings of a sign, an exponent and a space that std::from_chars does not know.
std::string plain_spelling(std::string_view cell) {
  std::string text(cell);
  if (std::any_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) != 0; })) {
    for (char digit = '0'; digit <= '9'; ++digit) {
      const std::string full_width{'\xEF', '\xBC', static_cast<char>(digit + 0x60)};
      text = replace_all(text, full_width, std::string(1, digit));
    }
    text = replace_all(text, "\uFF0E", ".");
    for (const char* minus : {"\u2212", "\u2013", "\uFF0D"}) text = replace_all(text, minus, "-");
    for (const char* gap : {"\u00A0", "\u202F", "\u2009", "\u2019"}) {
      text = replace_all(text, gap, " ");
    }
  }
  if (text.starts_with("=\"") && text.ends_with('"')) text = text.substr(2, text.size() - 3);
  if (text.starts_with('\'')) text.erase(0, 1);
  if (text.starts_with('(') && text.ends_with(')')) text = '-' + text.substr(1, text.size() - 2);
  if (text.size() > 1 && text.back() == '-') text = '-' + text.substr(0, text.size() - 1);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\'') text[i] = ' ';
    const bool is_signed = text[i + 1] == '+' || text[i + 1] == '-';
    if ((text[i] == 'D' || text[i] == 'd') && is_signed) text[i] = 'e';
  }
  return text;
}

std::optional<double> parse_with_mark(std::string text, char mark) {
  const std::size_t point = text.find(mark);
  if (point != std::string::npos) text[point] = '.';
  const std::size_t length = std::min(point, text.size());
  if (const std::size_t gap = text.find_first_of(",. "); gap < length) {
    const char group = text[gap];
    if (!is_grouped(std::string_view(text).substr(0, length), group)) return {};
    text.erase(std::remove(text.begin(), text.begin() + length, group), text.begin() + length);
  }
  return parse_number(text);
}

/// How many digits lie in cells that are valid numbers, when rows are split at `separator`.
std::size_t numeric_digits(std::string_view sample, char separator) {
  std::size_t digits = 0;
  DelimitedReader reader(sample, separator);
  while (reader.next()) {
    if (reader.cells().size() < 2) continue;
    for (const std::string_view cell : reader.cells()) {
      const std::string_view number = split_unit(cell).number;
      if (!parse_cell(number, DecimalMark::point)) continue;
      digits += std::count_if(number.begin(), number.end(), is_digit);
    }
  }
  return digits;
}

/// The separator that gives a header, among the first rows, the most cells.
char header_separator(std::string_view text) {
  for (const std::string& line : split(text.substr(0, 65536), '\n')) {
    if (trim(line).starts_with('#')) continue;
    const auto width = [&](char separator) {
      DelimitedReader reader(line, separator);
      return reader.next() ? reader.cells().size() : 0;
    };
    const char best = std::ranges::max(hard_separators, {}, width);
    if (width(best) < 2) continue;
    // "0,3" under a lone heading is a decimal comma, and no header.
    return best == ',' && parse_cell(split_unit(line).number, DecimalMark::comma) ? ';' : best;
  }
  return ';';
}

/// Whether a cell cannot speak against `mark`: a quick test, for tables of millions of rows.
bool is_plain_under(std::optional<DecimalMark> mark, std::string_view cell) {
  const char own = !mark ? '\0' : *mark == DecimalMark::point ? '.' : ',';
  int marks = 0;
  return std::ranges::none_of(
      cell, [&](char c) { return c == own ? ++marks > 1 : c == '.' || c == ',' || c == '\xEF'; });
}

/// A row that starts with a spreadsheet's error, such as #DIV/0! or #N/A, is no remark.
bool is_remark(const DelimitedReader& reader) {
  if (!trim(reader.source()).starts_with('#')) return false;
  const std::string_view first = reader.cells().front();
  return first.find(' ') != std::string_view::npos ||
         !(first.ends_with('!') || first.ends_with('?') || first == "#N/A" || first == "#NV");
}

}  // namespace

char detect_separator(std::string_view text) {
  if (const auto declared = declared_separator(text)) return *declared;
  const std::string_view sample = text.substr(0, cell_count_limit * 2 - 1);
  char best = ',';
  std::size_t most = 0;
  for (const char separator : hard_separators) {
    if (const std::size_t digits = numeric_digits(sample, separator); digits > most) {
      most = digits;
      best = separator;
    }
  }
  // Blanks also separate the words of titles and remarks, so they must win by a margin.
  if (10 * numeric_digits(sample, blank_separator) > 12 * most) return blank_separator;
  return most > 0 ? best : header_separator(text);
}

DelimitedReader::DelimitedReader(std::string_view text, char separator)
    : text_(text), separator_(separator) {
  if (declared_separator(text)) {
    place_ = text.find('\n') + 1;
    ++next_line_;
  }
}

bool DelimitedReader::ends_cell(std::size_t place) const {
  if (place >= text_.size()) return true;
  const char c = text_[place];
  return c == separator_ || c == '\n' || (c == '\t' && separator_ == blank_separator);
}

void DelimitedReader::skip_padding() {
  while (place_ < text_.size() &&
         (text_[place_] == ' ' || (text_[place_] == '\t' && separator_ != '\t'))) {
    ++place_;
  }
}

bool DelimitedReader::take_quoted_cell() {
  const std::string_view rest = text_.substr(place_ + 1, quoted_cell_limit);
  std::size_t close = rest.find('"');
  bool is_escaped = false;
  while (close != std::string_view::npos && rest.substr(close).starts_with("\"\"")) {
    is_escaped = true;
    close = rest.find('"', close + 2);
  }
  if (close == std::string_view::npos) return false;
  std::size_t after = place_ + close + 2;
  while (!ends_cell(after) && text_[after] == ' ') ++after;
  if (!ends_cell(after)) return false;

  if (is_escaped) escaped_.push_back(cells_.size());
  cells_.push_back(trim(rest.substr(0, close)));
  next_line_ += std::count(rest.begin(), rest.begin() + close, '\n');
  place_ = after;
  return true;
}

void DelimitedReader::take_row() {
  cells_.clear();
  escaped_.clear();
  line_ = next_line_++;
  const std::size_t start = place_;
  for (bool is_last = false; !is_last; ++place_) {
    if (cells_.size() == cell_count_limit) {
      reject("line {} has more cells than the limit of {}", line_, cell_count_limit);
    }
    skip_padding();
    if (place_ >= text_.size() || text_[place_] != '"' || !take_quoted_cell()) {
      const std::size_t first = place_;
      while (!ends_cell(place_)) ++place_;
      cells_.push_back(trim(text_.substr(first, place_ - first)));
    }
    is_last = place_ >= text_.size() || text_[place_] == '\n';
  }
  source_ = text_.substr(start, place_ - 1 - start);
}

bool DelimitedReader::next() {
  while (place_ < text_.size()) {
    take_row();
    unescaped_.resize(escaped_.size());
    for (std::size_t i = 0; i < escaped_.size(); ++i) {
      unescaped_[i] = replace_all(std::string(cells_[escaped_[i]]), "\"\"", "\"");
      cells_[escaped_[i]] = unescaped_[i];
    }
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
    if (!cells_.empty()) return true;
  }
  return false;
}

std::optional<DecimalMark> evident_mark(std::string_view cell) {
  if (cell.size() > number_length_limit) return {};
  const std::string text = plain_spelling(trim(cell));
  const bool fits_point = parse_with_mark(text, '.').has_value();
  if (fits_point == parse_with_mark(text, ',').has_value()) return {};
  return fits_point ? DecimalMark::point : DecimalMark::comma;
}

std::optional<double> parse_cell(std::string_view cell, DecimalMark mark) {
  const bool is_point = mark == DecimalMark::point;
  if (is_point) {
    if (const auto plain = parse_number(cell)) return plain;
  }
  const bool may_hold_digits = cell.find_first_of("0123456789\xEF") != std::string_view::npos;
  if (cell.size() > number_length_limit || !may_hold_digits) {
    return {};
  }
  const std::string text = plain_spelling(trim(cell));
  if (const auto value = parse_with_mark(text, is_point ? '.' : ',')) return value;
  return parse_with_mark(text, is_point ? ',' : '.');
}

NumberAndUnit split_unit(std::string_view cell) {
  cell = trim(cell);
  const std::size_t first = cell.find_first_of("0123456789");
  for (std::size_t i = first; i < cell.size(); ++i) {
    const char c = cell[i];
    const bool is_letter = (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    const bool is_exponent = std::string_view("eEdD").find(c) != std::string_view::npos &&
                             cell.find_first_of("+-0123456789", i) == i + 1;
    const std::string_view rest = cell.substr(i);
    if ((is_letter && !is_exponent) || c == '%' || rest.starts_with("µ") || rest.starts_with("μ")) {
      if (rest.size() > 12 || rest.find_first_of(" \t;|,") != std::string_view::npos) break;
      return {trim(cell.substr(0, i)), rest};
    }
  }
  return {cell, {}};
}

TableHeader find_header(std::string_view text) {
  TableHeader header{declared_separator(text).value_or(header_separator(text))};
  for (DelimitedReader reader(text, header.separator); header.names.size() < 2 && reader.next();) {
    if (is_remark(reader) || reader.cells().size() == header.names.size()) continue;
    header.names.assign(reader.cells().begin(), reader.cells().end());
    header.line = reader.line();
  }
  return header;
}

void MarksShown::add(std::string_view cell) {
  if ((point && comma) || is_plain_under(agreed(), cell)) return;
  if (const auto shown = evident_mark(split_unit(cell).number))
    (*shown == DecimalMark::point ? point : comma) = true;
}

bool next_row(DelimitedReader& reader, const TableHeader& header, std::size_t lines_before) {
  while (reader.next()) {
    const std::size_t line = lines_before + reader.line();
    if (line <= header.line || is_remark(reader)) continue;
    if (reader.cells().size() <= header.names.size()) return true;
    reject("line {} has {} cells; expected the header's {}", line, reader.cells().size(),
           header.names.size());
  }
  return false;
}

TextTable read_table(std::string_view text) {
  const TableHeader header = find_header(text);
  if (header.names.empty()) throw InputError("the table is empty; expected a header and rows");
  TextTable table{header.names};
  MarksShown marks;
  for (DelimitedReader reader(text, header.separator); next_row(reader, header);) {
    table.rows.emplace_back(reader.cells().begin(), reader.cells().end())
        .resize(header.names.size());
    table.lines.push_back(reader.line());
    for (const std::string_view cell : reader.cells()) marks.add(cell);
  }
  table.mark = marks.agreed();
  return table;
}

}  // namespace platen::io
