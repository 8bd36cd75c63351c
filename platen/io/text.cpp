#include "platen/io/text.h"

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "platen/io/error.h"

namespace platen::io {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

bool is_continuation_byte(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

bool is_utf8(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  u_strFromUTF8(nullptr, 0, nullptr, bytes.data(), static_cast<int32_t>(bytes.size()), &status);
  return status != U_INVALID_CHAR_FOUND;
}

std::string convert_to_utf8(std::string_view bytes, const char* encoding) {
  std::string text(3 * bytes.size() + 4, '\0');
  UErrorCode status = U_ZERO_ERROR;
  const int32_t length =
      ucnv_convert("UTF-8", encoding, text.data(), static_cast<int32_t>(text.size()), bytes.data(),
                   static_cast<int32_t>(bytes.size()), &status);
  if (status == U_FILE_ACCESS_ERROR) {
    throw InputError("found \"" + excerpt(encoding) +
                     "\"; expected a code page, such as windows-1251, GB18030 or Shift_JIS");
  }
  if (U_FAILURE(status) != 0) throw InputError(std::string("the text is not valid ") + encoding);
  text.resize(length);
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[kept++] = text[i];
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({row[j] + 1, row[j - 1] + 1, replaced});
    }
  }
  return row.back();
}

}  // namespace

const char* wide_encoding(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  const char* const marked = ucnv_detectUnicodeSignature(
      bytes.data(), static_cast<int32_t>(bytes.size()), nullptr, &status);
  if (marked != nullptr) return std::string_view(marked) == "UTF-8" ? nullptr : marked;
  // Without a mark, wide encodings of mostly Latin text show in where their zero bytes fall.
  const std::size_t quads = std::min<std::size_t>(bytes.size(), 4096) / 4;
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < 4 * quads; ++i) zeros[i % 4] += bytes[i] == '\0' ? 1 : 0;
  const auto mostly_zero = [&](int place) { return 2 * zeros[place] > quads; };
  if (mostly_zero(1) && mostly_zero(2)) return mostly_zero(3) ? "UTF-32LE" : "UTF-32BE";
  if (mostly_zero(1) && mostly_zero(3)) return "UTF-16LE";
  if (mostly_zero(0) && mostly_zero(2)) return "UTF-16BE";
  return nullptr;
}

bool is_unicode(std::string_view bytes) {
  return wide_encoding(bytes) != nullptr || is_utf8(bytes);
}

std::string decode_text(std::string_view bytes, const std::string& code_page) {
  return decode_part(bytes, wide_encoding(bytes), code_page);
}

std::string decode_part(std::string_view bytes, const char* wide, const std::string& code_page) {
  std::string text;
  if (wide != nullptr) {
    text = convert_to_utf8(bytes, wide);
  } else {
    if (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
    text = is_utf8(bytes) ? std::string(bytes) : convert_to_utf8(bytes, code_page.c_str());
  }
  if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // DOS end-of-file mark
  unify_line_ends(text);
  return text;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty()) {
    if (is_blank(text.front())) {
      text.remove_prefix(1);
    } else if (is_blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lowered;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0;;) {
    const std::size_t end = text.find(separator, start);
    parts.emplace_back(text.substr(start, end - start));
    if (end == std::string_view::npos) return parts;
    start = end + 1;
  }
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return text;
  std::string replaced;
  std::size_t start = 0;
  for (; found != std::string::npos; found = text.find(from, start)) {
    replaced.append(text, start, found - start).append(to);
    start = found + from.size();
  }
  return replaced.append(text, start);
}

std::optional<double> parse_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return {};
  return value;
}

std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& candidates) {
  const std::string lowered = lower(word.substr(0, 200));
  const auto distance = [&](const auto& other) { return edit_distance(lowered, lower(other)); };
  const auto nearest = std::ranges::min_element(candidates, {}, distance);
  if (nearest == candidates.end() || distance(*nearest) >= lowered.size() / 3 + 2) return {};
  return *nearest;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  const auto nearest = nearest_word(word, candidates);
  return nearest ? fmt::format(" (did you mean {}?)", *nearest) : "";
}

std::string describe_unknown(std::string_view kind, std::string_view word,
                             const std::vector<std::string>& known) {
  return fmt::format("unknown {0} \"{1}\"{2}; the {0}s are {3}", kind, excerpt(word),
                     suggestion(word, known), fmt::join(known, ", "));
}

std::size_t display_width(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), is_continuation_byte);
}

std::string excerpt(std::string_view text, std::size_t limit) {
  std::size_t end = std::min(text.size(), limit);
  while (end > 0 && end < text.size() && is_continuation_byte(text[end])) --end;
  std::string shown(text.substr(0, end));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < 0x20 || c == 0x7F; }, '?');
  return end < text.size() ? shown + "..." : shown;
}

}  // namespace platen::io
