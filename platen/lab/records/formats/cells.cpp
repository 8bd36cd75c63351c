#include "platen/lab/records/formats/cells.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "platen/io/front_end.h"
#include "platen/io/text.h"
#include "platen/lab/records/formats/clock_time.h"

namespace platen::lab {
namespace {

/// Loggers write 9.9e37 for an overload; nothing that is measured comes near.
constexpr double largest_reading = 1e20;

std::string cite_cell(std::string_view cell, std::size_t line) {
  return fmt::format("\"{}\" on line {}", io::excerpt(cell, 30), line);
}

bool is_same_unit(std::string_view a, std::string_view b) {
  const auto dimension = io::dimension_of(a);
  return dimension ? io::unit_factor(a, *dimension) == io::unit_factor(b, *dimension) : a == b;
}

/// The sum of the changes from one reading to the next, and the largest again, over the extent.
double roughness(std::span<const double> values) {
  double length = 0;
  double largest = 0;
  double last = first_reading(values);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isnan(values[i])) length += std::abs(values[i] - std::exchange(last, values[i]));
    if (i > 0) largest = std::fmax(largest, std::abs(values[i] - values[i - 1]));
  }
  return (length + largest) / extent(values);
}

/// Takes the order in which more of the dates exist, or else that which makes the test the shorter.
void settle_order_of_dates(std::vector<double>& day_first, std::vector<double> month_first,
                           Table& table) {
  month_first.resize(day_first.size(), missing);
  const auto lacking = [](const std::vector<double>& times) {
    return std::ranges::count_if(times, [](double time) { return std::isnan(time); });
  };
  const auto lead = lacking(month_first) - lacking(day_first);
  const double gain = extent(day_first) - extent(month_first);
  const bool is_month_first = lead == 0 ? gain > 1 : lead < 0;
  if (lead == 0 && std::abs(gain) > 1) {
    table.warnings.push_back(
        fmt::format("the dates were read with the {} first, or the test would have lasted months",
                    is_month_first ? "month" : "day"));
  }
  if (is_month_first) day_first = std::move(month_first);
}

}  // namespace

void CellReader::read(std::string_view cell, std::size_t line, Column& column) {
  if (column.role == Role::time && cell.find(':') != cell.npos) {
    if (const auto time = parse_clock_time(cell, column.heading.unit)) {
      ++clock_times_;
      if (time->has_date) {
        month_first_.resize(column.values.size(), missing);
        month_first_.push_back(time->month_first);
      }
      return column.values.push_back(time->day_first);
    }
  }
  const bool is_label = term_of(column.role).content == Content::label;
  column.values.push_back(is_label ? read_label(cell, column)
                                   : read_number(cell, line, column.values.size()));
}

double CellReader::read_label(std::string_view cell, Column& column) {
  // A label is often typed once, on the first row of its test.
  if (!column.values.empty()) {
    const double last = column.values.back();
    if (cell.empty() || cell == column.labels[static_cast<std::size_t>(last)]) return last;
  }
  const auto number = io::parse_cell(cell, io::DecimalMark::point);
  const std::string key = number ? fmt::format("{}", *number) : io::lower(cell);
  const auto [entry, is_new] = label_indices_.try_emplace(key, column.labels.size());
  if (is_new) column.labels.emplace_back(cell);
  return static_cast<double>(entry->second);
}

double CellReader::read_number(std::string_view cell, std::size_t line, std::size_t row) {
  using enum io::DecimalMark;
  if (cell.empty()) return missing;
  std::optional<double> value = io::parse_number(cell);
  std::string_view number = cell;
  if (!value) {
    const io::NumberAndUnit parts = io::split_unit(cell);
    number = parts.number;
    value = io::parse_cell(number, comma);
    if (value && !parts.unit.empty() && parts.unit != unit_) {
      if (!unit_in_cell(parts.unit)) {
        value.reset();
      } else if (unit_.empty()) {
        unit_ = parts.unit;
      } else if (!is_same_unit(unit_, parts.unit)) {
        unit_conflict_ = cite_cell(cell, line);
      }
    }
    if (value && !parts.unit.empty()) {
      has_unit_.resize(row + 1);
      has_unit_[row] = true;
    }
  }
  if (!value || std::abs(*value) > largest_reading) {
    if (unreadable_++ == 0) first_unreadable_ = cite_cell(cell, line);
    return missing;
  }

  const std::size_t place = number.find_last_of(".,");
  if (place == std::string_view::npos) {
    has_hundreds_ = has_hundreds_ || std::abs(*value) >= 100;
    return *value;
  }
  const bool may_be_grouped = number.size() - place == 4 || number.size() - place == 5;
  if (mark_ && !may_be_grouped) return *value;
  if (const auto evident = io::evident_mark(number)) {
    mark_ = mark_.value_or(*evident);
    return *value;
  }
  const io::DecimalMark shown = number[place] == '.' ? point : comma;
  if (shown != mark_) {
    if (ambiguous_.empty()) first_ambiguous_ = cite_cell(cell, line);
    ambiguous_.push_back({static_cast<std::uint32_t>(row), shown});
  }
  return io::parse_cell(number, shown).value_or(missing);
}

