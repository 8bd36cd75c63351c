#include "platen/lab/records/formats/table_finder.h"

#include <unicode/ucsdet.h>

#include <algorithm>
#include <array>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

constexpr std::size_t text_rows_kept = 8;
constexpr std::size_t fact_count_limit = 1000;
/// Rows of text are slow to weigh, and no record has many.
constexpr std::size_t text_row_cost = 250;

void check_row_count(std::size_t rows) {
  if (rows <= limits::rows) return;
  io::reject("the file has more rows than the limit of {}, where a row of text counts as {}",
             limits::rows, text_row_cost);
}

bool holds_number(std::string_view cell) { return io::parse_number(cell) || is_measure(cell); }

std::string_view first_filled(std::span<const std::string_view> cells) {
  const auto found = std::ranges::find_if(cells, [](auto c) { return !c.empty(); });
  return found == cells.end() ? "" : *found;
}

/// A comment, a labelled value, or a spreadsheet's total: its numbers are no readings.
bool is_remark(std::span<const std::string_view> cells) {
  const std::string_view first = first_filled(cells);
  if (first.empty() || (first.front() >= '0' && first.front() <= '9')) return false;
  if (first.ends_with(':') || first.starts_with("# ") || first == "#") return true;
  const std::string word = io::lower(first);
  const auto summaries = {"total", "totals", "sum",  "summe",   "mean",    "average",
                          "max",   "min",    "peak", "maximum", "minimum", "mittelwert"};
  return std::ranges::find(summaries, word) != summaries.end();
}

/// Unlike mentions(), it finds no lever in "File version".
bool starts_a_word(std::string_view text, std::initializer_list<std::string_view> stems) {
  std::string words = ' ' + io::lower(text);
  std::ranges::replace_if(
      words, [](char c) { return c < 'a' || c > 'z'; }, ' ');
  return std::ranges::any_of(stems, [&](std::string_view stem) {
    return words.find(' ' + std::string(stem)) != words.npos;
  });
}

/// The first is taken where they all make as much sense.
constexpr std::array code_pages{"windows-1252", "windows-1250", "windows-1251", "windows-1253",
                                "windows-1254", "IBM850",       "IBM437",       "macintosh",
                                "ISO-8859-2",   "KOI8-R",       "IBM866",       "GB18030",
                                "Shift_JIS",    "Big5",         "EUC-KR",       "EUC-JP"};

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) > 0x7F; }

/// The first lines that tell anything of the code page.
std::string telling_lines(std::string_view bytes) {
  std::string lines;
  const std::string start = io::replace_all(std::string(bytes.substr(0, 65536)), "\r", "\n");
  for (const std::string& line : io::split(start, '\n')) {
    if (lines.size() < 3000 && std::ranges::any_of(line, is_beyond_ascii)) {
      lines += line.substr(0, 3000) + '\n';
    }
  }
  return lines;
}

std::size_t count_understood(std::string text, const ColumnMap& map) {
  for (const char* separator : {",", ";", "\t", "|", "\"", ":", "=", "#", "  "}) {
    text = io::replace_all(std::move(text), separator, "\n");
  }
  std::size_t count = 0;
  for (const std::string& cell : io::split(text, '\n')) {
    if (std::ranges::none_of(cell, is_beyond_ascii)) continue;
    const Heading heading = parse_heading(cell);
    const bool is_named = std::ranges::any_of(map.columns, [&](const ColumnChoice& choice) {
      return !heading.name.empty() && choice.name.starts_with(heading.name);
    });
    const bool is_known = !match_heading({.name = heading.name}).empty();
    count += (is_named ? 2 : 0) + (is_known ? 2 : 0);
    count += unit_in_cell(heading.unit) || unit_in_cell(cell) ? 1 : 0;
  }
  return count;
}

/// ICU tells scripts apart well, but guesses wildly from a few accents in Latin text.
std::optional<std::string> detected_script(const std::string& lines) {
  const auto foreign = std::ranges::count_if(lines, is_beyond_ascii);
  if (foreign < 12 || 3 * foreign < std::ssize(lines)) return {};
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), lines.data(), static_cast<int32_t>(lines.size()), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  if (match == nullptr || U_FAILURE(status) != 0) return {};
  const std::string name = ucsdet_getName(match, &status);
  return std::ranges::find(code_pages, name) == code_pages.end() ? std::nullopt
                                                                 : std::optional(name);
}

}  // namespace

