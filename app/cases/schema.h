#pragma once

#include <string>
#include <vector>

#include "platen/app/cases/settings.h"
#include "platen/models/key.h"

namespace platen::app {

/// In the order of the choices of keys::model.
enum class Model { triaxial, punch };

/// A table of a case file and the keys that it takes.
struct KeyTable {
  std::string name;  ///< Empty for the top level.
  bool repeats = false;
  std::string meaning;
  std::vector<const models::Key*> keys;
};

const std::vector<KeyTable>& key_tables(Model model);

/// The key that `path` names. Throws io::InputError, starting with `origin` and suggesting the
/// nearest key, if the model has none such.
const models::Key& find_key(Model model, const std::string& path, const std::string& origin);

/// A value in its normal form: a number in SI units, a choice in lower case, or a flag.
/// Throws io::InputError if it is of the wrong kind. Its range is for the model to check.
Value normal_value(const models::Key& key, const std::string& path, const Setting& setting);

/// A warning if the setting is a bare number that is implausible in SI units; else empty.
std::string doubt_about(const models::Key& key, const std::string& path, const Setting& setting);

/// The reference of all keys, as Markdown.
std::string key_reference();

}  // namespace platen::app
