#include <fmt/format.h>

#include <algorithm>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/text.h"
#include "platen/reports/interpret/figures.h"

namespace platen::reports::interpret {
namespace {

constexpr std::size_t most_traces = 7;
constexpr std::size_t most_bands = 400;

io::Shade shade_of(lab::PhaseKind kind) {
  using enum lab::PhaseKind;
  switch (kind) {
    case idle:
      return io::Shade::grey;
    case seating:
      return io::Shade::brown;
    case saturation:
      return io::Shade::cyan;
    case isotropic_consolidation:
    case reloading:
      return io::Shade::blue;
    case anisotropic_consolidation:
      return io::Shade::purple;
    case unloading:
      return io::Shade::yellow;
    case after_failure:
      return io::Shade::red;
    default:
      return io::Shade::green;
  }
}

/// Each trace spans the height of the chart, and its label says from what to what. A steady one
/// is not blown up into its noise.
io::Series trace_series(const lab::RawTrace& trace) {
  const io::Dimension dimension = lab::term_of(trace.role).dimension;
  double low = lab::first_reading(trace.values);
  double high = low;
  for (const double value : trace.values) {
    low = std::fmin(low, value);
    high = std::fmax(high, value);
  }
  const double size = std::max(std::abs(low), std::abs(high));
  if (high - low <= size / 10) {
    low = std::min(low, 0.0);
    high = std::max(high, 0.0);
  }
  const io::DisplayUnit unit =
      dimension == io::Dimension::ratio ? io::percent() : io::engineering_unit(dimension, size);
  const auto shown = [&](double value) {
    return std::abs(value) < size / 1000 ? 0 : value / unit.factor;
  };
  io::Series series{
      fmt::format("{}: {:.4g} to {:.4g} {}",
                  io::replace_all(std::string(lab::term_of(trace.role).name), "_", " "), shown(low),
                  shown(high), unit.name),
      trace.rows,
      {},
      trace.rows.size() < 40 ? io::Stroke::line_and_markers : io::Stroke::line};
  for (const double value : trace.values)
    series.y.push_back(high > low ? 100 * (value - low) / (high - low) : 0);
  return series;
}

}  // namespace

io::Figure raw_figure(const std::string& id, const lab::RawLog& raw) {
  io::Chart chart{
      .x = {.label = "Row of the file", .min = raw.rows.front(), .max = raw.rows.back()},
      .y = {.label = "Share of each range (%)", .min = -3, .max = 103},
      .width = 1064};
  for (const lab::RawTrace& trace : raw.traces) {
    const lab::Role role = trace.role;
    const bool is_load = role == lab::Role::deviator || role == lab::Role::force ||
                         role == lab::Role::axial_stress || role == lab::Role::pressure;
    const bool is_size = role == lab::Role::diameter || role == lab::Role::height;
    if (is_size || (chart.series.size() >= most_traces && !is_load)) continue;
    io::Series series = trace_series(trace);
    series.colour = is_load ? io::Series::black : static_cast<int>(chart.series.size());
    chart.series.push_back(std::move(series));
  }
  for (const lab::Phase& phase : raw.phases) {
    const bool is_loop = phase.kind == lab::PhaseKind::unloading && raw.phases.size() > most_bands;
    if (is_loop && !chart.bands.empty()) continue;
    const std::string label(lab::phase_name(phase.kind));
    if (chart.bands.empty() || chart.bands.back().label != label) {
      chart.bands.push_back(
          {label, static_cast<double>(raw.rows[phase.first]), 0, shade_of(phase.kind)});
    }
    chart.bands.back().to = raw.rows[phase.last];
  }
  return {std::move(chart),
          fmt::format("{}: the whole record as it was logged, and its phases. If they are wrong, "
                      "give the rows of loading with {}.",
                      id, io::option("rows", {"FROM:TO"}))};
}

}  // namespace platen::reports::interpret
