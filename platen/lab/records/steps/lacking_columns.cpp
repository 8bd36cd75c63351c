#include <algorithm>

#include "platen/io/text.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {

namespace {

/// From a title that ends as "Load: 100 kPa" or "Step 3, 100 kPa" does, and has no other stress.
std::optional<Column> stress_in_title(const Table& table) {
  std::string_view title = io::trim(table.name);
  if (title.ends_with(')')) title.remove_suffix(1);
  for (const std::size_t before : {title.size(), title.rfind(' ')}) {
    const std::size_t start = title.substr(0, before).find_last_of(" :=(") + 1;
    const auto [number, unit] = io::split_unit(title.substr(start));
    const auto value = io::parse_number(number);
    if (!value || !column_unit_factor(unit, io::Dimension::stress)) continue;
    const std::string_view rest = io::trim(title.substr(0, start));
    const bool follows_digit = rest.find_last_of("0123456789") + 1 == rest.size() && !rest.empty();
    if (follows_digit || number.find_first_of("+-") != number.npos ||
        rest.find(unit) != rest.npos ||
        mentions(name_key(rest), {"incre", "decre", "delta", "change", "add", "back", "previous"}))
      return {};
    return Column{Role::axial_stress,
                  0,
                  table.headings.size(),
                  {"(the title)", "(the title)", std::string(unit)},
                  std::vector(table.row_count, *value)};
  }
  return {};
}

}  // namespace

void complete_oedometer_blocks(std::vector<Table>& tables) {
  std::vector<Table*> blocks;
  bool is_oedometer = false;
  for (Table& table : tables) {
    is_oedometer = is_oedometer || table.says_oedometer || table.kind == TestKind::oedometer;
    const bool is_curve =
        find_column(table, {Role::time}) != nullptr && deformation_column(table) != nullptr;
    if (!is_oedometer || !is_curve || load_column(table) != nullptr) continue;
    table.says_oedometer = true;
    blocks.push_back(&table);
  }
  std::vector<Column> stresses;
  for (const Table* block : blocks) {
    auto stress = stress_in_title(*block);
    if (!stress) return;
    stresses.push_back(std::move(*stress));
  }
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Table& block = *blocks[i];
    block.kind = TestKind::oedometer;
    block.is_load_step = true;
    block.headings.push_back(stresses[i].heading);
    block.columns.push_back(std::move(stresses[i]));
  }
}

void complete_time_curve(Table& table, const ReadOptions& options) {
  using enum Role;
  if (table.row_count < 2 || find_column(table, {time}) == nullptr) return;
  const auto add = [&](Role role, const char* unit) {
    table.columns.push_back(
        {role, 0, table.headings.size(), {.unit = unit}, std::vector<double>(table.row_count)});
    table.headings.push_back(table.columns.back().heading);
    table.lacking.push_back(role);
  };
  // Columns that are not understood may be the very ones that seem to be lacking.
  std::vector<bool> is_known(table.headings.size());
  for (const Column& column : table.columns) is_known[column.position] = true;
  const auto unknown = std::ranges::count(is_known, false);
  if (table.kind == TestKind::oedometer || table.says_oedometer) {
    const bool is_one_step = std::ranges::is_sorted(find_column(table, {time})->values) &&
                             (unknown == 0 || options.is_oedometer);
    if (deformation_column(table) == nullptr || !is_one_step) return;
    table.kind = TestKind::oedometer;
    add(force, "N");
  } else if (find_column(table, {volumetric_strain, volume_change}) != nullptr) {
    const bool may_be_shear = load_column(table) != nullptr
                                  ? extent(load_column(table)->values) > 0
                                  : unknown >= (deformation_column(table) != nullptr ? 1 : 2);
    if (may_be_shear && !options.is_consolidation) return;
    if (load_column(table) == nullptr) add(deviator, "Pa");
    if (deformation_column(table) == nullptr) add(axial_strain, "-");
  }
}

void fill_oedometer_loads(Table& table) {
  using enum Role;
  const bool is_in_cell =
      find_column(table, {deviator, cell_pressure, effective_cell_pressure}) != nullptr;
  if (table.kind != TestKind::oedometer && (!table.says_oedometer || is_in_cell)) return;
  if (find_column(table, {time}) == nullptr) return;
  for (Column& column : table.columns) {
    const auto loads = {axial_stress, effective_axial_stress, pressure, force};
    if (std::ranges::count(loads, column.role) == 0) continue;
    for (std::size_t i = 1; i < column.values.size(); ++i) {
      if (std::isnan(column.values[i])) column.values[i] = column.values[i - 1];
    }
  }
}

void forget_lacking_columns(Readings& readings, RawLog& raw) {
  const auto is_lacking = [&](const auto& item) {
    return std::ranges::count(readings.lacking, item.role) > 0;
  };
  std::erase_if(readings.provenance.columns, is_lacking);
  std::erase_if(raw.traces, is_lacking);
}

}  // namespace platen::lab
