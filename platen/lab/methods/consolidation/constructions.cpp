#include "platen/lab/methods/consolidation/constructions.h"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <functional>

#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

/// The readings that a construction may use. Compression rises, whichever way the step goes.
struct Points {
  std::vector<double> time;
  std::vector<double> compression;
  std::vector<double> degrees;

  Points where(const std::function<bool(double time, double degree)>& is_wanted) const {
    Points chosen;
    for (std::size_t i = 0; i < time.size(); ++i) {
      if (!is_wanted(time[i], degrees[i])) continue;
      chosen.time.push_back(time[i]);
      chosen.compression.push_back(compression[i]);
      chosen.degrees.push_back(degrees[i]);
    }
    return chosen;
  }

  Points between(double low, double high) const {
    return where([&](double, double degree) { return degree >= low && degree <= high; });
  }

  /// By least squares, against a function of time. NaN from fewer than `fewest` readings.
  StraightLine line(double (*scale)(double), std::size_t fewest) const {
    if (time.size() < fewest) return {};
    std::vector<double> x = time;
    for (double& value : x) value = scale(value);
    const std::vector<double> terms = fit_terms(powers_of(x, 1), compression).values;
    return {terms[0], terms[1]};
  }
};

double log_scale(double time) { return std::log10(time); }
double root_scale(double time) { return std::sqrt(time); }

/// The smooth curve at a time within the readings: a cubic in log t through those nearby.
double curve_near(const Points& points, double time) {
  const std::vector<double>& times = points.time;
  const auto after = std::ranges::lower_bound(times, time);
  const auto first = std::min(std::ranges::lower_bound(times, time / 1.7),
                              after - std::min<std::ptrdiff_t>(2, after - times.begin()));
  const auto end = std::max(std::ranges::upper_bound(times, time * 1.7),
                            after + std::min<std::ptrdiff_t>(2, times.end() - after));
  std::vector<double> logs(first, end);
  for (double& value : logs) value = std::log(value / time);
  const auto readings = points.compression.begin() + (first - times.begin());
  const int degree = std::min(static_cast<int>(logs.size()) - 1, 3);
  return fit_terms(powers_of(logs, degree), {readings, readings + (end - first)}).values[0];
}

/// The time at which `gap` turns positive, from `from` to the last reading; or NaN.
double time_of_crossing(const Points& points, double from,
                        const std::function<double(double time, double curve)>& gap) {
  const auto at = [&](double log_time) {
    return gap(std::exp(log_time), curve_near(points, std::exp(log_time)));
  };
  const double first = std::log(std::max(from, points.time.front()));
  const double last = std::log(points.time.back());
  if (!(first < last && at(first) < 0 && at(last) > 0)) return missing;
  const auto is_close = [](double a, double b) { return b - a < 1e-5; };
  return std::exp(boost::math::tools::bisect(at, first, last, is_close).first);
}

/// The time that was read off, with an interval that takes in the fit's.
Estimate read_off(double time, const Estimate& fitted) {
  if (std::isnan(time)) return undetermined("the construction's line does not meet the readings");
  Estimate estimate = spanning(time, {&fitted, 1});
  if (estimate.error < 0.45 * time) return estimate;
  return undetermined("the construction is far from the fit of the whole curve");
}

LogTimeConstruction by_log_time(const Points& points, const CurveFit& fit) {
  if (points.time.size() < 4) return {undetermined("too few readings follow the ramp")};
  LogTimeConstruction drawn;
  // While the curve is a parabola, it goes as far from t to 4t as from its zero to t.
  const double parabola_end = 1.3 * fit.t50.value;
  const Points early = points.where([&](double time, double) {
    return 4 * time <= parabola_end && 400 * time >= std::min(parabola_end, 400 * points.time[0]);
  });
  if (early.time.empty()) return {undetermined("the first readings come too late for the zero")};
  drawn.zero = 0;
  for (std::size_t i = 0; i < early.time.size(); ++i) {
    drawn.zero += (2 * early.compression[i] - curve_near(points, 4 * early.time[i])) /
                  static_cast<double>(early.time.size());
  }
  drawn.tangent = points.between(0.55, 0.85).line(log_scale, 2);
  if (std::isnan(drawn.tangent.slope))
    drawn.tangent = points.between(0.35, 0.93).line(log_scale, 2);
  if (std::isnan(drawn.tangent.slope)) return {undetermined("too few readings show the tangent")};
  const double tail_start = std::min(points.time.back() / 10, *(points.time.end() - 3));
  const Points late =
      points.where([&](double time, double degree) { return degree > 0.99 && time >= tail_start; });
  if (late.time.size() < 2 || late.time.back() < 1.4 * late.time.front())
    return {undetermined("the step ends too soon after primary consolidation")};
  drawn.tail = late.line(log_scale, 2);
  drawn.full = drawn.tail((drawn.tail.intercept - drawn.tangent.intercept) /
                          (drawn.tangent.slope - drawn.tail.slope));
  const double half = (drawn.zero + drawn.full) / 2;
  drawn.t50 = read_off(
      time_of_crossing(points, 0, [&](double, double curve) { return curve - half; }), fit.t50);
  return drawn;
}

