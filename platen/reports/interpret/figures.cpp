#include "platen/reports/interpret/figures.h"

#include <algorithm>

#include "platen/io/format.h"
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
    curve.x.push_back(pressure / pressure_unit().factor);
    curve.y.push_back(
        (fit.parabola[0] + pressure * (fit.parabola[1] + pressure * fit.parabola[2])) /
        settlement_unit().factor);
  }
  chart.series.push_back(std::move(curve));
}

/// The two stresses against the trial ν, at the last step of first loading.
io::Figure sensor_figure(const lab::InSituResult& result) {
  io::Series theory{"Theory", {}, {}, io::Stroke::line_and_markers};
  io::Series measured{
      "Measured, at the allowed displacement", {}, {}, io::Stroke::line_and_markers};
  for (const lab::SensorTrial& trial : result.trials) {
    theory.x.push_back(trial.poissons_ratio);
    theory.y.push_back(trial.theoretical_stress.value / pressure_unit().factor);
    if (!trial.measured_stress.known()) continue;
    measured.x.push_back(trial.poissons_ratio);
    measured.y.push_back(trial.measured_stress.value / pressure_unit().factor);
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

}  // namespace

std::vector<io::Figure> plate_figures(const lab::PlateResult& result) {
  io::Series curve{"Readings", {}, {}, io::Stroke::line_and_markers, 0};
  io::Series secants{"Secant", {}, {}, io::Stroke::line_and_markers};
  io::Series tangents{"Tangent", {}, {}, io::Stroke::line_and_markers};
  const bool has_ratio = std::ranges::any_of(
      result.steps, [](const lab::StepResult& step) { return step.youngs_modulus.known(); });
  double highest = 0;
  const lab::InSituResult* sensor = nullptr;
  for (const lab::StepResult& step : result.steps) {
    curve.x.push_back(step.pressure.value / pressure_unit().factor);
    curve.y.push_back(step.settlement.value / settlement_unit().factor);
    if (step.branch != lab::Branch::loading) continue;
    highest = std::max(highest, step.pressure.value);
    add_modulus(secants, step.pressure, has_ratio ? step.youngs_modulus : step.plate_modulus);
    add_modulus(tangents, step.pressure, step.tangent_modulus);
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

  std::vector<io::Figure> figures{
      {settlement, "Settlement against pressure."},
      {moduli, "The modulus of a uniform half-space, on first loading."}};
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

}  // namespace platen::reports::interpret
