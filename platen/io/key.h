#pragma once

#include <limits>
#include <string>
#include <string_view>

#include "platen/io/choices.h"
#include "platen/io/error.h"
#include "platen/io/units.h"

namespace platen::io {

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
  Dimension dimension = Dimension::ratio;
  Range allowed{};
  Range usual{};  ///< A bare number outside this was probably not meant in SI.
  Kind kind = Kind::quantity;
  std::string_view choices{};  ///< Such as "smooth|rough".
};

/// A key that takes one of some words, each of which stands for a value.
template <typename Value>
class ChoiceKey : public Key {
 public:
  ChoiceKey(std::string_view key_name, std::string_view key_meaning, Choices<Value> all)
      : Key{.name = key_name, .meaning = key_meaning, .kind = Kind::choice},
        values(std::move(all)),
        words_(list_words(values, "|")) {
    choices = words_;
  }
  ChoiceKey(const ChoiceKey&) = delete;

  const Choices<Value> values;

 private:
  std::string words_;
};

/// Bad input that one key is the cause of.
class KeyError : public InputError {
 public:
  KeyError(const std::string& key_path, const std::string& fault)
      : InputError(key_path + ": " + fault), path(key_path), reason(fault) {}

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

}  // namespace platen::io