void TableFinder::add(std::span<const std::string_view> cells, std::string_view source,
                      std::size_t line) {
  check_row_count(++rows_);
  const bool continues = is_open_ && continues_table(cells);
  if (continues && text_rows_.empty()) return add_readings(cells, line);

  const auto numbers = std::ranges::count_if(cells, holds_number);
  const bool is_labelled = !holds_number(first_filled(cells)) && !continues &&
                           !facts_in(cells, source, separator_).empty();
  if (numbers > 0 && !continues && is_header(cells)) return add_text(cells, source, line);
  if (numbers > 0 && !is_remark(cells) && !is_labelled && start_table(cells, numbers)) {
    return add_readings(cells, line);
  }
  if (!continues) return add_text(cells, source, line);
  text_rows_.clear();
  add_readings(cells, line);
}

bool TableFinder::continues_table(std::span<const std::string_view> cells) const {
  const Table& table = tables_.back();
  // Between blanks, a cell that is left out would shift the others into the wrong columns.
  if (separator_ == io::blank_separator && cells.size() != table.headings.size()) return false;
  if (is_remark(cells)) return false;
  if (!has_curve_) {
    if (holds_number(first_filled(cells))) return true;
    return std::ranges::count_if(cells, holds_number) >= 2 &&
           (table.row_count > 20 || facts_in(cells, "", no_separator).empty());
  }
  int numbers = 0;
  int words = 0;
  for (const Column& column : table.columns) {
    if (column.position >= cells.size() || cells[column.position].empty()) continue;
    if (term_of(column.role).content == Content::label) continue;
    ++(holds_number(cells[column.position]) ? numbers : words);
    if (numbers == 2) return true;
  }
  return numbers > 0 && (words == 0 || facts_in(cells, "", no_separator).empty());
}

/// Gauges may be named by their serial numbers, beside the headings of a curve.
bool TableFinder::is_header(std::span<const std::string_view> cells) const {
  if (cells.size() > 256) return false;
  Table table;
  for (const std::string_view cell : cells) {
    const bool is_word = !cell.empty() && !holds_number(cell);
    table.headings.push_back(is_word ? parse_heading(cell) : Heading{});
  }
  assign_roles(table, options_.map);
  const auto is_serial = [](std::string_view cell) {
    return !holds_number(cell) || cell.find_first_not_of("0123456789") == cell.npos;
  };
  return has_curve(table) && !load_column(table)->heading.text.empty() &&
         std::ranges::all_of(cells, is_serial);
}

bool TableFinder::start_table(std::span<const std::string_view> cells, std::size_t numbers) {
  const auto filled = std::ranges::count_if(cells, [](auto c) { return !c.empty(); });
  const bool is_numeric = numbers >= 2 && 2 * numbers >= static_cast<std::size_t>(filled);
  const bool is_prose = separator_ == io::blank_separator && 4 * numbers < cells.size();
  if (is_prose) return false;
  Header header = find_header(text_rows_, cells.size(), separator_, options_.map);
  if (header.known < 2 && (!is_numeric || (is_open_ && has_curve_))) return false;

  // The rows of the new header are no loss to the table above it.
  passed_over_ -= std::min(passed_over_, text_rows_.size());
  close_table();
  check_limit(tables_.size() + 1, limits::tests, "the file has more tables");
  may_be_wider_ = header.is_open_ended || separator_ == no_separator;
  if (header.headings.empty() || may_be_wider_) {
    header.headings.resize(std::max(header.headings.size(), cells.size()));
  }
  Table& table = tables_.emplace_back();
  table.name = io::excerpt(header.title);
  table.headings = std::move(header.headings);
  table.warnings = std::move(header.warnings);
  table.facts = std::exchange(facts_, {});
  table.says_compression_positive = says_compression_positive_;
  table.says_oedometer = std::exchange(says_oedometer_, false);
  table.says_lever = says_lever_;
  if (options_.is_oedometer) table.kind = TestKind::oedometer;
  assign_roles(table, options_.map);
  filler_ = TableFiller(table);
  has_curve_ = has_curve(table);
  is_open_ = true;
  text_rows_.clear();
  return true;
}

