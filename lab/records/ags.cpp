#include "platen/lab/records/ags.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/lab/records/table_finder.h"

namespace platen::lab {
namespace {

/// Plate tests are read by eye, and their rows are held as text.
constexpr std::size_t ags_row_limit = 200'000;

struct AgsRow {
  std::vector<std::string> cells;
  std::size_t line = 0;
};

struct AgsGroup {
  std::vector<std::string> headings;  ///< In lower case.
  AgsRow units;
  std::vector<AgsRow> rows;

  std::string_view cell(const AgsRow& row, std::string_view heading) const {
    const std::size_t i = std::find(headings.begin(), headings.end(), heading) - headings.begin();
    return i < headings.size() && i < row.cells.size() ? std::string_view(row.cells[i]) : "";
  }
};

enum class AgsEdition { none, third, fourth };

struct AgsForm {
  AgsEdition edition = AgsEdition::none;
  char separator = ',';
};

/// A spreadsheet may have saved the file again, with its own separator and without the quotes.
AgsForm ags_form(std::string_view text) {
  for (const char separator : {',', ';', '\t'}) {
    io::DelimitedReader reader(text.substr(0, 8192), separator);
    std::string previous;
    for (int row = 0; row < 20 && reader.next(); ++row) {
      const std::string first = io::lower(reader.cells().front());
      if (previous == "group" && first == "heading") return {AgsEdition::fourth, separator};
      if (previous.starts_with("**") && previous.size() == 6 && first.starts_with('*')) {
        return {AgsEdition::third, separator};
      }
      previous = first;
    }
  }
  return {};
}

/// Every group by name, with the rows of the two that describe plate tests.
std::map<std::string, AgsGroup> read_groups(std::string_view text, char separator) {
  std::map<std::string, AgsGroup> groups;
  AgsGroup* group = nullptr;
  for (io::DelimitedReader reader(text, separator); reader.next();) {
    const auto& cells = reader.cells();
    const std::string descriptor = io::lower(cells.front());
    if (descriptor == "group" && cells.size() > 1 && groups.size() < limits::tests) {
      const std::string name = io::lower(io::excerpt(cells[1], 10));
      group = &groups[name];
      if (name != "pltg" && name != "pltt") group = nullptr;
    }
    if (group == nullptr) continue;
    AgsRow row{{cells.begin(), cells.end()}, reader.line()};
    if (descriptor == "heading") {
      group->headings.clear();
      for (const std::string& cell : row.cells) group->headings.push_back(io::lower(cell));
    } else if (descriptor == "unit") {
      group->units = std::move(row);
    } else if (descriptor == "data") {
      if (cells.size() > group->headings.size()) {
        throw io::InputError(fmt::format("line {} has {} fields under a HEADING row of {}",
                                         row.line, cells.size(), group->headings.size()));
      }
      if (group->rows.size() == ags_row_limit) {
        throw io::InputError(
            fmt::format("a group has more rows than the limit of {}", ags_row_limit));
      }
      group->rows.push_back(std::move(row));
    }
  }
  return groups;
}

[[noreturn]] void refuse_without_curves(const std::map<std::string, AgsGroup>& groups) {
  std::vector<std::string> names;
  for (auto [name, group] : groups) {
    if (names.size() == 40) break;
    std::string& capitals = names.emplace_back(name);
    for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  }
  throw io::InputError(fmt::format(
      "this AGS4 file has no curves: it has no readings of plate tests (group PLTT), and AGS keeps "
      "only the summary of a triaxial test. Its groups are {}. Ask the laboratory for the logger's "
      "file",
      fmt::join(names, ", ")));
}

using AgsKey = std::array<std::string, 3>;

AgsKey test_key(const AgsGroup& group, const AgsRow& row) {
  const std::string_view depth = group.cell(row, "pltg_dpth");
  const auto number = io::parse_cell(depth, io::DecimalMark::point);
  return {std::string(group.cell(row, "loca_id")),
          number ? fmt::format("{}", *number) : std::string(depth),
          io::replace_all(std::string(group.cell(row, "pltg_tesn")), "\u00A0", " ")};
}

/// The rows of a group may come in any order.
void sort_readings(const AgsGroup& group, std::vector<const AgsRow*>& rows) {
  std::vector<std::pair<std::array<double, 3>, const AgsRow*>> keyed;
  for (const AgsRow* row : rows) {
    const auto number = [&](std::string_view heading) {
      return io::parse_cell(group.cell(*row, heading), io::DecimalMark::point);
    };
    const auto stage = number("pltt_stg");
    if (!stage) return;
    keyed.push_back(
        {{number("pltg_cyc").value_or(0), *stage, number("pltt_time").value_or(0)}, row});
  }
  std::sort(keyed.begin(), keyed.end());
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = keyed[i].second;
}

/// Passes a test's readings on as an ordinary table, with AGS's own headings.
void add_plate_test(const AgsGroup& readings, const std::vector<const AgsRow*>& rows,
                    TableFinder& finder) {
  const std::array<std::string, 5> names{"PLTT_LOAD", "PLTT_SET1", "PLTT_SET2", "PLTT_SET3",
                                         "PLTT_SET4"};
  std::vector<std::string> header{"PLTT_STG"};
  for (const std::string& name : names) {
    const std::string_view unit = readings.cell(readings.units, io::lower(name));
    header.push_back(unit.empty() ? name : fmt::format("{} ({})", name, unit));
  }
  finder.add(std::vector<std::string_view>(header.begin(), header.end()), "", readings.units.line);
  for (const AgsRow* row : rows) {
    const std::string stage =
        fmt::format("{}/{}", readings.cell(*row, "pltg_cyc"), readings.cell(*row, "pltt_stg"));
    std::vector<std::string_view> cells{stage};
    for (const std::string& name : names) cells.push_back(readings.cell(*row, io::lower(name)));
    finder.add(cells, "", row->line);
  }
}

}  // namespace

bool is_ags(std::string_view text) { return ags_form(text).edition != AgsEdition::none; }

std::vector<Table> read_ags_tables(std::string_view text, const ReadOptions& options) {
  const AgsForm form = ags_form(text);
  if (form.edition == AgsEdition::third) {
    throw io::InputError(
        "this is an AGS3 file (its groups start with \"**\"), and only AGS4 is read; convert it to "
        "AGS4, or save the readings as CSV");
  }
  std::map<std::string, AgsGroup> groups = read_groups(text, form.separator);
  if (!groups.contains("pltt") || groups["pltt"].rows.empty()) refuse_without_curves(groups);
  const AgsGroup& general = groups["pltg"];
  const AgsGroup& readings = groups["pltt"];

  std::map<AgsKey, std::vector<const AgsRow*>> tests;
  std::map<std::string, int> tests_at;
  for (const AgsRow& row : readings.rows) tests[test_key(readings, row)].push_back(&row);
  for (const auto& [key, rows] : tests) ++tests_at[key[0]];
  std::map<AgsKey, std::string_view> diameters;
  for (const AgsRow& row : general.rows) {
    const std::string_view diameter = general.cell(row, "pltg_pdia");
    if (!diameter.empty()) diameters[test_key(general, row)] = diameter;
  }

  TableFinder finder(options, no_separator);
  for (auto& [key, rows] : tests) {
    const std::string_view unit = general.cell(general.units, "pltg_pdia");
    finder.add(std::array<std::string_view, 3>{"PLTG_PDIA", diameters[key], unit}, "", 0);
    sort_readings(readings, rows);
    add_plate_test(readings, rows, finder);
    finder.end_sheet(tests_at[key[0]] == 1 ? key[0]
                                           : fmt::format("{} at {} m, {}", key[0], key[1], key[2]));
  }
  std::vector<Table> tables = finder.take();
  for (Table& table : tables) table.is_named = true;
  return tables;
}

}  // namespace platen::lab
