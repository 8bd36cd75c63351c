#include "platen/app/solve/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/app/solve/record.h"
#include "platen/app/solve/summary.h"
#include "platen/io/html.h"
#include "platen/version.h"

namespace platen::app {
namespace {

using models::Sample;

struct Plotted {
  std::string name;
  io::Dimension dimension;
  std::function<double(const Sample&)> of;
};

Plotted stress_component(std::string name, int component) {
  return {std::move(name), io::Dimension::stress,
          [=](const Sample& s) { return s.stress[component]; }};
}

/// The range of the values that lie 0.05 radius or more from every singular edge.
std::pair<double, double> calm_range(const paraview::Section& section,
                                     const std::vector<Sample>& samples, const Plotted& quantity) {
  const double zone = 0.05 * section.numbers.at("radius").front();
  std::pair range{HUGE_VAL, -HUGE_VAL};
  for (const Sample& sample : samples) {
    const auto is_near = [&](models::Point edge) {
      return std::hypot(sample.point.r - edge.r, sample.point.z - edge.z) < zone;
    };
    if (std::ranges::any_of(section.edges, is_near)) continue;
    range = {std::min(range.first, quantity.of(sample)),
             std::max(range.second, quantity.of(sample))};
  }
  return range;
}

std::vector<io::Figure> contour_figures(const paraview::Section& section) {
  constexpr int columns = 81;
  constexpr int rows = 121;
  const double top = section.depths.front();
  const double bottom = section.depths.back();
  std::vector<Sample> grid;
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i) {
      const double depth = std::lerp(top, bottom, j / (rows - 1.0));
      const double r = std::lerp(0, section.radius, i / (columns - 1.0));
      const Sample sample = section.solution({r, depth});
      const bool is_on_edge = std::isnan(sample.stress[0]);
      grid.push_back(is_on_edge ? section.solution({0.995 * r, depth}) : sample);
    }
  }
  std::vector<std::pair<Plotted, std::string>> quantities{
      {stress_component("σz", solver::axial), "Vertical stress."},
      {{"q", io::Dimension::stress,
        [](const Sample& s) { return solver::deviator_stress(s.stress); }},
       "Deviator stress, √(3·J₂)."},
      {stress_component("σr", solver::radial), "Radial stress."},
      {{"ur", io::Dimension::length, &Sample::u_r}, "Radial displacement, positive outward."}};
  if (const auto found = section.extra_scalars.find("mobilised_strength");
      found != section.extra_scalars.end()) {
    quantities.push_back(
        {{"mobilised strength", io::Dimension::ratio,
          [of = found->second](const Sample& s) { return std::min(of(s), 1.0); }},
         "Mobilised strength. Where it shows 1, the elastic solution passes Mohr–Coulomb."});
  }

  const io::DisplayUnit length = io::engineering_unit(io::Dimension::length, section.radius);
  const double aspect = (bottom - top) / section.radius;
  std::vector<io::Figure> figures;
  for (const auto& [quantity, caption] : quantities) {
    auto [low, high] = calm_range(section, grid, quantity);
    const double size = std::max(std::abs(low), std::abs(high));
    if (high - low <= 1e-6 * size || size == 0)
      continue;  // A uniform field has only noise to show.
    const io::DisplayUnit unit = io::engineering_unit(quantity.dimension, size);
    io::ColourMap map{with_unit(quantity.name, unit),
                      0,
                      section.radius / length.factor,
                      top / length.factor,
                      bottom / length.factor,
                      columns,
                      {},
                      low / unit.factor,
                      high / unit.factor};
    for (const Sample& sample : grid) map.values.push_back(quantity.of(sample) / unit.factor);
    figures.push_back(
        {{.x = {with_unit("r", length)},
          .y = {.label = with_unit("z", length), .reversed = true},
          .map = std::move(map),
          .equal_aspect = aspect > 0.2 && aspect<7, .height = aspect> 1.5 ? 520 : 400},
         caption});
  }
  return figures;
}

io::Figure profile_figure(const paraview::Section& section, const Profile& profile,
                          const std::vector<Plotted>& quantities, const std::string& label,
                          std::string caption) {
  const bool runs_down = profile.solution.front().point.z != profile.solution.back().point.z;
  double low = 0;
  double high = 0;
  for (const Plotted& quantity : quantities) {
    const auto [least, most] = calm_range(section, profile.solution, quantity);
    low = std::min(low, least);
    high = std::max(high, most);
  }
  const io::Dimension dimension = quantities.front().dimension;
  const io::DisplayUnit unit = io::engineering_unit(dimension, std::max(-low, high));
  const io::DisplayUnit length = io::engineering_unit(io::Dimension::length, section.radius);
  io::Chart chart{.x = {with_unit(runs_down ? "z" : "r", length), false, runs_down},
                  .y = {with_unit(label, unit), false, profile.name == "surface"}};
  if (profile.name == "contact" && high > low) {
    chart.y.min = (low - 0.3 * (high - low) * (low < 0 ? 1 : 0)) / unit.factor;
    chart.y.max = (high + 0.3 * (high - low)) / unit.factor;
  }
  for (int colour = 0; colour < std::ssize(quantities); ++colour) {
    for (const auto* samples : {&profile.solution, &profile.analytical}) {
      const bool is_fe = samples == &profile.solution;
      io::Series series{is_fe ? quantities[colour].name : "",
                        {},
                        {},
                        is_fe ? io::Stroke::line : io::Stroke::dashed,
                        is_fe ? colour : io::Series::black};
      for (const Sample& sample : *samples) {
        series.x.push_back((runs_down ? sample.point.z : sample.point.r) / length.factor);
        series.y.push_back(quantities[colour].of(sample) / unit.factor);
      }
      if (runs_down) std::swap(series.x, series.y);
      if (!samples->empty()) chart.series.push_back(std::move(series));
    }
  }
  if (runs_down) std::swap(chart.x, chart.y);
  if (section.analytical) caption += fmt::format(" Dashed: {}.", section.texts.at("analytical"));
  return {chart, caption};
}

std::vector<io::Figure> profile_figures(const paraview::Section& section,
                                        const std::vector<Profile>& profiles) {
  const bool is_side = profiles[1].name == "side";
  const Plotted movement{is_side ? "ur" : "uz", io::Dimension::length,
                         is_side ? &Sample::u_r : &Sample::u_z};
  return {profile_figure(section, profiles[0],
                         {stress_component("pressure", solver::axial),
                          stress_component("outward shear", solver::shear)},
                         "traction", "Tractions on the loaded face (contact.csv)."),
          profile_figure(section, profiles[1], {movement}, movement.name,
                         is_side ? "Bulge of the side (side.csv)."
                                 : "Settlement of the surface (surface.csv)."),
          profile_figure(
              section, profiles[2],
              {stress_component("σz", solver::axial), stress_component("σr", solver::radial)},
              "stress", "Stresses along the axis (axis.csv).")};
}

io::HtmlTable result_table(const NamedResults& results, std::string caption) {
  io::HtmlTable table{std::move(caption), {"Result", "Value", "Error", "Unit", ""}, {}, "lr"};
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
      "The axis is on the left. The colours span the values at 0.05 radius or more from a singular "
      "edge. A field that is uniform is not drawn.");
  page.figures(contour_figures(section));
  page.heading("Profiles");
  page.figures(profile_figures(section, profiles));
  page.heading("Input");
  page.table(input_table(input));
  return page.html();
}

}  // namespace platen::app
