#include "platen/app/solve/report.h"

#include <fmt/format.h>

#include "platen/app/solve/figures.h"
#include "platen/app/solve/record.h"
#include "platen/app/solve/summary.h"
#include "platen/io/html.h"
#include "platen/version.h"

namespace platen::app {
namespace {

io::HtmlTable result_table(const NamedResults& results, std::string caption) {
  io::HtmlTable table{std::move(caption), {"Result", "Value", "Error bound", "Unit", ""}, {}, "lr"};
  for (const auto& row : result_rows(results)) table.rows.emplace_back(row.begin(), row.end());
  return table;
}

io::HtmlTable input_table(const Case& input) {
  const auto model = static_cast<Model>(input.model.index());
  io::HtmlTable table{.header = {"Key", "Value"}};
  for (const auto& [path, value] : input.input) {
    const double* number = std::get_if<double>(&value);
    table.rows.push_back(
        {path, number != nullptr ? io::format_quantity(*number, find_key(model, path, "").dimension)
                                 : to_text(value)});
  }
  return table;
}

}  // namespace

std::string solve_report(const Case& input, const Solved& solved, const paraview::Section& section,
                         const std::vector<Profile>& profiles) {
  io::HtmlPage page(describe_case(input),
                    fmt::format("Platen {}. {}", version, describe_accuracy(input, solved)));
  for (const std::string& warning : solved.outcome.warnings) page.note(warning);
  page.heading("Results");
  page.table(result_table(solved.results, ""));
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    page.table(result_table(solved.probes[i], describe_probe(input, i)));
  }
  if (const auto rows = stage_rows(solved); !rows.empty()) {
    io::HtmlTable stages{"At the end of each stage", rows[0], {}, "rrrrr"};
    for (std::size_t i = 1; i < rows.size(); ++i)
      stages.rows.emplace_back(rows[i].begin(), rows[i].end());
    page.table(stages);
  }
  if (!solved.outcome.snapshots.empty()) {
    page.heading("Load path");
    page.figures(record_figures(solved));
  }
  page.heading("Fields");
  page.paragraph(
      "The axis is on the left, and dashed lines part the materials. Each plot frames the zone "
      "where its field matters. Near a singular edge the values pass the end of the scale. A field "
      "that is uniform is not drawn.");
  page.figures(contour_figures(section));
  page.heading("Profiles");
  page.figures(profile_figures(section, profiles));
  page.heading("Input");
  page.table(input_table(input));
  return page.html();
}

}  // namespace platen::app
