#include "platen/lab/methods/laws.h"

#include <algorithm>

#include "platen/lab/methods/evidence.h"
#include "platen/lab/methods/formulas.h"

namespace platen::lab {
namespace {

bool spreads(const std::vector<double>& pressures) {
  return pressures.size() > 1 && extent(pressures) >= 0.05 * std::abs(median(pressures)) &&
         extent(pressures) > 0;
}

Estimate over(const Estimate& estimate, double divisor) {
  return derive({estimate}, [&](auto v) { return v[0] / divisor; });
}

/// True over apparent modulus, for the moduli that have no FE correction of their own.
double restraint_factor(const ElasticResult& result) {
  const double factor = result.corrected.youngs_modulus.value / result.youngs_modulus.value;
  return std::isfinite(factor) ? factor : 1;
}

void fit_duncan_chang(std::span<const TriaxialResult* const> tests, Laws& laws) {
  std::vector<double> pressures;
  std::vector<double> peak_pressures;
  std::vector<Estimate> peaks;
  double shape_errors = 0;
  std::vector<Estimate> moduli;
  std::vector<Estimate> ratios;
  for (const TriaxialResult* test : tests) {
    const Hyperbola& hyperbola = test->hyperbola;
    if (!hyperbola.failure_ratio.known() || !(test->cell_pressure.value > 0) || test->is_staged)
      continue;
    pressures.push_back(test->cell_pressure.value);
    peak_pressures.push_back(test->cell_pressure_at_peak.value);
    peaks.push_back(test->peak_deviator);
    // The tests share their shape, so its error belongs to K and not to n.
    Estimate modulus = hyperbola.initial_modulus;
    const double shape_error = hyperbola.shape_error * modulus.value;
    modulus.error =
        std::sqrt(std::max(modulus.error * modulus.error - shape_error * shape_error, 0.0));
    shape_errors += hyperbola.shape_error;
    moduli.push_back(over(modulus, 1 / restraint_factor(test->initial_loading)));
    ratios.push_back(hyperbola.failure_ratio);
  }
  DuncanChangFit& fit = laws.duncan_chang;
  if (!spreads(pressures)) {
    const Estimate none =
        undetermined("it needs drained tests that bend over, at two cell pressures or more");
    fit = {none, none, none, none, none, none};
    return;
  }
  const double reference = laws.reference_pressure;
  const PowerLawFit power = fit_power_law(pressures, moduli, reference);
  fit.modulus_number = over(power.reference_modulus, reference);
  fit.modulus_number.error =
      std::hypot(fit.modulus_number.error, fit.modulus_number.value * shape_errors / moduli.size());
  fit.modulus_exponent = power.modulus_exponent;
  fit.failure_ratio = mean_of(ratios);
  const StrengthLine line = fit_strength_line(peak_pressures, peaks, laws.warnings);
  fit.cohesion = line.cohesion;
  fit.friction_angle = line.friction_angle;

  std::vector<Estimate> numbers;
  for (const TriaxialResult* test : tests) {
    for (const Cycle& cycle : test->cycles) {
      if (cycle.is_after_failure) continue;
      numbers.push_back(derive({cycle.unload_reload_modulus, cycle.cell_pressure}, [&](auto v) {
        return v[0] * restraint_factor(cycle) /
               power_law_modulus(reference, fit.modulus_exponent.value, v[1], reference);
      }));
    }
  }
  fit.unloading_modulus_number =
      numbers.empty() ? undetermined("there are no cycles") : mean_of(numbers);
}

void fit_cycle_laws(const std::vector<const ElasticResult*>& cycles, Laws& laws) {
  std::vector<double> cell_pressures;
  std::vector<double> mean_stresses;
  std::vector<double> stress_terms;
  std::vector<Estimate> moduli;
  const double reference = laws.reference_pressure;
  for (const ElasticResult* cycle : cycles) {
    const double cell = cycle->cell_pressure.value;
    cell_pressures.push_back(cell);
    mean_stresses.push_back(cycle->mean_stress.value);
    stress_terms.push_back(lade_nelson_stress_term(cell + cycle->deviator.value, cell,
                                                   laws.poissons_ratio.value, reference));
    moduli.push_back(best_modulus(*cycle));
  }
  laws.power = fit_power_law(mean_stresses, moduli, reference);
  laws.power_in_cell_pressure = fit_power_law(cell_pressures, moduli, reference);
  const PowerLawFit power = fit_power_law(stress_terms, moduli, 1);
  laws.lade_nelson = {over(power.reference_modulus, reference), power.modulus_exponent};
  if (!(laws.poissons_ratio.value < 0.5)) {
    const Estimate none = undetermined("Lade and Nelson's law needs a ν below 1/2");
    laws.lade_nelson = {none, none};
  }
}

}  // namespace

const Estimate& best_modulus(const ElasticResult& result) {
  return result.corrected.youngs_modulus.known() ? result.corrected.youngs_modulus
                                                 : result.youngs_modulus;
}

Estimate credible_ratio(const ElasticResult& result) {
  const Estimate& corrected = result.corrected.poissons_ratio;
  const Estimate& ratio = corrected.known() ? corrected : result.poissons_ratio;
  if (!ratio.known() || is_credible_ratio(ratio)) return ratio;
  return undetermined(is_negative(ratio) ? "the readings give a negative ν"
                                         : "the readings give a ν above 1/2");
}

PowerLawFit fit_power_law(const std::vector<double>& pressures, const std::vector<Estimate>& moduli,
                          double reference_pressure) {
  std::vector<double> used;
  std::vector<double> x;
  std::vector<Estimate> y;
  for (std::size_t i = 0; i < pressures.size(); ++i) {
    if (!(pressures[i] > 0 && moduli[i].value > 0)) continue;
    used.push_back(pressures[i]);
    x.push_back(std::log(pressures[i] / reference_pressure));
    y.push_back({std::log(moduli[i].value), moduli[i].error / moduli[i].value});
  }
  const auto refused = [](const char* why) {
    return PowerLawFit{undetermined(why), undetermined(why)};
  };
  if (!spreads(used)) return refused("it needs cycles at two pressures or more");
  const Correlated line = fit_weighted(powers_of(x, 1), y);
  if (!(line[1].error < 3)) return refused("the pressures are too close for moduli this uncertain");
  return {propagate(line, [](auto v) { return std::exp(v[0]); }),
          propagate(line, [](auto v) { return v[1]; })};
}

Laws fit_laws(std::span<const TriaxialResult* const> tests, double reference_pressure,
              std::optional<double> known_ratio) {
  Laws laws{reference_pressure};
  std::vector<const ElasticResult*> cycles;
  std::vector<const ElasticResult*> starts;
  for (const TriaxialResult* test : tests) {
    starts.push_back(&test->initial_loading);
    for (const Cycle& cycle : test->cycles) {
      if (!cycle.is_after_failure && best_modulus(cycle).known()) cycles.push_back(&cycle);
    }
  }
  std::vector<Estimate> moduli;
  std::vector<Estimate> ratios;
  std::size_t corrected = 0;
  for (const ElasticResult* result : cycles.empty() ? starts : cycles) {
    corrected += result->corrected.youngs_modulus.known() ? 1 : 0;
    moduli.push_back(best_modulus(*result));
    ratios.push_back(credible_ratio(*result));
  }
  laws.youngs_modulus = mean_of(moduli);
  laws.poissons_ratio = mean_of(ratios);
  if (!laws.poissons_ratio.known() && known_ratio) laws.poissons_ratio = {*known_ratio};
  if (corrected < moduli.size()) {
    laws.warnings.emplace_back("moduli that have no FE correction were used as they were measured");
  }
  if (cycles.empty()) {
    laws.warnings.emplace_back(
        "there are no cycles, so the mean E and ν are those of the start of loading");
  }
  fit_cycle_laws(cycles, laws);
  fit_duncan_chang(tests, laws);
  review(laws);
  return laws;
}

}  // namespace platen::lab
