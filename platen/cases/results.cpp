#include "platen/cases/results.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/text.h"
#include "platen/version.h"

namespace platen::cases {
namespace {

NamedResults those_that_apply(NamedResults results) {
  std::erase_if(results, [](const NamedResult& result) { return !result.applies; });
  return results;
}

template <typename Model, typename Result>
Solved name_all(const Model& model, const RigFaults& rig, Result result) {
  Solved solved{those_that_apply(name_results(model, result))};
  if (is_stress_dependent(model))
    std::ranges::move(name_shares(result), std::back_inserter(solved.results));
  bool mobilises = false;
  if constexpr (requires { has_strength(model); }) mobilises = has_strength(model);
  const bool has_water = model.water.has_value();
  const auto name_probes = [&](std::vector<models::ProbeResult>& probes) {
    probes.resize(model.probes.size());
    std::vector<NamedResults> named;
    for (std::size_t i = 0; i < probes.size(); ++i)
      named.push_back(
          those_that_apply(name_probe(model.probes[i], probes[i], mobilises, has_water)));
    return named;
  };
  solved.probes = name_probes(result.probes);
  result.stages.resize(stage_count(model));
  for (const auto& stage : result.stages)
    solved.stages.push_back(those_that_apply(name_stage(stage, has_water)));
  result.times.resize(has_water ? model.water->times.size() : 0);
  for (std::size_t i = 0; i < result.times.size(); ++i) {
    solved.times.push_back({model.water->times[i],
                            those_that_apply(name_results(model, result.times[i], false)),
                            name_probes(result.times[i].probes)});
  }
  if (!result.record.empty()) {
    solved.record_csv = record_csv(model, result.record, rig);
    solved.record_figures = record_figures(result.record);
  }
  solved.outcome = std::move(static_cast<models::Outcome&>(result));
  return solved;
}

}  // namespace

NamedResults name_shares(const models::Outcome& r) {
  return {{"tension_share", measures::strain, r.tension_share, "of the soil, at most",
           "With a nonlinear law: the largest share of the soil under its [rule for "
           "tension](soil.md)"},
          {"failure_share", measures::strain, r.failure_share, "of the soil, at most",
           "Likewise, at failure or in plastic flow"}};
}

void name_limit(const models::Outcome& outcome, const std::string& name,
                std::string_view definition, bool applies, NamedResults& results) {
  results.insert(results.begin(),
                 {{name, measures::stress, outcome.limit_load, "at collapse", definition, applies},
                  {name + "_low", measures::stress, outcome.limit_low, "its range, if not unique",
                   "Where the limit is [not unique](plasticity.md#limits-that-are-not-unique), the "
                   "low end of its range; else the same",
                   applies},
                  {name + "_high", measures::stress, outcome.limit_high, "",
                   "Likewise, the high end", applies}});
}

NamedResults name_probe(const models::Probe& probe, const models::ProbeResult& r, bool has_strength,
                        bool has_water) {
  using namespace measures;
  return {{"u_r", length, r.u_r, "", "Outward"},
          {"u_z", length, r.u_z, "", "Downward"},
          {"sigma_r", stress, r.sigma_r, "", "Radial"},
          {"sigma_theta", stress, r.sigma_theta, "", "Around the axis"},
          {"sigma_z", stress, r.sigma_z, "", "Vertical"},
          {"tau_rz", stress, r.tau_rz, "", "Shear"},
          {"sigma_r_sensor", stress, r.sigma_r_sensor, "mean over the sensor's face",
           "With `sensor_diameter`: the mean normal stress on an upright disc that faces the axis",
           probe.sensor_diameter.has_value()},
          {"mobilised_strength", number, r.mobilised_strength, "1 at Mohr–Coulomb",
           "In ground with a strength: (σ₁ − σ₃)/((σ₁ + σ₃)·sin φ + 2c·cos φ) with the stress at "
           "rest. In JSON, `past_strength` says whether it exceeds 1",
           has_strength},
          {"pore_pressure", stress, r.pore_pressure, "the excess",
           "With [pore water](water.md): its excess pressure. The stresses stay total", has_water}};
}

Solved solve_case(const Case& input, const models::ProgressListener& on_progress) {
  Solved solved = std::visit(
      [&](auto model) {
        model.on_progress = on_progress;
        return name_all(model, input.rig, solve(model));
      },
      input.model);
  std::vector<std::string>& warnings = solved.outcome.warnings;
  warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
  return solved;
}

std::optional<models::ProblemKey> problem_of(const Case& input) {
  return std::visit([](const auto& model) { return problem_key(model); }, input.model);
}

Solved unsolved_case(const Case& input) {
  return std::visit(
      [&](const auto& model) { return name_all(model, input.rig, decltype(solve(model)){}); },
      input.model);
}

NamedResults all_results(const Solved& solved) {
  NamedResults all = solved.results;
  std::erase_if(all, [](const NamedResult& result) { return !result.is_tabulated; });
  const auto add = [&](const std::string& prefix, const NamedResults& results) {
    for (NamedResult result : results) {
      result.name = prefix + result.name;
      all.push_back(std::move(result));
    }
  };
  const auto add_each = [&](const std::string& prefix, const std::vector<NamedResults>& groups) {
    for (std::size_t i = 0; i < groups.size(); ++i)
      add(fmt::format("{}.{}.", prefix, i), groups[i]);
  };
  add_each("probe", solved.probes);
  add_each("stage", solved.stages);
  for (std::size_t i = 0; i < solved.times.size(); ++i) {
    add(fmt::format("time.{}.", i), solved.times[i].results);
    add_each(fmt::format("time.{}.probe", i), solved.times[i].probes);
  }
  return all;
}

NamedResults every_result(const Solved& solved) {
  NamedResults every = all_results(solved);
  std::ranges::remove_copy_if(solved.results, std::back_inserter(every),
                              &NamedResult::is_tabulated);
  for (std::size_t i = 0; i < solved.outcome.tractions.size(); ++i) {
    const models::ContactTraction& traction = solved.outcome.tractions[i];
    every.push_back({fmt::format("traction.{}.pressure", i), measures::stress, traction.pressure});
    every.push_back({fmt::format("traction.{}.shear", i), measures::stress, traction.shear});
  }
  return every;
}

double value_of(const Solved& solved, std::string_view name) {
  const auto found = std::ranges::find(solved.results, name, &NamedResult::name);
  return found != solved.results.end() ? found->estimate.value : std::nan("");
}

Symbols all_symbols(const Case& input, const ResultByName& result) {
  Symbols symbols =
      std::visit([&](const auto& model) { return symbols_of(model, result); }, input.model);
  symbols["R"] = symbols["D"] / 2;
  for (const auto& [path, value] : input.input) {
    if (const double* number = std::get_if<double>(&value))
      symbols[io::replace_all(path, ".", "_")] = *number;
  }
  return symbols;
}

models::Field accurate_field(const Case& input, Solved& solved) {
  return std::visit(
      [&](auto model) {
        if (model.accuracy.degree || has_path(model) || !solved.outcome.is_accurate)
          return solved.outcome.field;
        model.accuracy.whole_field = true;
        if constexpr (requires { model.gauges; }) model.gauges = {};
        const models::Outcome outcome = solve(model);
        if (!outcome.is_accurate) {
          solved.outcome.warnings.emplace_back(
              "the written field falls short of a probe's accuracy in places; the results do not");
        }
        return outcome.field;
      },
      input.model);
}

paraview::Section field_section(const models::Field& field, std::string_view model) {
  paraview::Section section{.edges = field.edges(), .solution = [field](models::Point point) {
                              return field.at(point).value();
                            }};
  section.cells = field.rectangles();
  section.texts = {{"model", std::string(model)}, {"version", version}};
  section.numbers["radius"] = {field.frame().radius};
  for (const models::Point& edge : section.edges) section.numbers["edge_depths"].push_back(edge.z);
  const auto is_off_rim = [&](models::Point edge) { return edge.r != field.frame().radius; };
  if (std::ranges::any_of(section.edges, is_off_rim)) {
    for (const models::Point& edge : section.edges) section.numbers["edge_radii"].push_back(edge.r);
  }
  return section;
}

}  // namespace platen::cases
