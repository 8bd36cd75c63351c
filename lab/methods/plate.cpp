#include "platen/lab/methods/plate.h"

#include <algorithm>

#include "platen/io/error.h"
#include "platen/lab/methods/formulas.h"
#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

/// The steps after `origin`, up to and with `last`.
struct PlateRun {
  Branch branch = Branch::loading;
  std::size_t origin = 0;
  std::size_t last = 0;
};

std::vector<PlateRun> runs_of(const std::vector<PlateStep>& steps) {
  const auto [lowest, highest] = std::minmax_element(
      steps.begin(), steps.end(), [](auto& a, auto& b) { return a.pressure < b.pressure; });
  const double tolerance = 0.02 * (highest->pressure - lowest->pressure);
  std::vector<PlateRun> runs(1);
  double extreme = steps.front().pressure;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const bool is_unloading = runs.back().branch == Branch::unloading;
    const double advance = (steps[i].pressure - extreme) * (is_unloading ? -1 : 1);
    if (advance < -tolerance)
      runs.push_back({is_unloading ? Branch::reloading : Branch::unloading, i - 1});
    if (advance < -tolerance || advance > 0) extreme = steps[i].pressure;
    runs.back().last = i;
  }
  return runs;
}

/// Δp/Δs between two steps.
Estimate reaction_between(const PlateRecord& record, std::size_t from, std::size_t to) {
  const double load = record.steps[to].pressure - record.steps[from].pressure;
  const double settlement = record.steps[to].settlement - record.steps[from].settlement;
  if (!(load * settlement > 0)) return undetermined("the plate does not move with the load");
  return derive({{load, 0.78 * record.pressure_resolution},
                 {settlement, 0.78 * record.settlement_resolution}},
                [](auto v) { return v[0] / v[1]; });
}

Estimate half_space_modulus(const Estimate& reaction, double diameter,
                            std::optional<double> ratio) {
  if (!ratio) return undetermined("a plate gives only E/(1 − ν²); E needs --poissons-ratio");
  return derive({reaction},
                [&](auto k) { return rigid_plate_modulus(k[0], diameter / 2, 1, *ratio); });
}

Estimate standard_reaction(const PlateRecord& record, std::size_t last) {
  constexpr double standard = 1.25e-3;
  const PlateStep& zero = record.steps.front();
  for (std::size_t i = 1; i <= last; ++i) {
    const PlateStep& low = record.steps[i - 1];
    const PlateStep& high = record.steps[i];
    if (high.settlement - zero.settlement < standard * (1 - 1e-12)) continue;
    return derive({{zero.settlement + standard, 0.78 * record.settlement_resolution},
                   {zero.pressure, 0.78 * record.pressure_resolution}},
                  [&](auto v) {
                    const double weight =
                        (v[0] - low.settlement) / (high.settlement - low.settlement);
                    return (std::lerp(low.pressure, high.pressure, weight) - v[1]) / standard;
                  });
  }
  return undetermined("the first loading does not reach a settlement of 1.25 mm");
}

StrainModulus strain_modulus(const PlateRecord& record, std::size_t first, std::size_t last,
                             double highest) {
  std::vector<double> pressures;
  std::vector<double> settlements;
  for (std::size_t i = first; i <= last; ++i) {
    pressures.push_back(record.steps[i].pressure);
    settlements.push_back(record.steps[i].settlement - record.steps.front().settlement);
  }
  const Joint parabola =
      fit_terms(powers_of(pressures, 2), settlements, 0.57 * record.settlement_resolution);
  const Estimate modulus =
      propagate(parabola, [&](auto a) { return 0.75 * record.diameter / (a[1] + a[2] * highest); });
  if (!(modulus.value > 0))
    return {undetermined("DIN 18134 needs a loading of three steps or more that settles")};
  return {modulus, parabola.values};
}

}  // namespace

PlateResult interpret_plate(const PlateRecord& record, const PlateOptions& options) {
  const std::vector<PlateStep>& steps = record.steps;
  if (steps.size() < 2) throw io::InputError("a plate test needs a load step besides its zero");
  std::optional<LayeredGround> ground;
  if (options.profile) ground.emplace(*options.profile, record.diameter);
  std::optional<InSituMethod> in_situ;
  if (options.sensor) in_situ.emplace(*options.sensor, record);

  PlateResult result;
  const std::vector<PlateRun> runs = runs_of(steps);
  for (const PlateRun& run : runs) {
    for (std::size_t i = run.origin + 1; i <= run.last; ++i) {
      const Estimate secant = reaction_between(record, run.origin, i);
      StepResult& step = result.steps.emplace_back(StepResult{
          run.branch,
          {steps[i].pressure, record.pressure_resolution / 2},
          {steps[i].settlement - steps[0].settlement, 0.78 * record.settlement_resolution},
          half_space_modulus(secant, record.diameter, 0),
          half_space_modulus(secant, record.diameter, options.poissons_ratio),
          half_space_modulus(reaction_between(record, i - 1, i), record.diameter,
                             options.poissons_ratio),
          secant});
      if (ground) step.layer_modulus = ground->modulus_for(secant);
      if (in_situ && run.branch == Branch::loading) step.in_situ = in_situ->interpret(i);
    }
  }
  if (in_situ) result.warnings = in_situ->warnings();
  if (options.profile && options.profile->plate == Platens::smooth) {
    result.warnings.emplace_back(
        "the layer's modulus is for a smooth plate; --platens rough bonds it");
  }
  const auto has_sensor = [](const PlateStep& step) { return !step.sensor.empty(); };
  if (!in_situ && std::any_of(steps.begin(), steps.end(), has_sensor)) {
    result.warnings.emplace_back("the sensor's readings were not used; --sensor gives its place");
  }

  const std::size_t top = runs.front().last;
  result.subgrade_reaction = standard_reaction(record, top);
  // The standard leaves the zero out of the first parabola; the second starts where unloading ends.
  result.first_loading = strain_modulus(record, 1, top, steps[top].pressure);
  result.second_loading =
      runs.size() < 3 ? StrainModulus{undetermined("there is no second loading")}
                      : strain_modulus(record, runs[2].origin, runs[2].last, steps[top].pressure);
  result.strain_modulus_ratio =
      derive({result.second_loading.modulus, result.first_loading.modulus},
             [](auto v) { return v[0] / v[1]; });
  return result;
}

}  // namespace platen::lab
