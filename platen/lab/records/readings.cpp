#include "platen/lab/records/readings.h"

#include <algorithm>
#include <iterator>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

struct RowGroup {
  std::string name;
  std::vector<std::size_t> rows;
  std::size_t incomplete = 0;  ///< Rows left out for want of a load or a deformation.
};

std::vector<RowGroup> group_by_name(const Table& table) {
  const Column* names = find_column(table, {Role::test});
  // A "sample" that changes with every row counts the readings.
  if (names != nullptr && 3 * names->labels.size() > table.row_count) names = nullptr;
  std::vector<RowGroup> groups(names == nullptr ? 1 : names->labels.size());
  const Column& load = *load_column(table);
  const Role deformation = deformation_column(table)->role;
  for (std::size_t row = 0; row < table.row_count; ++row) {
    RowGroup& group = groups[names == nullptr ? 0 : static_cast<std::size_t>(names->values[row])];
    double gauges = 0;
    for (const Column& column : table.columns) {
      if (column.role == deformation) gauges += column.values[row];
    }
    if (!std::isnan(load.values[row] + gauges)) {
      group.rows.push_back(row);
    } else if (!std::isnan(load.values[row]) || !std::isnan(gauges)) {
      ++group.incomplete;
    }
  }
  const Column* const time = find_column(table, {Role::time});
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (names != nullptr) groups[i].name = io::excerpt(names->labels[i]);
    std::vector<std::size_t>& rows = groups[i].rows;
    const auto fails_to_fall = [&](std::size_t a, std::size_t b) {
      return !(time->values[a] > time->values[b]);
    };
    if (time != nullptr && std::ranges::adjacent_find(rows, fails_to_fall) == rows.end()) {
      std::ranges::reverse(rows);  // The newest reading stood first.
    }
  }
  return groups;
}

/// A test that was pasted below another: in one step both readings are back where they started.
/// Unloading takes many steps, or leaves a set.
std::vector<RowGroup> split_at_restarts(const Table& table, RowGroup group,
                                        const ReadOptions& options) {
  constexpr std::size_t fewest_rows = 5;
  const std::vector<double>& load = load_column(table)->values;
  const std::vector<double>& strain = deformation_column(table)->values;
  const std::vector<std::size_t> rows = std::exchange(group.rows, {});
  const double range = extent(strain);
  std::vector<RowGroup> parts{group};
  double farthest = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::size_t>& part = parts.back().rows;
    const auto travel = [&](const std::vector<double>& values, std::size_t k) {
      return part.empty() ? 0 : std::abs(values[rows[k]] - values[part.front()]);
    };
    farthest = std::max(farthest, travel(strain, i));
    const bool restarts = part.size() >= fewest_rows && i + fewest_rows <= rows.size() &&
                          travel(strain, i) < 0.02 * farthest &&
                          travel(strain, i - 1) > 0.8 * farthest && farthest > range / 20 &&
                          travel(load, i) < 0.2 * travel(load, i - 1) &&
                          travel(strain, i + 1) < 0.5 * farthest;
    if (restarts && !(options.rows && options.rows->contains(table.lines[rows[i - 1]]) &&
                      options.rows->contains(table.lines[rows[i]]))) {
      parts.push_back({group.name});
      farthest = 0;
    }
    parts.back().rows.push_back(rows[i]);
  }
  return parts;
}

/// A stage that changes with nearly every row counts the readings.
std::vector<Stage> stages_of(const Readings& readings) {
  constexpr std::size_t most_stages = 300;
  const Channel& stage = readings[Role::stage];
  std::vector<Stage> stages;
  for (std::size_t i = 0; i < stage.size(); ++i) {
    if (i > 0 && stage[i] == stage[i - 1]) continue;
    if (stages.size() > std::min(most_stages, stage.size() / 2)) return {};
    stages.push_back({i, label_of(readings, Role::stage, i)});
  }
  return stages;
}

int orient_to_rise(Readings& readings, Role role, bool falls, const ReadOptions& options) {
  return orient(readings, role, falls ? -1 : 1,
                falls ? "it falls under load" : "it rises under load", options);
}

