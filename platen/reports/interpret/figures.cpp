#include "platen/reports/interpret/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/text.h"
#include "platen/lab/methods/formulas.h"

namespace platen::reports::interpret {
namespace {

io::DisplayUnit pressure_unit() { return io::engineering_unit(io::Dimension::stress, 1e3); }
io::DisplayUnit modulus_unit() { return io::engineering_unit(io::Dimension::stress, 1e6); }
io::DisplayUnit settlement_unit() { return io::engineering_unit(io::Dimension::length, 0); }

/// Adds a pressure or a stress, and a modulus, in the units of the axes.
void add_modulus(io::Series& series, const lab::Estimate& pressure, const lab::Estimate& modulus) {
  series.add(pressure.value / pressure_unit().factor, modulus.value / modulus_unit().factor);
}

void add_parabola(const lab::StrainModulus& fit, const char* label, int colour, double highest,
                  io::Chart& chart) {
  if (fit.parabola.empty()) return;
  io::Series curve{label, {}, {}, io::Stroke::dashed, colour};
  for (int i = 0; i <= 40; ++i) {
    const double pressure = highest * i / 40;
    const double settlement =
        fit.parabola[0] + pressure * (fit.parabola[1] + pressure * fit.parabola[2]);
    curve.add(pressure / pressure_unit().factor, settlement / settlement_unit().factor);
  }
  chart.series.push_back(std::move(curve));
}

/// The two stresses against the trial ν, at the last step of first loading.
io::Figure sensor_figure(const lab::InSituResult& result) {
  io::Series theory{"Theory", {}, {}, io::Stroke::line_and_markers};
  io::Series measured{
      "Measured, at the allowed displacement", {}, {}, io::Stroke::line_and_markers};
  for (const lab::SensorTrial& trial : result.trials) {
    theory.add(trial.poissons_ratio, trial.theoretical_stress.value / pressure_unit().factor);
    if (!trial.measured_stress.known()) continue;
    measured.add(trial.poissons_ratio, trial.measured_stress.value / pressure_unit().factor);
  }
  io::Chart chart{.x = {"Trial Poisson's ratio"},
                  .y = {with_unit("Radial stress", pressure_unit())},
                  .series = {theory}};
  if (!measured.x.empty()) chart.series.push_back(measured);
  return {chart,
          "The sensor under the highest load. The true ν is where measurement meets theory."};
}

/// Moduli against pressures, with E = E0 (p/p_ref)ⁿ through them.
io::Figure power_figure(io::Series points, double modulus, double exponent, double reference,
                        const char* pressure_label, const char* caption) {
  io::Series law{"Fitted law", {}, {}, io::Stroke::line, 1};
  const double highest = *std::ranges::max_element(points.x);
  for (int i = 1; i <= 55; ++i) {
    law.x.push_back(highest * i / 50);
    law.y.push_back(lab::power_law_modulus(modulus, exponent, pressure_unit().factor * law.x.back(),
                                           reference) /
                    modulus_unit().factor);
  }
  return {{.x = {.label = with_unit(pressure_label, pressure_unit()), .min = 0},
           .y = {.label = with_unit("Modulus", modulus_unit()), .min = 0},
           .series = {std::move(points), std::move(law)}},
          caption};
}

constexpr std::size_t most_traces = 7;
constexpr std::size_t most_bands = 400;

io::Shade shade_of(lab::PhaseKind kind) {
  using enum lab::PhaseKind;
  using enum io::Shade;
  static const std::map<lab::PhaseKind, io::Shade> shades{
      {idle, grey},        {seating, brown},
      {saturation, cyan},  {isotropic_consolidation, blue},
      {reloading, blue},   {anisotropic_consolidation, purple},
      {unloading, yellow}, {after_failure, red}};
  return shades.contains(kind) ? shades.at(kind) : green;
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

std::vector<io::Figure> plate_figures(const lab::PlateResult& result) {
  io::Series curve{"Readings", {}, {}, io::Stroke::line_and_markers, 0};
  io::Series secants{"Secant", {}, {}, io::Stroke::line_and_markers};
  io::Series tangents{"Tangent", {}, {}, io::Stroke::line_and_markers};
  io::Series corrected{"Secant, FE-corrected for the pit", {}, {}, io::Stroke::line_and_markers};
  const bool has_ratio = std::ranges::any_of(
      result.steps, [](const lab::StepResult& step) { return step.youngs_modulus.known(); });
  double highest = 0;
  const lab::InSituResult* sensor = nullptr;
  for (const lab::StepResult& step : result.steps) {
    curve.add(step.pressure.value / pressure_unit().factor,
              step.settlement.value / settlement_unit().factor);
    if (step.branch != lab::Branch::loading) continue;
    highest = std::max(highest, step.pressure.value);
    add_modulus(secants, step.pressure, has_ratio ? step.youngs_modulus : step.plate_modulus);
    add_modulus(tangents, step.pressure, step.tangent_modulus);
    if (step.corrected) {
      add_modulus(corrected, step.pressure,
                  has_ratio ? step.corrected->youngs_modulus : step.corrected->plate_modulus);
    }
    if (step.in_situ) sensor = &*step.in_situ;
  }
  const io::Axis pressure{.label = with_unit("Pressure", pressure_unit()), .min = 0};
  io::Chart settlement{
      .x = pressure,
      .y = {.label = with_unit("Settlement", settlement_unit()), .reversed = true, .min = 0},
      .series = {curve}};
  add_parabola(result.first_loading, "Parabola of Ev1", 1, highest, settlement);
  add_parabola(result.second_loading, "Parabola of Ev2", 2, highest, settlement);
  io::Chart moduli{
      .x = pressure,
      .y = {.label = with_unit(has_ratio ? "E" : "E/(1 − ν²)", modulus_unit()), .min = 0},
      .series = {secants}};
  if (has_ratio) moduli.series.push_back(tangents);
  if (result.pit) moduli.series.push_back(corrected);

  std::vector<io::Figure> figures{
      {settlement, "Settlement against pressure."},
      {moduli, result.pit ? "The modulus of uniform ground on first loading: by the formula for "
                            "the surface, and corrected."
                          : "The modulus of a uniform half-space, on first loading."}};
  if (sensor != nullptr) figures.push_back(sensor_figure(*sensor));
  return figures;
}

std::vector<io::Figure> law_figures(std::span<const lab::TriaxialResult* const> tests,
                                    const lab::Laws& laws) {
  io::Series cycles{"Cycles", {}, {}, io::Stroke::markers, 0};
  io::Series starts{"Hyperbolas", {}, {}, io::Stroke::markers, 0};
  for (const lab::TriaxialResult* test : tests) {
    if (test->cell_pressure.known()) {
      add_modulus(starts, test->cell_pressure, test->hyperbola.initial_modulus);
    }
    for (const lab::Cycle& cycle : test->cycles) {
      if (cycle.mean_stress.known())
        add_modulus(cycles, cycle.mean_stress, lab::best_modulus(cycle));
    }
  }
  std::vector<io::Figure> figures;
  const double reference = laws.reference_pressure;
  if (const lab::PowerLawFit& fit = laws.power; fit.reference_modulus.known()) {
    figures.push_back(power_figure(cycles, fit.reference_modulus.value, fit.modulus_exponent.value,
                                   reference, "Mean stress p'",
                                   "The power law through the cycles."));
  }
  if (const lab::DuncanChangFit& fit = laws.duncan_chang; fit.modulus_number.known()) {
    figures.push_back(power_figure(starts, fit.modulus_number.value * reference,
                                   fit.modulus_exponent.value, reference, "Cell pressure σ₃'",
                                   "Duncan and Chang's initial modulus."));
  }
  return figures;
}

io::Figure raw_figure(const std::string& id, const lab::RawLog& raw, bool is_of_steps) {
  io::Chart chart{
      .x = {.label = "Row of the file", .min = raw.rows.front(), .max = raw.rows.back()},
      .y = {.label = "Share of each range (%)", .min = -3, .max = 103},
      .width = 1064};
  for (const lab::RawTrace& trace : raw.traces) {
    const lab::Role role = trace.role;
    const bool is_load = role == lab::Role::deviator || role == lab::Role::force ||
                         role == lab::Role::axial_stress || role == lab::Role::pressure;
    const bool is_size = (role == lab::Role::diameter || role == lab::Role::height) &&
                         lab::extent(trace.values) == 0;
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
  std::string caption = id + ": the whole record as it was logged, and its phases.";
  if (!is_of_steps) {
    caption += fmt::format(" If they are wrong, give the rows of loading with {}.",
                           io::option("rows", {"FROM:TO"}));
  }
  return {std::move(chart), std::move(caption)};
}

}  // namespace platen::reports::interpret
