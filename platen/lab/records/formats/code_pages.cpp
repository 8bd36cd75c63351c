#include <unicode/ucsdet.h>

#include <algorithm>
#include <array>

#include "platen/io/text.h"
#include "platen/lab/records/formats/table_finder.h"
#include "platen/lab/records/table.h"

namespace platen::lab {
namespace {

/// The first is taken where they all make as much sense.
constexpr std::array code_pages{"windows-1252", "windows-1250", "windows-1251", "windows-1253",
                                "windows-1254", "IBM850",       "IBM437",       "macintosh",
                                "ISO-8859-2",   "KOI8-R",       "IBM866",       "GB18030",
                                "Shift_JIS",    "Big5",         "EUC-KR",       "EUC-JP"};

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) > 0x7F; }

/// The first lines that tell anything of the code page.
std::string telling_lines(std::string_view bytes) {
  std::string lines;
  const std::string start = io::replace_all(std::string(bytes.substr(0, 65536)), "\r", "\n");
  for (const std::string& line : io::split(start, '\n')) {
    if (lines.size() < 3000 && std::ranges::any_of(line, is_beyond_ascii)) {
      lines += line.substr(0, 3000) + '\n';
    }
  }
  return lines;
}

std::size_t count_understood(std::string text, const ColumnMap& map) {
  for (const char* separator : {",", ";", "\t", "|", "\"", ":", "=", "#", "  "}) {
    text = io::replace_all(std::move(text), separator, "\n");
  }
  std::size_t count = 0;
  for (const std::string& cell : io::split(text, '\n')) {
    if (std::ranges::none_of(cell, is_beyond_ascii)) continue;
    const Heading heading = parse_heading(cell);
    const bool is_named = std::ranges::any_of(map.columns, [&](const ColumnChoice& choice) {
      return !heading.name.empty() && choice.name.starts_with(heading.name);
    });
    const bool is_known = !match_heading({.name = heading.name}).empty();
    count += (is_named ? 2 : 0) + (is_known ? 2 : 0);
    count += unit_in_cell(heading.unit) || unit_in_cell(cell) ? 1 : 0;
  }
  return count;
}

/// ICU tells scripts apart well, but guesses wildly from a few accents in Latin text.
std::optional<std::string> detected_script(const std::string& lines) {
  const auto foreign = std::ranges::count_if(lines, is_beyond_ascii);
  if (foreign < 12 || 3 * foreign < std::ssize(lines)) return {};
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), lines.data(), static_cast<int32_t>(lines.size()), &status);
  const UCharsetMatch* const match = ucsdet_detect(detector.getAlias(), &status);
  if (match == nullptr || U_FAILURE(status) != 0) return {};
  const std::string name = ucsdet_getName(match, &status);
  return std::ranges::find(code_pages, name) == code_pages.end() ? std::nullopt
                                                                 : std::optional(name);
}

}  // namespace

std::string code_page_of(std::string_view bytes, const ReadOptions& options) {
  if (!options.encoding.empty()) return options.encoding;
  const std::string lines = telling_lines(bytes);
  std::string best = detected_script(lines).value_or(code_pages.front());
  std::size_t most = count_understood(io::decode_text(lines, best), options.map);
  for (const char* candidate : code_pages) {
    const std::size_t count = count_understood(io::decode_text(lines, candidate), options.map);
    if (count <= most) continue;
    most = count;
    best = candidate;
  }
  return best;
}

}  // namespace platen::lab
