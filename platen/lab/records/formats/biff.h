#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platen/lab/records/formats/sheets.h"

/// What FreeXL leaves out of an xls workbook, though the numbers depend on it: the values of
/// formulas, number formats, merged cells, and which sheets are hidden.
namespace platen::lab {

struct BiffCell {
  int format = 0;  ///< The id of its number format.
  bool is_formula = false;
  std::optional<double> number;  ///< The value saved with a formula, if it is a number.
  std::optional<std::string> text;
};

struct BiffSheet {
  std::string name;
  bool is_worksheet = false;
  bool is_hidden = false;
  std::vector<MergedCells> merged;
  /// By row and column from 0: the formulas, and the numbers whose format has a unit.
  std::map<std::pair<std::size_t, std::size_t>, BiffCell> cells;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

struct BiffWorkbook {
  NumberFormats formats;
  std::vector<BiffSheet> sheets;
  /// The records that were checked, alone in a new compound file. In a damaged one, FreeXL may find
  /// others, and overrun its buffers.
  std::string clean_file;
};

/// Reads a compound file ([MS-CFB]) that holds a workbook of Excel 5 to 2003 ([MS-XLS]).
/// Throws InputError if it is damaged, has a password, or holds something else.
BiffWorkbook read_biff(std::string_view bytes);

}  // namespace platen::lab