RootTimeConstruction by_root_time(const Points& points, const CurveFit& fit) {
  RootTimeConstruction drawn{.start = points.between(0.02, 0.55).line(root_scale, 3)};
  if (!(drawn.start.slope > 0)) return {undetermined("too few readings show the straight start")};
  Points theory = points.between(0.02, 0.55);
  theory.compression = theory.degrees;
  const StraightLine ideal = theory.line(root_scale, 3);
  const double needed = ideal.slope * std::sqrt(fit.t90.value) / (0.9 - ideal.intercept);
  if (std::abs(needed - drawn.ratio) > 0.02) drawn.ratio = needed;
  drawn.flatter = {drawn.start.intercept, drawn.start.slope / drawn.ratio};
  const auto gap = [&](double time, double curve) {
    return drawn.flatter(std::sqrt(time)) - curve;
  };
  drawn.t90 = read_off(time_of_crossing(points, fit.t50.value, gap), fit.t90);
  return drawn;
}

}  // namespace

Timing construct(const TimeCurve& curve, CurveFit fit) {
  Timing timing{curve.time, curve.compression.values, std::move(fit)};
  for (double& time : timing.time) time -= timing.fit.start + curve.ramp / 2;
  const Estimate& t50 = timing.fit.t50;
  if (!t50.known() || curve.ramp > t50.value / 4) {
    timing.casagrande.t50 = timing.taylor.t90 = undetermined(
        t50.known() ? "the load was ramped, and the constructions need it at once" : t50.reason);
    return timing;
  }
  const double sense = timing.fit.primary.value < 0 ? -1 : 1;
  const Points points =
      Points{timing.time, scaled(curve.compression, sense).values, timing.fit.degrees}.where(
          [&](double time, double) { return time > curve.ramp / 2; });
  timing.casagrande = by_log_time(points, timing.fit);
  timing.taylor = by_root_time(points, timing.fit);
  timing.casagrande.zero *= sense;
  timing.casagrande.full *= sense;
  for (StraightLine* line : {&timing.casagrande.tangent, &timing.casagrande.tail,
                             &timing.taylor.start, &timing.taylor.flatter}) {
    *line = {sense * line->intercept, sense * line->slope};
  }
  return timing;
}

CurveFit fit_step(const LoadStep& step, const TimeCurve& curve, const DegreeCurve& theory,
                  const CurveFit* before) {
  CurveFit fit = fit_curve(curve, theory);
  if (!fit.t50.known()) return fit;
  const double left = before == nullptr ? 0 : before->remaining / std::abs(fit.primary.value);
  const char* const fault =
      fit.primary.value * step.stress_change.value < 0 ? "the specimen moves against the load"
      : before != nullptr && (before->is_unfinished || left > 0.1)
          ? "the step before this one had not finished its primary consolidation"
          : nullptr;
  for (Estimate* result : {&fit.t50, &fit.t90, &fit.primary}) {
    result->error += (result == &fit.primary ? 1 : 2) * left * std::abs(result->value);
    if (fault != nullptr) fit.immediate = fit.secondary = *result = undetermined(fault);
  }
  return fit;
}

Estimate coefficient_from(const Estimate& time, double factor, const Estimate& height_squared) {
  if (!time.known()) return time;
  if (!height_squared.known()) return height_squared;
  const double value = factor * height_squared.value / time.value;
  // The shortest time gives the end of the interval that lies farther off.
  return {value, value * (time.error / (time.value - time.error) +
                          height_squared.error / height_squared.value)};
}

Estimate permeability_from(const Estimate& cv, const Estimate& constrained_modulus) {
  const Estimate& modulus = constrained_modulus;
  if (!cv.known() || !modulus.known()) return cv.known() ? modulus : cv;
  const double value = cv.value * models::Water{}.unit_weight / modulus.value;
  return {value, value * (cv.error / cv.value + modulus.error / modulus.value)};
}

}  // namespace platen::lab
