#include "platen/lab/methods/consolidation/oedometer.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

/// Steps whose slopes are within this share of the steepest lie on one line.
constexpr double straight_share = 0.85;

/// Theory takes the height as constant. The mean is used, and its error spans the step.
Estimate height_squared_in(const OedometerRecord& record, const LoadStep& step) {
  if (!record.height) {
    return undetermined("cv needs the specimen's height (" + io::option("height") + ")");
  }
  const double share = 1 - step.strain.value + step.strain_change.value / 2;
  const double square = std::pow(*record.height * share, 2);
  return {square, square * std::abs(step.strain_change.value) / share};
}

/// `unsettled` is how far the strains at the step's two ends may be from those at rest.
void add_modulus_of(const LoadStep& step, double unsettled, OedometerStep& result) {
  Estimate change = step.strain_change;
  change.error = std::hypot(change.error, unsettled);
  const double height = 1 - step.strain.value + change.value;
  result.compressibility =
      derive({step.stress_change, change}, [&](auto v) { return v[1] / height / v[0]; });
  const Estimate& mv = result.compressibility;
  if (mv.known() && mv.value < -mv.error) {
    result.compressibility = undetermined("the specimen moves against the load");
  } else if (mv.known() && mv.error >= mv.value / 2) {
    result.compressibility = undetermined("the step is too small for the gauge");
  }
  result.constrained_modulus =
      mv.known() ? Estimate{1 / mv.value, 1 / (mv.value - mv.error) - 1 / mv.value} : mv;
}

/// `scatter` is the gauge's usual one, for steps that do not show their own.
void add_end_of_step(const OedometerRecord& record, std::size_t k, double scatter,
                     OedometerResult& result) {
  OedometerStep& step = result.steps[k];
  const CurveFit& fit = step.timing.fit;
  const CurveFit& before = k > 0 ? result.steps[k - 1].timing.fit : CurveFit{};
  const auto unsettled = [&](const CurveFit& end) {
    return 2.3 * std::max(end.scatter, scatter) + end.remaining;
  };
  step.strain.error = std::hypot(step.strain.error, unsettled(fit));
  step.void_ratio =
      derive({record.void_ratio, step.strain}, [](auto v) { return v[0] - (1 + v[0]) * v[1]; });
  add_modulus_of(record.steps[k], std::hypot(unsettled(fit), unsettled(before)), step);
  if (!fit.is_unfinished && !before.is_unfinished) return;
  step.constrained_modulus = step.compressibility =
      undetermined("the step, or the one before it, had not finished its primary consolidation");
}

void add_coefficients(const LoadStep& step, const DegreeCurve& theory, const Estimate& square,
                      OedometerStep& result) {
  const Timing& timing = result.timing;
  result.casagrande_cv = coefficient_from(timing.casagrande.t50, theory.factor_at(0.5), square);
  result.taylor_cv = coefficient_from(timing.taylor.t90, theory.factor_at(0.9), square);
  result.fitted_cv = coefficient_from(timing.fit.t50, theory.factor_at(0.5), square);
  // Only primary compression is water that the load has pressed out.
  result.permeability =
      permeability_from(result.fitted_cv, quotient(step.stress_change, timing.fit.primary));
}

/// Between the ends of two steps. Undetermined unless both are under load, and at rest.
Estimate slope_between(const OedometerStep& from, const OedometerStep& to) {
  if (!(std::min(from.stress.value, to.stress.value) > 2 * to.stress.error) ||
      from.timing.fit.is_unfinished || to.timing.fit.is_unfinished) {
    return {};
  }
  return derive({from.strain, to.strain, from.stress, to.stress},
                [](auto v) { return (v[1] - v[0]) / std::log10(v[3] / v[2]); });
}

/// The chord of a branch. Where the branch is curved, the interval takes in the slope of each step.
LogSlope chord_of(const OedometerResult& result, std::size_t from, std::size_t to) {
  LogSlope chord{slope_between(result.steps[from], result.steps[to]), {}, from, to};
  const double own = chord.ratio.error;
  for (std::size_t k = from; k < to; ++k) {
    const Estimate part = slope_between(result.steps[k], result.steps[k + 1]);
    chord.ratio.error =
        std::max(chord.ratio.error, own + std::abs(part.value - chord.ratio.value) - part.error);
  }
  return chord;
}

/// The slope of the step that ends at each, if it is wholly of this branch.
std::vector<Estimate> slopes_of(const OedometerResult& result, PhaseKind branch) {
  std::vector<Estimate> slopes(result.steps.size());
  double highest = 0;
  for (std::size_t k = 1; k < slopes.size(); ++k) {
    const OedometerStep& before = result.steps[k - 1];
    highest = std::max(highest, before.stress.value);
    const bool reloads_first = branch == PhaseKind::loading && before.stress.value < 0.98 * highest;
    if (result.steps[k].branch == branch && !reloads_first)
      slopes[k] = slope_between(before, result.steps[k]);
  }
  return slopes;
}