Readings gather_readings(const Table& table, const RowGroup& group, const Provenance& provenance) {
  Readings readings{table, load_column(table)->role, deformation_column(table)->role};
  readings.provenance = provenance;
  if (!group.name.empty()) {
    readings.name = group.name;
    readings.is_named = true;
  }
  for (const std::size_t row : group.rows) readings.rows.push_back(table.lines[row]);
  // Rows that were sorted, or stood newest first, are numbered in their new order.
  std::ranges::sort(readings.rows);
  if (group.incomplete > 0) {
    readings.warn("rows that lack the load or the deformation were left out: {}", group.incomplete);
  }
  std::map<Role, int> gauge_counts;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const Column& column = table.columns[i];
    const Term& term = term_of(column.role);
    Channel channel;
    channel.values.reserve(group.rows.size());
    for (const std::size_t row : group.rows) channel.values.push_back(column.values[row]);
    if (std::isnan(first_reading(channel.values))) continue;
    if (term.content == Content::label) {
      readings.labels[column.role] = column.labels;
    } else {
      if (term.dimension == io::Dimension::stress && term.kind == TestKind::triaxial) {
        fill_gaps(channel.values);  // A pressure is often typed once, on the first row.
      }
      if (column.role != Role::time) channel.resolution = resolution_of(channel.values);
      const std::string& unit =
          column.role == Role::time ? column.heading.unit : provenance.columns[i].unit;
      const auto factor = column_unit_factor(unit, term.dimension);
      if (column.role == Role::time && factor) readings.time_unit = unit;
      if (column.role == readings.deformation)
        readings.deformation_digit = last_digit(channel.values) * factor.value_or(1);
      channel = scaled(std::move(channel), factor.value_or(1));
    }
    Channel& sum = readings.channels[column.role];
    sum = gauge_counts[column.role]++ == 0 ? std::move(channel)
                                           : combined(std::move(sum), 1, channel);
  }
  for (const auto& [role, count] : gauge_counts) {
    if (count == 1) continue;
    readings.channels[role] = scaled(std::move(readings.channels[role]), 1.0 / count);
    readings.note("the {} is the mean of {} gauges", term_of(role).name, count);
  }
  readings.stages = stages_of(readings);
  return readings;
}

/// The fact's value for this test, if it has one for all or one for each.
std::optional<std::string> value_for(const Readings& readings, const Fact& fact) {
  const std::vector<std::string>& values = fact.values;
  if (values.size() == readings.place_count) return values[readings.place];
  if (std::equal(values.begin() + 1, values.end(), values.begin())) return values.front();
  return {};
}

std::optional<double> quantity_in(const Fact& fact, std::string_view text,
                                  const ReadOptions& options) {
  const auto [number, own_unit] = io::split_unit(text);
  const auto as_point = io::parse_cell(number, io::DecimalMark::point);
  const bool is_doubtful = as_point != io::parse_cell(number, io::DecimalMark::comma);
  if (is_doubtful && !options.decimal_mark && number.find(',') != std::string_view::npos) return {};
  const std::string_view unit = own_unit.empty() ? fact.heading.unit : own_unit;
  const auto value = io::parse_cell(number, options.decimal_mark.value_or(io::DecimalMark::point));
  const auto factor = column_unit_factor(unit, term_of(fact.role).dimension);
  if (!value || !factor || (unit.empty() && term_of(fact.role).content != Content::number))
    return {};
  return *value * *factor;
}

}  // namespace

const Channel& Readings::operator[](Role role) const {
  static const Channel none;
  const auto found = channels.find(role);
  return found == channels.end() ? none : found->second;
}

const ColumnUse* Readings::use_of(Role role) const {
  const auto use = std::ranges::find(provenance.columns, role, &ColumnUse::role);
  return use == provenance.columns.end() ? nullptr : &*use;
}

std::vector<Readings> split_tests(const Table& table, const ReadOptions& options) {
  std::vector<RowGroup> groups;
  for (RowGroup& named : group_by_name(table)) {
    if (table.kind != TestKind::triaxial || find_column(table, {Role::stage}) != nullptr) {
      groups.push_back(std::move(named));
    } else {
      std::ranges::move(split_at_restarts(table, std::move(named), options),
                        std::back_inserter(groups));
    }
    check_limit(groups.size(), limits::tests, "the table has more tests");
  }
  const Provenance provenance = settle_units(table, groups.front().rows);
  std::vector<Readings> tests;
  tests.reserve(groups.size());
  for (const RowGroup& group : groups) tests.push_back(gather_readings(table, group, provenance));
  return tests;
}

