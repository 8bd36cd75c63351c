#include "platen/lab/records/table.h"

#include <algorithm>
#include <set>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

std::vector<std::size_t> positions_named(const std::vector<Heading>& headings,
                                         std::string_view name) {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> alike;
  const std::string key = name_key(name);
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const Heading& heading = headings[i];
    if (heading.text.empty()) continue;
    if (heading.text == name || heading.name == name) exact.push_back(i);
    if (key.empty()) continue;
    if (name_key(heading.text) == key || name_key(heading.name) == key ||
        name_key(heading.name + ' ' + heading.unit) == key) {
      alike.push_back(i);
    }
  }
  if (!exact.empty()) return exact;
  const auto number = io::parse_number(name.substr(name.starts_with('#') ? 1 : 0));
  if (number && *number >= 1 && *number <= static_cast<double>(headings.size())) {
    return {static_cast<std::size_t>(*number) - 1};
  }
  return alike;
}

/// The columns that the user means. A heading may itself hold a colon.
std::vector<Column> chosen_columns(const std::vector<Heading>& headings,
                                   const ColumnChoice& choice) {
  const std::string_view name = choice.name;
  const std::size_t colon = name.rfind(':');
  std::vector<std::size_t> positions;
  if (colon != std::string_view::npos) {
    positions = positions_named(headings, io::trim(name.substr(0, colon)));
  }
  const std::string_view unit = positions.empty() ? "" : io::trim(name.substr(colon + 1));
  if (positions.empty()) positions = positions_named(headings, name);
  std::vector<Column> columns;
  for (const std::size_t position : positions) {
    columns.push_back({choice.role, -1, position, headings[position]});
    columns.back().has_given_unit = !unit.empty();
    if (!unit.empty()) columns.back().heading.unit = unit;
  }
  return columns;
}

std::string list_headings(const std::vector<Heading>& headings) {
  std::vector<std::string> listed;
  for (std::size_t i = 0; i < headings.size() && listed.size() < 60; ++i) {
    if (headings[i].text.empty()) continue;
    listed.push_back(fmt::format("{} \"{}\"", i + 1, io::excerpt(headings[i].text)));
  }
  if (listed.empty()) return fmt::format("it has {} columns and no header", headings.size());
  return fmt::format("its columns are {}", fmt::join(listed, ", "));
}

/// Each heading votes for the kind of test in which it is the more usual.
TestKind vote_on_kind(const std::vector<Column>& columns, std::size_t width) {
  constexpr int unmatched = 9;
  std::vector<int> as_plate(width, unmatched);
  std::vector<int> as_triaxial(width, unmatched);
  const bool has_sensor = std::ranges::count(columns, Role::sensor_stress, &Column::role) > 0;
  for (const Column& column : columns) {
    // A specimen has a radial displacement too.
    if (column.role == Role::sensor_displacement && !has_sensor) continue;
    const TestKind kind = term_of(column.role).kind;
    const std::size_t i = column.position;
    if (kind != TestKind::triaxial) as_plate[i] = std::min(as_plate[i], column.rank);
    if (kind != TestKind::plate) as_triaxial[i] = std::min(as_triaxial[i], column.rank);
  }
  int lead = 0;
  const bool has_settlement = std::ranges::count(columns, Role::settlement, &Column::role) > 0;
  for (std::size_t i = 0; i < width; ++i) {
    const int weight = std::min(as_plate[i], as_triaxial[i]) < 0 ? 100 : 1;
    if (as_plate[i] != as_triaxial[i]) lead += as_plate[i] < as_triaxial[i] ? weight : -weight;
  }
  return lead > 0 && has_settlement ? TestKind::plate : TestKind::triaxial;
}

bool serves_oedometer(Role role) {
  using enum Role;
  const auto roles = {drainage,   drains,        height,       void_ratio,   initial_void_ratio,
                      shortening, pressure,      axial_strain, axial_stress, effective_axial_stress,
                      settlement, pore_pressure, back_pressure};
  return std::ranges::count(roles, role) > 0;
}

void keep_roles_of_kind(Table& table) {
  std::erase_if(table.columns, [&](const Column& column) {
    const Role role = column.role;
    if (term_of(role).kind == TestKind::any) return false;
    if (table.kind == TestKind::oedometer) return !serves_oedometer(role);
    // The readings may yet show such a plate to be an oedometer's cap.
    const bool may_serve = role == Role::void_ratio || role == Role::height || role == Role::drains;
    return term_of(role).kind != table.kind && !(table.says_oedometer && may_serve);
  });
}

/// A table is an oedometer's if it has a curve only as such, and something speaks for that.
TestKind kind_of(const Table& table) {
  using enum Role;
  Table trial{table, {}, table.columns};
  const TestKind voted = trial.kind = vote_on_kind(table.columns, table.headings.size());
  keep_roles_of_kind(trial);
  if (has_curve(trial) || find_column(table, {deviator, cell_pressure, effective_cell_pressure,
                                              volumetric_strain, volume_change}) != nullptr) {
    return voted;
  }
  const bool has_stress = find_column(table, {axial_stress, effective_axial_stress, pressure});
  const bool has_size = find_column(table, {void_ratio, height}) != nullptr;
  return table.says_oedometer || (has_stress && has_size) ? TestKind::oedometer : voted;
}

}  // namespace

