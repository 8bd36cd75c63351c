#include "platen/reports/solve/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/io/format.h"

namespace platen::reports {
namespace {

using solver::Sample;

struct Plotted {
  std::string name;
  io::Dimension dimension;
  std::function<double(const Sample&)> of;
};

Plotted stress_component(std::string name, int component) {
  return {std::move(name), io::Dimension::stress,
          [=](const Sample& s) { return s.stress[component]; }};
}

/// The range of the values that lie `radii` or more from every singular edge.
std::pair<double, double> calm_range(const paraview::Section& section,
                                     const std::vector<Sample>& samples, const Plotted& quantity,
                                     double radii = 0.05) {
  const double zone = radii * section.numbers.at("radius").front();
  std::pair range{HUGE_VAL, -HUGE_VAL};
  for (const Sample& sample : samples) {
    const auto is_near = [&](meshes::Point edge) {
      return std::hypot(sample.point.r - edge.r, sample.point.z - edge.z) < zone;
    };
    if (std::ranges::any_of(section.edges, is_near)) continue;
    range = {std::min(range.first, quantity.of(sample)),
             std::max(range.second, quantity.of(sample))};
  }
  return range;
}

/// Evenly spaced places from one end to the other. If `line` lies between, it is one of them, and
/// the last may fall short.
std::vector<double> places(double from, double to, int intervals, double line) {
  std::vector<double> all;
  const double step = (to - from) / intervals;
  if (line > from + step / 4 && line < to - step) {
    const double before = std::ceil((line - from) / step);
    const double spacing = (line - from) / before;
    for (int i = 0; from + i * spacing <= to; ++i) all.push_back(std::lerp(from, line, i / before));
    all.back() = std::min(all.back(), to);
  } else {
    for (int i = 0; i <= intervals; ++i) all.push_back(std::lerp(from, to, 1.0 * i / intervals));
  }
  return all;
}

/// NaN in a pit, and on a singular edge the values beside it.
Sample sample_to_draw(const paraview::Section& section, meshes::Point point) {
  const auto is_in_pit = [&](double r) { return r < section.pit.r && point.z < section.pit.z; };
  if (is_in_pit(point.r)) return {point, NAN, NAN, {NAN, NAN, NAN, NAN}};
  const Sample sample = section.solution(point);
  if (!std::isnan(sample.stress[0])) return sample;
  if (point.r == 0)
    return section.solution({0.005 * section.numbers.at("radius").front(), point.z});
  return section.solution({(is_in_pit(0.995 * point.r) ? 1.005 : 0.995) * point.r, point.z});
}

/// A rectangle from the axis, round the loaded face, sampled row by row.
struct Window {
  int columns = 0;
  double radius = 0;
  double top = 0;
  double bottom = 0;
  std::vector<Sample> grid;

  Window(const paraview::Section& section, double reach) {
    const double floor = section.pit.z;
    radius = std::min(reach, section.radius);
    top = section.pit.r < radius ? section.depths.front() : floor;
    if (floor > 1.5 * reach) top = std::max(top, floor - 0.6 * reach);
    const std::vector<double> radii = places(0, radius, 80, section.pit.r);
    const std::vector<double> depths =
        places(top, std::min(floor + reach, section.depths.back()), 120, floor > 0 ? floor : top);
    columns = static_cast<int>(radii.size());
    radius = radii.back();
    bottom = depths.back();
    for (const double depth : depths) {
      for (const double r : radii) grid.push_back(sample_to_draw(section, {r, depth}));
    }
  }
};

/// Depths are drawn from the surface, unless the picture is a speck on the floor of a pit.
struct DepthAxis {
  double origin;
  const char* name;

