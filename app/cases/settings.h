#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace platen::app {

using Value = std::variant<double, std::string, bool>;

struct Setting {
  Value value;
  std::string origin;  ///< Such as "case.toml:12", to start a message with.
};

/// The keys of a case by their paths, in lower case: "specimen.height", "layer.0.thickness".
struct Settings {
  std::string file;
  std::map<std::string, Setting> entries;
};

/// An entry of the [sweep] table, as it was written.
struct SweepEntry {
  std::string name;
  std::string origin;
  std::variant<Value, std::vector<Value>, std::map<std::string, Value>> content;
};

struct CaseFile {
  Settings settings;
  bool has_sweep = false;
  std::vector<SweepEntry> sweep;  ///< In the order of the file.
};

/// Throws io::InputError if the file cannot be read or is not TOML.
CaseFile read_case_file(const std::filesystem::path& file);

/// In lower case, and with "layer[1]" as "layer.1".
std::string normal_path(std::string_view path);

/// Applies "KEY=VALUE". An empty value removes the key.
void apply_assignment(Settings& settings, std::string_view assignment);

/// The value as a message or a table shows it.
std::string to_text(const Value& value);

}  // namespace platen::app
