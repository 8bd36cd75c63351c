#include "platen/cases/case.h"

#include <algorithm>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::cases {
namespace {

/// The error under the name that the file has for the key, and with its line.
CaseError located(const io::KeyError& error, const Settings& settings) {
  std::string path = error.path;
  if (!settings.entries.contains(path)) {
    const auto layers = settings.entries.lower_bound("layer.");
    if (layers == settings.entries.end() || !layers->first.starts_with("layer.")) {
      path = io::replace_all(path, "layer.0.", "material.");
    }
    path = io::replace_all(io::replace_all(path, "platens.top.", "platens."), ".bottom.", ".");
  }
  if (path == std::string(list_path) + ".0" && settings.entries.contains(std::string(list_path)))
    path = list_path;
  const auto found = settings.entries.find(path);
  const std::string& origin =
      found != settings.entries.end() ? found->second.origin : settings.file;
  return {origin, fmt::format("{}: {}", path, error.reason)};
}

void note_unused_keys(const Settings& settings, Case& read) {
  for (const auto& [path, setting] : settings.entries) {
    if (read.input.contains(path)) continue;
    const std::vector<std::string> parts = io::split(path, '.');
    if (parts.size() == 3 && std::isdigit(parts[1][0]) != 0) {
      const std::string member = fmt::format("{}.{}.", parts[0], parts[1]);
      const auto sibling = read.input.lower_bound(member);
      if (sibling == read.input.end() || !sibling->first.starts_with(member)) {
        throw io::KeyError(path,
                           "found a gap in the numbers before it; expected 0, 1, 2 and so on");
      }
    }
    read.warnings.push_back(path + " has no effect in this case");
  }
}

}  // namespace

const io::ChoiceKey<ModelCase>& model_key() {
  const auto all = []<typename... Models>(const std::variant<Models...>& /*any*/) {
    return io::Choices<ModelCase>{{model_name(Models{}), Models{}}...};
  };
  static const io::ChoiceKey<ModelCase> key{"model", "What to solve", all(ModelCase{})};
  return key;
}

KeyTables common_key_tables() {
  return {{"", false, "", {&model_key(), &keys::tolerance, &keys::engine}},
          {"probe",
           true,
           "A point at which to report displacements and stresses.",
           {&keys::probe_r, &keys::probe_z, &keys::sensor_diameter}},
          rig_table(),
          {"mesh", false, "Normally left out: the solver chooses.", {&keys::degree, &keys::rings}}};
}

const KeyTables& key_tables(const ModelCase& model) {
  const auto tables_of = [](const auto& any) -> const KeyTables& {
    static KeyTables tables;
    if (!tables.empty()) return tables;
    tables = own_key_tables(any);
    for (const KeyTable& common : common_key_tables()) {
      const auto same = std::ranges::find(tables, common.name, &KeyTable::name);
      if (same == tables.end())
        tables.push_back(common);
      else
        same->keys = joined(common.keys, same->keys);
    }
    return tables;
  };
  return std::visit(tables_of, model);
}

ModelCase model_of(const Settings& settings) {
  const auto found = settings.entries.find("model");
  if (found == settings.entries.end()) {
    for (const auto& [path, setting] : settings.entries) {
      if (!path.ends_with(".model") && !io::nearest_word(path, {"model"})) continue;
      io::reject("{}: {}: unknown key (did you mean model, above the first table?)", setting.origin,
                 io::excerpt(path));
    }
    io::reject("{}: model: missing; expected {}", settings.file, describe_allowed(model_key()));
  }
  const std::string name = to_text(normal_value(model_key(), "model", found->second));
  return io::value_for(model_key().values, name).value();
}

std::vector<std::string> normalise(Settings& settings) {
  const KeyTables& tables = key_tables(model_of(settings));
  std::vector<std::string> warnings;
  if (std::string warning = bare_time_warning(settings); !warning.empty())
    warnings.push_back(std::move(warning));
  for (auto& [path, setting] : settings.entries) {
    const Key& key = find_key(tables, path, setting.origin);
    Value normal = normal_value(key, path, setting);
    if (std::string warning = unit_warning(key, path, setting); !warning.empty()) {
      warnings.push_back(std::move(warning));
    }
    setting.value = std::move(normal);
  }
  return warnings;
}

Case read_case(const Settings& settings) {
  Case read;
  KeyReader in(settings, read.input);
  try {
    read.model = in.choice("", model_key(), false);
    const auto read_model = [&](auto& model) {
      read_keys(in, model);
      if (has_path(model)) read.rig = read_rig_faults(in);
      note_unused_keys(settings, read);
      validate(model);
    };
    std::visit(read_model, read.model);
  } catch (const io::KeyError& error) {
    throw located(error, settings);
  }
  return read;
}

Case load_case(const CaseSource& source) {
  CaseFile file = read_case_file(source);
  if (file.has_sweep) {
    throw io::InputError(source.file + ": sweep: this file is a sweep; run it with `platen sweep`");
  }
  const std::vector<std::string> warnings = normalise(file.settings);
  try {
    Case read = read_case(file.settings);
    read.warnings.insert(read.warnings.begin(), warnings.begin(), warnings.end());
    return read;
  } catch (const CaseError& error) {
    if (warnings.empty()) throw;
    io::reject("{}\nwarning: {}", error.what(), fmt::join(warnings, "\nwarning: "));
  }
}

}  // namespace platen::cases
