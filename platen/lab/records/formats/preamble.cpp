#include "platen/lab/records/formats/preamble.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/text.h"
#include "platen/lab/records/steps/drains.h"

namespace platen::lab {
namespace {

constexpr std::size_t header_rows_searched = 4;

std::optional<Fact> fact_named(std::string_view key) {
  using enum Role;
  if (key.size() > 50) return {};
  const Heading heading = parse_heading(key);
  for (const RoleMatch& match : match_heading(heading)) {
    for (const Role role : {test,
                            drainage,
                            platens,
                            diameter,
                            height,
                            gauge_length,
                            cell_strain,
                            cell_pressure,
                            effective_cell_pressure,
                            back_pressure,
                            consolidated_diameter,
                            consolidated_height,
                            seating_load,
                            test_depth,
                            pit_depth,
                            pit_diameter,
                            initial_void_ratio,
                            drains,
                            top_drain,
                            base_drain,
                            side_drain,
                            lever_ratio}) {
      if (match.role == role && match.rank != 1) return Fact{role, heading, {}};
    }
  }
  return {};
}

/// Such as "10:1", which is no key with its value.
bool is_proportion(std::string_view cell) {
  return std::ranges::count(cell, ':') == 1 && (cell.starts_with("1:") || cell.ends_with(":1")) &&
         cell.find_first_not_of("0123456789.:") == cell.npos;
}

/// Whether `part` goes on with a list of drains that a separator has parted.
bool continues_drains(const Fact& fact, const std::string& part, const std::string& next) {
  if ((fact.role != Role::drains && fact.role != Role::drainage) || fact.values.empty() ||
      !parse_drains(fact.values.back()))
    return false;
  if (fact_named(part) && parse_answer(next)) return false;
  // A word such as "no" makes the list one that is not understood, which is safer than to drop it.
  if (parse_drains(part) || (parse_answer(part) && !is_measure(part))) return true;
  return !fact_named(part) && mentions(name_key(part), {"filter", "side", "radial", "drain"});
}

/// The cells, with "key: value" and "key = value" parted.
std::vector<std::string> keys_and_values(std::span<const std::string_view> cells,
                                         std::string_view source, char separator) {
  std::vector<std::string_view> phrases(cells.begin(), cells.end());
  const bool is_one_phrase = separator == io::blank_separator && source.find('\t') == source.npos;
  // A decimal comma in a line of comment is no separator.
  const bool is_comment = source.starts_with('#') && separator == ',' && cells.size() == 2 &&
                          is_measure(source.substr(source.find_first_of(":=") + 1));
  if (is_one_phrase || is_comment) phrases = {source};
  std::vector<std::string> parts;
  for (const std::string_view phrase : phrases) {
    std::size_t cut = is_proportion(phrase) ? phrase.npos : phrase.find_first_of(":=");
    std::size_t rest = cut + 1;
    if (cut == phrase.npos && !is_measure(phrase)) {
      cut = phrase.find_last_of(' ', phrase.find_first_of("0123456789"));
      rest = cut + 1;
      if (!is_measure(phrase.substr(rest))) cut = phrase.npos;
    }
    parts.emplace_back(io::trim(phrase.substr(0, cut)));
    if (cut != phrase.npos) parts.emplace_back(io::trim(phrase.substr(rest)));
  }
  std::erase(parts, "");
  return parts;
}

std::vector<std::string> header_cells(const TextRow& row, std::size_t width, char separator) {
  const bool is_spaced = separator == io::blank_separator || row.cells.size() == 1;
  if (!is_spaced) return row.cells;
  if (row.cells.size() == width && !row.cells.front().starts_with('#')) return row.cells;
  return split_spaced_headings(row.source, width);
}

bool is_row_of_units(const std::vector<std::string>& cells) {
  std::size_t units = 0;
  std::size_t others = 0;
  for (const std::string& cell : cells) {
    if (!cell.empty()) ++(unit_in_cell(cell) ? units : others);
  }
  return units > 0 && units >= others;
}

Header header_of(const std::vector<std::string>& names, const std::vector<std::string>& units,
                 const ColumnMap& map) {
  std::vector<Heading> headings;
  for (std::size_t i = 0; i < names.size(); ++i) {
    Heading& heading = headings.emplace_back(parse_heading(names[i]));
    if (i >= units.size() || units[i].empty()) continue;
    if (const auto unit = unit_in_cell(units[i])) {
      if (heading.unit.empty() || *unit != "-") heading.unit = *unit;
    } else if (heading.unit.empty()) {
      heading.unit = io::excerpt(units[i]);
    }
  }
  return {headings, count_known(headings, map)};
}

/// Whether a known heading is another one in `fuller`, as "axial stress" is below "Effective".
bool refines(const Header& fuller, const Header& header) {
  for (std::size_t i = 0; i < header.headings.size(); ++i) {
    const auto grouped = match_heading(fuller.headings[i]);
    const auto alone = match_heading(header.headings[i]);
    if (grouped.empty() || alone.empty()) continue;
    const bool gains_unit = header.headings[i].unit.empty() && !fuller.headings[i].unit.empty();
    if (gains_unit || grouped.front().role != alone.front().role) return true;
  }
  return false;
}

/// A heading that spanned columns is left in the first of them when a sheet is saved as text.
std::vector<std::string> spread_groups(std::vector<std::string> upper,
                                       const std::vector<std::string>& lower,
                                       std::vector<std::string>& warnings) {
  upper.resize(std::max(upper.size(), lower.size()));
  for (std::size_t i = 1; i < lower.size(); ++i) {
    if (!upper[i].empty() || upper[i - 1].empty() || lower[i].empty()) continue;
    const auto alone = match_heading(parse_heading(lower[i]));
    const auto grouped = match_heading(parse_heading(upper[i - 1] + ' ' + lower[i]));
    if (grouped.empty() || (!alone.empty() && alone.front().role == grouped.front().role)) continue;
    upper[i] = upper[i - 1];
    warnings.push_back(fmt::format(
        "\"{}\" was taken to stand over column {} too, which makes it the {}; {} says otherwise",
        io::excerpt(upper[i]), i + 1, term_of(grouped.front().role).name, io::option("column")));
  }
  return upper;
}

/// "Axial" above "strain" is one heading. A known heading below other words stands by itself.
std::vector<std::string> stacked(const std::vector<std::string>& upper,
                                 std::vector<std::string> lower) {
  lower.resize(std::max(lower.size(), upper.size()));
  const auto is_known = [](const std::string& text) {
    return !match_heading(parse_heading(text)).empty();
  };
  for (std::size_t i = 0; i < upper.size(); ++i) {
    // The unit may stand with the group: "Stress (kPa)" above "axial" and "radial".
    const Heading group = parse_heading(upper[i]);
    const bool lends_unit = unit_in_cell(group.unit) && parse_heading(lower[i]).unit.empty();
    const std::string own = lends_unit ? lower[i] + " (" + group.unit + ')' : lower[i];
    const std::string both(io::trim((lends_unit ? group.name : upper[i]) + ' ' + own));
    lower[i] = is_known(both) || !is_known(own) ? both : own;
  }
  return lower;
}

}  // namespace

bool is_measure(std::string_view cell) {
  return io::parse_cell(io::split_unit(cell).number, io::DecimalMark::point).has_value();
}

std::vector<Fact> facts_in(std::span<const std::string_view> cells, std::string_view source,
                           char separator) {
  std::vector<Fact> facts;
  if (cells.size() > 64) return facts;
  bool is_open = false;
  const std::vector<std::string> parts = keys_and_values(cells, source, separator);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string& part = parts[i];
    const bool wants_label = is_open && term_of(facts.back().role).content == Content::label;
    if (wants_label && (match_heading(parse_heading(part)).empty() || parse_drains(part))) {
      facts.back().values.push_back(part);
      is_open = false;
    } else if (!facts.empty() &&
               continues_drains(facts.back(), part, i + 1 < parts.size() ? parts[i + 1] : "")) {
      facts.back().values.back() += '+' + part;
    } else if (is_measure(part)) {
      if (is_open) facts.back().values.push_back(part);
    } else if (const auto unit = is_open ? unit_in_cell(part) : std::nullopt) {
      facts.back().heading.unit = *unit;
    } else {
      const auto fact = fact_named(part);
      is_open = fact.has_value();
      if (fact) facts.push_back(*fact);
    }
  }
  std::erase_if(facts, [](const Fact& fact) { return fact.values.empty(); });
  return facts;
}

