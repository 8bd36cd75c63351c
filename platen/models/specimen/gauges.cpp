#include "platen/models/specimen/gauges.h"

#include <fmt/format.h>

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <numbers>

namespace platen::models {
namespace {

/// The maximum of a smooth function on [from, to]: the best of a scan, polished by Brent's method.
template <typename Function>
double maximum_on(double from, double to, Function function) {
  constexpr int intervals = 24;
  // Crowded at both ends, where a squat specimen has its boundary layer.
  const auto place = [&](int i) {
    const double angle = std::numbers::pi * std::clamp(i, 0, intervals) / intervals;
    return from + (to - from) * (1 - std::cos(angle)) / 2;
  };
  std::array<double, intervals + 1> values{};
  for (int i = 0; i <= intervals; ++i) values[i] = function(place(i));
  const int best = static_cast<int>(std::ranges::max_element(values) - values.begin());
  const double polished =
      -boost::math::tools::brent_find_minima([&](double x) { return -function(x); },
                                             place(best - 1), place(best + 1), 26)
           .second;
  return std::max(values[best], polished);
}

}  // namespace

double largest_departure(const Field& field, double height, const solver::Voigt& uniform) {
  const auto departure = [&](Point point) {
    const solver::Voigt stress = field.at(point).value().stress;
    double largest = 0;
    for (int k = 0; k < 4; ++k) largest = std::max(largest, std::abs(stress[k] - uniform[k]));
    return largest;
  };
  return maximum_on(height / 3, height * (field.frame().mirror ? 0.5 : 2.0 / 3), [&](double z) {
    return maximum_on(0, field.frame().radius, [&](double r) { return departure({r, z}); });
  });
}

void find_minimum_slenderness(const TriaxialCase& specimen,
                              TriaxialResult (*solve)(const TriaxialCase&),
                              TriaxialResult& result) {
  TriaxialCase trial = specimen;
  trial.gauges = {};
  trial.probes.clear();
  trial.accuracy = {.tolerance = specimen.accuracy.tolerance, .engine = specimen.accuracy.engine};
  trial.load = {result.axial_stress.value, {}, specimen.load.cell_pressure};
  solver::ErrorBudget uncertainty;
  const auto overshoot = [&](double slenderness) {
    trial.height = slenderness * trial.diameter;
    const TriaxialResult solved = solve(trial);
    result.is_accurate = result.is_accurate && solved.is_accurate;
    uncertainty = 1 / (solved.eta.value * solved.eta.value) * solved.eta.budget;
    return std::abs(1 / solved.eta.value - 1) - *specimen.gauges.modulus_error;
  };

  // From the tall end down, so that every taller specimen keeps the bound too.
  double tall = greatest_slenderness;
  double at_tall = overshoot(tall);
  if (!(at_tall <= 0)) {
    result.warnings.push_back(fmt::format(
        "minimum_slenderness is undefined: even {:g} diameters of height do not keep the modulus "
        "within the bound",
        tall));
    return;
  }
  double squat = tall;
  double at_squat = at_tall;
  while (at_squat <= 0) {
    if (squat == least_slenderness) {
      result.minimum_slenderness =
          solver::estimate_of(least_slenderness, {.truncation = least_slenderness});
      result.warnings.emplace_back(
          "minimum_slenderness is the least that can be solved: every height keeps the bound");
      return;
    }
    tall = squat;
    at_tall = at_squat;
    squat = std::max(squat / 2, least_slenderness);
    at_squat = overshoot(squat);
  }
  std::uintmax_t most_solves = 30;
  const auto [low, high] = boost::math::tools::toms748_solve(
      overshoot, squat, tall, at_squat, at_tall,
      [&](double a, double b) { return b - a < specimen.accuracy.tolerance * a; }, most_solves);
  const double slope = std::abs(overshoot(high * 0.99) / (0.01 * high));
  result.minimum_slenderness =
      estimate_of(high, 2 / slope * uncertainty + solver::ErrorBudget{.iteration = high - low});
}

}  // namespace platen::models
