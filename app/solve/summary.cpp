#include "platen/app/solve/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace platen::app {
namespace {

std::string as_length(double value) { return io::format_quantity(value, io::Dimension::length); }

std::string describe_platen(const models::Platen& platen) {
  using enum models::Platen::Contact;
  if (platen.contact == balla) return fmt::format("Balla's (φ = {:g})", platen.friction_factor);
  if (platen.contact == coulomb)
    return fmt::format("Coulomb (μ = {:g})", platen.friction_coefficient);
  return platen.contact == smooth ? "smooth" : "rough";
}

std::string describe_model(const models::TriaxialCase& specimen) {
  const std::string kind = specimen.elastic_platens ? "elastic platens" : "platens";
  const std::string platens =
      are_alike(specimen.top, specimen.bottom)
          ? fmt::format("{} {}", describe_platen(specimen.top), kind)
          : fmt::format("{}: {} on top, {} below", kind, describe_platen(specimen.top),
                        describe_platen(specimen.bottom));
  return fmt::format("Specimen of {} by {} (S = {:.4g}) between {}", as_length(specimen.diameter),
                     as_length(specimen.height), specimen.height / specimen.diameter, platens);
}

std::string describe_model(const models::PunchCase& punch) {
  const std::array loads{
      std::string("Smooth rigid punch"), std::string("Bonded rigid punch"),
      fmt::format("Rigid punch with friction (μ = {:g})", punch.friction_coefficient),
      std::string("Flexible load")};
  const bool has_base = punch.layers.back().thickness.has_value();
  const std::size_t strata = punch.layers.size() - (has_base ? 0 : 1);
  const std::string below = !has_base                                      ? "a half-space"
                            : punch.base == models::PunchCase::Base::rough ? "a rough rigid base"
                                                                           : "a smooth rigid base";
  return fmt::format(
      "{}, {} across, on {}{}", loads.at(static_cast<int>(punch.contact)),
      as_length(punch.diameter),
      strata == 0 ? "" : fmt::format("{} layer{} over ", strata, strata == 1 ? "" : "s"), below);
}

std::string traction_table(const std::vector<models::ContactTraction>& tractions) {
  const auto stress = io::engineering_unit(io::Dimension::stress, tractions.front().pressure.value);
  const auto shown = [&](const models::Estimate& estimate) {
    return io::format_to_error(estimate.value / stress.factor,
                               std::max(estimate.error / stress.factor, 0.01));
  };
  std::vector<std::vector<std::string>> rows{
      {"r", "pressure, " + stress.name, "outward shear, " + stress.name}};
  for (std::size_t i = 0; i < tractions.size(); i += 3) {
    rows.push_back(
        {as_length(tractions[i].r), shown(tractions[i].pressure), shown(tractions[i].shear)});
  }
  return "\nTractions on the loaded face\n" + io::format_columns(rows, "rrr");
}

}  // namespace

std::string describe_case(const Case& input) {
  return std::visit([](const auto& model) { return describe_model(model); }, input.model);
}

std::string describe_probe(const Case& input, std::size_t index) {
  const models::Probe probe =
      std::visit([&](const auto& model) { return model.probes[index]; }, input.model);
  return fmt::format("Probe {} at r = {}, z = {}", index, as_length(probe.r), as_length(probe.z));
}

std::string describe_accuracy(const Case& input, const Solved& solved) {
  if (!solved.outcome.collapse.empty())
    return "The load was NOT carried: these are the results of the last equilibrium.\n"
           "± is an estimated bound on their numerical error.";
  const solver::Space& space = solved.outcome.field.solved().space();
  return fmt::format(
      "Tolerance {:g} {}: degree {}, {} cells, {} unknowns.\n"
      "Compression is positive. ± is an estimated bound on the numerical error.",
      std::get<double>(input.input.at("tolerance")), solved.outcome.is_accurate ? "met" : "NOT met",
      space.degree, space.cell_count(), space.size);
}

std::vector<std::vector<std::string>> result_rows(const NamedResults& results) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& [name, kind, estimate, meaning] : results) {
    if (!estimate.is_defined()) {
      rows.push_back({name, "undefined", "", "", meaning});
      continue;
    }
    const io::DisplayUnit unit = display_unit(kind, estimate.value);
    const double value = estimate.value / unit.factor;
    const double error = estimate.error / unit.factor;
    if (error == 0) {
      rows.push_back({name, fmt::format("{:.10g}", value + 0.0), "", unit.name, meaning});
    } else {
      rows.push_back({name, io::format_to_error(value, error), "± " + io::format_error(error),
                      unit.name, meaning});
    }
  }
  return rows;
}

std::vector<std::vector<std::string>> stage_rows(const Solved& solved) {
  if (solved.stages.empty()) return {};
  std::vector<std::vector<std::string>> rows{{"stage"}};
  for (const NamedResult& result : solved.stages.front()) rows[0].push_back(result.name);
  for (const NamedResults& stage : solved.stages) {
    std::vector<std::string> row{std::to_string(rows.size() - 1)};
    for (const auto& cells : result_rows(stage)) {
      row.push_back(cells[1] == "undefined"
                        ? "not reached"
                        : fmt::format("{} {} {}", cells[1], cells[2], cells[3]));
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

std::string summary_text(const Case& input, const Solved& solved) {
  std::string text =
      describe_case(input) + "\n\n" + io::format_columns(result_rows(solved.results), "lr");
  if (!solved.stages.empty())
    text += "\nAt the end of each stage\n" + io::format_columns(stage_rows(solved), "rrrrr");
  if (!solved.outcome.tractions.empty()) text += traction_table(solved.outcome.tractions);
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    text += '\n' + describe_probe(input, i) + '\n' +
            io::format_columns(result_rows(solved.probes[i]), "lr");
  }
  return text + '\n' + describe_accuracy(input, solved) + '\n';
}

}  // namespace platen::app