Header find_header(std::span<const TextRow> rows, std::size_t width, char separator,
                   const ColumnMap& map) {
  rows = rows.last(std::min(rows.size(), header_rows_searched));
  std::vector<std::vector<std::string>> cells;
  for (const TextRow& row : rows) cells.push_back(header_cells(row, width, separator));

  Header best;
  std::vector<std::string> units;
  for (std::size_t i = rows.size(); i-- > 0;) {
    if (units.empty() && i > 0 && is_row_of_units(cells[i])) {
      units = cells[i];
      continue;
    }
    if (cells[i].size() < 2) continue;
    Header header = header_of(cells[i], units, map);
    if (i > 0 && cells[i - 1].size() > 1) {
      std::vector<std::string> warnings;
      Header both =
          header_of(stacked(spread_groups(cells[i - 1], cells[i], warnings), cells[i]), units, map);
      both.warnings = std::move(warnings);
      const bool is_remark = rows[i - 1].cells.size() == 1 || rows[i - 1].source.starts_with('#');
      const bool says_more = !is_remark && both.known == header.known && refines(both, header);
      if (both.known > header.known || says_more) header = std::move(both);
    }
    if (!best.headings.empty() && header.known <= best.known) continue;
    header.is_open_ended = rows[i].source.ends_with(separator);
    if (i > 0 && rows[i - 1].cells.size() == 1) header.title = rows[i - 1].cells.front();
    best = std::move(header);
  }
  return best;
}

}  // namespace platen::lab
