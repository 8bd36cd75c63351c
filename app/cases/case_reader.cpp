#include "platen/app/cases/case_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/text.h"
#include "platen/models/keys.h"

namespace platen::app {
namespace {

using models::Key;
using models::KeyError;
namespace keys = models::keys;

/// Takes typed values out of normalised settings, and notes each in the case's input.
class CaseReader {
 public:
  CaseReader(const Settings& settings, std::map<std::string, Value>& input)
      : entries_(settings.entries), input_(input) {}

  bool has(std::string_view table, const Key& key) const {
    return entries_.contains(key_path(table, key));
  }

  bool has_table(const std::string& table) const {
    const auto next = entries_.lower_bound(table + '.');
    return next != entries_.end() && next->first.starts_with(table + '.');
  }

  /// "layer.0", "layer.1" and so on, as far as they go.
  std::vector<std::string> members_of(const std::string& table) const {
    std::vector<std::string> members;
    while (has_table(fmt::format("{}.{}", table, members.size()))) {
      members.push_back(fmt::format("{}.{}", table, members.size()));
    }
    return members;
  }

  std::optional<double> find(std::string_view table, const Key& key) {
    return has(table, key) ? std::optional(number(table, key)) : std::nullopt;
  }

  double number(std::string_view table, const Key& key, std::optional<Value> fallback = {}) {
    return std::get<double>(take(table, key, std::move(fallback)));
  }

  bool flag(std::string_view table, const Key& key) {
    return has(table, key) && std::get<bool>(take(table, key, {}));
  }

  /// The place of the chosen word among the key's choices. The first is the default, if `optional`.
  template <typename Enumeration>
  Enumeration choice(std::string_view table, const Key& key, bool optional) {
    const std::vector<std::string> choices = io::split(key.choices, '|');
    const Value& word =
        take(table, key, optional ? std::optional<Value>(choices[0]) : std::nullopt);
    return static_cast<Enumeration>(std::ranges::find(choices, std::get<std::string>(word)) -
                                    choices.begin());
  }

 private:
  const Value& take(std::string_view table, const Key& key, std::optional<Value> fallback) {
    const std::string path = key_path(table, key);
    const auto found = entries_.find(path);
    if (found == entries_.end() && !fallback) {
      throw KeyError(path, "missing; expected " + describe_allowed(key));
    }
    return input_[path] = found != entries_.end() ? found->second.value : *fallback;
  }

