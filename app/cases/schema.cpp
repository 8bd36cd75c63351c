#include "platen/app/cases/schema.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "platen/io/format.h"
#include "platen/io/text.h"
#include "platen/models/keys.h"

namespace platen::app {
namespace {

using models::Key;
using KeyList = std::vector<const Key*>;
namespace keys = models::keys;

KeyList joined(KeyList first, const KeyList& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

KeyList law_keys() {
  return {&keys::law,
          &keys::youngs_modulus,
          &keys::poissons_ratio,
          &keys::vertical_modulus,
          &keys::horizontal_modulus,
          &keys::poissons_ratio_vh,
          &keys::poissons_ratio_hh,
          &keys::shear_modulus_vh,
          &keys::reference_pressure,
          &keys::reference_modulus,
          &keys::modulus_number,
          &keys::modulus_exponent,
          &keys::failure_ratio,
          &keys::cohesion,
          &keys::friction_angle,
          &keys::unloading_modulus_number,
          &keys::bulk_modulus_number,
          &keys::bulk_modulus_exponent};
}

std::vector<KeyTable> common_tables() {
  return {{"", false, "", {&keys::model, &keys::tolerance}},
          {"probe",
           true,
           "A point at which to report displacements and stresses.",
           {&keys::probe_r, &keys::probe_z, &keys::sensor_diameter}},
          {"record",
           false,
           "The faults of a real rig, to put into the `record.csv` of a load path.",
           {&keys::stress_noise, &keys::stress_resolution, &keys::strain_noise,
            &keys::strain_resolution, &keys::bedding_strain, &keys::bedding_stress, &keys::seed}},
          {"mesh", false, "Normally left out: the solver chooses.", {&keys::degree, &keys::rings}}};
}

std::vector<KeyTable> triaxial_tables() {
  const KeyList grip{&keys::platen_contact, &keys::friction_factor, &keys::friction_coefficient};
  return {{"specimen", false, "", {&keys::specimen_diameter, &keys::height}},
          {"material", false, "", law_keys()},
          {"platens", false, "",
           joined(grip, {&keys::platen_modulus, &keys::poissons_ratio, &keys::platen_thickness})},
          {"platens.top", false, "Takes the place of `[platens]` at the top.", grip},
          {"platens.bottom", false, "Takes the place of `[platens]` at the bottom.", grip},
          {"load",
           false,
           "Applied in proportion, from zero.",
           {&keys::axial_stress, &keys::axial_strain, &keys::cell_pressure}},
          {"initial",
           false,
           "With `[[stage]]` tables, a load path in place of `[load]`.",
           {&keys::initial_pressure}},
          {"stage",
           true,
           "Changes what it names, evenly; the rest stays. 200 at most.",
           {&keys::deviator, &keys::stage_pressure, &keys::axial_strain}},
          {"gauges",
           false,
           "Results that are computed on request.",
           {&keys::gauge_length, &keys::uniformity, &keys::modulus_error}}};
}

std::vector<KeyTable> punch_tables() {
  const KeyList soil = joined(law_keys(), {&keys::modulus_gradient, &keys::unit_weight, &keys::k0});
  return {{"punch",
           false,
           "",
           {&keys::punch_diameter, &keys::punch_contact, &keys::friction_coefficient}},
          {"material", false, "A half-space of one material.", soil},
          {"layer", true, "In place of `[material]`, from the top down; 100 at most.",
           joined({&keys::layer_thickness}, soil)},
          {"base", false, "", {&keys::base_contact}},
          {"load", false, "", {&keys::pressure, &keys::punch_force, &keys::settlement}},
          {"stage",
           true,
           "In place of `[load]`, with the same keys: the load at the end of each stage.",
           {&keys::pressure, &keys::punch_force, &keys::settlement}}};
}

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

std::string heading_of(const KeyTable& table) {
  if (table.name.empty()) return "the top level";
  return table.repeats ? fmt::format("[[{}]]", table.name) : fmt::format("[{}]", table.name);
}

std::string help_with(const std::vector<KeyTable>& tables, const std::string& path) {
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
  // A known name in a known table's wrong place is more likely misplaced than misspelt.
  std::string nearest = io::nearest_word(path, paths).value_or(elsewhere);
  if (!elsewhere.empty() && !nearest.ends_with(parts.name)) nearest = elsewhere;
  return nearest.empty() ? "; " + allowed
                         : fmt::format(" (did you mean {}?); {}", nearest, allowed);
}

void describe_tables(const std::vector<KeyTable>& tables, std::string& text) {
  const KeyTable* previous = nullptr;
  for (const KeyTable& table : tables) {
    text += table.name.empty() ? "" : fmt::format("### `{}`\n\n", heading_of(table));
    if (!table.meaning.empty()) text += table.meaning + "\n\n";
    std::string rows;
    bool repeats_keys = false;
    for (const Key* key : table.keys) {
      if (previous != nullptr && std::ranges::count(previous->keys, table.keys.back()) > 0 &&
          std::ranges::count(previous->keys, key) > 0) {
        repeats_keys = true;
        continue;
      }
      rows += fmt::format("| `{}` | {} | {} |\n", key->name, describe_allowed(*key), key->meaning);
    }
    if (!rows.empty()) text += "| Key | Takes | Meaning |\n|---|---|---|\n" + rows + '\n';
    if (repeats_keys && !rows.empty())
      text += fmt::format("And every key of `{}`.\n\n", heading_of(*previous));
    previous = &table;
  }
}

}  // namespace

const std::vector<KeyTable>& key_tables(Model model) {
  const auto with_common = [](std::vector<KeyTable> tables) {
    std::ranges::copy(common_tables(), std::back_inserter(tables));
    return tables;
  };
  static const std::array tables{with_common(triaxial_tables()), with_common(punch_tables())};
  return tables.at(static_cast<int>(model));
}

const Key& find_key(Model model, const std::string& path, const std::string& origin) {
  const PathParts parts(path);
  for (const KeyTable& table : key_tables(model)) {
    if (table.name != parts.table || table.repeats == parts.index.empty()) continue;
    for (const Key* key : table.keys) {
      if (key->name == parts.name) return *key;
    }
  }
  throw io::InputError(fmt::format("{}: {}: unknown key{}", origin, io::excerpt(path),
                                   help_with(key_tables(model), path)));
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
      throw io::InputError(fmt::format("{}: {}: {}", setting.origin, path, error.what()));
    }
  }
  const std::string found = io::excerpt(to_text(setting.value));
  throw io::InputError(fmt::format("{}: {}: found {}; expected {}", setting.origin, path,
                                   text != nullptr ? '"' + found + '"' : found,
                                   describe_allowed(key)));
}

std::string doubt_about(const Key& key, const std::string& path, const Setting& setting) {
  const auto* number = std::get_if<double>(&setting.value);
  if (number == nullptr || *number == 0 || key.usual.contains(std::abs(*number))) return {};
  if (key.dimension == io::Dimension::ratio) {
    return fmt::format("{} = {} is taken as a ratio, {:g} %; for a percentage, write \"{} %\"",
                       path, *number, 100 * *number, *number);
  }
  return fmt::format("{} = {} has no unit, so it is taken in SI as {} {}, which is unusual", path,
                     *number, *number, io::si_unit(key.dimension));
}

std::string key_reference() {
  std::string text =
      "# Case keys\n\nMade by `platen reference keys` from the keys' declarations. "
      "[Solving a case](solving.md) describes the file.\n\n## Both models\n\n";
  describe_tables(common_tables(), text);
  text += "## `model = \"triaxial\"`\n\n";
  describe_tables(triaxial_tables(), text);
  text += "## `model = \"punch\"`\n\n";
  describe_tables(punch_tables(), text);
  text.pop_back();
  return text;
}

}  // namespace platen::app
