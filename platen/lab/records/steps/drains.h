#pragma once

#include "platen/lab/records/readings.h"

/// Which faces of a specimen drain, in words.
namespace platen::lab {

/// From such as "top,side", "top+bottom", "both ends", "double" or "all". Nothing if a word is not
/// known; "none" gives no face.
std::optional<Drains> parse_drains(std::string_view text);

/// Whether a drain is there, from such as "y", "fitted" or "none".
std::optional<bool> parse_answer(std::string_view text);

/// Such as "top+side".
std::string drains_name(const Drains& drains);

/// The user's word, or else the file's at one reading. Notes where it came from.
std::optional<Drains> drains_of(Readings& readings, std::size_t reading,
                                const ReadOptions& options);

}  // namespace platen::lab