/// Of the run of such steps that spans the most stress.
LogSlope longest_chord(const OedometerResult& result, PhaseKind branch) {
  const std::vector<Estimate> slopes = slopes_of(result, branch);
  LogSlope longest{undetermined(
      fmt::format("there is no {} between two loads above zero, at rest", phase_name(branch)))};
  double widest = 0;
  std::size_t from = 0;
  for (std::size_t k = 1; k < slopes.size(); ++k) {
    if (!slopes[k].known()) from = k;
    const double span =
        std::abs(std::log(result.steps[k].stress.value / result.steps[from].stress.value));
    if (from == k || !(span > widest)) continue;
    widest = span;
    longest = chord_of(result, from, k);
  }
  return longest;
}

/// The steepest straight part of first loading.
LogSlope virgin_line(OedometerResult& result) {
  const std::vector<Estimate> slopes = slopes_of(result, PhaseKind::loading);
  if (std::ranges::count_if(slopes, &Estimate::known) < 2)
    return {undetermined("first loading has fewer than three loads at rest")};
  const auto least = [](const Estimate& e) { return e.known() ? e.value - e.error : -HUGE_VAL; };
  const std::size_t steepest = std::ranges::max_element(slopes, {}, least) - slopes.begin();
  const auto is_straight = [&](std::size_t k) {
    return k < slopes.size() && slopes[k].value >= straight_share * slopes[steepest].value;
  };
  std::size_t first = steepest;
  std::size_t last = steepest;
  while (is_straight(first - 1)) --first;
  while (is_straight(last + 1)) ++last;
  LogSlope line = chord_of(result, first - 1, last);
  if (first < last) return line;
  double gap = HUGE_VAL;
  for (std::size_t k = 0; k < slopes.size(); ++k) {
    if (k != steepest) gap = std::fmin(gap, std::abs(slopes[k].value - line.ratio.value));
  }
  line.ratio.error += gap;
  if (gap > (1 - straight_share) * line.ratio.value) {
    result.warnings.push_back(
        fmt::format("first loading has no straight part, so Cc is the slope of its steepest step, "
                    "number {}; the virgin line may be steeper",
                    steepest + 1));
  }
  return line;
}

void add_slopes(OedometerResult& result) {
  result.compression = virgin_line(result);
  result.swelling = longest_chord(result, PhaseKind::unloading);
  result.recompression = longest_chord(result, PhaseKind::reloading);
  for (LogSlope* slope : {&result.compression, &result.swelling, &result.recompression}) {
    if (slope->ratio.value <= 0) slope->ratio = undetermined("the specimen moves against the load");
    slope->index =
        derive({slope->ratio, result.void_ratio}, [](auto v) { return v[0] * (1 + v[1]); });
  }
  if (result.compression.ratio.value < 2 * result.swelling.ratio.value) {
    result.warnings.emplace_back(
        "first loading is not twice as steep as unloading, so it may not have reached the virgin "
        "line");
  }
  if (!result.void_ratio.known() &&
      (result.compression.ratio.known() || result.swelling.ratio.known())) {
    result.warnings.push_back(
        fmt::format("there is no void ratio, so the slopes are ratios of strain, and not the "
                    "indices Cc and Cs; {} gives those",
                    io::option("void-ratio")));
  }
}

}  // namespace

OedometerResult interpret_oedometer(const OedometerRecord& record) {
  OedometerResult result{.drains = record.drains.value_or(Drains{true, true}),
                         .void_ratio = record.void_ratio};
  const DegreeCurve theory = uncoupled_degree(result.drains, 1);
  std::vector<double> scatters;
  for (const LoadStep& step : record.steps) {
    io::allow_interruption();
    const CurveFit* const before = result.steps.empty() ? nullptr : &result.steps.back().timing.fit;
    const TimeCurve curve = thinned(step.curve);
    OedometerStep one{step.first_row, step.last_row, step.branch, step.stress, step.strain};
    one.has_readings_within = step.has_readings_within;
    one.timing = construct(curve, fit_step(step, curve, theory, before));
    add_coefficients(step, theory, height_squared_in(record, step), one);
    if (one.timing.fit.scatter > 0) scatters.push_back(one.timing.fit.scatter);
    result.steps.push_back(std::move(one));
  }
  const double scatter = scatters.empty() ? 0 : median(scatters);
  std::vector<std::size_t> unfinished;
  for (std::size_t k = 0; k < result.steps.size(); ++k) {
    add_end_of_step(record, k, scatter, result);
    if (result.steps[k].timing.fit.is_unfinished) unfinished.push_back(k + 1);
  }
  const auto has_cv = [](const OedometerStep& step) { return step.fitted_cv.known(); };
  if (!record.drains && std::ranges::any_of(result.steps, has_cv)) {
    result.warnings.push_back(
        fmt::format("the specimen was assumed to drain at both faces; with {}, cv and k are four "
                    "times as great",
                    io::option("drains", {"top"})));
  }
  if (!unfinished.empty()) {
    result.warnings.push_back(
        fmt::format("primary consolidation is not finished in these steps, which are left out of "
                    "the moduli and the indices: {}",
                    fmt::join(unfinished, ", ")));
  }
  add_slopes(result);
  return result;
}

}  // namespace platen::lab