std::pair<std::size_t, std::size_t> chosen_readings(const Readings& readings,
                                                    const ReadOptions& options) {
  const std::vector<std::uint32_t>& rows = readings.rows;
  if (!options.rows) return {0, rows.size() - 1};
  const auto begin = std::ranges::lower_bound(rows, options.rows->first);
  const auto end = std::ranges::upper_bound(rows, options.rows->last);
  if (end - begin < 2) {
    io::reject("{} leaves fewer than two readings; they are in rows {} to {}", io::option("rows"),
               rows.front(), rows.back());
  }
  return {begin - rows.begin(), end - rows.begin() - 1};
}

std::optional<double> constant_of(Readings& readings, Role role, std::optional<double> given,
                                  const ReadOptions& options) {
  const Term& term = term_of(role);
  const auto noted = [&](double value, std::string_view source) -> std::optional<double> {
    if (term.dimension == io::Dimension::length && !(value > 0)) return {};
    readings.note("{} {}, {}", term.name, io::format_quantity(value, term.dimension), source);
    return value;
  };
  if (given) return noted(*given, "as given");
  if (readings.has(role)) return noted(first_reading(readings[role].values), "from its column");
  for (const Fact& fact : readings.facts) {
    if (fact.role != role) continue;
    const std::string key = io::excerpt(fact.heading.text);
    const auto text = value_for(readings, fact);
    if (const auto value = text ? quantity_in(fact, *text, options) : std::nullopt) {
      if (fact.is_borrowed) {
        readings.warn("the test has no {} of its own, so that of the first test was taken",
                      term.name);
      }
      return noted(*value, fmt::format("from \"{}\" in the file", key));
    }
    readings.warn(
        "\"{}\" in the file was not used: it needs a unit, a clear decimal mark, and one value or "
        "one for each test",
        key);
    readings.unused_fact = readings.provenance.warnings.back();
  }
  return {};
}

std::string label_of(const Readings& readings, Role role, std::size_t reading) {
  if (readings.has(role)) {
    return readings.labels.at(role)[static_cast<std::size_t>(readings[role][reading])];
  }
  for (const Fact& fact : readings.facts) {
    if (fact.role == role) return value_for(readings, fact).value_or("");
  }
  return "";
}

int orient(Readings& readings, Role role, int sign, std::string_view basis,
           const ReadOptions& options) {
  if (!readings.has(role)) return sign;
  if (const auto given = options.map.signs.find(role); given != options.map.signs.end()) {
    sign = given->second;
    basis = "as given";
  }
  if (sign < 0) readings.channels[role] = scaled(std::move(readings.channels[role]), -1);
  for (ColumnUse& use : readings.provenance.columns) {
    if (use.role != role) continue;
    use.sign = sign;
    use.sign_basis = basis;
  }
  return sign;
}

int orient_load(Readings& readings, const ReadOptions& options) {
  const Channel& load = readings[readings.load];
  // A test that starts under load may end by unloading farther than it has loaded.
  const double largest = std::ranges::max(load.values, {}, [](double v) { return std::abs(v); });
  const bool is_peak = std::abs(largest - load[0]) > 0.1 * extent(load.values);
  const double peak = is_peak ? largest : load[farthest_reading(load.values)];
  return orient_to_rise(readings, readings.load, peak < load[0], options);
}

int orient_deformation(Readings& readings, const ReadOptions& options) {
  const std::vector<double>& load = readings[readings.load].values;
  const Channel& deformation = readings[readings.deformation];
  const auto peak = std::ranges::max_element(load);
  const double base = *std::min_element(load.begin(), peak + 1);
  const auto is_high = [&](double value) { return value >= std::lerp(base, *peak, 0.9); };
  const std::size_t high = std::find_if(load.begin(), peak, is_high) - load.begin();
  std::size_t low = high;
  while (low > 0 && load[low] > std::lerp(base, *peak, 0.3)) --low;
  double change = deformation[high] - deformation[low];
  if (*peak - base <= 10 * noise_of(load) || std::abs(change) <= 4 * uncertainty_of(deformation)) {
    change = deformation[farthest_reading(deformation.values)] - deformation[0];
  }
  return orient_to_rise(readings, readings.deformation, change < 0, options);
}

}  // namespace platen::lab
