#include "platen/cases/key_reader.h"

#include <fmt/format.h>

namespace platen::cases {
namespace {

const io::ChoiceKey<models::Law>& law_key() {
  static const io::ChoiceKey<models::Law> key{"law", "Isotropic if not given", models::all_laws()};
  return key;
}

template <typename Law>
void read_constants(KeyReader& in, const std::string& table, Law& law) {
  for (const solver::Constant<Law>& constant : models::definition_of(law).constants) {
    if (!constant.applies_to(law)) continue;
    if (const auto* member = std::get_if<double Law::*>(&constant.member)) {
      law.*(*member) = in.number(table, constant.key, constant.fallback);
    } else {
      law.*std::get<std::optional<double> Law::*>(constant.member) = in.find(table, constant.key);
    }
  }
}

}  // namespace

bool KeyReader::has_table(const std::string& table) const {
  const auto next = entries_.lower_bound(table + '.');
  return next != entries_.end() && next->first.starts_with(table + '.');
}

std::vector<std::string> KeyReader::members_of(const std::string& table) const {
  std::vector<std::string> members;
  while (has_table(fmt::format("{}.{}", table, members.size()))) {
    members.push_back(fmt::format("{}.{}", table, members.size()));
  }
  return members;
}

std::vector<double> KeyReader::list() {
  std::vector<double> members;
  const auto take_member = [&](const std::string& path) {
    const auto found = entries_.find(path);
    if (found != entries_.end())
      members.push_back(std::get<double>(input_[path] = found->second.value));
    return found != entries_.end();
  };
  if (take_member(std::string(list_path))) return members;
  while (take_member(fmt::format("{}.{}", list_path, members.size()))) continue;
  return members;
}

const Value& KeyReader::take(std::string_view table, const Key& key,
                             std::optional<Value> fallback) {
  const std::string path = key_path(table, key);
  const auto found = entries_.find(path);
  if (found == entries_.end() && !fallback) {
    throw io::KeyError(path, "missing; expected " + describe_allowed(key));
  }
  return input_[path] = found != entries_.end() ? found->second.value : *fallback;
}

KeyList law_keys() {
  KeyList all{&law_key()};
  const auto add = [&](const auto& law) {
    for (const auto& constant : models::definition_of(law).constants)
      all = joined(all, {&constant.key});
  };
  for (const auto& [name, law] : law_key().values) std::visit(add, law);
  return all;
}

models::Law read_law(KeyReader& in, const std::string& table) {
  models::Law law = in.choice(table, law_key(), true);
  std::visit([&](auto& held) { read_constants(in, table, held); }, law);
  return law;
}

bool read_until_collapse(KeyReader& in) {
  return in.has("load", keys::until) && in.choice("load", keys::until, false);
}

solver::EngineName read_engine(KeyReader& in) {
  return in.has("", keys::engine) ? in.choice("", keys::engine, false)
                                  : solver::EngineName::automatic;
}

models::Accuracy read_accuracy(KeyReader& in, bool has_path, bool has_uneven_flow,
                               bool is_exact_in_time) {
  models::Accuracy accuracy;
  accuracy.tolerance = in.number("", keys::tolerance,
                                 has_uneven_flow    ? 1e-2
                                 : is_exact_in_time ? 1e-4
                                 : has_path         ? 1e-3
                                                    : accuracy.tolerance);
  accuracy.engine = read_engine(in);
  if (const auto degree = in.find("mesh", keys::degree))
    accuracy.degree = static_cast<int>(*degree);
  if (const auto rings = in.find("mesh", keys::rings)) accuracy.rings = static_cast<int>(*rings);
  return accuracy;
}

std::vector<models::Probe> read_probes(KeyReader& in) {
  std::vector<models::Probe> probes;
  for (const std::string& table : in.members_of("probe")) {
    probes.push_back({in.number(table, keys::probe_r), in.number(table, keys::probe_z),
                      in.find(table, keys::sensor_diameter)});
  }
  return probes;
}

bool has_stages(const KeyReader& in) {
  const bool has_path = in.has_table("stage") || in.has_table("initial");
  if (has_path && in.has_table("load")) {
    throw io::KeyError(
        "load", "found it beside a load path; expected [load] or [[stage]] tables, not both");
  }
  return has_path;
}

}  // namespace platen::cases
