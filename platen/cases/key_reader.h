#pragma once

#include "platen/cases/schema.h"
#include "platen/models/keys.h"
#include "platen/models/law.h"
#include "platen/models/outcome.h"

namespace platen::cases {

namespace keys = models::keys;

/// Takes typed values out of normalised settings, and notes each in the case's input.
class KeyReader {
 public:
  KeyReader(const Settings& settings, std::map<std::string, Value>& input)
      : entries_(settings.entries), input_(input) {}

  bool has(std::string_view table, const Key& key) const {
    return entries_.contains(key_path(table, key));
  }

  bool has_table(const std::string& table) const;

  /// "layer.0", "layer.1" and so on, as far as they go.
  std::vector<std::string> members_of(const std::string& table) const;

  std::optional<double> find(std::string_view table, const Key& key) {
    return has(table, key) ? std::optional(number(table, key)) : std::nullopt;
  }

  double number(std::string_view table, const Key& key, std::optional<Value> fallback = {}) {
    return std::get<double>(take(table, key, std::move(fallback)));
  }

  /// The members of the list; or its one value, as a sweep gives it.
  std::vector<double> list();

  bool flag(std::string_view table, const Key& key) {
    return has(table, key) && std::get<bool>(take(table, key, {}));
  }

  /// The first choice is the default, if the key `is_optional`.
  template <typename Choice>
  Choice choice(std::string_view table, const io::ChoiceKey<Choice>& key, bool is_optional) {
    std::optional<Value> fallback;
    if (is_optional) fallback = std::string(key.values.front().first);
    return io::value_for(key.values, std::get<std::string>(take(table, key, fallback))).value();
  }

 private:
  const Value& take(std::string_view table, const Key& key, std::optional<Value> fallback);

  const std::map<std::string, Setting>& entries_;
  std::map<std::string, Value>& input_;
};

/// `law`, and the constants of every law.
KeyList law_keys();

models::Law read_law(KeyReader& in, const std::string& table);
bool read_until_collapse(KeyReader& in);
solver::EngineName read_engine(KeyReader& in);
models::Accuracy read_accuracy(KeyReader& in, bool has_path, bool has_uneven_flow,
                               bool is_exact_in_time = false);
std::vector<models::Probe> read_probes(KeyReader& in);

/// Throws io::KeyError if there is a [load] too.
bool has_stages(const KeyReader& in);

}  // namespace platen::cases
