#include "platen/reports/solve/water.h"

#include <fmt/format.h>

#include <numbers>

#include "platen/reports/solve/figures.h"

namespace platen::reports {
namespace {

std::string time_label(double time) {
  const io::DisplayUnit unit = io::time_unit(time);
  return fmt::format("{:.3g} {}", time / unit.factor, unit.name);
}

/// Drops the curve that is most like the one before it, until each has a colour of its own.
void keep_distinct(std::vector<io::Series>& curves) {
  constexpr std::size_t most_curves = 7;
  const auto distance = [&](std::size_t n) {
    double sum = 0;
    for (std::size_t i = 0; i < curves[n].x.size(); ++i)
      sum += std::abs(curves[n].x[i] - curves[n - 1].x[i]) +
             std::abs(curves[n].y[i] - curves[n - 1].y[i]);
    return sum;
  };
  while (curves.size() > most_curves) {
    std::size_t closest = 1;
    for (std::size_t n = 2; n < curves.size(); ++n) {
      if (distance(n) < distance(closest)) closest = n;
    }
    curves.erase(curves.begin() + static_cast<std::ptrdiff_t>(closest));
  }
}

/// The pore pressure along a line, which runs down or outward, at some of the snapshots.
io::Chart isochrones(const std::vector<models::Snapshot>& snapshots, models::Point from,
                     models::Point to) {
  constexpr int intervals = 120;
  constexpr std::size_t most_tried = 30;
  const bool runs_down = to.r == from.r;
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  const io::DisplayUnit length = unit_of_length(runs_down ? to.z : to.r);
  io::Chart chart{.x = {with_unit("excess pore pressure", stress)},
                  .y = {.label = with_unit("z", length), .reversed = true}};
  if (!runs_down) chart = {.x = {with_unit("r", length)}, .y = chart.x};
  const std::size_t count = std::min(snapshots.size(), most_tried);
  for (std::size_t n = 0; n < count; ++n) {
    const auto& [time, field] =
        snapshots[n * (snapshots.size() - 1) / std::max<std::size_t>(count - 1, 1)];
    io::Series& curve = chart.series.emplace_back(io::Series{time_label(time)});
    for (int i = 0; i <= intervals; ++i) {
      const double share = (1 - std::cos(std::numbers::pi * i / intervals)) / 2;
      const models::Point point{std::lerp(from.r, to.r, share), std::lerp(from.z, to.z, share)};
      const double pressure = field.at(point).value().pore_pressure / stress.factor;
      if (runs_down) {
        curve.add(pressure, point.z / length.factor);
      } else {
        curve.add(point.r / length.factor, pressure);
      }
    }
  }
  keep_distinct(chart.series);
  return chart;
}

}  // namespace

const models::Snapshot* telling_snapshot(const cases::Case& input, const cases::Solved& solved) {
  if (!std::visit([](const auto& model) { return seeps(model.water); }, input.model))
    return nullptr;
  const std::vector<models::Snapshot>& snapshots = solved.outcome.snapshots;
  if (!solved.outcome.t50.is_defined() || !solved.stages.empty()) {
    const auto near_load = [](const models::Snapshot& at) {
      const models::Frame& frame = at.field.frame();
      const auto sample = at.field.at({0, frame.origin_depth + 0.1 * frame.radius});
      return at.time > 0 && sample ? std::abs(sample->pore_pressure) : -1;
    };
    return &*std::ranges::max_element(snapshots, {}, near_load);
  }
  return &*std::ranges::min_element(snapshots, {}, [&](const models::Snapshot& at) {
    return std::abs(std::log(at.time / solved.outcome.t50.value));
  });
}

std::vector<io::Figure> water_figures(const cases::Case& input, const cases::Solved& solved,
                                      const paraview::Section& section) {
  const models::Snapshot* const shown = telling_snapshot(input, solved);
  std::vector<io::Figure> figures;
  if (auto chart = pore_pressure_contours(section))
    figures.push_back({std::move(*chart), shown != nullptr ? "The excess pore pressure at " +
                                                                 time_label(shown->time) + '.'
                                                           : "Undrained."});
  if (shown == nullptr) return figures;
  const std::vector<models::Snapshot>& snapshots = solved.outcome.snapshots;
  const auto* specimen = std::get_if<models::TriaxialCase>(&input.model);
  figures.push_back(
      {isochrones(snapshots, {0, section.pit.z},
                  {0, specimen != nullptr ? specimen->height : section.depths.back()}),
       "Isochrones down the axis."});
  if (specimen != nullptr) {
    figures.push_back(
        {isochrones(snapshots, {0, specimen->height / 2}, {section.radius, specimen->height / 2}),
         "Isochrones across the middle."});
  }
  return figures;
}

}  // namespace platen::reports
