#include "platen/reports/solve/report.h"

#include <fmt/format.h>

#include "platen/io/files.h"
#include "platen/paraview/vtu.h"
#include "platen/reports/solve/figures.h"
#include "platen/reports/solve/json.h"
#include "platen/reports/solve/summary.h"
#include "platen/verification/exact_fields.h"
#include "platen/version.h"

namespace platen::reports {
namespace {

io::HtmlTable input_table(const cases::Case& input) {
  const cases::KeyTables& keys = cases::key_tables(input.model);
  io::HtmlTable table{.header = {"Key", "Value"}};
  for (const auto& [path, value] : input.input) {
    const double* number = std::get_if<double>(&value);
    table.rows.push_back(
        {path, number != nullptr ? io::format_quantity(*number, find_key(keys, path, "").dimension)
                                 : cases::to_text(value)});
  }
  return table;
}

std::string solve_report(const cases::Case& input, const cases::Solved& solved,
                         const paraview::Section& section, const std::vector<Profile>& profiles) {
  io::HtmlPage page(describe_case(input),
                    fmt::format("Platen {}. {}", version, describe_accuracy(input, solved)));
  for (const std::string& warning : solved.outcome.warnings) page.note(warning);
  page.heading("Results");
  for (const io::HtmlTable& table : result_tables(input, solved)) page.table(table);
  if (!solved.outcome.snapshots.empty()) {
    page.heading("Load path");
    page.figures(solved.record_figures);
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

paraview::Section section_of(const cases::Case& input, const cases::Solved& solved,
                             const models::Field& field) {
  const auto outlined = [&](const auto& model) {
    paraview::Section section = cases::field_section(field, cases::model_name(model));
    cases::outline(model, section);
    return section;
  };
  paraview::Section section = std::visit(outlined, input.model);
  section.texts["input"] = input_json(input);
  verification::add_analytical(input, solved, section);
  return section;
}

void write_path(const std::filesystem::path& folder, const cases::Case& input,
                const cases::Solved& solved) {
  io::write_atomically(folder / "record.csv", solved.record_csv);
  io::prepare_folder(folder / "steps");
  std::vector<paraview::SeriesEntry> series;
  for (const auto& [time, field] : solved.outcome.snapshots) {
    series.push_back({time, fmt::format("steps/{:03}.vtu", series.size())});
    paraview::write_section(folder / series.back().file, section_of(input, solved, field));
  }
  paraview::write_series(folder / "fields.pvd", series);
}

}  // namespace

std::vector<io::HtmlTable> result_tables(const cases::Case& input, const cases::Solved& solved) {
  const std::vector<std::string> header{"Result", "Value", "Error bound", "Unit", ""};
  std::vector tables{io::text_table("", header, result_rows(solved.results), "lr")};
  for (std::size_t i = 0; i < solved.probes.size(); ++i) {
    tables.push_back(
        io::text_table(describe_probe(input, i), header, result_rows(solved.probes[i]), "lr"));
  }
  if (const auto rows = stage_rows(solved); !rows.empty()) {
    tables.push_back(io::text_table("At the end of each stage", rows[0],
                                    {rows.begin() + 1, rows.end()}, "rrrrr"));
  }
  if (const auto& check = solved.cross_check) {
    const auto rows = cross_check_rows(solved);
    tables.push_back(io::text_table(describe_cross_check(*check), rows[0],
                                    {rows.begin() + 1, rows.end()}, "lrlr"));
  }
  return tables;
}

paraview::Section accurate_section(const cases::Case& input, cases::Solved& solved) {
  return section_of(input, solved, accurate_field(input, solved));
}

void write_solution(const std::filesystem::path& folder, const cases::Case& input,
                    cases::Solved& solved, bool revolves) {
  io::prepare_folder(folder);
  const paraview::Section section = accurate_section(input, solved);
  const std::vector<Profile> profiles = profiles_of(input, section);
  io::write_atomically(folder / "result.json", result_json(input, solved));
  // What an earlier case left here would be taken for this one's.
  for (const char* stale : {"fields_3d.vtu", "fixtures_3d.vtu", "side.csv", "surface.csv",
                            "record.csv", "fields.pvd"}) {
    std::filesystem::remove(folder / stale);
  }
  paraview::write_section(folder / "fields.vtu", section);
  if (revolves) {
    paraview::write_revolved(folder / "fields_3d.vtu", section);
    if (!section.fixtures.empty()) paraview::write_fixtures(folder / "fixtures_3d.vtu", section);
  }
  for (const Profile& profile : profiles) {
    io::write_atomically(folder / (profile.name + ".csv"), profile_csv(profile));
  }
  if (!solved.outcome.snapshots.empty()) write_path(folder, input, solved);
  io::write_atomically(folder / "report.html", solve_report(input, solved, section, profiles));
}

}  // namespace platen::reports