  explicit DepthAxis(const paraview::Section& section)
      : origin(section.pit.z > 100 * section.radius ? section.pit.z : 0),
        name(origin > 0 ? "z below the floor" : "z") {}
};

/// Only a contact that opens may be too small for the engineering unit.
io::DisplayUnit unit_for(const paraview::Section& section, io::Dimension dimension, double size) {
  return dimension == io::Dimension::length && !section.openings.empty()
             ? unit_of_length(size)
             : io::engineering_unit(dimension, size);
}

/// The range of a field in the ground, without the few extreme values that would take up the whole
/// scale: those in the hundredth of the window at each end.
std::pair<double, double> bulk_range(const Window& window, const Plotted& quantity) {
  std::vector<double> values;
  for (const Sample& sample : window.grid) {
    if (std::isfinite(quantity.of(sample))) values.push_back(quantity.of(sample));
  }
  if (values.empty()) return {0, 0};
  std::ranges::sort(values);
  return {values[values.size() / 100], values[values.size() - 1 - values.size() / 100]};
}

/// How far from the punch a field keeps a fifth of its size, and two radii at least.
double reach_of(const paraview::Section& section, const Window& whole, const Plotted& quantity) {
  const auto [low, high] = calm_range(section, whole.grid, quantity, 0.3);
  const double radius = section.numbers.at("radius").front();
  double reach = 2 * radius;
  if (section.pit.r > 0 && section.pit.r < 6 * radius) reach = section.pit.r + 1.5 * radius;
  if (!section.openings.empty()) reach = std::max(reach, 1.2 * section.openings[0].radius);
  for (const Sample& sample : whole.grid) {
    if (!(std::abs(quantity.of(sample)) >= 0.2 * std::max(-low, high))) continue;
    reach = std::max({reach, 1.3 * sample.point.r, 1.3 * (sample.point.z - section.pit.z)});
  }
  return reach;
}

/// The punch or the loaded circle. A rigid punch is hatched, and a flexible load has upright
/// strokes. A tip's rise is not to scale.
io::Series load_outline(const paraview::Section& section, const Window& window) {
  const double floor = section.pit.z;
  const paraview::Fixture punch = section.fixtures.empty()
                                      ? paraview::Fixture{section.numbers.at("radius").front()}
                                      : section.fixtures.front();
  const double r = punch.radius;
  const double thickness = 0.06 * std::max(window.bottom - floor, 0.3 * window.radius);
  const double rise = punch.tip_height ? 2 * thickness : 0;
  const auto face = [&](double at) {
    return rise > 0 ? floor - rise * punch.tip_height(at) / punch.tip_height(r) : floor;
  };
  const double top = floor - rise - thickness;
  io::Series load{.colour = io::Series::black};
  constexpr int pieces = 32;
  for (int i = 0; rise > 0 && i < pieces; ++i) load.add(r * i / pieces, face(r * i / pieces));
  load.add(r, face(r));
  load.add(r, top);
  load.add(0, top);
  constexpr int strokes = 8;
  const double slant = section.fixtures.empty() ? 0 : 1;
  for (int i = 0; i < strokes; ++i) {
    load.add(NAN, NAN);
    load.add(r * i / strokes, face(r * i / strokes));
    load.add(r * (i + slant) / strokes, top);
  }
  return load;
}

/// The interfaces between materials, a pit, and the load.
std::vector<io::Series> outlines(const paraview::Section& section, const Window& window,
                                 double unit) {
  const auto [wall, floor] = section.pit;
  std::vector<io::Series> lines;
  for (std::size_t i = 1; i + 1 < section.depths.size() && section.depths[i] < window.bottom; ++i) {
    const double z = section.depths[i];
    if (z <= window.top) continue;
    const bool slips = std::ranges::count(section.slip_depths, z) > 0;
    lines.push_back({"",
                     {z > floor ? 0 : wall, window.radius},
                     {z, z},
                     slips ? io::Stroke::line : io::Stroke::dashed,
                     io::Series::black});
  }
  if (window.top < floor && floor > 0) {
    lines.push_back(
        {"", {0, wall, wall}, {floor, floor, window.top}, io::Stroke::line, io::Series::black});
  }
  if (section.is_ground) lines.push_back(load_outline(section, window));
  const double origin = DepthAxis(section).origin;
  for (io::Series& line : lines) {
    for (double& r : line.x) r /= unit;
    for (double& z : line.y) z = (z - origin) / unit;
  }
  return lines;
}

std::optional<io::Chart> contour_chart(const paraview::Section& section, const Window& whole,
                                       const Plotted& quantity) {
  const Window window =
      section.is_ground ? Window(section, reach_of(section, whole, quantity)) : whole;
  const auto [low, high] = section.is_ground && quantity.dimension != io::Dimension::length
                               ? bulk_range(window, quantity)
                               : calm_range(section, window.grid, quantity);
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= 1e-6 * size || size == 0) return {};  // A uniform field has only noise to show.
  const io::DisplayUnit unit = unit_for(section, quantity.dimension, size);
  const io::DisplayUnit length = unit_for(section, io::Dimension::length, whole.radius);
  const DepthAxis depth(section);
  io::ColourMap map{.label = with_unit(quantity.name, unit),
                    .x_max = window.radius / length.factor,
                    .y_min = (window.top - depth.origin) / length.factor,
                    .y_max = (window.bottom - depth.origin) / length.factor,
                    .columns = window.columns,
                    .min = low / unit.factor,
                    .max = high / unit.factor,
                    .diverging = std::min(-low, high) > 0.05 * size};
  for (const Sample& sample : window.grid) map.values.push_back(quantity.of(sample) / unit.factor);
  const double aspect = (window.bottom - window.top) / window.radius;
  return io::Chart{.x = {with_unit("r", length)},
                   .y = {.label = with_unit(depth.name, length), .reversed = true},
                   .series = outlines(section, window, length.factor),
                   .map = std::move(map),
                   .equal_aspect = std::clamp(aspect, 0.2, 7.0) == aspect,
                   .height = aspect > 1.5 ? 520 : 400};
}

struct ProfileChart {
  std::vector<Plotted> quantities;
  std::string label;
  std::string caption;
};

/// How near a singular edge the scale of a profile reaches, in radii: into a narrow ring of
/// contact.
double calm_distance(const paraview::Section& section) {
  double radii = 0.05;
  for (const paraview::Opening& opening : section.openings) {
    if (opening.closed.empty()) continue;
    const auto [from, to] = opening.closed.back();
    radii = std::min(radii, 0.15 * (to - from) / section.numbers.at("radius").front());
  }
  return radii;
}

/// The settlement of a pit's floor, and of the surface beside it, as far as the section reaches.
std::vector<io::Series> pit_settlements(const paraview::Section& section, const Profile& profile,
                                        double across, double down) {
  std::vector<io::Series> parts{
      {.label = "floor"}, {.label = "wall", .stroke = io::Stroke::dotted}, {.label = "surface"}};
  for (const Sample& sample : profile.solution) {
    const auto [r, z] = sample.point;
    if (r > section.radius) continue;
    const std::array lies_on{z == section.pit.z, r == section.pit.r, z == 0};
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (lies_on[i]) parts[i].add(r / across, sample.u_z / down);
    }
  }
  return parts;
}

}  // namespace

