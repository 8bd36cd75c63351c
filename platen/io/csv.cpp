#include "platen/io/csv.h"

#include <fmt/format.h>

#include <cmath>

#include "platen/io/text.h"

namespace platen::io {
namespace {

std::string csv_text(std::string text) {
  const std::string_view start = trim(text);
  if (!start.empty() && std::string_view("=+-@").find(start.front()) != std::string_view::npos) {
    text.insert(0, "'");
  }
  if (text.find_first_of(",;\"\n\r\t") == std::string::npos) return text;
  return '"' + replace_all(text, "\"", "\"\"") + '"';
}

}  // namespace

std::string csv_line(const std::vector<CsvCell>& cells) {
  std::string line;
  for (const CsvCell& cell : cells) {
    if (&cell != cells.data()) line += ',';
    if (const auto* text = std::get_if<std::string>(&cell)) {
      line += csv_text(*text);
    } else if (const double number = std::get<double>(cell); std::isfinite(number)) {
      fmt::format_to(std::back_inserter(line), "{}", number + 0.0);
    }
  }
  return line + '\n';
}

}  // namespace platen::io
