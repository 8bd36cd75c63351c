#include "platen/reports/solve/summary.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "platen/io/text.h"
#include "platen/reports/solve/budget.h"
#include "platen/reports/solve/report.h"

namespace platen::reports {
namespace {

using cases::as_length;
using Rows = std::vector<std::vector<std::string>>;

io::DisplayUnit unit_of(const cases::NamedResult& result) {
  return result.estimate.is_defined() ? result.measure.unit_for(result.estimate.value)
                                      : io::DisplayUnit{"", 1};
}

/// The value, and "± error".
std::array<std::string, 2> shown_in(const io::DisplayUnit& unit, const solver::Estimate& estimate) {
  if (!estimate.is_defined()) return {"undefined"};
  const double value = estimate.value / unit.factor;
  const double error = estimate.error / unit.factor;
  if (error == 0) return {fmt::format("{:.10g}", value + 0.0)};
  return {io::format_to_error(value, error), "± " + io::format_error(error)};
}

std::string traction_table(const std::vector<models::ContactTraction>& tractions) {
  const auto stress = io::engineering_unit(io::Dimension::stress, tractions.front().pressure.value);
  const auto shown = [&](const models::Estimate& estimate) {
    return io::format_to_error(estimate.value / stress.factor,
                               std::max(estimate.error / stress.factor, 0.01));
  };
  Rows rows{{"r", "pressure, " + stress.name, "outward shear, " + stress.name}};
  for (std::size_t i = 0; i < tractions.size(); i += 3) {
    rows.push_back(
        {as_length(tractions[i].r), shown(tractions[i].pressure), shown(tractions[i].shear)});
  }
  return "\nTractions on the loaded face\n" + io::format_columns(rows, "rrr");
}

std::string describe_probe(const cases::Case& input, std::size_t index) {
  const models::Probe probe =
      std::visit([&](const auto& model) { return model.probes[index]; }, input.model);
  return fmt::format("Probe {} at r = {}, z = {}", index, as_length(probe.r), as_length(probe.z));
}

/// A row for each result: name, value, "± error", unit, meaning.
Rows result_rows(const cases::NamedResults& results) {
  Rows rows;
  for (const cases::NamedResult& result : results) {
    const io::DisplayUnit unit = unit_of(result);
    const auto [value, error] = shown_in(unit, result.estimate);
    rows.push_back({result.name, value, error, unit.name, std::string(result.remark)});
  }
  return rows;
}

/// A header, and each computed result from both engines; but of the tractions, those that differ.
Rows cross_check_rows(const cases::Solved& solved, const cases::CrossCheck& check) {
  Rows rows{{"", cases::engine_word(solved.outcome.field.dimensionless().mesh().engine), "",
             cases::engine_word(check.engine), "", "", ""}};
  auto other = check.results.begin();
  for (const cases::NamedResult& own : every_result(solved)) {
    const cases::NamedResult& second = *other++;
    const bool differs = std::ranges::count(check.differing, own.name) > 0;
    const bool is_computed = own.estimate.error + second.estimate.error > 0;
    if (!differs && (!is_computed || own.name.starts_with("traction."))) continue;
    const io::DisplayUnit unit = unit_of(own.estimate.is_defined() ? own : second);
    const auto [value, error] = shown_in(unit, own.estimate);
    const auto [second_value, second_error] = shown_in(unit, second.estimate);
    rows.push_back(
        {own.name, value, error, second_value, second_error, unit.name, differs ? "DIFFERS" : ""});
  }
  return rows;
}

/// A row for each computed result: its name, its error and that one's parts, and its unit.
Rows budget_rows(const cases::Solved& solved) {
  Rows rows;
  for (const cases::NamedResult& result : solved.results) {
    if (!(result.estimate.error > 0)) continue;
    const io::DisplayUnit unit = unit_of(result);
    std::vector row{result.name, io::format_error(result.estimate.error / unit.factor)};
    for (const auto& [name, part] : budget_parts) {
      const double error = result.estimate.budget.*part;
      row.push_back(error > 0 ? io::format_error(error / unit.factor) : "0");
    }
    row.push_back(unit.name);
    rows.push_back(std::move(row));
  }
  return rows;
}

std::string describe_cross_check(const cases::CrossCheck& check) {
  return check.agrees() ? "Cross-check: the two engines agree within their errors"
                        : "Cross-check: the two engines DIFFER by more than their errors";
}

/// A table with a row for each stage or time, whose first row is the header.
struct Listing {
  std::string caption;
  Rows rows;

