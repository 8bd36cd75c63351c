#include <fmt/format.h>

#include <algorithm>

#include "platen/io/format.h"
#include "platen/reports/interpret/figures.h"

namespace platen::reports::interpret {
namespace {

constexpr std::size_t most_steps_drawn = 30;

/// The readings and the fitted curve of one step, against a function of time.
class StepChart {
 public:
  StepChart(const lab::Timing& timing, const char* strain_name, bool is_root)
      : is_root_(is_root),
        unit_(
            io::time_unit(timing.fit.t50.known() ? 3 * timing.fit.t50.value : timing.time.back())) {
    // Against √t, the hours of secondary compression would crowd the construction into a corner.
    const double end = is_root && timing.fit.t90.known() ? 4 * timing.fit.t90.value : HUGE_VAL;
    io::Series readings{"Readings", {}, {}, io::Stroke::markers, 0};
    io::Series fitted{"Theory, fitted", {}, {}, io::Stroke::dotted, 0};
    for (std::size_t i = 0; i < timing.time.size(); ++i) {
      if (timing.time[i] <= 0 || timing.time[i] > end) continue;
      add(readings, timing.time[i], timing.compression[i]);
      if (timing.fit.t50.known()) add(fitted, timing.time[i], timing.fit.fitted[i]);
    }
    chart_.x = {is_root ? fmt::format("√t (√{})", unit_.name) : io::with_unit("Time", unit_),
                !is_root};
    if (is_root) chart_.x.min = 0;
    chart_.y = {.label = io::with_unit(strain_name, io::percent()), .reversed = true};
    chart_.series = {std::move(readings)};
    if (!fitted.x.empty()) chart_.series.push_back(std::move(fitted));
  }

  /// Through points of time and compression.
  void draw(std::string label, std::initializer_list<std::pair<double, double>> points,
            io::Stroke stroke, int colour) {
    io::Series& series =
        chart_.series.emplace_back(io::Series{std::move(label), {}, {}, stroke, colour});
    for (const auto& [time, compression] : points) add(series, time, compression);
  }

  std::string shown(const lab::Estimate& time) const {
    return fmt::format("{:.3g} {}", time.value / unit_.factor, unit_.name);
  }
  const io::Chart& chart() const { return chart_; }

 private:
  void add(io::Series& series, double time, double compression) const {
    series.add(is_root_ ? std::sqrt(time / unit_.factor) : time / unit_.factor, 100 * compression);
  }