void TableFinder::add_text(std::span<const std::string_view> cells, std::string_view source,
                           std::size_t line) {
  rows_ += text_row_cost;
  const std::vector<Fact> facts = facts_in(cells, source, separator_);
  if (facts_.size() < fact_count_limit) facts_.insert(facts_.end(), facts.begin(), facts.end());
  const std::string_view text = source.empty() ? first_filled(cells) : source;
  const std::string words = name_key(text);
  says_compression_positive_ |= mentions(words, {"compressionpositive", "compressionispositive"});
  says_oedometer_ |= mentions(words, {"edomet", "odomet"});
  says_lever_ |= mentions(words, {"beamratio", "armratio"}) ||
                 starts_a_word(text, {"lever", "hanger", "hebel"});
  if (is_open_ && !text.starts_with("```") && passed_over_++ == 0) {
    first_passed_over_ = fmt::format("line {}, \"{}\"", line, io::excerpt(text));
  }

  if (text_rows_.size() == text_rows_kept) text_rows_.erase(text_rows_.begin());
  TextRow& row =
      text_rows_.emplace_back(TextRow{{cells.begin(), cells.end()}, std::string(source)});
  const auto numbers = std::ranges::count_if(cells, holds_number);
  // A row of values is no header, though it keeps its place among the rows.
  if (numbers > 0 && (separator_ != io::blank_separator || !facts.empty()) &&
      static_cast<std::size_t>(2 * numbers) >= cells.size() && !unit_in_cell(first_filled(cells)) &&
      !is_header(cells)) {
    row = {};
  }
}

void TableFinder::add_readings(std::span<const std::string_view> cells, std::size_t line) {
  Table& table = tables_.back();
  const auto extra = cells.subspan(std::min(cells.size(), table.headings.size()));
  if (!may_be_wider_ && table.fault.empty() && std::ranges::any_of(extra, holds_number)) {
    table.fault = fmt::format(
        "line {} has {} cells under a header of {}, so its numbers cannot be matched to columns{}",
        line, cells.size(), table.headings.size(),
        separator_ == ',' ? "; decimal commas need quotes, or another separator" : "");
  }
  filler_.add(cells, line, table);
  readings_ += table.columns.size();
  check_limit(readings_, limits::readings, "the file has more readings");
}

void TableFinder::close_table() {
  if (!is_open_) return;
  Table& table = tables_.back();
  filler_.finish(options_.decimal_mark, table);
  if (passed_over_ > 0) {
    table.warnings.push_back(fmt::format("rows that are not readings were passed over: {}, from {}",
                                         passed_over_, first_passed_over_));
  }
  passed_over_ = 0;
  is_open_ = false;
}

std::span<Table> TableFinder::end_sheet(const std::string& name) {
  close_table();
  if (!facts_.empty()) tables_.push_back({{.facts = std::exchange(facts_, {})}});
  for (std::size_t i = sheet_start_; i < tables_.size() && !name.empty(); ++i) {
    tables_[i].name = io::excerpt(name);
  }
  text_rows_.clear();
  says_oedometer_ = false;
  return std::span(tables_).subspan(std::exchange(sheet_start_, tables_.size()));
}

std::vector<Table> read_text_tables(std::string_view text, const ReadOptions& options) {
  std::size_t rows = 0;
  for (std::size_t i = 1; i < text.size(); ++i)
    rows += text[i] == '\n' && text[i - 1] != '\n' ? 1 : 0;
  check_row_count(rows);
  const char separator = io::detect_separator(text);
  TableFinder finder(options, separator);
  for (io::DelimitedReader reader(text, separator); reader.next();) {
    finder.add(reader.cells(), reader.source(), reader.line());
  }
  finder.end_sheet("");
  return finder.take();
}

std::string code_page_of(std::string_view bytes, const ReadOptions& options) {
  if (!options.encoding.empty()) return options.encoding;
  const std::string lines = telling_lines(bytes);
  std::string best = detected_script(lines).value_or(code_pages.front());
  std::size_t most = count_understood(io::decode_text(lines, best), options.map);
  for (const char* candidate : code_pages) {
    const std::size_t count = count_understood(io::decode_text(lines, candidate), options.map);
    if (count <= most) continue;
    most = count;
    best = candidate;
  }
  return best;
}

}  // namespace platen::lab
