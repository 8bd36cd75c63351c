#include "platen/reports/check.h"

#include <fmt/format.h>

#include "platen/io/files.h"
#include "platen/reports/json.h"
#include "platen/reports/sweep/figures.h"
#include "platen/sweeps/table.h"
#include "platen/version.h"

namespace platen::reports {
namespace {

using verification::CheckedCase;

double rms_error(const FormulaVerdict& verdict) {
  double sum = 0;
  for (const CheckedCase& checked : verdict.cases) {
    if (std::isfinite(checked.formula)) sum += std::pow(checked.relative_error(), 2);
  }
  return std::sqrt(sum / static_cast<double>(verdict.cases.size() - verdict.without_value));
}

std::string title_of(const FormulaVerdict& verdict) {
  return verdict.formula.empty()
             ? fmt::format("{} from {}", verdict.against.name, verdict.values_file)
             : fmt::format("{} = {}", verdict.against.name, verdict.formula);
}

const char* subject_of(const FormulaVerdict& verdict) {
  return verdict.formula.empty() ? "file" : "formula";
}

/// What the error of the finite-element value does to a relative error.
double uncertainty(const CheckedCase& checked) {
  const models::Estimate& truth = checked.trial.truth;
  return std::isfinite(checked.formula)
             ? std::abs(checked.formula) * truth.error / (truth.value * truth.value)
             : 0;
}

std::vector<std::vector<std::string>> verdict_rows(const FormulaVerdict& verdict) {
  std::vector<std::vector<std::string>> rows;
  for (const auto& [name, fitted] : verdict.fit.coefficients) {
    rows.push_back(
        {"Fitted " + name,
         std::isnan(fitted.error)
             ? fmt::format("{:.7g} ({})", fitted.value,
                           verdict.fit.has_converged ? "not determined" : "NOT converged")
             : fmt::format("{:.7g} ± {} (standard error)", fitted.value,
                           io::format_error(fitted.error))});
  }
  const CheckedCase& worst = verdict.cases[verdict.worst];
  const io::DisplayUnit unit = verdict.against.measure.unit_for(worst.trial.truth.value);
  const auto shown = [&](double value) {
    return fmt::format("{:.7g}{}{}", value / unit.factor, unit.name.empty() ? "" : " ", unit.name);
  };
  rows.push_back(
      {"Largest error",
       fmt::format("{:+.3g} %: the {} gives {}, and FE {}", 100 * worst.relative_error(),
                   subject_of(verdict), shown(worst.formula), shown(worst.trial.truth.value))});
  rows.push_back({"It occurs at", verdict.plan->describe(worst.values)});
  rows.push_back({"RMS error", fmt::format("{:.3g} %", 100 * rms_error(verdict))});
  if (verdict.without_value > 0) {
    rows.push_back(
        {"No value", fmt::format("in {} cases, which count as misses", verdict.without_value)});
  }
  rows.push_back({fmt::format("Within {:g} %", 100 * verdict.bound),
                  fmt::format("{} of {} cases{}", verdict.within_bound, verdict.cases.size(),
                              verdict.range.empty() ? "" : ", and every case with")});
  for (const auto& [key, span] : verdict.range) {
    const io::Dimension dimension = verdict.plan->dimension_of(key);
    rows.push_back(
        {"", fmt::format("{} from {} to {}", key, io::format_quantity(span.low, dimension),
                         io::format_quantity(span.high, dimension))});
  }
  return rows;
}

std::string verdict_csv(const FormulaVerdict& verdict) {
  const std::vector<std::string> keys = verdict.plan->keys();
  std::vector<io::CsvCell> cells(keys.begin(), keys.end());
  cells.insert(cells.end(), {verdict.against.name, verdict.against.name + "_error", "formula",
                             "relative_error"});
  std::string csv = io::csv_line(cells);
  for (const CheckedCase& checked : verdict.cases) {
    cells = sweeps::csv_cells(checked.values);
    cells.insert(cells.end(), {checked.trial.truth.value, checked.trial.truth.error,
                               checked.formula, checked.relative_error()});
    csv += io::csv_line(cells);
  }
  return csv;
}

std::string verdict_html(const FormulaVerdict& verdict) {
  io::HtmlPage page(title_of(verdict), fmt::format("The {} against finite elements. Platen {}.",
                                                   subject_of(verdict), version));
  for (const std::string& warning : verdict.warnings) page.note(warning);
  page.table(io::text_table("", {}, verdict_rows(verdict), ""));

  const io::DisplayUnit unit =
      verdict.against.measure.unit_for(verdict.cases[verdict.worst].trial.truth.value);
  std::vector<PlottedCase> plotted;
  io::Series pairs{.stroke = io::Stroke::markers};
  for (std::int64_t i = 0; i < std::ssize(verdict.cases); ++i) {
    if (!is_plotted(i, std::ssize(verdict.cases))) continue;
    const CheckedCase& checked = verdict.cases[i];
    plotted.push_back({checked.values, {checked.relative_error()}});
    pairs.add(checked.trial.truth.value / unit.factor, checked.formula / unit.factor);
  }
  std::vector<io::Figure> figures =
      sweep_figures(*verdict.plan, plotted, 0, fmt::format("Error of the {}", subject_of(verdict)),
                    io::percent());
  const auto [least, most] = std::ranges::minmax(pairs.x);
  const io::Series equality{
      "equality", {least, most}, {least, most}, io::Stroke::dashed, io::Series::black};
  figures.push_back(
      {{.x = {with_unit(verdict.against.name + " by FE", unit)},
        .y = {with_unit(subject_of(verdict), unit)},
        .series = {pairs, equality}},
       fmt::format("The {} against the finite-element value, case by case.", subject_of(verdict))});
  page.figures(figures);
  return page.html();
}

}  // namespace

std::string verdict_text(const FormulaVerdict& verdict) {
  return fmt::format("{}\n\n{}", title_of(verdict), io::format_columns(verdict_rows(verdict)));
}

std::string verdict_json(const FormulaVerdict& verdict) {
  const CheckedCase& worst = verdict.cases[verdict.worst];
  double largest_uncertainty = 0;
  for (const CheckedCase& checked : verdict.cases)
    largest_uncertainty = std::max(largest_uncertainty, uncertainty(checked));

  Json json{{"version", version},
            {"formula", verdict.formula},
            {"against", verdict.against.name},
            {"cases", verdict.cases.size()},
            {"max_relative_error",
             estimate_json({std::abs(worst.relative_error()), largest_uncertainty})},
            {"rms_relative_error", estimate_json({rms_error(verdict), largest_uncertainty})},
            {"worst_case", Json::object()},
            {"worst_formula_value", worst.formula},
            {"worst_result", estimate_json(worst.trial.truth)},
            {"bound", verdict.bound},
            {"cases_within_bound", verdict.within_bound},
            {"range_within_bound", nullptr},
            {"fit", Json::object()},
            {"fit_converged",
             verdict.fit.coefficients.empty() ? Json() : Json(verdict.fit.has_converged)},
            {"cases_without_value", verdict.without_value},
            {"values", verdict.formula.empty() ? Json(verdict.values_file) : Json()},
            {"warnings", verdict.warnings}};
  const std::vector<std::string> keys = verdict.plan->keys();
  for (std::size_t i = 0; i < keys.size(); ++i) {
    std::visit([&](const auto& held) { json["worst_case"][keys[i]] = held; }, worst.values[i]);
  }
  for (const char* symbol : {"S", "nu", "gamma", "phi", "mu"}) {
    const auto found = worst.trial.variables.find(symbol);
    if (found != worst.trial.variables.end() && std::isfinite(found->second))
      json["worst_case"][symbol] = found->second;
  }
  for (const auto& [key, span] : verdict.range)
    json["range_within_bound"][key] = {{"from", span.low}, {"to", span.high}};
  for (const auto& [name, fitted] : verdict.fit.coefficients)
    json["fit"][name] = estimate_json(fitted);
  return json_text(json);
}

io::HtmlTable verdict_table(const FormulaVerdict& verdict) {
  return io::text_table(title_of(verdict), {}, verdict_rows(verdict), "");
}

void write_verdict(const FormulaVerdict& verdict, const std::filesystem::path& folder) {
  io::write_atomically(folder / "check.json", verdict_json(verdict));
  io::write_atomically(folder / "check.csv", verdict_csv(verdict));
  io::write_atomically(folder / "report.html", verdict_html(verdict));
}

}  // namespace platen::reports