  const std::map<std::string, Setting>& entries_;
  std::map<std::string, Value>& input_;
};

models::DuncanChang read_duncan_chang(CaseReader& in, const std::string& table) {
  models::DuncanChang law{
      in.number(table, keys::modulus_number),         in.number(table, keys::modulus_exponent),
      in.number(table, keys::failure_ratio),          in.number(table, keys::cohesion, 0.0),
      in.number(table, keys::friction_angle, 0.0),    in.number(table, keys::reference_pressure),
      in.find(table, keys::unloading_modulus_number), in.find(table, keys::poissons_ratio),
      in.find(table, keys::bulk_modulus_number)};
  if (law.bulk_modulus_number)
    law.bulk_modulus_exponent = in.number(table, keys::bulk_modulus_exponent, 0.0);
  return law;
}

models::Law read_law(CaseReader& in, const std::string& table) {
  enum class Name { isotropic, cross_anisotropic, power, lade_nelson, duncan_chang };
  const auto number = [&](const Key& key) { return in.number(table, key); };
  switch (in.choice<Name>(table, keys::law, true)) {
    case Name::cross_anisotropic:
      return models::CrossAnisotropic{
          number(keys::vertical_modulus), number(keys::horizontal_modulus),
          number(keys::poissons_ratio_vh), number(keys::poissons_ratio_hh),
          number(keys::shear_modulus_vh)};
    case Name::power:
      return models::PowerLaw{number(keys::reference_modulus), number(keys::modulus_exponent),
                              number(keys::reference_pressure), number(keys::poissons_ratio)};
    case Name::lade_nelson:
      return models::LadeNelson{number(keys::modulus_number), number(keys::modulus_exponent),
                                number(keys::reference_pressure), number(keys::poissons_ratio)};
    case Name::duncan_chang:
      return read_duncan_chang(in, table);
    case Name::isotropic:
      break;
  }
  return models::Isotropic{number(keys::youngs_modulus), number(keys::poissons_ratio)};
}

models::Accuracy read_accuracy(CaseReader& in, bool has_path) {
  models::Accuracy accuracy;
  accuracy.tolerance = in.number("", keys::tolerance, has_path ? 1e-3 : accuracy.tolerance);
  if (const auto degree = in.find("mesh", keys::degree))
    accuracy.degree = static_cast<int>(*degree);
  if (const auto rings = in.find("mesh", keys::rings)) accuracy.rings = static_cast<int>(*rings);
  return accuracy;
}

std::vector<models::Probe> read_probes(CaseReader& in) {
  std::vector<models::Probe> probes;
  for (const std::string& table : in.members_of("probe")) {
    probes.push_back({in.number(table, keys::probe_r), in.number(table, keys::probe_z),
                      in.find(table, keys::sensor_diameter)});
  }
  return probes;
}

bool has_stages(const CaseReader& in) {
  const bool has_path = in.has_table("stage") || in.has_table("initial");
  if (has_path && in.has_table("load")) {
    throw KeyError("load",
                   "found it beside a load path; expected [load] or [[stage]] tables, not both");
  }
  return has_path;
}

RigFaults read_rig_faults(CaseReader& in) {
  const auto fault = [&](const Key& key) {
    const std::optional<double> value = in.find("record", key);
    if (value) require("record", key, *value);
    return value.value_or(0);
  };
  return {fault(keys::stress_noise),
          fault(keys::stress_resolution),
          fault(keys::strain_noise),
          fault(keys::strain_resolution),
          fault(keys::bedding_strain),
          fault(keys::bedding_stress),
          fault(keys::seed)};
}

models::Platen read_platen(CaseReader& in, const std::string& own_table) {
  using Contact = models::Platen::Contact;
  const auto table_of = [&](const Key& key) {
    return in.has(own_table, key) ? own_table : "platens";
  };
  models::Platen platen{
      in.choice<Contact>(table_of(keys::platen_contact), keys::platen_contact, false)};
  if (platen.contact == Contact::balla) {
    platen.friction_factor = in.number(table_of(keys::friction_factor), keys::friction_factor);
  } else if (platen.contact == Contact::coulomb) {
    platen.friction_coefficient =
        in.number(table_of(keys::friction_coefficient), keys::friction_coefficient);
  }
  return platen;
}

models::TriaxialCase read_triaxial(CaseReader& in) {
  models::TriaxialCase specimen{.diameter = in.number("specimen", keys::specimen_diameter),
                                .height = in.number("specimen", keys::height),
                                .material = read_law(in, "material"),
                                .top = read_platen(in, "platens.top"),
                                .bottom = read_platen(in, "platens.bottom")};
  if (in.has("platens", keys::platen_modulus) || in.has("platens", keys::poissons_ratio) ||
      in.has("platens", keys::platen_thickness)) {
    specimen.elastic_platens = {
        {in.number("platens", keys::platen_modulus), in.number("platens", keys::poissons_ratio)},
        in.number("platens", keys::platen_thickness)};
  }
  if (has_stages(in)) {
    specimen.path = {in.number("initial", keys::initial_pressure, 0.0)};
    for (const std::string& table : in.members_of("stage")) {
      specimen.path->stages.push_back({in.find(table, keys::deviator),
                                       in.find(table, keys::stage_pressure),
                                       in.find(table, keys::axial_strain)});
    }
  } else {
    specimen.load = {in.find("load", keys::axial_stress), in.find("load", keys::axial_strain),
                     in.number("load", keys::cell_pressure, 0.0)};
  }
  specimen.gauges = {in.find("gauges", keys::gauge_length), in.flag("gauges", keys::uniformity),
                     in.find("gauges", keys::modulus_error)};
  specimen.probes = read_probes(in);
  specimen.accuracy = read_accuracy(in, has_path(specimen));
  return specimen;
}

models::Layer read_layer(CaseReader& in, const std::string& table) {
  models::Layer layer{.material = read_law(in, table),
                      .thickness = in.find(table, keys::layer_thickness),
                      .modulus_gradient = in.find(table, keys::modulus_gradient).value_or(0),
                      .unit_weight = in.find(table, keys::unit_weight).value_or(0),
                      .k0 = in.find(table, keys::k0)};
  if (in.has(table, keys::cohesion) || in.has(table, keys::friction_angle)) {
    layer.strength = {in.number(table, keys::cohesion, 0.0),
                      in.number(table, keys::friction_angle, 0.0)};
  }
  return layer;
}

models::PunchCase read_punch(CaseReader& in) {
  using models::PunchCase;
  PunchCase punch{.diameter = in.number("punch", keys::punch_diameter),
                  .contact = in.choice<PunchCase::Contact>("punch", keys::punch_contact, true)};
  if (punch.contact == PunchCase::Contact::coulomb) {
    punch.friction_coefficient = in.number("punch", keys::friction_coefficient);
  }
  if (in.has_table("material") == in.has_table("layer")) {
    throw KeyError("material", fmt::format("found {}; expected [material] or [[layer]] tables",
                                           in.has_table("layer") ? "both" : "neither"));
  }
  if (in.has_table("material")) punch.layers.push_back(read_layer(in, "material"));
  for (const std::string& table : in.members_of("layer")) {
    punch.layers.push_back(read_layer(in, table));
  }
  if (!punch.layers.empty() && punch.layers.back().thickness) {
    punch.base = in.choice<PunchCase::Base>("base", keys::base_contact, true);
  }
  const auto load_in = [&](const std::string& table) -> models::PunchLoad {
    return {in.find(table, keys::pressure), in.find(table, keys::punch_force),
            in.find(table, keys::settlement)};
  };
  if (!has_stages(in)) punch.load = load_in("load");
  for (const std::string& table : in.members_of("stage")) punch.stages.push_back(load_in(table));
  punch.probes = read_probes(in);
  punch.accuracy = read_accuracy(in, has_path(punch));
  return punch;
}

/// The error under the name that the file has for the key, and with its line.
CaseError located(const KeyError& error, const Settings& settings) {
  std::string path = error.path;
  if (!settings.entries.contains(path)) {
    const auto layers = settings.entries.lower_bound("layer.");
    if (layers == settings.entries.end() || !layers->first.starts_with("layer.")) {
      path = io::replace_all(path, "layer.0.", "material.");
    }
    path = io::replace_all(io::replace_all(path, "platens.top.", "platens."), ".bottom.", ".");
  }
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
        throw KeyError(path, "found a gap in the numbers before it; expected 0, 1, 2 and so on");
      }
    }
    read.warnings.push_back(path + " has no effect in this case");
  }
}

}  // namespace

