#pragma once

#include <limits>
#include <string>
#include <string_view>

#include "platen/io/error.h"
#include "platen/io/units.h"

namespace platen::models {

/// An interval of SI values.
struct Range {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool excludes_low = false;
  bool excludes_high = false;

  bool contains(double value) const;
};

/// An input of a model. The reader of case files, the checks and the reference all work from this.
struct Key {
  enum class Kind { quantity, integer, choice, flag };

  std::string_view name;
  std::string_view meaning;
  io::Dimension dimension = io::Dimension::ratio;
  Range allowed{};
  Range usual{};  ///< A bare number outside this was probably not meant in SI.
  Kind kind = Kind::quantity;
  std::string_view choices{};  ///< Such as "smooth|rough", in the order of the enumeration.
};

/// Bad input that one key is the cause of.
class KeyError : public io::InputError {
 public:
  KeyError(const std::string& key_path, const std::string& fault)
      : io::InputError(key_path + ": " + fault), path(key_path), reason(fault) {}

  std::string path;  ///< Such as "layer.0.thickness".
  std::string reason;
};

std::string key_path(std::string_view table, const Key& key);

/// What a key takes, in words: "a length from 0.001 mm to 10000 m".
std::string describe_allowed(const Key& key);

/// Throws KeyError unless the key allows the value.
void require(std::string_view table, const Key& key, double value);

/// Throws KeyError, showing the value that was found and saying what was `expected`.
[[noreturn]] void refuse(std::string_view table, const Key& key, double value,
                         std::string_view expected);

}  // namespace platen::models
