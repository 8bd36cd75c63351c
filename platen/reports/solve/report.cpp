#include "platen/reports/solve/report.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "platen/io/csv.h"
#include "platen/io/files.h"
#include "platen/paraview/vtu.h"
#include "platen/reports/solve/contacts.h"
#include "platen/reports/solve/figures.h"
#include "platen/reports/solve/json.h"
#include "platen/reports/solve/summary.h"
#include "platen/reports/solve/water.h"
#include "platen/verification/exact_fields.h"
#include "platen/version.h"

namespace platen::reports {
namespace {

/// Adds points from `from` to `to` that crowd towards both ends, where the edges lie.
void trace(const paraview::Section& section, models::Point from, models::Point to,
           Profile& profile) {
  constexpr int intervals = 60;
  for (int i = profile.solution.empty() ? 0 : 1; i <= intervals; ++i) {
    const double share = (1 - std::cos(std::numbers::pi * i / intervals)) / 2;
    const models::Point point{std::lerp(from.r, to.r, share), std::lerp(from.z, to.z, share)};
    profile.solution.push_back(section.solution(point));
    if (section.analytical) profile.analytical.push_back(section.analytical(point));
  }
}

/// The opening that a level line lies on, if any.
const paraview::Opening* opening_at(const paraview::Section& section, double depth) {
  const auto found = std::ranges::find(section.openings, depth, &paraview::Opening::depth);
  return found != section.openings.end() ? &*found : nullptr;
}

/// The same, in parts that end at each edge of contact on the way.
void trace_in_parts(const paraview::Section& section, models::Point from, models::Point to,
                    Profile& profile) {
  if (const auto* opening = opening_at(section, from.z); opening != nullptr && to.z == from.z) {
    for (const meshes::Span& zone : opening->closed) {
      for (const double r : {zone.from, zone.to}) {
        if (r <= from.r || r >= to.r * (1 - 1e-9)) continue;
        trace(section, from, {r, to.z}, profile);
        from.r = r;
      }
    }
  }
  trace(section, from, to, profile);
}

std::vector<Profile> profiles_of(const cases::Case& input, const paraview::Section& section) {
  const auto lines_of = [&](const auto& model) { return cases::profile_lines(model, section); };
  std::vector<Profile> profiles;
  for (const auto& [name, corners] : std::visit(lines_of, input.model)) {
    profiles.push_back({name});
    for (std::size_t i = 1; i < corners.size(); ++i)
      trace_in_parts(section, corners[i - 1], corners[i], profiles.back());
  }
  return profiles;
}

std::string profile_csv(const paraview::Section& section, const Profile& profile) {
  const paraview::Opening* const opening =
      profile.name == "contact" ? opening_at(section, profile.solution.front().point.z) : nullptr;
  std::vector<io::CsvCell> header{"r",       "z",           "u_r",     "u_z",
                                  "sigma_r", "sigma_theta", "sigma_z", "tau_rz"};
  if (opening != nullptr) header.emplace_back("gap");
  std::string csv = io::csv_line(header);
  for (const models::Sample& s : profile.solution) {
    std::vector<io::CsvCell> row{s.point.r,   s.point.z,   s.u_r,       s.u_z,
                                 s.stress[0], s.stress[1], s.stress[2], s.stress[3]};
    if (opening != nullptr) {
      const bool is_closed = std::ranges::any_of(opening->closed, [&](meshes::Span zone) {
        return s.point.r >= zone.from && s.point.r <= zone.to;
      });
      row.emplace_back(is_closed ? 0.0 : gap_at(section, *opening, s.point.r));
    }
    csv += io::csv_line(row);
  }
  return csv;
}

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

paraview::Section section_of(const cases::Case& input, const cases::Solved& solved,
                             const models::Field& field) {
  const auto outlined = [&](const auto& model) {
    paraview::Section section = cases::field_section(field, cases::model_name(model));
    cases::outline(model, section);
    return section;
  };
  paraview::Section section = std::visit(outlined, input.model);
  section.texts["input"] = input_json(input);
  section.front_width = solved.outcome.front_width;
  verification::add_analytical(input, solved, section);
  return section;
}

std::string solve_report(const cases::Case& input, const cases::Solved& solved,
                         const paraview::Section& section,
                         const std::vector<io::Figure>& profile_figures) {
  io::HtmlPage page(describe_case(input),
                    fmt::format("Platen {}. {}", version, describe_accuracy(input, solved)));
  for (const std::string& warning : solved.outcome.warnings) page.note(warning);
  page.heading("Results");
  for (const io::HtmlTable& table : result_tables(input, solved)) page.table(table);
  if (!solved.outcome.snapshots.empty()) {
    page.heading("Load path");
    page.figures(solved.record_figures);
  }
  if (section.extra_scalars.contains("pore_pressure")) {
    const models::Snapshot* const shown = telling_snapshot(input, solved);
    const std::vector<io::Figure> figures = water_figures(
        input, solved, shown != nullptr ? section_of(input, solved, shown->field) : section);
    if (!figures.empty()) page.heading("Pore pressure");
    page.figures(figures);
  }
  page.heading("Fields");
  std::string guide =
      "The axis is on the left, and dashed lines part the materials. Each plot frames the zone "
      "where its field matters. Near a singular edge the values pass the end of the scale. A field "
      "that is uniform is not drawn.";
  if (telling_snapshot(input, solved) != nullptr)
    guide += " These fields, and the profiles below, are of the final state.";
  if (!section.slip_depths.empty()) guide += " A solid line parts layers that slip.";
  if (section.pit.z > 0 && !shows_wall(section)) guide += " The pit's wall lies beyond the plots.";
  if (!section.fixtures.empty() && section.fixtures.front().tip_height)
    guide += " The tip is drawn as it first touches, and its rise is not to scale.";
  page.paragraph(guide);
  page.figures(contour_figures(section));
  page.heading("Profiles");
  page.figures(profile_figures);
  page.heading("Error budget");
  page.paragraph(
      "Each error bound is the sum of five parts: from the mesh, from the steps of load or time, "
      "from what the iterations and round-off leave, from what was truncated, such as the ground "
      "far "
      "away, and from the spread of the answers where the problem has more than one.");
  page.table(budget_table(solved));
  page.heading("Input");
  page.table(input_table(input));
  return page.html();
}

void write_path(const std::filesystem::path& folder, const cases::Case& input,
                const cases::Solved& solved) {
  io::write_atomically(folder / "record.csv", solved.record_csv);
  io::prepare_folder(folder / "steps");
  std::vector<paraview::SeriesEntry> series;
  const models::Snapshot* const shown = telling_snapshot(input, solved);
  for (const auto& [time, field] : solved.outcome.snapshots) {
    series.push_back({time, fmt::format("steps/{:03}.vtu", series.size())});
    paraview::Section section = section_of(input, solved, field);
    if (shown != nullptr) section.numbers["shown_time"] = {shown->time};
    paraview::write_section(folder / series.back().file, section);
  }
  paraview::write_series(folder / "fields.pvd", series);
}

}  // namespace

paraview::Section accurate_section(const cases::Case& input, cases::Solved& solved) {
  paraview::Section section = section_of(input, solved, accurate_field(input, solved));
  find_closed_zones(solved, section);
  return section;
}

void write_solution(const std::filesystem::path& folder, const cases::Case& input,
                    cases::Solved& solved, bool revolves) {
  io::prepare_folder(folder);
  const paraview::Section section = accurate_section(input, solved);
  io::write_atomically(folder / "result.json", result_json(input, solved));
  // What an earlier case left here would be taken for this one's.
  for (const char* stale : {"fields_3d.vtu", "fixtures_3d.vtu", "side.csv", "surface.csv",
                            "slip.csv", "record.csv", "fields.pvd"}) {
    std::filesystem::remove(folder / stale);
  }
  paraview::write_section(folder / "fields.vtu", section);
  if (revolves) {
    paraview::write_revolved(folder / "fields_3d.vtu", section);
    if (!section.fixtures.empty()) paraview::write_fixtures(folder / "fixtures_3d.vtu", section);
  }
  std::vector<io::Figure> figures;
  for (const Profile& profile : profiles_of(input, section)) {
    io::write_atomically(folder / (profile.name + ".csv"), profile_csv(section, profile));
    figures.push_back(profile_figure(section, profile));
    if (profile.name != "contact") continue;
    for (const paraview::Opening& opening : section.openings)
      figures.push_back(gap_figure(section, opening));
  }
  if (const std::vector<Slip> slips = slips_of(section); !slips.empty()) {
    io::write_atomically(folder / "slip.csv", slip_csv(slips));
    figures.push_back(slip_figure(slips));
  }
  if (!solved.outcome.snapshots.empty()) write_path(folder, input, solved);
  io::write_atomically(folder / "report.html", solve_report(input, solved, section, figures));
}

}  // namespace platen::reports