Model model_of(const Settings& settings) {
  const auto found = settings.entries.find("model");
  if (found == settings.entries.end()) {
    for (const auto& [path, setting] : settings.entries) {
      if (!path.ends_with(".model") && !io::nearest_word(path, {"model"})) continue;
      throw io::InputError(
          fmt::format("{}: {}: unknown key (did you mean model, above the first table?)",
                      setting.origin, io::excerpt(path)));
    }
    throw io::InputError(fmt::format("{}: model: missing; expected {}", settings.file,
                                     describe_allowed(keys::model)));
  }
  return to_text(normal_value(keys::model, "model", found->second)) == "punch" ? Model::punch
                                                                               : Model::triaxial;
}

std::vector<std::string> normalise(Settings& settings) {
  const Model model = model_of(settings);
  std::vector<std::string> warnings;
  for (auto& [path, setting] : settings.entries) {
    const Key& key = find_key(model, path, setting.origin);
    Value normal = normal_value(key, path, setting);
    if (std::string doubt = doubt_about(key, path, setting); !doubt.empty()) {
      warnings.push_back(std::move(doubt));
    }
    setting.value = std::move(normal);
  }
  return warnings;
}

Case read_case(const Settings& settings) {
  Case read;
  CaseReader in(settings, read.input);
  try {
    if (in.choice<Model>("", keys::model, false) == Model::triaxial) {
      read.model = read_triaxial(in);
    } else {
      read.model = read_punch(in);
    }
    if (std::visit([](const auto& model) { return has_path(model); }, read.model))
      read.rig = read_rig_faults(in);
    note_unused_keys(settings, read);
    std::visit([](const auto& model) { validate(model); }, read.model);
  } catch (const KeyError& error) {
    throw located(error, settings);
  }
  return read;
}

}  // namespace platen::app
