#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/table.h"

namespace platen::lab {
namespace {

bool is_blank(const Column& column) {
  if (term_of(column.role).content != Content::label) {
    return std::isnan(first_reading(column.values));
  }
  return column.labels.size() == 1 && column.labels.front().empty();
}

/// Loggers fill the columns of gauges that are not fitted with zeros.
bool is_all_zero(const Column& column) {
  return term_of(column.role).content != Content::label && first_reading(column.values) == 0 &&
         extent(column.values) == 0;
}

/// Added to the rank of a column that holds only zeros.
constexpr int all_zero_penalty = 10;

/// How good the column's claim to its role is. Lower is better.
int claim(const Column& column) {
  return column.rank >= 0 && is_all_zero(column) ? column.rank + all_zero_penalty : column.rank;
}

void keep_best_claims(std::vector<Column>& columns) {
  std::erase_if(columns, is_blank);
  std::ranges::stable_sort(columns, {}, &Column::rank);
  std::map<Role, int> best;
  std::map<std::size_t, Role> role_at;
  for (const Column& column : columns) {
    if (role_at.try_emplace(column.position, column.role).first->second != column.role) continue;
    int& least = best.try_emplace(column.role, claim(column)).first->second;
    least = std::min(least, claim(column));
  }
  std::erase_if(columns, [&](const Column& column) {
    using enum Role;
    // Zero is a true reading of these: no volume change, no slip, no pressure, no shear.
    const auto may_be_zero = {volumetric_strain, volume_change,
                              radial_strain_end, diameter_change_end,
                              cell_pressure,     effective_cell_pressure,
                              sensor_stress,     sensor_displacement,
                              deviator,          force,
                              axial_strain,      shortening};
    const bool is_unfitted = claim(column) >= all_zero_penalty &&
                             std::ranges::find(may_be_zero, column.role) == may_be_zero.end();
    return role_at[column.position] != column.role || claim(column) != best[column.role] ||
           is_unfitted;
  });
}

/// Of roles that say the same thing, keeps the one that the user named, or else the first.
void keep_one_of(std::vector<Column>& columns, std::initializer_list<Role> roles) {
  constexpr int unrelated = 9;
  const auto merit = [&](const Column& column) {
    const auto place = std::ranges::find(roles, column.role) - roles.begin();
    const int standing = column.rank < 0 ? 0 : claim(column) < 2 ? 1 : 2;
    return std::pair(place == std::ssize(roles) ? unrelated : standing, place);
  };
  if (columns.empty()) return;
  const auto best = merit(*std::ranges::min_element(columns, {}, merit));
  std::erase_if(columns, [&](const Column& column) {
    return merit(column).first != unrelated && merit(column) != best;
  });
}

std::optional<ImpliedArea> implied_area_of(const Table& table) {
  const Column* const force = find_column(table, {Role::force});
  const Column* const pressure = find_column(table, {Role::pressure});
  if (force == nullptr || pressure == nullptr || force->rank < 0 || pressure->rank < 0) return {};
  const auto size = [](const Column& column) {
    return extent(column.values) *
           column_unit_factor(column.heading.unit, term_of(column.role).dimension)
               .value_or(missing);
  };
  const double area = size(*force) / size(*pressure);
  if (!std::isnormal(area)) return {};
  return ImpliedArea{area, column_reference(table.headings, force->position),
                     column_reference(table.headings, pressure->position)};
}

void drop_repetitions(Table& table, const ReadOptions& options) {
  using enum Role;
  std::vector<Column>& columns = table.columns;
  if (table.kind == TestKind::oedometer) {
    keep_one_of(columns, {axial_strain, shortening, settlement});
  } else if (options.gauge_length) {
    keep_one_of(columns, {local_axial_strain, local_shortening, axial_strain, shortening});
  } else {
    const bool had_local = find_column(table, {local_axial_strain, local_shortening}) != nullptr;
    keep_one_of(columns, {axial_strain, shortening, local_axial_strain, local_shortening});
    if (had_local && find_column(table, {local_axial_strain, local_shortening}) == nullptr) {
      table.warnings.emplace_back("the local axial gauges were not used; " +
                                  io::option("gauge-length") + " uses them");
    }
  }
  if (table.kind == TestKind::oedometer)
    keep_one_of(columns, {effective_axial_stress, axial_stress, pressure, force});
  keep_one_of(columns, {deviator, pressure, axial_stress, effective_axial_stress, force});
  keep_one_of(columns, {radial_strain, diameter_change});
  keep_one_of(columns, {radial_strain_end, diameter_change_end});
  keep_one_of(columns, {volumetric_strain, volume_change});
  const auto is_sound = [&](Role role) {
    const Column* const column = find_column(table, {role});
    return column != nullptr && claim(*column) == 0;
  };
  const bool names_pressure = std::ranges::any_of(columns, [](const Column& column) {
    return column.rank < 0 && column.role >= cell_pressure && column.role <= effective_mean_stress;
  });
  if (!names_pressure && is_sound(cell_pressure) && is_sound(effective_cell_pressure)) {
    // Together they tell saturation from consolidation, and give the pore pressure.
    keep_one_of(columns, {cell_pressure, mean_stress, effective_mean_stress});
  } else if (find_column(table, {axial_stress}) != nullptr) {
    keep_one_of(columns,
                {cell_pressure, mean_stress, effective_cell_pressure, effective_mean_stress});
  } else {
    keep_one_of(columns,
                {effective_cell_pressure, cell_pressure, effective_mean_stress, mean_stress});
  }
}

/// Whether two columns hold one reading, perhaps in two units.
bool is_same_reading(const Column& a, const Column& b) {
  const io::Dimension dimension = term_of(a.role).dimension;
  const double ratio = column_unit_factor(b.heading.unit, dimension).value_or(1) /
                       column_unit_factor(a.heading.unit, dimension).value_or(1);
  const double tolerance = ratio == 1 ? 0 : 0.01 * extent(a.values);
  return std::equal(a.values.begin(), a.values.end(), b.values.begin(), [&](double x, double y) {
    return std::abs(x - ratio * y) <= tolerance || (std::isnan(x) && std::isnan(y));
  });
}

void refuse_rivals(Table& table) {
  std::map<Role, const Column*> first;
  std::vector<bool> is_spare(table.headings.size());
  for (const Column& column : table.columns) {
    const Content content = term_of(column.role).content;
    const Column& other = *first.try_emplace(column.role, &column).first->second;
    if (&other == &column || content == Content::gauges) continue;
    is_spare[column.position] = true;
    if (content != Content::quantity || is_same_reading(other, column)) continue;
    io::reject("columns {} \"{}\" and {} \"{}\" could each be the {}; choose with {}",
               other.position + 1, io::excerpt(other.heading.text), column.position + 1,
               io::excerpt(column.heading.text), term_of(column.role).name,
               column_option(column.role, std::to_string(other.position + 1)));
  }
  std::erase_if(table.columns, [&](const Column& column) { return is_spare[column.position]; });
}

bool is_corrected(const Column& column) {
  const std::string key = name_key(column.heading.name);
  return key.starts_with("net") ||
         (mentions(key, {"corrected"}) && !mentions(key, {"uncorrected"}));
}

/// Much of an oedometer's reading may be the give of its frame, which only the laboratory knows.
void prefer_corrected_settlement(Table& table) {
  const auto is_settlement = [](const Column& column) {
    return column.role == Role::axial_strain || column.role == Role::shortening ||
           column.role == Role::settlement;
  };
  const auto is_wanted = [&](const Column& column) {
    return is_settlement(column) && is_corrected(column) && !is_blank(column);
  };
  if (std::ranges::none_of(table.columns, is_wanted)) return;
  std::erase_if(table.columns, [&](const Column& column) {
    return is_settlement(column) && column.rank >= 0 && !is_wanted(column);
  });
}

/// Call it with all of the columns, before any loses its role to another.
void warn_of_unused_corrections(Table& table) {
  for (const Column& column : table.columns) {
    const auto wins = [&](const Column& other) {
      return other.role == column.role && other.rank >= 0 && claim(other) < claim(column) &&
             !is_blank(other) && !is_corrected(other);
    };
    if (!is_corrected(column) || is_blank(column) || std::ranges::none_of(table.columns, wins))
      continue;
    table.warnings.push_back(
        fmt::format("\"{}\" was passed over for the plain reading; {} takes it",
                    io::excerpt(column.heading.text),
                    column_option(column.role, column_reference(table.headings, column.position))));
  }
}

/// Tests stand side by side when the load's heading comes again, and the deformation's as often.
std::vector<Table> split_side_by_side(Table table) {
  const Column& load = *load_column(table);
  std::map<Role, std::size_t> counts;
  for (const Column& column : table.columns) ++counts[column.role];
  const std::size_t count = counts[load.role];
  const bool repeats = std::ranges::all_of(table.columns, [&](auto& column) {
    return column.role != load.role || column.heading.text == load.heading.text;
  });
  std::vector<Table> tables;
  if (count == 1 || !repeats || counts[deformation_column(table)->role] != count) {
    tables.push_back(std::move(table));
    return tables;
  }
  const std::vector<Column> columns = std::exchange(table.columns, {});
  table.stands_beside = true;
  tables.assign(count, table);
  std::map<Role, std::size_t> seen;
  for (const Column& column : columns) {
    const std::size_t place = seen[column.role]++;
    for (std::size_t i = 0; i < count; ++i) {
      if (counts[column.role] != count || place == i) tables[i].columns.push_back(column);
    }
  }
  return tables;
}

}  // namespace

std::vector<Table> select_columns(Table table, const ReadOptions& options) {
  const std::string load = io::excerpt(load_column(table)->heading.text);
  const std::string deformation = io::excerpt(deformation_column(table)->heading.text);
  if (table.kind == TestKind::oedometer || table.says_oedometer) prefer_corrected_settlement(table);
  warn_of_unused_corrections(table);
  keep_best_claims(table.columns);
  table.implied_area = implied_area_of(table);
  drop_repetitions(table, options);
  if (!has_curve(table)) {
    io::reject("column \"{}\" is empty, zero or something else: {}",
               load_column(table) == nullptr ? load : deformation, describe_lack(table, options));
  }
  std::vector<Table> tables = split_side_by_side(std::move(table));
  for (Table& one : tables) refuse_rivals(one);
  return tables;
}

}  // namespace platen::lab