  bool is_root_;
  io::DisplayUnit unit_;
  io::Chart chart_;
};

io::Figure log_time_figure(const lab::Timing& timing, const char* strain_name,
                           const std::string& step) {
  StepChart figure(timing, strain_name, false);
  const auto& [t50, zero, full, tangent, tail] = timing.casagrande;
  if (!t50.known())
    return {figure.chart(),
            fmt::format("{}, without Casagrande's construction: {}.", step, t50.reason)};
  const auto on_tangent = [&, &line = tangent](double share) {
    const double level = std::lerp(timing.casagrande.zero, timing.casagrande.full, share);
    return std::pair(std::pow(10, (level - line.intercept) / line.slope), level);
  };
  const double first = *std::ranges::upper_bound(timing.time, 0.0);
  const double t100 = on_tangent(1).first;
  const double last = timing.time.back();
  figure.draw("Tangent and tail", {on_tangent(0.2), on_tangent(1.05)}, io::Stroke::line, 1);
  figure.draw("", {{t100 / 2, tail(std::log10(t100 / 2))}, {last, tail(std::log10(last))}},
              io::Stroke::line, 1);
  figure.draw("0 and 100 %", {{first, zero}, {t50.value, zero}}, io::Stroke::dashed, 2);
  figure.draw("", {{first, full}, {t100, full}}, io::Stroke::dashed, 2);
  figure.draw("t50",
              {{first, (zero + full) / 2}, {t50.value, (zero + full) / 2}, {t50.value, full}},
              io::Stroke::line, io::Series::black);
  return {figure.chart(), fmt::format("{}, by Casagrande: t50 = {}.", step, figure.shown(t50))};
}

io::Figure root_time_figure(const lab::Timing& timing, const char* strain_name,
                            const std::string& step) {
  StepChart figure(timing, strain_name, true);
  const auto& [t90, start, flatter, ratio] = timing.taylor;
  if (!t90.known())
    return {figure.chart(),
            fmt::format("{}, without Taylor's construction: {}.", step, t90.reason)};
  const auto on = [](const lab::StraightLine& line, double time) {
    return std::pair(time, line(std::sqrt(time)));
  };
  figure.draw("Straight start", {on(start, 0), on(start, t90.value)}, io::Stroke::line, 1);
  figure.draw(fmt::format("{:.2f} times as long", ratio),
              {on(flatter, 0), on(flatter, 1.32 * t90.value)}, io::Stroke::dashed, 2);
  const auto crossing = on(flatter, t90.value);
  figure.draw("t90", {{0, crossing.second}, crossing, {t90.value, start.intercept}},
              io::Stroke::line, io::Series::black);
  return {figure.chart(), fmt::format("{}, by Taylor: t90 = {}.", step, figure.shown(t90))};
}

template <typename Step>
void add_step_figures(const std::vector<Step>& steps, const char* name, const char* strain_name,
                      std::vector<io::Figure>& figures) {
  for (std::size_t k = 0; k < std::min(steps.size(), most_steps_drawn); ++k) {
    const lab::Timing& timing = steps[k].timing;
    if (timing.time.size() < 3 || timing.time.back() <= 0) continue;
    const std::string step = fmt::format("{} {}", name, k + 1);
    figures.push_back(log_time_figure(timing, strain_name, step));
    figures.push_back(root_time_figure(timing, strain_name, step));
  }
}

io::DisplayUnit step_stress_unit() { return io::engineering_unit(io::Dimension::stress, 1e3); }

io::Axis step_stress_axis() { return {io::with_unit("Vertical stress", step_stress_unit()), true}; }

io::Figure compression_figure(const lab::OedometerResult& result) {
  const bool has_voids = result.void_ratio.known();
  const auto add = [&](io::Series& series, const lab::OedometerStep& step) {
    series.add(step.stress.value / step_stress_unit().factor,
               has_voids ? step.void_ratio.value : 100 * step.strain.value);
  };
  io::Chart chart{
      .x = step_stress_axis(),
      .y = {.label = has_voids ? "Void ratio" : "Vertical strain (%)", .reversed = !has_voids},
      .series = {{"Ends of the steps", {}, {}, io::Stroke::line_and_markers, 0}}};
  for (const lab::OedometerStep& step : result.steps) add(chart.series[0], step);
  for (const auto& [name, slope] :
       {std::pair("Cc", &result.compression), std::pair("Cs", &result.swelling),
        std::pair("Cr", &result.recompression)}) {
    if (!slope->ratio.known()) continue;
    io::Series chord{name, {}, {}, io::Stroke::dashed, static_cast<int>(chart.series.size())};
    add(chord, result.steps[slope->from]);
    add(chord, result.steps[slope->to]);
    // Drawn out a little, so that it shows beside a straight curve.
    const std::array x{chord.x[0], chord.x[1]};
    const std::array y{chord.y[0], chord.y[1]};
    for (const int end : {0, 1}) {
      chord.x[end] = x.at(end) * std::pow(x.at(end) / x.at(1 - end), 0.15);
      chord.y[end] = std::lerp(y.at(1 - end), y.at(end), 1.15);
    }
    chart.series.push_back(std::move(chord));
  }
  return {std::move(chart), "The compression curve, with the chords that give its slopes."};
}

io::Figure coefficient_figure(const lab::OedometerResult& result) {
  using Step = lab::OedometerStep;
  const io::DisplayUnit unit = io::engineering_unit(io::Dimension::diffusivity, 1e-7);
  io::Chart chart{.x = step_stress_axis(), .y = {.label = io::with_unit("cv", unit), .min = 0}};
  for (const auto& [name, cv] :
       {std::pair("Whole curve", &Step::fitted_cv), std::pair("Casagrande", &Step::casagrande_cv),
        std::pair("Taylor", &Step::taylor_cv)}) {
    io::Series& series = chart.series.emplace_back(io::Series{name, {}, {}, io::Stroke::markers});
    for (const Step& step : result.steps)
      series.add(step.stress.value / step_stress_unit().factor, (step.*cv).value / unit.factor);
  }
  return {std::move(chart), "cv of each step, against the stress at its end."};
}

}  // namespace

std::vector<io::Figure> oedometer_figures(const lab::OedometerResult& result) {
  std::vector<io::Figure> figures;
  const auto has_cv = [](const lab::OedometerStep& step) { return step.fitted_cv.known(); };
  if (result.steps.size() > 1) figures.push_back(compression_figure(result));
  if (std::ranges::count_if(result.steps, has_cv) > 1)
    figures.push_back(coefficient_figure(result));
  add_step_figures(result.steps, "Step", "Vertical strain in the step", figures);
  return figures;
}

std::vector<io::Figure> consolidation_figures(const lab::ConsolidationResult& result) {
  std::vector<io::Figure> figures;
  add_step_figures(result.steps, "Consolidation, step", "Volumetric strain in the step", figures);
  return figures;
}

}  // namespace platen::reports::interpret
