#include "platen/lab/methods/strength.h"

#include <algorithm>

namespace platen::lab {
namespace {

/// The largest of many noisy values lies this many standard deviations too high, at most.
double extreme_spread(std::size_t count) {
  return std::max(2.0, std::sqrt(2 * std::log(static_cast<double>(count))) + 0.7);
}

std::vector<TriaxialStress> thinned_path(const TriaxialRecord& record) {
  const std::size_t count = record.cell_pressure.size();
  const std::size_t run = count / 600 + 1;
  const auto loads = record.deviator.values.begin();
  std::vector<TriaxialStress> path;
  for (std::size_t start = 0; start < count; start += run) {
    const auto [low, high] =
        std::minmax_element(loads + start, loads + std::min(start + run, count));
    for (const auto at : {std::min(low, high), std::max(low, high)}) {
      path.push_back({record.cell_pressure[at - loads], *at});
      if (low == high) break;
    }
  }
  return path;
}

/// The reading that is greatest by `measure`. Those below half the peak are still on their way.
template <typename Measure>
TriaxialStress farthest(const std::vector<TriaxialStress>& path, const Measure& measure) {
  const double peak = std::ranges::max(path, {}, &TriaxialStress::deviator).deviator;
  return std::ranges::max(path, {}, [&](const TriaxialStress& at) {
    return at.deviator < peak / 2 ? -HUGE_VAL : measure(at);
  });
}

TriaxialStress at_greatest_ratio(const std::vector<TriaxialStress>& path) {
  return farthest(
      path, [](const TriaxialStress& at) { return std::atan2(at.deviator, at.cell_pressure); });
}

/// Of the line q = A + B·σ3, where B = 2 sin φ/(1 − sin φ) and A = 2c cos φ/(1 − sin φ).
double angle_of_slope(double slope) { return std::asin(slope / (slope + 2)); }

Dilation find_dilation(const TriaxialRecord& record, double peak) {
  constexpr double window = 0.01;  // Of axial strain.
  constexpr std::size_t least_readings = 4;
  const Channel& axial = record.axial_strain;
  const Channel volume = volume_of(record);
  if (volume.empty()) return {undetermined("no gauge shows the volume or the width")};
  std::vector<std::size_t> near_peak;  // Without the loops.
  double furthest = -HUGE_VAL;
  const double noise = 4 * uncertainty_of(axial);
  for (std::size_t i = 0; i < axial.size(); ++i) {
    if (axial[i] >= furthest - noise && record.deviator[i] >= 0.9 * peak && !std::isnan(volume[i]))
      near_peak.push_back(i);
    furthest = std::max(furthest, axial[i]);
  }
  const Estimate too_few =
      undetermined("the readings near the peak are too few to show a rate of dilation");
  if (near_peak.size() < least_readings) return {too_few};
  const double span = axial[near_peak.back()] - axial[near_peak.front()];
  const auto in_window = static_cast<std::size_t>(static_cast<double>(near_peak.size()) * window /
                                                  std::max(span, 2 * window));
  const std::size_t length = std::max(in_window, least_readings);

  Dilation found{too_few};
  Estimate rate{-HUGE_VAL};
  std::size_t windows = 0;
  for (std::size_t end = near_peak.size(); end >= length; end -= length / 2, ++windows) {
    const std::span readings(&near_peak[end - length], length);
    const Lines line = fit_lines(pick(axial, readings), {pick(volume, readings)});
    const Estimate slope = line.slopes[0];
    // Rates count on the size that the specimen then has. A file may have done that already, so the
    // difference is part of the error.
    const double natural = -slope.value * (1 - line.x_mean + axial[0]) /
                           (1 - line.y_means[0] + first_reading(volume.values));
    if (!slope.known() || natural <= rate.value) continue;
    rate = {natural, slope.error + std::abs(natural + slope.value)};
    found = {{}, readings.front(), readings.back()};
  }
  rate.error *= extreme_spread(windows) / 2;
  if (!rate.known() || rate.error > 0.5 || rate.value <= -1) return {too_few};
  found.angle = derive({rate}, [](auto v) { return angle_of_slope(v[0]); });
  return found;
}

/// Of the tests that have it.
Estimate mean_over(std::span<const Strength> tests,
                   const std::function<Estimate(const Strength&)>& of) {
  std::vector<Estimate> values(tests.size());
  std::ranges::transform(tests, values.begin(), of);
  if (std::ranges::none_of(values, &Estimate::known)) return values.front();
  // The tests share the bias of their method, which no mean removes.
  std::erase_if(values, [](const Estimate& value) { return !value.known(); });
  Estimate mean = mean_of(values);
  mean.error = std::max(mean.error, std::ranges::min(values, {}, &Estimate::error).error);
  return mean;
}

}  // namespace

Channel volume_of(const TriaxialRecord& record) {
  return record.volumetric_strain.empty() && !record.radial_strain.empty()
             ? combined(record.axial_strain, 2, record.radial_strain)
             : record.volumetric_strain;
}

Strength find_strength(const TriaxialRecord& record, const Estimate& peak_deviator) {
  const Channel& cell = record.cell_pressure;
  const bool is_undrained = record.drainage == Drainage::undrained;
  Strength found{.drainage = record.drainage,
                 .path = thinned_path(record),
                 .deviator_error = peak_deviator.error};
  if (is_undrained) {
    found.undrained_strength = {peak_deviator.value / 2, peak_deviator.error / 2};
  } else {
    found.dilation = find_dilation(record, peak_deviator.value);
  }
  Estimate none = undetermined("the record has no cell pressure");
  if (!cell.empty()) {
    found.pressure_error =
        extreme_spread(cell.size()) * std::max(uncertainty_of(cell), wander_of(cell.values));
    found.is_effective = !is_undrained || extent(cell.values) >
                                              0.02 * peak_deviator.value + 2 * found.pressure_error;
    none.reason = "the undrained test has no pore pressure, so its stresses are total";
  }
  if (cell.empty() || !found.is_effective) {
    found.deviator = found.mean_stress = found.friction_angle = none;
    return found;
  }
  const TriaxialStress failure = at_greatest_ratio(found.path);
  const Estimate pressure{failure.cell_pressure, found.pressure_error};
  found.deviator = {failure.deviator, found.deviator_error};
  found.mean_stress = derive({pressure, found.deviator}, [](auto v) { return v[0] + v[1] / 3; });
  found.friction_angle =
      pressure.value > pressure.error
          ? derive({pressure, found.deviator}, [](auto v) { return angle_of_slope(v[1] / v[0]); })
          : undetermined("a friction angle needs an effective cell pressure above zero at failure");
  return found;
}

StrengthLine fit_strength_line(const std::vector<double>& pressures,
                               const std::vector<Estimate>& deviators,
                               std::vector<std::string>& warnings) {
  Correlated line = fit_weighted(powers_of(pressures, 1), deviators);
  if (line.values[0] < 0) {
    if (-line.values[0] > 1e-6 * deviators.front().value) {
      warnings.emplace_back(
          "the best line through the peaks has a negative cohesion, so it was drawn through zero");
    }
    // The slope that was given up stays within the interval.
    Estimate slope = fit_weighted({pressures}, deviators)[0];
    slope.error = std::max(slope.error, std::abs(slope.value - line.values[1]));
    line = independent({{0, line[0].error}, slope});
  }
  if (line.values[1] < 0) {
    const Estimate none = undetermined("the peaks fall as the cell pressure rises");
    return {none, none};
  }
  return {propagate(line, [](auto v) { return v[0] / (2 * std::sqrt(1 + v[1])); }),
          propagate(line, [](auto v) { return angle_of_slope(v[1]); })};
}

Envelope fit_envelope(std::span<const Strength> tests) {
  const Estimate none = undetermined(
      "an envelope needs effective stresses at failure that differ by a tenth or more");
  Envelope envelope{{none, none},
                    mean_over(tests, &Strength::friction_angle),
                    mean_over(tests, [](const Strength& test) { return test.dilation.angle; }),
                    mean_over(tests, &Strength::undrained_strength)};
  for (const Strength& test : tests) {
    envelope.failures.push_back(test.path.empty() ? TriaxialStress{missing, missing}
                                : test.is_effective
                                    ? at_greatest_ratio(test.path)
                                    : std::ranges::max(test.path, {}, &TriaxialStress::deviator));
  }
  // Each line shows better where the paths touch the next.
  double slope = 0;
  for (int round = 0; round < 6; ++round) {
    std::vector<double> pressures;
    std::vector<Estimate> deviators;
    for (std::size_t i = 0; i < tests.size(); ++i) {
      const Strength& test = tests[i];
      if (test.path.empty() || !test.is_effective) continue;
      TriaxialStress& failure = envelope.failures[i];
      if (round > 0)
        failure = farthest(test.path,
                           [&](const auto& at) { return at.deviator - slope * at.cell_pressure; });
      pressures.push_back(failure.cell_pressure);
      deviators.push_back(
          {failure.deviator, std::hypot(test.deviator_error, slope * test.pressure_error)});
    }
    if (pressures.size() < 2 || !(extent(pressures) > 0.1 * std::ranges::max(pressures))) break;
    envelope.warnings.clear();
    envelope.line = fit_strength_line(pressures, deviators, envelope.warnings);
    if (!envelope.line.friction_angle.known()) break;
    if (pressures.size() == 2) {
      envelope.warnings.emplace_back(
          "the envelope is through two tests, so its intervals show the readings' errors, and not "
          "how specimens differ");
    }
    const double sine = std::sin(envelope.line.friction_angle.value);
    slope = 2 * sine / (1 - sine);
  }
  return envelope;
}

}  // namespace platen::lab
