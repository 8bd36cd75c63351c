#include <algorithm>

#include "platen/lab/records/steps/steps.h"

namespace platen::lab {

void complete_time_curve(Table& table) {
  using enum Role;
  if (table.row_count < 2 || find_column(table, {time}) == nullptr) return;
  const auto add = [&](Role role, const char* unit) {
    table.columns.push_back(
        {role, 0, table.headings.size(), {.unit = unit}, std::vector<double>(table.row_count)});
    table.headings.push_back(table.columns.back().heading);
    table.lacking.push_back(role);
  };
  if (table.kind == TestKind::oedometer || table.says_oedometer) {
    if (deformation_column(table) == nullptr) return;
    table.kind = TestKind::oedometer;
    add(force, "N");
  } else if (find_column(table, {volumetric_strain, volume_change}) != nullptr) {
    // A column that is not understood may be the load of a shear test.
    std::vector<bool> is_known(table.headings.size());
    for (const Column& column : table.columns) is_known[column.position] = true;
    if (std::ranges::count(is_known, false) > 0 && deformation_column(table) != nullptr) return;
    if (load_column(table) != nullptr && extent(load_column(table)->values) > 0) return;
    if (load_column(table) == nullptr) add(deviator, "Pa");
    if (deformation_column(table) == nullptr) add(axial_strain, "-");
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
