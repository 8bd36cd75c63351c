#include "platen/cases/settings.h"

#include <toml++/toml.h>

#include <algorithm>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::cases {
namespace {

constexpr std::size_t largest_case_file = 4'000'000;

class Flattener {
 public:
  Flattener(CaseFile& into, bool has_lines) : into_(into), has_lines_(has_lines) {}

  void add(const std::string& path, const toml::node& node) {
    if (const toml::table* table = node.as_table()) {
      for (const auto& [key, child] : *table) {
        const std::string name = normal_path(key.str());
        if (path.empty() && name == "sweep") {
          add_sweep(child);
        } else {
          add(path.empty() ? name : fmt::format("{}.{}", path, name), child);
        }
      }
    } else if (path == list_path && node.is_array()) {
      int index = 0;
      for (const toml::node& child : *node.as_array())
        add(fmt::format("{}.{}", path, index++), child);
    } else if (node.is_array_of_tables()) {
      int index = 0;
      for (const toml::node& child : *node.as_array()) {
        const std::string member = fmt::format("{}.{}", path, index++);
        if (child.as_table()->empty()) refuse(member, child, "found an empty table");
        add(member, child);
      }
    } else if (!into_.settings.entries.emplace(path, Setting{value(path, node), origin(node)})
                    .second) {
      refuse(path, node, "found it twice");
    }
  }

 private:
  std::string origin(const toml::node& node) const {
    if (!has_lines_) return into_.settings.file;
    return fmt::format("{}:{}", into_.settings.file, node.source().begin.line);
  }

  [[noreturn]] void refuse(const std::string& path, const toml::node& node,
                           std::string_view fault) const {
    io::reject("{}: {}: {}", origin(node), io::excerpt(path), fault);
  }

  Value value(const std::string& path, const toml::node& node) const {
    if (const auto* text = node.as_string()) return text->get();
    if (const auto* flag = node.as_boolean()) return flag->get();
    if (const auto* whole = node.as_integer()) return static_cast<double>(whole->get());
    if (const auto* number = node.as_floating_point()) return number->get();
    refuse(path, node,
           node.is_array() ? "found a list; expected one value (lists belong under [sweep])"
                           : "found a date or a table; expected a number or text in quotes");
  }

  void add_sweep(const toml::node& node) {
    if (!node.is_table()) refuse("sweep", node, "expected a table, [sweep]");
    into_.has_sweep = true;
    std::multimap<toml::source_position, SweepEntry> in_order;
    add_sweep_entries("", *node.as_table(), in_order);
    for (auto& [position, entry] : in_order) into_.sweep.push_back(std::move(entry));
  }

  void add_sweep_entries(const std::string& prefix, const toml::table& table,
                         std::multimap<toml::source_position, SweepEntry>& entries) const {
    for (const auto& [key, node] : table) {
      SweepEntry entry{prefix + normal_path(key.str()), origin(node)};
      if (const toml::table* inner = node.as_table()) {
        // A range holds plain values. A table of lists or tables is an unquoted dotted key.
        if (!std::all_of(inner->begin(), inner->end(),
                         [](auto&& e) { return e.second.is_value(); })) {
          add_sweep_entries(entry.name + '.', *inner, entries);
          continue;
        }
        auto& range = entry.content.emplace<std::map<std::string, Value>>();
        for (const auto& [name, child] : *inner) range[io::lower(name)] = value(entry.name, child);
      } else if (const toml::array* array = node.as_array()) {
        auto& list = entry.content.emplace<std::vector<Value>>();
        for (const toml::node& child : *array) list.push_back(value(entry.name, child));
      } else {
        entry.content = value(entry.name, node);
      }
      entries.emplace(node.source().begin, std::move(entry));
    }
  }

  CaseFile& into_;
  bool has_lines_;
};

toml::table parse_toml(const std::string& text, const std::string& file) {
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    const std::vector<std::string> lines = io::split(text, '\n');
    const std::size_t line = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
    io::reject(
        "{}:{}: not valid TOML: {}\n    {}\nExpected key = value, with a decimal point in numbers, "
        "and plain quotes around text and around a number with its unit: \"38 mm\"",
        file, line, io::excerpt(error.description(), 200), io::excerpt(lines[line - 1], 100));
  }
}

Setting assigned(const Settings& settings, std::string_view text) {
  const std::string origin = fmt::format("{} ({})", settings.file, io::option("set"));
  if (const auto number = io::parse_number(text)) return {*number, origin};
  if (text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'')) {
    text = text.substr(1, text.size() - 2);
  }
  return {std::string(text), origin};
}

/// Such as "10 s, 5 min" or "[10, 300]". It takes the place of the whole list.
void assign_list(Settings& settings, std::string_view text) {
  std::erase_if(settings.entries,
                [](const auto& entry) { return entry.first.starts_with(list_path); });
  const bool has_brackets = text.starts_with('[') && text.ends_with(']');
  const std::vector<std::string> members =
      io::split(has_brackets ? text.substr(1, text.size() - 2) : text, ',');
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (i + 1 == members.size() && io::trim(members[i]).empty()) break;
    if (!has_brackets && i > 0 && !members[i - 1].empty() && is_digit(members[i - 1].back()) &&
        is_digit(members[i][0])) {
      io::reject(
          "{} {}: found \"{}\", where a comma could mark decimals or part two times; expected "
          "decimal points, and a space after each comma",
          io::option("set"), list_path, io::excerpt(text));
    }
    settings.entries[fmt::format("{}.{}", list_path, i)] = assigned(settings, io::trim(members[i]));
  }
}

void apply_assignment(Settings& settings, std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    io::reject("{}: found \"{}\"; expected KEY=VALUE, such as \"specimen.height=76 mm\"",
               io::option("set"), io::excerpt(assignment));
  }
  const std::string path = normal_path(assignment.substr(0, equals));
  std::string_view text = io::trim(assignment.substr(equals + 1));
  if (path == list_path) return assign_list(settings, text);
  if (text.empty()) {
    if (settings.entries.erase(path) > 0) return;
    io::reject("{}: {} {}: found no value, and no such key to remove", settings.file,
               io::option("set"), io::excerpt(path));
  }
  settings.entries[path] = assigned(settings, text);
}

}  // namespace

CaseFile read_case_file(const CaseSource& source) {
  CaseFile read{{source.file}};
  std::string text = source.text ? *source.text : io::read_text(source.file, largest_case_file);
  // A no-break space, pasted from a document, is white space to the eye but not to TOML.
  text = io::replace_all(text, "\u00A0", " ");
  Flattener(read, !source.text).add("", parse_toml(text, source.file));
  for (const std::string& assignment : source.assignments)
    apply_assignment(read.settings, assignment);
  return read;
}

std::string normal_path(std::string_view path) {
  return io::replace_all(io::replace_all(io::lower(io::trim(path)), "[", "."), "]", "");
}

std::string to_text(const Value& value) {
  return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

}  // namespace platen::cases