  void add(const char* heading, const std::string& label, const cases::NamedResults& results) {
    if (rows.empty()) {
      rows = {{heading}};
      for (const cases::NamedResult& result : results) rows[0].push_back(result.name);
    }
    std::vector<std::string> row{label};
    for (const auto& cells : result_rows(results))
      row.push_back(
          cells[1] == "undefined"
              ? "not reached"
              : std::string(io::trim(fmt::format("{}{}{} {}", cells[1], cells[2].empty() ? "" : " ",
                                                 cells[2], cells[3]))));
    rows.push_back(std::move(row));
  }
};

/// Those that a laboratory would log. JSON has them all.
cases::NamedResults main_results(cases::NamedResults results) {
  constexpr std::array shown{
      "axial_stress", "axial_strain", "volumetric_strain", "pore_pressure", "pore_pressure_mid",
      "pressure",     "settlement",   "contact_radius",    "u_z",           "sigma_z"};
  std::erase_if(results, [&](const cases::NamedResult& result) {
    return std::ranges::count(shown, result.name) == 0;
  });
  return results;
}

/// Whether the result is the same at all times as at the end, as a load that is held is.
bool stays(const cases::Solved& solved, const cases::NamedResult& result) {
  const double last = value_of(solved, result.name);
  return std::ranges::all_of(solved.times, [&](const cases::TimedResults& at) {
    const double own =
        std::ranges::find(at.results, result.name, &cases::NamedResult::name)->estimate.value;
    return std::abs(own - last) <= 1e-9 * std::abs(last);
  });
}

std::vector<Listing> listings_of(const cases::Case& input, const cases::Solved& solved) {
  std::vector<Listing> listings{{"At the end of each stage"}, {"At the times asked for"}};
  for (std::size_t i = 0; i < solved.stages.size(); ++i)
    listings[0].add("stage", std::to_string(i), solved.stages[i]);
  for (std::size_t i = 0; i < solved.probes.size() && !solved.times.empty(); ++i)
    listings.push_back({describe_probe(input, i) + ", at those times"});
  for (const auto& [time, results, probes] : solved.times) {
    const io::DisplayUnit unit = io::time_unit(time);
    const std::string label = fmt::format("{:.6g} {}", time / unit.factor, unit.name);
    cases::NamedResults changing = main_results(results);
    std::erase_if(changing,
                  [&](const cases::NamedResult& result) { return stays(solved, result); });
    listings[1].add("time", label, changing);
    for (std::size_t i = 0; i < probes.size(); ++i)
      listings[2 + i].add("time", label, main_results(probes[i]));
  }
  std::erase_if(listings, [](const Listing& listing) { return listing.rows.empty(); });
  return listings;
}

}  // namespace

std::string describe_case(const cases::Case& input) {
  return std::visit([](const auto& model) { return cases::describe(model); }, input.model);
}

std::string describe_accuracy(const cases::Case& input, const cases::Solved& solved) {
  if (!solved.outcome.collapse.empty())
    return "The load was NOT carried: these are the results of the last equilibrium.\n"
           "± is an estimated bound on their numerical error.";
  const solver::MeshFacts mesh = solved.outcome.field.dimensionless().mesh();
  return fmt::format(
      "Tolerance {:g} {}: {} engine, degree {}, {} cells, {} unknowns.\n"
      "Compression is positive. ± is an estimated bound on the numerical error.",
      std::get<double>(input.input.at("tolerance")), solved.outcome.is_accurate ? "met" : "NOT met",
      cases::engine_word(mesh.engine), mesh.degree, mesh.cells, mesh.unknowns);
}

std::vector<io::HtmlTable> result_tables(const cases::Case& input, const cases::Solved& solved) {
  const std::vector<std::string> header{"Result", "Value", "Error bound", "Unit", ""};
  std::vector tables{io::text_table("", header, result_rows(solved.results), "lr")};
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    tables.push_back(
        io::text_table(describe_probe(input, i), header, result_rows(solved.probes[i]), "lr"));
  }
  for (const auto& [caption, rows] : listings_of(input, solved))
    tables.push_back(io::text_table(caption, rows[0], {rows.begin() + 1, rows.end()}, "rrrrrr"));
  if (const auto& check = solved.cross_check) {
    const Rows rows = cross_check_rows(solved, *check);
    tables.push_back(io::text_table(describe_cross_check(*check), rows[0],
                                    {rows.begin() + 1, rows.end()}, "lrlr"));
  }
  return tables;
}

io::HtmlTable budget_table(const cases::Solved& solved) {
  std::vector<std::string> header{"Result", "Error bound"};
  for (const auto& [name, part] : budget_parts) header.emplace_back(name);
  header.emplace_back("Unit");
  return io::text_table("", header, budget_rows(solved), "lrrrrrr");
}

std::string summary_text(const cases::Case& input, const cases::Solved& solved) {
  std::string text =
      describe_case(input) + "\n\n" + io::format_columns(result_rows(solved.results), "lr");
  for (const auto& [caption, rows] : listings_of(input, solved))
    text += '\n' + caption + '\n' + io::format_columns(rows, "rrrrrr");
  if (!solved.outcome.tractions.empty()) text += traction_table(solved.outcome.tractions);
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    text += '\n' + describe_probe(input, i) + '\n' +
            io::format_columns(result_rows(solved.probes[i]), "lr");
  }
  if (solved.cross_check) {
    text += '\n' + describe_cross_check(*solved.cross_check) + '\n' +
            io::format_columns(cross_check_rows(solved, *solved.cross_check), "lrlr");
  }
  return text + '\n' + describe_accuracy(input, solved) + '\n';
}

}  // namespace platen::reports
