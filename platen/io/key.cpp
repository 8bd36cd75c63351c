#include "platen/io/key.h"

#include <fmt/format.h>

#include <cmath>

#include "platen/io/format.h"
#include "platen/io/text.h"

namespace platen::io {

bool Range::contains(double value) const {
  return std::isfinite(value) && (excludes_low ? value > low : value >= low) &&
         (excludes_high ? value < high : value <= high);
}

std::string key_path(std::string_view table, const Key& key) {
  return table.empty() ? std::string(key.name) : fmt::format("{}.{}", table, key.name);
}

std::string describe_allowed(const Key& key) {
  if (key.kind == Key::Kind::choice)
    return "one of " + replace_all(std::string(key.choices), "|", ", ");
  if (key.kind == Key::Kind::flag) return "true or false";
  std::string text(key.kind == Key::Kind::integer ? "a whole number"
                                                  : dimension_name(key.dimension));
  const Range& range = key.allowed;
  if (std::isfinite(range.low)) {
    text += fmt::format(" {} {}", range.excludes_low ? "above" : "from",
                        format_quantity(range.low, key.dimension));
  }
  if (std::isfinite(range.high)) {
    text += fmt::format(" {} {}", range.excludes_high ? "and below" : "up to",
                        format_quantity(range.high, key.dimension));
  }
  return text;
}

void require(std::string_view table, const Key& key, double value) {
  if (!key.allowed.contains(value)) refuse(table, key, value, describe_allowed(key));
}

void refuse(std::string_view table, const Key& key, double value, std::string_view expected) {
  const std::string found = key.dimension == Dimension::ratio
                                ? fmt::format("{}", value)
                                : format_quantity(value, key.dimension);
  throw KeyError(key_path(table, key), fmt::format("found {}; expected {}", found, expected));
}

}  // namespace platen::io