void CellReader::settle_clock(Column& column, Table& table) const {
  if (clock_times_ == 0 && unreadable_ == 0) return;
  std::vector<double>& times = column.values;
  const bool has_dates = !month_first_.empty();
  if (has_dates) settle_order_of_dates(times, month_first_, table);
  std::vector<double> present = times;
  std::erase_if(present, [](double time) { return std::isnan(time); });
  if (present.empty() && unreadable_ > 0) {
    table.time_lack = fmt::format(
        "its times cannot be read, such as {}; expected numbers, h:mm:ss, or 2024-03-01 09:00:00",
        first_unreadable_);
  }
  if (clock_times_ == 0) return;
  constexpr int below_numbers = 3;
  constexpr double first_minutes = 300;
  if (column.rank >= 0) column.rank = below_numbers;
  column.heading.unit = "s";
  // A stop-watch may be restarted. A time of day does not tell how many midnights have passed.
  const bool is_elapsed =
      present.front() < first_minutes || mentions(name_key(column.heading.name), {"elapsed"});
  const bool is_mixed = std::cmp_greater(
      std::ranges::count_if(present, [](double time) { return time != 0; }), clock_times_);
  if (is_mixed || (!has_dates && !is_elapsed && !std::ranges::is_sorted(present))) {
    table.time_lack =
        is_mixed ? "its times are partly numbers, and partly those of a clock"
                 : "its times are of the day, and pass midnight; put the date in the same cell";
    std::ranges::fill(times, missing);
  } else if (has_dates || !is_elapsed) {
    const double start = std::ranges::min(present);
    for (double& time : times) time -= start;
  }
}

/// A spreadsheet shows a stored 0.005 as 0.5 % only in the cells that have that format.
void CellReader::settle_percent(Column& column, const std::string& name, Table& table) const {
  if (unit_ != "%") return;
  std::vector<double> stored = column.values;
  bool is_mixed = false;
  for (std::size_t row = 0; row < stored.size(); ++row) {
    const bool is_percent = row < has_unit_.size() && has_unit_[row];
    is_mixed = is_mixed || (!is_percent && std::abs(stored[row]) > 0);
    if (is_percent) stored[row] /= 100;
  }
  if (!is_mixed || !(roughness(stored) < roughness(column.values))) return;
  if (column.has_given_unit) {
    column.values = std::move(stored);
    return;
  }
  table.fault = fmt::format(
      "{} shows some of its cells in percent, a hundred times the others; give them one format, or "
      "put the unit of the stored numbers (- or %) for UNIT in {}",
      name, column_option(column.role, std::to_string(column.position + 1), "UNIT"));
}

void CellReader::finish(Column& column, std::optional<io::DecimalMark> mark, Table& table) const {
  const std::string name =
      fmt::format("column {} \"{}\"", column.position + 1, io::excerpt(column.heading.text));
  if (mark_) mark = mark_;
  if (!mark && !ambiguous_.empty()) {
    if (ambiguous_.front().mark == io::DecimalMark::comma || has_hundreds_) {
      table.fault = fmt::format(
          "{} has {}, where the mark could part decimals or thousands; say which marks decimals "
          "with {} or {}",
          name, first_ambiguous_, io::option("decimal", {"point"}),
          io::option("decimal", {"comma"}));
    }
    mark = io::DecimalMark::point;
  }
  for (const AmbiguousCell& cell : ambiguous_) {
    if (cell.mark != mark) column.values[cell.row] = std::round(1000 * column.values[cell.row]);
  }

  settle_percent(column, name, table);
  const io::Dimension dimension = term_of(column.role).dimension;
  if (column.heading.unit.empty()) column.heading.unit = unit_;
  if (!unit_conflict_.empty()) {
    table.fault = fmt::format("{} is in {}, but has {}; expected one unit in a column", name,
                              io::excerpt(unit_), unit_conflict_);
  } else if (!unit_.empty() && !column.has_given_unit &&
             column_unit_factor(unit_, dimension) !=
                 column_unit_factor(column.heading.unit, dimension)) {
    column.heading.unit = unit_;
  }
  if (column.role == Role::time) settle_clock(column, table);
  const bool is_wanted = column.role != Role::time && unreadable_ < column.values.size();
  if (unreadable_ > 0 && is_wanted) {
    table.warnings.push_back(fmt::format(
        "{}: passed over {} that cannot be read as a number: {}", name,
        unreadable_ == 1 ? "a cell" : fmt::format("{} cells", unreadable_), first_unreadable_));
  }
}

void TableFiller::add(std::span<const std::string_view> cells, std::size_t line, Table& table) {
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    Column& column = table.columns[i];
    readers_[i].read(column.position < cells.size() ? cells[column.position] : "", line, column);
  }
  ++table.row_count;
  table.lines.push_back(static_cast<std::uint32_t>(line));
}

void TableFiller::finish(std::optional<io::DecimalMark> mark, Table& table) const {
  for (const CellReader& reader : readers_) {
    if (!mark) mark = reader.mark();
  }
  for (std::size_t i = 0; i < readers_.size(); ++i) {
    readers_[i].finish(table.columns[i], mark, table);
  }
}

}  // namespace platen::lab
