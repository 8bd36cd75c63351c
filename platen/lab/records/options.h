#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "platen/io/delimited.h"
#include "platen/lab/records/record.h"
#include "platen/lab/records/vocabulary.h"

namespace platen::lab {

/// Past these a file is refused.
namespace limits {
inline constexpr std::size_t file_bytes = 200'000'000;
inline constexpr std::size_t unpacked_bytes = 400'000'000;  ///< Of a workbook.
inline constexpr std::size_t rows = 3'000'000;
inline constexpr std::size_t readings = 30'000'000;  ///< Rows times the columns that have a role.
inline constexpr std::size_t tests = 2'000;
}  // namespace limits

/// A column that the user has named.
struct ColumnChoice {
  Role role;
  /// A heading, with or without its unit, or a position from 1; then perhaps ":UNIT".
  std::string name;
};

/// What the user says of a rig's files.
struct ColumnMap {
  std::vector<ColumnChoice> columns;
  std::map<Role, int> signs;  ///< 1 keeps a column's sign and -1 reverses it.
};

/// Adds "ROLE=NAME[:UNIT]". Throws InputError, as do the next two.
void add_column(ColumnMap& map, std::string_view text);
/// Adds "ROLE=keep" or "ROLE=reverse".
void add_sign(ColumnMap& map, std::string_view text);
/// Reads lines of "column ROLE=NAME[:UNIT]" and "sign ROLE=keep"; '#' starts a line of comment.
ColumnMap parse_column_map(std::string_view text);

/// `corrected` is for a right cylinder.
enum class AreaRule { automatic, initial, corrected, parabolic };

struct MembraneSize {
  double thickness = 0;
  double youngs_modulus = 0;
};

/// Rows as an editor or a spreadsheet numbers them, both ends included.
struct RowRange {
  std::size_t first = 1;
  std::size_t last = std::numeric_limits<std::size_t>::max();

  bool contains(std::size_t row) const { return row >= first && row <= last; }
};

/// What a file does not say, or says wrongly. Each overrides the file.
struct ReadOptions {
  ColumnMap map;
  std::optional<io::DecimalMark> decimal_mark;
  std::optional<double> diameter;
  std::optional<double> height;
  std::optional<double> gauge_length;
  std::optional<double> cell_pressure;  ///< Effective.
  std::optional<double> cell_strain;
  bool first_reading_is_cell_strain = false;
  std::optional<Drainage> drainage;
  std::optional<Platens> platens;
  std::optional<std::string> shear_stage;
  AreaRule area = AreaRule::automatic;
  std::optional<RowRange> rows;  ///< Those of shear, or of a plate's loading, to take as they are.
  std::string encoding;          ///< The code page, if the text is not in Unicode.
  /// Whether `diameter` and `height` are those before consolidation, and not at the start of shear.
  bool is_size_initial = false;
  std::optional<double> pit_depth;  ///< Zero says that a plate stood on the surface.
  std::optional<double> pit_diameter;
  std::optional<MembraneSize> membrane;  ///< To correct the deviator for.
  bool is_oedometer = false;
  bool is_consolidation = false;  ///< Whether a triaxial log holds no shear.
  std::optional<Drains> drains;
  std::optional<double> void_ratio;   ///< The initial one, of an oedometer's specimen.
  std::optional<double> lever_ratio;  ///< Of an oedometer's frame, if the load is the hanger's.
};

}  // namespace platen::lab
