#include <fmt/format.h>

#include <algorithm>

#include "platen/reports/interpret/figures.h"
#include "platen/reports/interpret/tables.h"

namespace platen::reports::interpret {
namespace {

constexpr int start_colour = 2;
constexpr int cycle_colour = 1;
constexpr std::size_t most_lines = 30;

/// A reading, a centroid or a slope: the three mix into each diagram in the same way.
struct CellState {
  double deviator = 0;
  double axial = 0;
  double lateral = 0;
  double cell = 0;
};

enum class Diagram { axial, shear, volume };

/// Draws one test in one diagram, with strains in percent from the first reading.
class Plotter {
 public:
  Plotter(const lab::TriaxialRecord& record, const lab::TriaxialResult& result, Diagram diagram)
      : record_(record),
        is_radial_(result.initial_loading.stretch.lateral_gauge == lab::Lateral::radial),
        lateral_(is_radial_ ? record.radial_strain : record.volumetric_strain),
        lateral_zero_(lab::first_reading(lateral_.values)),
        diagram_(diagram),
        unit_(display_unit(cases::measures::stress, result.peak_deviator.value)) {}

  io::Chart empty_chart() const {
    const io::Choices<Diagram> strains{{"Axial strain ε₁ (%)", Diagram::axial},
                                       {"Shear strain ε₁ − ε₃ (%)", Diagram::shear},
                                       {"Volumetric strain εv (%)", Diagram::volume}};
    const char* const stress = diagram_ != Diagram::volume     ? "Deviator q"
                               : record_.cell_pressure.empty() ? "Change of mean stress q/3"
                                                               : "Mean stress p'";
    return {.x = {io::word_for(strains, diagram_)}, .y = {with_unit(stress, unit_)}};
  }

  void add_point(io::Series& series, const CellState& state) const {
    const double axial = state.axial - record_.axial_strain[0];
    const double lateral = state.lateral - lateral_zero_;
    const double volume = is_radial_ ? axial + 2 * lateral : lateral;
    const double strain = diagram_ == Diagram::axial   ? axial
                          : diagram_ == Diagram::shear ? (3 * axial - volume) / 2
                                                       : volume;
    const double stress =
        diagram_ == Diagram::volume ? state.cell + state.deviator / 3 : state.deviator;
    series.add(100 * strain, stress / unit_.factor);
  }

  /// A long record is thinned to the lowest and the highest load of each run of readings.
  io::Series readings(std::size_t first, std::size_t last) const {
    const std::size_t run = (last - first) / 1200 + 1;
    io::Series series{
        "Readings", {}, {}, last - first < 80 ? io::Stroke::line_and_markers : io::Stroke::line, 0};
    const auto loads = record_.deviator.values.begin();
    for (std::size_t start = first; start <= last; start += run) {
      const auto [low, high] =
          std::minmax_element(loads + start, loads + std::min(start + run, last + 1));
      add_point(series, state_at(std::min(low, high) - loads));
      if (low != high) add_point(series, state_at(std::max(low, high) - loads));
    }
    return series;
  }

  /// The fitted line, carried on past the end of its stretch by `overrun` of its length.
  io::Series line(const lab::Stretch& stretch, std::string label, int colour,
                  double overrun) const {
    io::Series series{std::move(label),
                      {},
                      {},
                      overrun > 0 ? io::Stroke::dotted : io::Stroke::line_and_markers,
                      colour};
    const lab::Lines& lines = stretch.lines;
    for (const double place : {0.0, 1 + overrun}) {
      const double load =
          std::lerp(record_.deviator[stretch.first], record_.deviator[stretch.last], place);
      const auto at = [&](std::size_t k) {
        return lines.y_means[k] + lines.slopes.values[k] * (load - lines.x_mean);
      };
      add_point(series,
                {load, at(lab::Stretch::axial), at(lab::Stretch::lateral), at(lab::Stretch::cell)});
    }
    return series;
  }

 private:
  CellState state_at(std::size_t i) const {
    return {record_.deviator[i], record_.axial_strain[i], lateral_.empty() ? 0 : lateral_[i],
            record_.cell_pressure.empty() ? 0 : record_.cell_pressure[i]};
  }

