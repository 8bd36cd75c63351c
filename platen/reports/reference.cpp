#include "platen/reports/reference.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/cases/results.h"

namespace platen::reports {
namespace {

constexpr const char* key_header = "| Key | Takes | Meaning |\n|---|---|---|\n";

std::string key_row(const io::Key& key) {
  return fmt::format("| `{}` | {} | {} |\n", key.name, describe_allowed(key), key.meaning);
}

/// Keys that the table before has too, and the constants of laws, are not listed again.
std::string describe_tables(const cases::KeyTables& tables) {
  const cases::KeyList law_keys = cases::law_keys();
  std::string text;
  const cases::KeyTable* previous = nullptr;
  for (const cases::KeyTable& table : tables) {
    if (!table.name.empty()) text += fmt::format("### `{}`\n\n", heading_of(table));
    if (!table.meaning.empty()) text += table.meaning + "\n\n";
    const auto is_above = [&](const io::Key* key) {
      return previous != nullptr && std::ranges::count(previous->keys, key) > 0;
    };
    const bool extends_previous = is_above(table.keys.back());
    std::string rows;
    for (const io::Key* key : table.keys) {
      const bool is_constant = key != law_keys.front() && std::ranges::count(law_keys, key) > 0;
      if (!is_constant && !(extends_previous && is_above(key))) rows += key_row(*key);
    }
    if (!rows.empty()) text += key_header + rows + '\n';
    if (extends_previous && !rows.empty()) {
      text += fmt::format("And every key of `{}`.\n\n", heading_of(*previous));
    } else if (std::ranges::count(table.keys, law_keys.front()) > 0) {
      text += "And the constants of the [law](#laws).\n\n";
    }
    previous = &table;
  }
  return text;
}

std::string describe_results(std::string_view heading, const cases::NamedResults& results) {
  std::string text =
      fmt::format("\n## {}\n\n| Result | SI unit | Meaning |\n|---|---|---|\n", heading);
  for (const cases::NamedResult& result : results) {
    text += fmt::format("| `{}` | {} | {} |\n", result.name, si_unit(result.measure.dimension),
                        result.definition);
  }
  return text;
}

}  // namespace

std::string key_reference() {
  std::string text =
      "# Case keys\n\nMade by `platen reference keys` from the keys' declarations. "
      "[Solving a case](solving.md) describes the file.\n\n## Every model\n\n" +
      describe_tables(cases::common_key_tables());
  for (const auto& [name, model] : cases::model_key().values) {
    text += fmt::format("## `model = \"{}\"`\n\n", name) +
            describe_tables(
                std::visit([](const auto& any) { return cases::own_key_tables(any); }, model));
  }
  text += "## Laws\n";
  const auto describe_law = [&](const auto& law) {
    const auto& definition = models::definition_of(law);
    text += fmt::format("\n### `law = \"{}\"`\n\n{}\n\n{}", definition.name, definition.description,
                        key_header);
    for (const auto& constant : definition.constants) text += key_row(constant.key);
  };
  for (const auto& [name, law] : models::all_laws()) std::visit(describe_law, law);
  return text;
}

std::string result_reference() {
  std::string text =
      "# Results\n\nMade by `platen reference results` from the results' declarations. \"Uniform\" "
      "is the state\nbetween smooth platens under the same stresses. At a probe in the ground, the "
      "stresses are what the load\nadds to the state at rest. On an interface, the upper layer or "
      "the specimen counts.\n";
  const auto describe_model = [&](const auto& any) {
    const decltype(solve(any)) none{};
    text += describe_results(fmt::format("`model = \"{}\"`", cases::model_name(any)),
                             cases::name_results(any, none));
    std::vector<std::string> names;
    for (const auto& result : cases::name_stage(typename decltype(none.stages)::value_type{}))
      names.push_back(result.name);
    text += fmt::format("\nEach stage of a load path has `{}`, as they apply.\n",
                        fmt::join(names, "`, `"));
  };
  for (const auto& [name, model] : cases::model_key().values) std::visit(describe_model, model);
  return text + describe_results("Every model", cases::name_shares({})) +
         describe_results("A probe", cases::name_probe({}, {}, true));
}

}  // namespace platen::reports
