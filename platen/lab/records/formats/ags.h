#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "platen/lab/records/table.h"

namespace platen::lab {

struct AgsRow {
  std::vector<std::string> cells;
  std::size_t line = 0;
};

struct AgsGroup {
  std::vector<std::string> headings;  ///< In capitals.
  AgsRow units;
  std::vector<AgsRow> rows;

  /// Empty if the group has no such heading.
  std::string_view cell(const AgsRow& row, std::string_view heading) const;
};

/// The groups of an AGS4 file, from the rows of a text or of a workbook's sheets. Only the groups
/// of plate tests (PLTG, PLTT) and of cyclic triaxial tests (CTRG, CTRD) are kept whole.
class AgsFile {
 public:
  void open_group(std::string_view name);
  /// Throws InputError if the row breaks the format's rules.
  void add_row(std::span<const std::string_view> cells, std::size_t line);

  bool empty() const { return groups_.empty(); }
  bool has_readings() const;
  /// A table for each test. Throws InputError, saying what the file holds, if it has no readings.
  std::vector<Table> tables(const ReadOptions& options) const;

 private:
  const AgsGroup& group(const std::string& name) const;

  std::map<std::string, AgsGroup> groups_;
  std::string open_;  ///< Empty within a group that is not kept.
};

/// Whether the text is in the AGS data format, of any edition.
bool is_ags(std::string_view text);

/// Whether a sheet of this name and first row holds AGS groups.
bool starts_ags_sheet(std::string_view name, std::span<const std::string_view> cells);

/// Throws InputError for AGS3, and as AgsFile does.
std::vector<Table> read_ags_tables(std::string_view text, const ReadOptions& options);

/// The rows of AGS4 groups, gathered by their key fields into a table for each test. A test has
/// only the facts of its own rows in the `general` group.
std::vector<Table> ags_plate_tables(const AgsGroup& general, const AgsGroup& readings,
                                    const ReadOptions& options);

/// The stages of one specimen give tables of one name.
std::vector<Table> ags_triaxial_tables(const AgsGroup& general, const AgsGroup& readings,
                                       const ReadOptions& options);

}  // namespace platen::lab