  const lab::TriaxialRecord& record_;
  bool is_radial_;
  const lab::Channel& lateral_;
  double lateral_zero_;
  Diagram diagram_;
  io::DisplayUnit unit_;
};

/// Noise about the first reading would otherwise earn the axes a whole division below zero.
void start_at_zero(io::Chart& chart) {
  const auto settle = [](io::Axis& axis, const std::vector<double>& values) {
    const double slack = 0.01 * lab::extent(values);
    const auto is_below = [&](double value) { return value < -slack; };
    if (std::abs(values.front()) <= slack && std::ranges::none_of(values, is_below))
      axis.min = -slack;
  };
  settle(chart.x, chart.series.front().x);
  settle(chart.y, chart.series.front().y);
}

io::Chart whole_diagram(const lab::TriaxialRecord& record, const lab::TriaxialResult& result,
                        Diagram diagram) {
  const Plotter plotter(record, result, diagram);
  io::Chart chart = plotter.empty_chart();
  chart.series = {plotter.readings(0, record.deviator.size() - 1),
                  plotter.line(result.initial_loading.stretch, "Straight start", start_colour, 0)};
  for (std::size_t i = 0; i < std::min(result.cycles.size(), most_lines); ++i) {
    const lab::Stretch& stretch = result.cycles[i].stretch;
    if (diagram != Diagram::axial && stretch.lateral_gauge == lab::Lateral::none) continue;
    chart.series.push_back(
        plotter.line(stretch, i == 0 ? "First stage of unloading" : "", cycle_colour, 0));
  }
  start_at_zero(chart);
  return chart;
}

/// The E50 secant and the hyperbola, both from the end of any bedding.
void add_constructions(const lab::TriaxialRecord& record, const lab::TriaxialResult& result,
                       io::Chart& chart) {
  const Plotter plotter(record, result, Diagram::axial);
  const double start = record.deviator[0];
  const double zero = record.axial_strain[0];
  if (!result.is_staged) {
    io::Series secant{"E50", {}, {}, io::Stroke::dotted, io::Series::black};
    for (const double rise : {0.0, result.peak_deviator.value - start}) {
      plotter.add_point(secant, {start + rise, zero + rise / result.secant_modulus_50.value});
    }
    chart.series.push_back(std::move(secant));
  }
  const lab::Hyperbola& fit = result.hyperbola;
  if (!fit.failure_ratio.known()) return;
  const double toe = result.bedding.strain.known() ? result.bedding.strain.value : 0;
  const double ultimate = fit.ultimate_deviator.value;
  io::Series curve{"Hyperbola", {}, {}, io::Stroke::dashed, 3};
  for (int i = 0; i <= 100; ++i) {
    const double strain = (result.strain_at_peak.value - toe) * i * i / 1e4;
    const double load =
        start + strain / (1 / fit.initial_modulus.value + strain / (ultimate - start));
    if (load <= 1.05 * fit.failure_ratio.value * ultimate)
      plotter.add_point(curve, {load, zero + toe + strain});
  }
  chart.series.push_back(std::move(curve));
}

io::Figure close_up(const lab::TriaxialRecord& record, const lab::TriaxialResult& result,
                    const lab::Stretch& stretch, lab::Unloading range, std::string caption) {
  const Plotter plotter(record, result, Diagram::axial);
  const int colour = &stretch == &result.initial_loading.stretch ? start_colour : cycle_colour;
  io::Chart chart = plotter.empty_chart();
  chart.series = {plotter.readings(range.top, std::min(range.bottom, record.deviator.size() - 1)),
                  plotter.line(stretch, "", colour, 0.5),
                  plotter.line(stretch, "Fitted stretch", colour, 0)};
  start_at_zero(chart);
  return {std::move(chart), std::move(caption)};
}

io::Figure start_figure(const lab::TriaxialRecord& record, const lab::TriaxialResult& result) {
  const lab::Stretch& stretch = result.initial_loading.stretch;
  io::Figure figure =
      close_up(record, result, stretch, {0, 2 * stretch.last + 2}, "The start of loading.");
  if (result.bedding.strain.known()) {
    const Plotter plotter(record, result, Diagram::axial);
    io::Series tangent{"Bedding correction", {}, {}, io::Stroke::dashed, io::Series::black};
    for (const double load : {record.deviator[0], record.deviator[stretch.last]}) {
      const double strain =
          result.bedding.strain.value + (load - record.deviator[0]) / result.bedding.modulus.value;
      plotter.add_point(tangent, {load, record.axial_strain[0] + strain});
    }
    figure.chart.series.push_back(std::move(tangent));
  }
  return figure;
}

io::Figure dilation_figure(const lab::TriaxialRecord& record, const lab::Dilation& dilation) {
  const lab::Channel& axial = record.axial_strain;
  const lab::Channel volume = lab::volume_of(record);
  const double zero = lab::first_reading(volume.values);
  const auto add = [&](io::Series& series, double strain, double change) {
    series.add(100 * (strain - axial[0]), 100 * (change - zero));
  };
  io::Series readings{"Readings", {}, {}, io::Stroke::line, 0};
  for (std::size_t i = 0; i < axial.size(); i += axial.size() / 1200 + 1) {
    if (!std::isnan(volume[i])) add(readings, axial[i], volume[i]);
  }
  io::Series tangent{"Steepest near the peak", {}, {}, io::Stroke::dashed, io::Series::black};
  const double sine = std::sin(dilation.angle.value);
  const double half =
      std::max(axial[dilation.last] - axial[dilation.first], 0.1 * lab::extent(axial.values));
  for (const double step : {-half, half}) {
    add(tangent, (axial[dilation.first] + axial[dilation.last]) / 2 + step,
        (volume[dilation.first] + volume[dilation.last]) / 2 - step * 2 * sine / (1 - sine));
  }
  return {{.x = {"Axial strain ε₁ (%)"},
           .y = {.label = "Volumetric strain εv (%)", .reversed = true},
           .series = {readings, tangent}},
          "Dilation is upward. The slope of the line gives ψ."};
}

io::Figure tangent_figure(const lab::TriaxialResult& result) {
  const io::DisplayUnit load = display_unit(cases::measures::stress, result.peak_deviator.value);
  const io::DisplayUnit modulus =
      display_unit(cases::measures::stress, result.secant_modulus_50.value);
  io::Series tangents{"Tangent of first loading", {}, {}, io::Stroke::line_and_markers, 0};
  io::Series cycles{"First stage of unloading", {}, {}, io::Stroke::markers, cycle_colour};
  for (const lab::Tangent& tangent : result.tangents) {
    tangents.add(tangent.deviator.value / load.factor, tangent.modulus.value / modulus.factor);
  }
  for (const lab::Cycle& cycle : result.cycles) {
    cycles.add(cycle.deviator.value / load.factor, cycle.youngs_modulus.value / modulus.factor);
  }
  io::Chart chart{.x = {.label = with_unit("Deviator q", load), .min = 0},
                  .y = {.label = with_unit("Modulus", modulus), .min = 0},
                  .series = {std::move(tangents)}};
  if (!cycles.x.empty()) chart.series.push_back(std::move(cycles));
  return {std::move(chart), "Modulus against stress."};
}

}  // namespace

std::vector<io::Figure> triaxial_figures(const lab::TriaxialRecord& record,
                                         const lab::TriaxialResult& result) {
  std::vector<io::Figure> figures{
      {whole_diagram(record, result, Diagram::axial), "Deviator against axial strain."}};
  add_constructions(record, result, figures[0].chart);
  if (result.initial_loading.stretch.lateral_gauge != lab::Lateral::none) {
    figures.push_back(
        {whole_diagram(record, result, Diagram::shear), "The slope of a stretch here is 2G."});
    if (record.drainage != lab::Drainage::undrained) {
      figures.push_back(
          {whole_diagram(record, result, Diagram::volume), "The slope of a stretch here is K."});
    }
  }
  if (result.strength.dilation.angle.known())
    figures.push_back(dilation_figure(record, result.strength.dilation));
  figures.push_back(tangent_figure(result));
  figures.push_back(start_figure(record, result));
  for (std::size_t i = 0; i < std::min<std::size_t>(result.cycles.size(), 3); ++i) {
    const auto [top, bottom] = result.cycles[i].unloading;
    const std::size_t length = bottom - top;
    figures.push_back(close_up(record, result, result.cycles[i].stretch,
                               {top - std::min(top, length / 3), bottom + length + length / 3},
                               fmt::format("Cycle {}.", i + 1)));
  }
  return figures;
}

}  // namespace platen::reports::interpret
