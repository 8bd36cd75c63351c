#pragma once

#include <string>
#include <vector>

#include "platen/cases/settings.h"
#include "platen/io/key.h"

namespace platen::cases {

using io::Key;
using KeyList = std::vector<const Key*>;

/// A table of a case file and the keys that it takes.
struct KeyTable {
  std::string name;  ///< Empty for the top level.
  bool repeats = false;
  std::string meaning;
  KeyList keys;
};
using KeyTables = std::vector<KeyTable>;

/// Each name once.
KeyList joined(KeyList first, const KeyList& second);

/// Such as "[[layer]]".
std::string heading_of(const KeyTable& table);

/// The key that `path` names. Throws io::InputError, starting with `origin` and suggesting the
/// nearest key, if there is none.
const Key& find_key(const KeyTables& tables, const std::string& path, const std::string& origin);

/// A value in its normal form: a number in SI units, a choice in lower case, or a flag.
/// Throws io::InputError if it is of the wrong kind. Its range is for the model to check.
Value normal_value(const Key& key, const std::string& path, const Setting& setting);

/// A warning if the setting is a bare number that is implausible in SI units; else empty.
std::string unit_warning(const Key& key, const std::string& path, const Setting& setting);

/// Empty unless some of the times to report have a unit and others do not, as in "1, 2, 5 min".
std::string bare_time_warning(const Settings& settings);

}  // namespace platen::cases
