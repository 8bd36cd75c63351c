#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace platen::io {

/// Turns the bytes of a text file into UTF-8 with LF line ends. UTF-8, UTF-16 and UTF-32 are
/// recognised with or without a byte-order mark; anything else is taken to be in `code_page`.
/// Throws InputError if there is no code page of that name.
std::string decode_text(std::string_view bytes, const std::string& code_page = "windows-1252");

/// The name of UTF-16 or UTF-32, if a file that starts with these bytes is in one; else null.
const char* wide_encoding(std::string_view bytes);

/// As decode_text, for a part of a file whose wide_encoding() is known.
std::string decode_part(std::string_view bytes, const char* wide,
                        const std::string& code_page = "windows-1252");

/// Whether decode_text needs no code page for these bytes.
bool is_unicode(std::string_view bytes);

/// Without leading and trailing white space, no-break spaces included.
std::string_view trim(std::string_view text);

/// ASCII letters in lower case; other characters are kept.
std::string lower(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);

std::string replace_all(std::string text, std::string_view from, std::string_view to);

/// The whole of `text` as a finite number with a decimal point, in any locale.
std::optional<double> parse_number(std::string_view text);

/// The candidate that `word` most likely misspells, if any is close.
std::optional<std::string> nearest_word(std::string_view word,
                                        const std::vector<std::string>& candidates);

/// " (did you mean X?)" for the nearest candidate; empty if none is close.
std::string suggestion(std::string_view word, const std::vector<std::string>& candidates);

/// Such as `unknown role "forse" (did you mean force?); the roles are ...`.
std::string describe_unknown(std::string_view kind, std::string_view word,
                             const std::vector<std::string>& known);

/// The number of characters, not bytes, in UTF-8 text.
std::size_t display_width(std::string_view text);

/// `text` made safe to quote in a message: control characters shown as '?', and cut to `limit`.
std::string excerpt(std::string_view text, std::size_t limit = 60);

}  // namespace platen::io