void assign_roles(Table& table, const ColumnMap& map) {
  std::vector<bool> is_taken(table.headings.size());
  std::set<Role> chosen_roles;
  for (const ColumnChoice& choice : map.columns) {
    const std::vector<Column> chosen = chosen_columns(table.headings, choice);
    if (chosen.empty() && table.fault.empty()) {
      table.fault = fmt::format("no column answers to {}; {}",
                                column_option(choice.role, io::excerpt(choice.name)),
                                list_headings(table.headings));
    }
    chosen_roles.insert(choice.role);
    for (const Column& column : chosen) {
      table.columns.push_back(column);
      is_taken[column.position] = true;
    }
  }
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    if (is_taken[i]) continue;
    for (const RoleMatch& match : match_heading(table.headings[i])) {
      if (chosen_roles.contains(match.role) || describes_pit(match.role)) continue;
      table.columns.push_back({match.role, match.rank, i, table.headings[i]});
    }
  }
  if (table.kind != TestKind::oedometer) table.kind = kind_of(table);
  if (table.kind == TestKind::plate && find_column(table, {Role::void_ratio}) != nullptr) {
    table.says_oedometer = true;
  }
  keep_roles_of_kind(table);
}

std::size_t count_known(const std::vector<Heading>& headings, const ColumnMap& map) {
  Table table{{}, headings};
  assign_roles(table, map);
  std::vector<bool> is_known(headings.size());
  for (const Column& column : table.columns) {
    is_known[column.position] = !column.heading.text.empty();
  }
  return std::ranges::count(is_known, true);
}

const Column* find_column(const Table& table, std::initializer_list<Role> roles) {
  for (const Column& column : table.columns) {
    if (std::ranges::find(roles, column.role) != roles.end()) return &column;
  }
  return nullptr;
}

const Column* load_column(const Table& table) {
  using enum Role;
  return find_column(table, {deviator, axial_stress, effective_axial_stress, force, pressure});
}

const Column* deformation_column(const Table& table) {
  using enum Role;
  const Column* const gauge = find_column(
      table, {axial_strain, local_axial_strain, shortening, local_shortening, settlement});
  if (gauge != nullptr || table.kind != TestKind::oedometer) return gauge;
  const Column* const voids = find_column(table, {void_ratio});
  return voids != nullptr ? voids : find_column(table, {height});
}

bool has_curve(const Table& table) {
  return load_column(table) != nullptr && deformation_column(table) != nullptr;
}

void check_limit(std::size_t count, std::size_t limit, std::string_view excess) {
  if (count > limit) io::reject("{} than the limit of {}", excess, limit);
}

std::string describe_lack(const Table& table, const ReadOptions& options) {
  std::vector<std::string> lacks;
  if (deformation_column(table) == nullptr)
    lacks.emplace_back("the axial strain, shortening or settlement");
  if (load_column(table) == nullptr) lacks.emplace_back("the deviator, force or plate pressure");
  const bool has_header = std::ranges::any_of(
      table.headings, [](const Heading& heading) { return !heading.text.empty(); });
  const bool is_raw = std::ranges::any_of(table.headings, [](const Heading& heading) {
    return column_unit_factor(heading.unit, io::Dimension::force) ||
           column_unit_factor(heading.unit, io::Dimension::length);
  });
  const std::string size = fmt::format("{} and {}", io::option("diameter"), io::option("height"));
  std::string example;
  if (table.kind == TestKind::oedometer) {
    example = io::option("column", {"settlement=NAME:UNIT", "axial_stress=NAME:UNIT"});
  } else if (!has_header) {
    example = fmt::format("{}, or {} with {}, where N counts from 1",
                          io::option("column", {"axial_strain=N:UNIT", "deviator=N:UNIT"}),
                          io::option("column", {"shortening=N:UNIT", "force=N:UNIT"}), size);
  } else if (is_raw) {
    example = io::option("column", {"shortening=NAME", "diameter_change=NAME", "force=NAME"});
    if (!options.diameter || !options.height)
      example += "; such readings also need the specimen's size, by " + size;
  } else {
    example = io::option("column", {"axial_strain=NAME", "radial_strain=NAME", "deviator=NAME"});
  }
  if (find_column(table, {Role::time}) != nullptr && table.kind != TestKind::oedometer) {
    example += find_column(table, {Role::volumetric_strain, Role::volume_change}) != nullptr
                   ? ". For consolidation alone, give " + io::option("kind", {"consolidation"})
                   : ". For an oedometer, give " + io::option("kind", {"oedometer"});
  }
  for (const Heading& heading : table.headings) {
    if (heading.unit.empty() || unit_in_cell(heading.unit) || !match_heading(heading).empty() ||
        match_heading({.name = heading.name}).empty())
      continue;
    example += fmt::format(". The unit \"{}\" is not known", io::excerpt(heading.unit));
    if (io::lower(heading.unit).starts_with('t'))
      example += ": tf is a tonne's weight, and tsf a short ton's on a square foot";
  }
  return fmt::format(
      "cannot tell which column is {}; {}. Name them by heading or position, with a unit if need "
      "be, as in {}",
      fmt::join(lacks, ", nor which is "), list_headings(table.headings), example);
}

std::string column_reference(const std::vector<Heading>& headings, std::size_t position) {
  const std::string& name = headings[position].name;
  const bool is_plain = !name.empty() && name == io::excerpt(name) && name.find(':') == name.npos;
  const bool is_unique = is_plain && positions_named(headings, name) == std::vector{position};
  return is_unique ? name : std::to_string(position + 1);
}

std::string column_option(Role role, std::string_view reference, std::string_view unit) {
  return io::option("column", {fmt::format("{}={}{}{}", term_of(role).name, reference,
                                           unit.empty() ? "" : ":", unit)});
}

}  // namespace platen::lab
