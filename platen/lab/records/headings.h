#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platen/lab/records/vocabulary.h"

namespace platen::lab {

struct Heading {
  std::string text;  ///< As in the file.
  std::string name;
  std::string unit;  ///< Empty if none is given.
};

/// Parts "q [kPa]", "q (kPa)", "q_kPa", "q / kPa" or "q in kPa" into name and unit.
Heading parse_heading(std::string_view text);

/// The unit in a cell of a row of units, such as "[kPa]", if it is one.
std::optional<std::string> unit_in_cell(std::string_view cell);

/// As io::unit_factor, and with a scale in front too: "0.01 mm", "x10^-3".
std::optional<double> column_unit_factor(std::string_view unit, io::Dimension dimension);

/// `name` without letter case, accents and punctuation, for comparing.
std::string name_key(std::string_view name);

/// Whether any of the stems occurs in `key`.
bool mentions(std::string_view key, std::initializer_list<std::string_view> stems);

struct RoleMatch {
  Role role;
  int rank = 0;  ///< Lower is surer: 0 usual, 1 a weak heading, 2 a unit that is not known.
};

/// The roles that the vocabulary gives a heading, leaving out those that its unit rules out.
std::vector<RoleMatch> match_heading(const Heading& heading);

/// The abbreviations and the words that are passed over, in Markdown.
std::string spelling_reference();

/// Parts a line whose headings are set apart by blanks, and may hold blanks, into `count` of them.
/// Returns nothing if no way of parting it gives that many.
std::vector<std::string> split_spaced_headings(std::string_view line, std::size_t count);

}  // namespace platen::lab
