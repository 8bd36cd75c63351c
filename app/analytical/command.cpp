#include "platen/app/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <nlohmann/json.hpp>

#include "platen/app/analytical/catalogue.h"
#include "platen/app/analytical/grid.h"
#include "platen/io/csv.h"
#include "platen/io/files.h"
#include "platen/io/format.h"

namespace platen::app::analytical {
namespace {

using Json = nlohmann::ordered_json;

struct Request {
  std::string name;
  std::vector<std::string> settings;
  bool json = false;
  std::string folder;
};

struct Evaluation {
  Formula formula;
  std::vector<Arguments> points;
  std::vector<std::vector<Bounded>> results;
  std::vector<std::string> warnings;
};

Json describe_as_json(const Formula& formula) {
  Json entry{{"name", formula.name}, {"summary", formula.summary}};
  for (const Parameter& parameter : formula.parameters) entry["inputs"].push_back(parameter.name);
  for (const Output& output : formula.outputs) entry["results"].push_back(output.name);
  return entry;
}

void print_catalogue(const std::vector<Formula>& formulas, bool json) {
  Json list;
  std::vector<std::vector<std::string>> rows;
  for (const Formula& formula : formulas) {
    list["formulas"].push_back(describe_as_json(formula));
    rows.push_back({formula.name, formula.summary});
  }
  fmt::print("{}\n", json ? list.dump(2)
                          : io::format_columns(rows, "", "") +
                                "\n`platen analytical NAME` lists a formula's keys.");
}

void print_keys(const Formula& formula) {
  std::vector<std::vector<std::string>> rows;
  for (const Parameter& parameter : formula.parameters) {
    std::string meaning = parameter.meaning;
    if (parameter.dimension != io::Dimension::ratio) {
      meaning += fmt::format(" ({})", io::dimension_name(parameter.dimension));
    }
    if (parameter.fallback) {
      meaning += "; by default " + io::format_quantity(*parameter.fallback, parameter.dimension);
    }
    rows.push_back({parameter.name, meaning});
  }
  fmt::print("{}\n\nGive KEY=VALUE, KEY=A,B,C or KEY=FROM:TO:COUNT for:\n{}", formula.summary,
             io::format_columns(rows));
}

Evaluation evaluate_on_grid(const Formula& formula, const std::vector<std::string>& settings) {
  Evaluation table{formula, grid_points(formula, settings)};
  if (formula.name.ends_with("-as-printed")) {
    table.warnings.emplace_back("this form is wrong; it is kept as printed, for comparison only");
  }
  for (const Arguments& point : table.points) table.results.push_back(formula.evaluate(point));
  for (std::size_t i = 0; i < formula.outputs.size(); ++i) {
    const auto undefined = std::ranges::count_if(
        table.results, [&](const auto& row) { return !std::isfinite(row[i].value); });
    if (undefined == 0) continue;
    table.warnings.push_back(fmt::format("{} is undefined or infinite at {} of {} points",
                                         formula.outputs[i].name, undefined, table.points.size()));
  }
  return table;
}

std::string as_json(const Evaluation& table) {
  Json points = Json::array();
  for (std::size_t row = 0; row < table.points.size(); ++row) {
    Json point{{"inputs", table.points[row]}};
    for (std::size_t i = 0; i < table.formula.outputs.size(); ++i) {
      const auto [value, error] = table.results[row][i];
      point["results"][table.formula.outputs[i].name] =
          std::isfinite(value) ? Json{{"value", value + 0.0}, {"error", error}} : Json();
    }
    points.push_back(std::move(point));
  }
  return Json{{"name", table.formula.name}, {"points", points}, {"warnings", table.warnings}}.dump(
      2);
}

std::string as_csv(const Evaluation& table) {
  std::vector<io::CsvCell> cells;
  for (const Parameter& parameter : table.formula.parameters) cells.emplace_back(parameter.name);
  for (const Output& output : table.formula.outputs) {
    cells.insert(cells.end(), {output.name, output.name + "_error"});
  }
  std::string csv = io::csv_line(cells);
  for (std::size_t row = 0; row < table.points.size(); ++row) {
    cells.clear();
    for (const Parameter& parameter : table.formula.parameters) {
      cells.emplace_back(table.points[row].at(parameter.name));
    }
    for (const auto [value, error] : table.results[row]) {
      cells.insert(cells.end(), {value, std::isfinite(value) ? error : NAN});
    }
    csv += io::csv_line(cells);
  }
  return csv;
}

std::string as_text(const Evaluation& table) {
  const Formula& formula = table.formula;
  std::vector<std::vector<std::string>> rows(1);
  for (const Parameter& parameter : formula.parameters) rows[0].push_back(parameter.name);
  for (const Output& output : formula.outputs) rows[0].push_back(output.name);
  for (std::size_t row = 0; row < table.points.size(); ++row) {
    std::vector<std::string>& cells = rows.emplace_back();
    for (const Parameter& parameter : formula.parameters) {
      cells.push_back(
          io::format_quantity(table.points[row].at(parameter.name), parameter.dimension));
    }
    for (std::size_t i = 0; i < formula.outputs.size(); ++i) {
      const auto [value, error] = table.results[row][i];
      const io::Dimension dimension = formula.outputs[i].dimension;
      if (!std::isfinite(value)) {
        cells.emplace_back("undefined");
      } else if (dimension != io::Dimension::ratio) {
        cells.push_back(io::format_quantity(value, dimension));
      } else if (std::abs(value) <= error) {
        cells.emplace_back("0");
      } else {
        cells.push_back(io::format_to_error(value, 10 * std::max(error, 1e-7 * std::abs(value))));
      }
    }
  }
  return io::format_columns(rows, std::string(rows[0].size(), 'r'), "");
}

ExitStatus run_analytical(const Request& request) {
  if (request.name.empty()) {
    print_catalogue(all_formulas(), request.json);
    return ExitStatus::done;
  }
  const Formula formula = find_formula(request.name);
  if (request.settings.empty() && !request.json && request.folder.empty()) {
    print_keys(formula);
    return ExitStatus::done;
  }

  const Evaluation table = evaluate_on_grid(formula, request.settings);
  const std::filesystem::path file = std::filesystem::path(request.folder) / "analytical.csv";
  if (!request.folder.empty()) {
    io::prepare_folder(request.folder);
    io::write_atomically(file, as_csv(table));
  }
  if (request.json) {
    fmt::print("{}\n", as_json(table));
    return ExitStatus::done;
  }
  if (request.folder.empty() || table.points.size() <= 40) fmt::print("{}", as_text(table));
  if (!request.folder.empty()) fmt::print("Wrote {}\n", file.string());
  for (const std::string& warning : table.warnings) fmt::print(stderr, "warning: {}\n", warning);
  return ExitStatus::done;
}

Command analytical_command() {
  const auto request = std::make_shared<Request>();
  return {
      "analytical",
      "Evaluate a series, a closed form or a laboratory formula",
      "With no NAME it lists the formulas, and with NAME alone, that formula's keys. Lists and\n"
      "ranges multiply into a grid. A bare number is in SI units. Examples:\n"
      "  platen analytical sneddon nu=0.4 r=0,1,2 z=0.5:3:6\n"
      "  platen analytical plate p=4.424psi a=6in settlement=0.0175in nu=0.5",
      {{"NAME", "", "The formula", &request->name},
       {"SETTING", "", "KEY=VALUE, KEY=A,B,C or KEY=FROM:TO:COUNT", &request->settings},
       json_option(request->json),
       units_option(),
       output_option(request->folder, "Write analytical.csv there")},
      [request] { return run_analytical(*request); }};
}

const CommandRegistration analytical_registration(40, analytical_command);

}  // namespace
}  // namespace platen::app::analytical
