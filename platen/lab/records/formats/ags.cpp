#include "platen/lab/records/formats/ags.h"

#include <algorithm>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

/// The rows of a group are held as text.
constexpr std::size_t ags_row_limit = 200'000;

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

std::string capitals(std::string_view text) {
  std::string raised(text);
  for (char& c : raised) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return raised;
}

std::vector<std::string> ags_headings(const AgsRow& row, std::string_view group) {
  std::vector<std::string> headings;
  for (const std::string& cell : row.cells) {
    const std::string heading = capitals(cell);
    if (!heading.empty() && std::ranges::find(headings, heading) != headings.end()) {
      io::reject(
          "line {}: group {} has the heading {} twice, which AGS4 forbids; rename or remove one",
          row.line, group, io::excerpt(heading));
    }
    headings.push_back(heading);
  }
  return headings;
}

}  // namespace

std::string_view AgsGroup::cell(const AgsRow& row, std::string_view heading) const {
  const std::size_t i = std::ranges::find(headings, heading) - headings.begin();
  return i < headings.size() && i < row.cells.size() ? std::string_view(row.cells[i]) : "";
}

void AgsFile::open_group(std::string_view name) {
  open_ = capitals(io::excerpt(io::trim(name), 10));
  const bool is_kept = open_ == "PLTG" || open_ == "PLTT" || open_ == "CTRG" || open_ == "CTRD";
  if (is_kept || groups_.size() < limits::tests) groups_.try_emplace(open_);
  if (!is_kept) open_.clear();
}

void AgsFile::add_row(std::span<const std::string_view> cells, std::size_t line) {
  const std::string descriptor = io::lower(cells.front());
  if (descriptor == "group" && cells.size() > 1) return open_group(cells[1]);
  if (open_.empty()) return;
  AgsGroup& group = groups_[open_];
  AgsRow row{{cells.begin(), cells.end()}, line};
  const auto refuse_change = [&](bool differs) {
    if (!differs || group.rows.empty()) return;
    io::reject(
        "line {}: group {} comes a second time, with other headings or units; AGS4 allows it once",
        line, open_);
  };
  if (descriptor == "heading") {
    std::vector<std::string> headings = ags_headings(row, open_);
    refuse_change(headings != group.headings);
    group.headings = std::move(headings);
  } else if (descriptor == "unit") {
    refuse_change(!group.units.cells.empty() && row.cells != group.units.cells);
    group.units = std::move(row);
  } else if (descriptor == "data") {
    if (cells.size() > group.headings.size()) {
      io::reject("line {} has {} fields under a HEADING row of {}", line, cells.size(),
                 group.headings.size());
    }
    check_limit(group.rows.size() + 1, ags_row_limit, "a group has more rows");
    group.rows.push_back(std::move(row));
  }
}

const AgsGroup& AgsFile::group(const std::string& name) const {
  static const AgsGroup absent;
  const auto found = groups_.find(name);
  return found == groups_.end() ? absent : found->second;
}

bool AgsFile::has_readings() const {
  return !group("PLTT").rows.empty() || !group("CTRD").rows.empty();
}

std::vector<Table> AgsFile::tables(const ReadOptions& options) const {
  if (!has_readings()) {
    std::vector<std::string_view> names;
    for (const auto& [name, content] : groups_) {
      if (names.size() < 40) names.push_back(name);
    }
    io::reject(
        "this AGS4 file has no curves: it has no readings of plate tests (group PLTT) or of cyclic "
        "triaxial tests (CTRD), and AGS keeps only the summary of other triaxial tests. Its groups "
        "are {}. Ask the laboratory for the logger's file",
        fmt::join(names, ", "));
  }
  std::vector<Table> tables = ags_plate_tables(group("PLTG"), group("PLTT"), options);
  std::ranges::move(ags_triaxial_tables(group("CTRG"), group("CTRD"), options),
                    std::back_inserter(tables));
  return tables;
}

bool is_ags(std::string_view text) { return ags_form(text).edition != AgsEdition::none; }

bool starts_ags_sheet(std::string_view name, std::span<const std::string_view> cells) {
  const std::string first = io::lower(cells.front());
  if (first == "heading") return io::trim(name).size() == 4;
  return first == "group" && cells.size() == 2 && cells[1].size() == 4 &&
         cells[1] == capitals(cells[1]) && !io::parse_number(cells[1]);
}

std::vector<Table> read_ags_tables(std::string_view text, const ReadOptions& options) {
  const AgsForm form = ags_form(text);
  if (form.edition == AgsEdition::third) {
    throw io::InputError(
        "this is an AGS3 file (its groups start with \"**\"), and only AGS4 is read; convert it to "
        "AGS4, or save the readings as CSV");
  }
  AgsFile file;
  for (io::DelimitedReader reader(text, form.separator); reader.next();) {
    file.add_row(reader.cells(), reader.line());
  }
  return file.tables(options);
}

}  // namespace platen::lab
