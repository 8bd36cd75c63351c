#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace platen::cases {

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

/// Where a case or a sweep comes from.
struct CaseSource {
  std::string file;
  std::vector<std::string> assignments;  ///< "KEY=VALUE"; an empty value removes the key.
  std::optional<std::string> text;       ///< TOML in place of the file, which then only names it.
};

/// Throws io::InputError if the file cannot be read or is not TOML.
CaseFile read_case_file(const CaseSource& source);

/// The one key that takes a list. Its members have the paths "time.report.0" and so on.
inline constexpr std::string_view list_path = "time.report";

/// In lower case, and with "layer[1]" as "layer.1".
std::string normal_path(std::string_view path);

/// The value as a message or a table shows it.
std::string to_text(const Value& value);

}  // namespace platen::cases