io::DisplayUnit unit_of_length(double magnitude) {
  io::DisplayUnit unit = io::engineering_unit(io::Dimension::length, magnitude);
  if (magnitude == 0 || magnitude > 2e-3 * unit.factor || unit.factor > 2e-3) return unit;
  return magnitude > 2e-8    ? io::DisplayUnit{"µm", 1e-6}
         : magnitude > 2e-11 ? io::DisplayUnit{"nm", 1e-9}
                             : io::DisplayUnit{"pm", 1e-12};
}

std::optional<io::Chart> pore_pressure_contours(const paraview::Section& section) {
  const auto pressure = [](const Sample& s) { return std::isnan(s.u_z) ? s.u_z : s.pore_pressure; };
  return contour_chart(section, Window(section, HUGE_VAL),
                       {"excess pore pressure", io::Dimension::stress, pressure});
}

std::vector<io::Figure> contour_figures(const paraview::Section& section) {
  std::vector<std::pair<Plotted, std::string>> quantities{
      {stress_component("σz", solver::axial), "Vertical stress."},
      {{"q", io::Dimension::stress,
        [](const Sample& s) { return solver::deviator_stress(s.stress); }},
       "Deviator stress, √(3·J₂)."},
      {stress_component("σr", solver::radial), "Radial stress."},
      {{"ur", io::Dimension::length, &Sample::u_r}, "Radial displacement, positive outward."}};
  const auto add_first = [&](const char* name, const char* label, double factor,
                             const char* caption) {
    const auto found = section.extra_scalars.find(name);
    if (found == section.extra_scalars.end()) return;
    const auto value = [factor, of = found->second](const Sample& s) {
      return std::isnan(s.u_z) ? s.u_z : factor * of(s);
    };
    quantities.insert(quantities.begin(), {{label, io::Dimension::ratio, value}, caption});
  };
  add_first("yielded", "yielded", 1, "The yielded zone: 1 where the soil has flowed.");
  add_first("plastic_strain", "plastic strain (%)", 100,
            "Equivalent plastic strain, on the body as it was at the start.");
  add_first("speed", "speed over the load's", 1,
            "The mechanism: how fast the ground moves in the last step.");
  if (const auto found = section.extra_scalars.find("mobilised_strength");
      found != section.extra_scalars.end()) {
    quantities.push_back(
        {{"mobilised strength", io::Dimension::ratio,
          [of = found->second](const Sample& s) {
            return std::isnan(s.u_z) ? s.u_z : std::min(of(s), 1.0);
          }},
         "Mobilised strength. Where it shows 1, the elastic solution passes Mohr–Coulomb."});
  }

  const Window whole(section, HUGE_VAL);
  std::vector<io::Figure> figures;
  for (const auto& [quantity, caption] : quantities) {
    if (auto chart = contour_chart(section, whole, quantity))
      figures.push_back({std::move(*chart), caption});
  }
  return figures;
}

