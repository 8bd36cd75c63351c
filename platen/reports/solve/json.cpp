#include "platen/reports/solve/json.h"

#include "platen/io/text.h"
#include "platen/reports/json.h"
#include "platen/reports/solve/budget.h"
#include "platen/version.h"

namespace platen::reports {
namespace {

constexpr int result_format = 1;

Json results_json(const cases::NamedResults& results) {
  Json object = Json::object();
  for (const cases::NamedResult& result : results)
    object[result.name] = estimate_json(result.estimate);
  return object;
}

Json budgets_json(const cases::Solved& solved) {
  Json object = Json::object();
  for (const cases::NamedResult& result : every_result(solved)) {
    Json& parts = object[result.name];
    if (!result.estimate.is_defined()) continue;
    for (const auto& [name, part] : budget_parts) parts[name] = result.estimate.budget.*part;
  }
  return object;
}

Json nested_input(const cases::Case& input) {
  Json nested = Json::object();
  for (const auto& [path, value] : input.input) {
    Json& place = nested[Json::json_pointer('/' + io::replace_all(path, ".", "/"))];
    std::visit([&](const auto& held) { place = held; }, value);
  }
  return nested;
}

}  // namespace

std::string input_json(const cases::Case& input) { return nested_input(input).dump(); }

std::string result_json(const cases::Case& input, const cases::Solved& solved) {
  const models::Outcome& outcome = solved.outcome;
  Json json{{"format", result_format},
            {"version", version},
            {"input", nested_input(input)},
            {"accurate", outcome.is_accurate},
            {"results", results_json(solved.results)},
            {"probes", Json::array()}};
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    json["probes"].push_back(results_json(solved.probes[i]));
    if (const auto past = outcome.probes[i].past_strength)
      json["probes"][i]["past_strength"] = *past;
  }
  for (const models::ContactTraction& traction : outcome.tractions) {
    json["tractions"].push_back({{"r", traction.r},
                                 {"pressure", estimate_json(traction.pressure)},
                                 {"shear", estimate_json(traction.shear)}});
  }
  for (const cases::NamedResults& stage : solved.stages)
    json["stages"].push_back(results_json(stage));
  for (const auto& [time, results, probes] : solved.times) {
    Json at{{"time", time}, {"results", results_json(results)}, {"probes", Json::array()}};
    for (const cases::NamedResults& probe : probes) at["probes"].push_back(results_json(probe));
    json["times"].push_back(std::move(at));
  }
  if (!outcome.collapse.empty()) json["collapse"] = outcome.collapse;
  const solver::MeshFacts mesh = outcome.field.dimensionless().mesh();
  json["mesh"] = {{"degree", mesh.degree},
                  {"cells", mesh.cells},
                  {"unknowns", mesh.unknowns},
                  {"engine", cases::engine_word(mesh.engine)}};
  if (const auto& check = solved.cross_check) {
    json["cross_check"] = {{"agrees", check->agrees()},
                           {"engine", cases::engine_word(check->engine)},
                           {"differing", check->differing},
                           {"results", results_json(check->results)}};
  }
  json["unique"] = outcome.is_unique;
  json["error_budget"] = budgets_json(solved);
  json["warnings"] = outcome.warnings;
  return json_text(json);
}

}  // namespace platen::reports
