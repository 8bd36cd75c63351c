#include "platen/app/cases/results.h"

#include <fmt/format.h>

#include <algorithm>

namespace platen::app {
namespace {

NamedResults name_results(const models::TriaxialCase& input, const models::TriaxialResult& r) {
  using enum NamedResult::Kind;
  NamedResults named{{"axial_stress", stress, r.axial_stress, "mean on the ends"},
                     {"axial_strain", strain, r.axial_strain, "platen to platen"},
                     {"radial_strain_mid", strain, r.radial_strain_mid, "at mid-height"},
                     {"radial_strain_end", strain, r.top.radial_strain, "at the top rim"},
                     {"volumetric_strain", strain, r.volumetric_strain, "of the whole specimen"},
                     {"apparent_modulus", stress, r.apparent_modulus, "by Hooke's law"},
                     {"eta", number, r.eta, "true over apparent modulus"},
                     {"beta", number, r.beta, "mid-height strain over uniform"},
                     {"friction_factor", number, r.top.friction_factor, "Balla's, at the top"},
                     {"stick_radius", length, r.top.stick_radius, "at the top"}};
  if (!models::are_alike(input.top, input.bottom)) {
    named.push_back({"radial_strain_bottom", strain, r.bottom.radial_strain, "at the bottom rim"});
    named.push_back({"friction_factor_bottom", number, r.bottom.friction_factor, "at the bottom"});
    named.push_back({"stick_radius_bottom", length, r.bottom.stick_radius, "at the bottom"});
  }
  if (input.elastic_platens) {
    named.push_back({"overall_axial_strain", strain, r.overall_axial_strain, "with the platens'"});
  }
  if (input.gauges.length) {
    named.push_back({"local_axial_strain", strain, r.local_axial_strain, "over the gauge length"});
    named.push_back({"local_eta", number, r.local_eta, "eta by the local gauge"});
  }
  if (input.gauges.uniformity) {
    named.push_back(
        {"stress_nonuniformity", strain, r.stress_nonuniformity, "worst in the middle third"});
  }
  if (input.gauges.modulus_error) {
    named.push_back({"minimum_slenderness", number, r.minimum_slenderness, "height over diameter"});
  }
  return named;
}

NamedResults name_results(const models::PunchCase& input, const models::PunchResult& r) {
  using enum NamedResult::Kind;
  NamedResults named{{"force", force, r.force, ""},
                     {"pressure", stress, r.pressure, "force over area"},
                     {"settlement", length, r.settlement, "at the centre"},
                     {"stiffness", stiffness, r.stiffness, "force over settlement"}};
  if (input.contact == models::PunchCase::Contact::flexible) {
    named.push_back({"mean_settlement", length, r.mean_settlement, "over the loaded circle"});
    named.push_back({"edge_settlement", length, r.edge_settlement, "at its edge"});
  } else if (input.contact == models::PunchCase::Contact::coulomb) {
    named.push_back({"stick_radius", length, r.stick_radius, "slip lies outside it"});
  }
  return named;
}

NamedResults name_stage(const models::TriaxialStageResult& r) {
  using enum NamedResult::Kind;
  return {{"deviator", stress, r.deviator},
          {"axial_strain", strain, r.axial_strain},
          {"radial_strain_mid", strain, r.radial_strain_mid},
          {"volumetric_strain", strain, r.volumetric_strain}};
}

NamedResults name_stage(const models::PunchStageResult& r) {
  return {{"pressure", NamedResult::Kind::stress, r.pressure},
          {"settlement", NamedResult::Kind::length, r.settlement}};
}

std::size_t stage_count(const models::TriaxialCase& input) {
  return input.path ? input.path->stages.size() : 0;
}
std::size_t stage_count(const models::PunchCase& input) { return input.stages.size(); }

bool is_stress_dependent(const models::TriaxialCase& input) {
  return !models::is_linear(input.material);
}
bool is_stress_dependent(const models::PunchCase& input) {
  return !std::ranges::all_of(input.layers, models::is_linear, &models::Layer::material);
}

bool has_strength(const models::TriaxialCase& /*input*/) { return false; }
bool has_strength(const models::PunchCase& input) {
  return std::ranges::any_of(input.layers,
                             [](const auto& layer) { return layer.strength.has_value(); });
}

template <typename Input, typename Result>
Solved name_all(const Input& input, Result result) {
  using enum NamedResult::Kind;
  Solved solved{name_results(input, result)};
  result.probes.resize(input.probes.size());
  for (std::size_t i = 0; i < input.probes.size(); ++i) {
    const models::ProbeResult& r = result.probes[i];
    NamedResults& named =
        solved.probes.emplace_back(NamedResults{{"u_r", length, r.u_r},
                                                {"u_z", length, r.u_z},
                                                {"sigma_r", stress, r.sigma_r},
                                                {"sigma_theta", stress, r.sigma_theta},
                                                {"sigma_z", stress, r.sigma_z},
                                                {"tau_rz", stress, r.tau_rz}});
    if (input.probes[i].sensor_diameter) {
      named.push_back({"sigma_r_sensor", stress, r.sigma_r_sensor, "mean over the sensor's face"});
    }
    if (has_strength(input)) {
      named.push_back({"mobilised_strength", number, r.mobilised_strength, "1 at Mohr–Coulomb"});
    }
  }
  if (is_stress_dependent(input)) {
    solved.results.push_back(
        {"tension_share", strain, result.tension_share, "of the soil, at most"});
    solved.results.push_back(
        {"failure_share", strain, result.failure_share, "of the soil, at most"});
  }
  result.stages.resize(stage_count(input));
  for (const auto& stage : result.stages) solved.stages.push_back(name_stage(stage));
  solved.record = std::move(result.record);
  solved.outcome = std::move(static_cast<models::Outcome&>(result));
  return solved;
}

}  // namespace

Solved solve_case(const Case& input, const models::ProgressListener& on_progress) {
  Solved solved = std::visit(
      [&](auto model) {
        model.on_progress = on_progress;
        return name_all(model, solve(model));
      },
      input.model);
  std::vector<std::string>& warnings = solved.outcome.warnings;
  warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
  return solved;
}

Solved unsolved_case(const Case& input) {
  return std::visit([](const auto& model) { return name_all(model, decltype(solve(model)){}); },
                    input.model);
}

NamedResults all_results(const Solved& solved) {
  NamedResults all = solved.results;
  for (const auto& [prefix, groups] :
       {std::pair{"probe", &solved.probes}, std::pair{"stage", &solved.stages}}) {
    for (std::size_t i = 0; i < groups->size(); ++i) {
      for (NamedResult result : (*groups)[i]) {
        result.name = fmt::format("{}.{}.{}", prefix, i, result.name);
        all.push_back(std::move(result));
      }
    }
  }
  return all;
}

double value_of(const Solved& solved, std::string_view name) {
  const auto found = std::ranges::find(solved.results, name, &NamedResult::name);
  return found != solved.results.end() ? found->estimate.value : std::nan("");
}

io::Dimension dimension_of(NamedResult::Kind kind) {
  using enum io::Dimension;
  constexpr std::array dimensions{ratio, ratio, length, force, stress, stiffness};
  return dimensions.at(static_cast<int>(kind));
}

io::DisplayUnit display_unit(NamedResult::Kind kind, double magnitude) {
  return kind == NamedResult::Kind::strain ? io::percent()
                                           : io::engineering_unit(dimension_of(kind), magnitude);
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

}  // namespace platen::app
