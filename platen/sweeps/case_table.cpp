#include "platen/sweeps/case_table.h"

#include <fmt/format.h>

namespace platen::sweeps {

ColumnHeading read_heading(std::string_view heading) {
  const auto open = heading.find_last_of("([");
  if (open == std::string_view::npos || !(heading.ends_with(')') || heading.ends_with(']'))) {
    return {cases::normal_path(heading)};
  }
  return {cases::normal_path(heading.substr(0, open)),
          std::string(heading.substr(open + 1, heading.size() - open - 2))};
}

Value cell_value(const std::string& cell, const std::string& column_unit,
                 std::optional<io::DecimalMark> mark) {
  const auto [digits, own_unit] = io::split_unit(cell);
  // Where no cell shows the decimal mark, "1,500" stays text, and is refused as ambiguous.
  const bool is_clear =
      mark || io::evident_mark(digits) || digits.find(',') == std::string_view::npos;
  const auto number = io::parse_cell(
      digits, io::evident_mark(digits).value_or(mark.value_or(io::DecimalMark::point)));
  if (!number || !is_clear) return cell;
  const std::string_view unit = own_unit.empty() ? column_unit : own_unit;
  return unit.empty() ? Value(*number) : Value(fmt::format("{} {}", *number, unit));
}

std::vector<Value> CaseTable::values(std::int64_t row, std::vector<std::string>* warnings) const {
  const auto [cells, line] = file.row(row);
  cases::Setting setting{{}, fmt::format("{}:{}", file.name(), line)};
  std::vector<Value> found(columns.size(), std::string());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const auto& [place, heading, key] = columns[i];
    if (cells[place].empty()) continue;
    setting.value = cell_value(cells[place], heading.unit, file.mark());
    found[i] = normal_value(*key, heading.name, setting);
    if (warnings != nullptr) (*warnings)[i] = unit_warning(*key, heading.name, setting);
  }
  return found;
}

}  // namespace platen::sweeps