io::Figure profile_figure(const paraview::Section& section, const Profile& profile) {
  const std::map<std::string, ProfileChart> charts{
      {"contact",
       {{stress_component("pressure", solver::axial),
         stress_component("outward shear", solver::shear)},
        "traction",
        "Tractions on the loaded face"}},
      {"side", {{{"ur", io::Dimension::length, &Sample::u_r}}, "ur", "Bulge of the side"}},
      {"surface",
       {{{"uz", io::Dimension::length, &Sample::u_z}}, "uz", "Settlement of the surface"}},
      {"axis",
       {{stress_component("σz", solver::axial), stress_component("σr", solver::radial)},
        "stress",
        "Stresses along the axis"}}};
  const ProfileChart& plan = charts.at(profile.name);
  const std::vector<Plotted>& quantities = plan.quantities;
  std::string caption = fmt::format("{} ({}.csv).", plan.caption, profile.name);
  const bool runs_down = profile.name == "side" || profile.name == "axis";
  const DepthAxis depth(section);
  double low = 0;
  double high = 0;
  for (const Plotted& quantity : quantities) {
    const auto [least, most] =
        calm_range(section, profile.solution, quantity, calm_distance(section));
    low = std::min(low, least);
    high = std::max(high, most);
  }
  const io::Dimension dimension = quantities.front().dimension;
  const io::DisplayUnit unit = unit_for(section, dimension, std::max(-low, high));
  const io::DisplayUnit length = unit_for(section, io::Dimension::length, section.radius);
  io::Chart chart{.x = {with_unit(runs_down ? depth.name : "r", length), false, runs_down},
                  .y = {with_unit(plan.label, unit), false, profile.name == "surface"}};
  if (profile.name == "contact" && high > low) {
    chart.y.min = (low - 0.3 * (high - low) * (low < 0 ? 1 : 0)) / unit.factor;
    chart.y.max = (high + 0.3 * (high - low)) / unit.factor;
  }
  if (profile.name == "surface" && section.pit.z > 0) {
    chart.series = pit_settlements(section, profile, length.factor, unit.factor);
    return {chart, caption};
  }
  for (int colour = 0; colour < std::ssize(quantities); ++colour) {
    const auto draw = [&](const std::vector<Sample>& samples, io::Series series) {
      for (const Sample& sample : samples) {
        series.add((runs_down ? sample.point.z - depth.origin : sample.point.r) / length.factor,
                   quantities[colour].of(sample) / unit.factor);
      }
      if (runs_down) std::swap(series.x, series.y);
      if (!samples.empty()) chart.series.push_back(std::move(series));
    };
    draw(profile.solution, {.label = quantities[colour].name, .colour = colour});
    draw(profile.analytical, {.stroke = io::Stroke::dashed, .colour = io::Series::black});
  }
  if (runs_down) std::swap(chart.x, chart.y);
  if (section.analytical) caption += fmt::format(" Dashed: {}.", section.texts.at("analytical"));
  return {chart, caption};
}

}  // namespace platen::reports
