#include "platen/cases/schema.h"

#include <algorithm>
#include <cmath>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::cases {
namespace {

/// Splits "layer.2.thickness" into the table "layer", the index "2" and the name.
struct PathParts {
  std::string table, index, name;

  explicit PathParts(const std::string& path) {
    std::vector<std::string> parts = io::split(path, '.');
    name = parts.back();
    parts.pop_back();
    if (parts.size() == 2 && !parts[1].empty() && parts[1].size() < 7 &&
        parts[1].find_first_not_of("0123456789") == std::string::npos) {
      index = parts[1];
      parts.pop_back();
    }
    table = fmt::format("{}", fmt::join(parts, "."));
  }
};

std::string help_with(const KeyTables& tables, const std::string& path) {
  const PathParts parts(path);
  std::vector<std::string> paths;
  std::vector<std::string> headings;
  std::string elsewhere;
  std::string allowed;
  for (const KeyTable& table : tables) {
    std::vector<std::string_view> names;
    const std::string index = parts.index.empty() ? "0" : parts.index;
    for (const Key* key : table.keys) {
      names.push_back(key->name);
      paths.push_back(key_path(table.repeats ? table.name + '.' + index : table.name, *key));
      if (key->name == parts.name && elsewhere.empty()) elsewhere = paths.back();
    }
    if (!table.name.empty()) headings.push_back(heading_of(table));
    if (table.name == parts.table) {
      allowed = fmt::format("{} takes {}", heading_of(table), fmt::join(names, ", "));
    }
  }
  if (allowed.empty()) allowed = fmt::format("the tables are {}", fmt::join(headings, ", "));
  // The two models name their faces differently, and no spelling leads from the one to the other.
  for (const auto& [specimens, grounds] : {std::pair{"drainage.top", "drainage.surface"},
                                           std::pair{"drainage.bottom", "drainage.base"}}) {
    if (path == specimens || path == grounds)
      return fmt::format(" (did you mean {}?); {}", path == specimens ? grounds : specimens,
                         allowed);
  }
  // A known name in a known table's wrong place is more likely misplaced than misspelt.
  std::string nearest = io::nearest_word(path, paths).value_or(elsewhere);
  if (!elsewhere.empty() && !nearest.ends_with(parts.name)) nearest = elsewhere;
  return nearest.empty() ? "; " + allowed
                         : fmt::format(" (did you mean {}?); {}", nearest, allowed);
}

}  // namespace

KeyList joined(KeyList first, const KeyList& second) {
  for (const Key* key : second) {
    if (std::ranges::count(first, key->name, &Key::name) == 0) first.push_back(key);
  }
  return first;
}

std::string heading_of(const KeyTable& table) {
  if (table.name.empty()) return "the top level";
  return table.repeats ? fmt::format("[[{}]]", table.name) : fmt::format("[{}]", table.name);
}

const Key& find_key(const KeyTables& tables, const std::string& path, const std::string& origin) {
  const bool is_in_list =
      path.size() > list_path.size() + 1 && path.starts_with(std::string(list_path) + '.') &&
      path.find_first_not_of("0123456789", list_path.size() + 1) == std::string::npos;
  const PathParts parts(is_in_list ? std::string(list_path) : path);
  for (const KeyTable& table : tables) {
    if (table.name != parts.table || table.repeats == parts.index.empty()) continue;
    for (const Key* key : table.keys) {
      if (key->name == parts.name) return *key;
    }
  }
  io::reject("{}: {}: unknown key{}", origin, io::excerpt(path), help_with(tables, path));
}

Value normal_value(const Key& key, const std::string& path, const Setting& setting) {
  const auto* number = std::get_if<double>(&setting.value);
  const auto* text = std::get_if<std::string>(&setting.value);
  const std::string word = number != nullptr ? "" : io::lower(io::trim(to_text(setting.value)));
  if (key.kind == Key::Kind::flag) {
    if (word == "true" || word == "false") return word == "true";
  } else if (key.kind == Key::Kind::choice) {
    const std::string hyphenated = io::replace_all(io::replace_all(word, "_", "-"), " ", "-");
    if (std::ranges::count(io::split(key.choices, '|'), hyphenated) > 0) return hyphenated;
  } else if (number != nullptr) {
    const bool is_whole = *number == std::round(*number) && std::abs(*number) < 1e9;
    if (key.kind == Key::Kind::integer ? is_whole : std::isfinite(*number)) return *number;
  } else if (text != nullptr && key.kind == Key::Kind::quantity) {
    try {
      return io::parse_quantity(*text, key.dimension);
    } catch (const io::InputError& error) {
      io::reject("{}: {}: {}", setting.origin, path, error.what());
    }
  }
  const std::string found = io::excerpt(to_text(setting.value));
  io::reject("{}: {}: found {}; expected {}", setting.origin, path,
             text != nullptr ? '"' + found + '"' : found, describe_allowed(key));
}

std::string unit_warning(const Key& key, const std::string& path, const Setting& setting) {
  const auto* number = std::get_if<double>(&setting.value);
  if (number == nullptr || *number == 0 || key.usual.contains(std::abs(*number))) return {};
  if (key.dimension == io::Dimension::ratio) {
    return fmt::format("{} = {} is taken as a ratio, {:g} %; for a percentage, write \"{} %\"",
                       path, *number, 100 * *number, *number);
  }
  return fmt::format("{} = {} has no unit, so it is taken in SI as {} {}, which is unusual", path,
                     *number, *number, io::si_unit(key.dimension));
}

std::string bare_time_warning(const Settings& settings) {
  bool has_unit = false;
  std::string bare;
  for (const auto& [path, setting] : settings.entries) {
    if (!path.starts_with(list_path)) continue;
    const auto* number = std::get_if<double>(&setting.value);
    has_unit = has_unit || number == nullptr;
    if (number == nullptr || *number == 0 || !bare.empty()) continue;
    bare = fmt::format("{} = {} has no unit, unlike other times, and is taken in seconds", path,
                       *number);
  }
  return has_unit ? bare : "";
}

}  // namespace platen::cases
