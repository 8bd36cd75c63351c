#include "platen/lab/methods/consolidation/cell.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/lab/methods/consolidation/coupled.h"
#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

/// 95 % of the pore pressure has gone when shear has lasted this many times the specimen's lag.
constexpr double lags_to_failure = 20;
constexpr double least_usual_ratio = 0.1;
constexpr double greatest_usual_ratio = 0.45;
constexpr double greatest_skeleton_ratio = 0.495;

/// Why the specimen cannot be modelled, if so.
std::optional<std::string> lacks_model(const ConsolidationRecord& record) {
  if (!record.drains) {
    return fmt::format("cv depends on which faces drain; give them, as in {}",
                       io::option("drains", {"top,side"}));
  }
  if (!record.drains->has_any()) return "the file says that no face drains";
  if (!record.diameter || !record.height) {
    return fmt::format("cv needs the specimen's size ({} and {})", io::option("diameter"),
                       io::option("height"));
  }
  const double slenderness = *record.height / *record.diameter;
  if (slenderness >= 0.1 && slenderness <= 10) return {};
  return "cv needs a height from 0.1 to 10 diameters";
}

/// The ν of drained shear. While the water lags, a specimen shows a ν too near 1/2, so the interval
/// reaches down by the share of the fitted stretch that `lag` is.
Estimate ratio_in_shear(const FollowingShear& shear, double lag) {
  const Estimate& shown = shear.result.recommended.poissons_ratio;
  if (shear.record.drainage != Drainage::drained || !shown.known()) return {};
  const Channel& time = shear.record.time;
  const auto duration = [&](const Stretch& stretch) {
    return time.empty() ? missing : time[stretch.last] - time[stretch.first];
  };
  double shortest = duration(shear.result.initial_loading.stretch);
  if (!shear.result.cycles.empty()) shortest = HUGE_VAL;
  for (const Cycle& cycle : shear.result.cycles)
    shortest = std::fmin(shortest, duration(cycle.stretch));
  // On unloading the rate is reversed, which doubles the lag.
  const double share = (shear.result.cycles.empty() ? 1 : 2) * lag / shortest;
  if (!(share < 0.3)) return {};
  const double low = std::max((shown.value - shown.error - share / 2) / (1 - share), 0.0);
  const double high = shown.value + shown.error;
  if (low > high || high > greatest_skeleton_ratio) return {};
  // Rounded outward, so that the tests of one soil share their FE models.
  return hull_of(
      std::array{Estimate{std::floor(200 * low) / 200}, Estimate{std::ceil(200 * high) / 200}});
}

Estimate skeleton_ratio(const ConsolidationOptions& options, const FollowingShear* shear,
                        double lag, std::vector<std::string>& warnings) {
  const auto given = options.poissons_ratio;
  if (given && *given <= greatest_skeleton_ratio) return {*given};
  if (Estimate shown = shear != nullptr ? ratio_in_shear(*shear, lag) : Estimate{}; shown.known())
    return shown;
  warnings.push_back(
      fmt::format("the skeleton's ν is not known{}, so the corrected cv takes in every ν from {} "
                  "to {}; k and the rate of shear depend on it much less. {} gives it",
                  given ? " (the one given is an undrained ν)" : "", least_usual_ratio,
                  greatest_usual_ratio, io::option("poissons-ratio")));
  return hull_of(std::array{Estimate{least_usual_ratio}, Estimate{greatest_usual_ratio}});
}

/// The ends of the range, and the middle of a wide one.
std::vector<double> trial_ratios_in(const Estimate& range) {
  const auto rounded = [](double ratio) { return std::round(1e6 * ratio) / 1e6; };
  std::vector<double> ratios{rounded(range.value - range.error)};
  if (range.error > 0.05) ratios.push_back(rounded(range.value));
  if (range.error > 0) ratios.push_back(rounded(range.value + range.error));
  return ratios;
}

/// Theory takes the size as constant. The step's mean is used, and its error reaches to the size at
/// the step's end, and to the initial one.
Estimate height_squared_in(const ConsolidationRecord& record, const LoadStep& step) {
  const double strain = step.strain.value - step.strain_change.value / 2;
  const double square = std::pow(record.height.value_or(missing) * std::cbrt(1 - strain), 2);
  // Under a deviator the specimen does not keep its shape.
  const bool is_isotropic = std::ranges::none_of(record.steps, [](const LoadStep& any) {
    return std::abs(any.deviator_change) > 0.1 * std::abs(any.stress_change.value);
  });
  const double reach = std::max(std::abs(strain), std::abs(step.strain_change.value) / 2);
  return {square, square * reach * (is_isotropic ? 2.0 / 3 : 2)};
}

template <typename Item>
Estimate hull_over(const std::vector<Item>& items, Estimate Item::*member) {
  std::vector<Estimate> estimates;
  estimates.reserve(items.size());
  for (const Item& item : items) estimates.push_back(item.*member);
  return hull_of(estimates);
}

/// The best of the fits, with intervals that take in those that are not clearly worse.
CurveFit best_of_fits(std::vector<CurveFit> fits) {
  CurveFit best = std::ranges::min(fits, {}, &CurveFit::scatter);
  if (!best.t50.known()) return best;
  // The likelihood ratio, against χ² at 99 %.
  std::erase_if(fits, [&](const CurveFit& fit) {
    const auto count = static_cast<double>(fit.fitted.size());
    return !fit.t50.known() || 2 * count * std::log(fit.scatter / best.scatter) > 6.6;
  });
  for (const auto member : {&CurveFit::t50, &CurveFit::t90, &CurveFit::immediate,
                            &CurveFit::primary, &CurveFit::secondary})
    best.*member = hull_over(fits, member);
  return best;
}

/// The FE specimen at one ν.
struct TrialSpecimen {
  CellSpecimen specimen;
  CoupledStep model;
};

std::vector<TrialSpecimen> trial_specimens(const LoadStep& step, CellSpecimen specimen,
                                           const Estimate& ratio) {
  const double share = step.deviator_change / 3 / step.stress_change.value;
  std::vector<TrialSpecimen> trials;
  for (const double trial_ratio : trial_ratios_in(ratio)) {
    specimen.poissons_ratio = trial_ratio;
    trials.push_back({specimen, coupled_step(specimen, std::abs(share) > 0.02 ? share : 0)});
  }
  return trials;
}

/// A saturated specimen keeps its volume at first. What it clearly loses at once, as a share of the
/// primary compression, may show air in its pores, which the model lacks.
double sudden_share(const CurveFit& fit) {
  const double share = fit.immediate.value / fit.primary.value;
  return share > 0.005 && std::abs(fit.immediate.value) > 1.5 * fit.immediate.error ? share : 0;
}

/// The constants with which the FE specimen has the fit's t50 and primary compression, at each ν.
void add_corrected(const LoadStep& step, const CurveFit& fit, std::span<const TrialSpecimen> trials,
                   Estimate square, CellStep& result) {
  square.error += coupled_error * square.value;
  // The pore pressure at the base lags behind the mean by half as much again.
  Estimate pressing = step.stress_change;
  pressing.error += 1.6 * std::abs(pressing.value * fit.remaining / fit.primary.value);
  // The strain is of the volume at the step's start; theory's is of the initial one.
  const double softening =
      std::abs(step.strain.value - step.strain_change.value) + sudden_share(fit);
  std::vector<CellStep> found;
  for (const auto& [specimen, model] : trials) {
    const double stiffer = constrained_over_bulk(specimen.poissons_ratio);
    const double half_factor = model.degree.factor_at(0.5);
    CellStep& one = found.emplace_back();
    one.cv = coefficient_from(fit.t50, half_factor, square);
    one.bulk_modulus = derive({fit.primary, pressing, {model.volume, coupled_error}},
                              [](auto v) { return v[1] * v[2] / v[0]; });
    one.bulk_modulus.error += softening * one.bulk_modulus.value;
    one.cv.error += sudden_share(fit) * one.cv.value;
    one.constrained_modulus = derive({one.bulk_modulus}, [&](auto v) { return stiffer * v[0]; });
    one.permeability = permeability_from(one.cv, one.constrained_modulus);
    const double lags = lags_to_failure * coupled_shear_lag(specimen) / half_factor;
    one.time_to_failure = {lags * fit.t50.value,
                           lags * (fit.t50.error + fit.t50.value * square.error / square.value)};
  }
  for (const auto member : {&CellStep::cv, &CellStep::permeability, &CellStep::bulk_modulus,
                            &CellStep::constrained_modulus, &CellStep::time_to_failure}) {
    result.*member = hull_over(found, member);
  }
}

/// Fits each trial's curve, and gives the step its corrected results if one fits.
CurveFit fit_by_model(const LoadStep& step, const TimeCurve& curve,
                      const std::vector<TrialSpecimen>& trials, const Estimate& square,
                      const CurveFit* before, CellStep& result) {
  std::vector<CurveFit> fits;
  fits.reserve(trials.size());
  for (const TrialSpecimen& trial : trials)
    fits.push_back(fit_step(step, curve, trial.model.degree, before));
  CurveFit fit = best_of_fits(std::move(fits));
  if (fit.t50.known()) add_corrected(step, fit, trials, square, result);
  return fit;
}

void add_uncoupled(const DegreeCurve& theory, const Estimate& square, CellStep& result) {
  const Timing& timing = result.timing;
  result.casagrande_cv = coefficient_from(timing.casagrande.t50, theory.factor_at(0.5), square);
  result.taylor_cv = coefficient_from(timing.taylor.t90, theory.factor_at(0.9), square);
  // t_f = 20 h²/(η cv), where h²/(η cv) is the lag of uncoupled theory.
  const bool has_t50 = timing.casagrande.t50.known();
  const double lags = lags_to_failure * theory.lag() / theory.factor_at(has_t50 ? 0.5 : 0.9);
  result.gibson_henkel_time = derive({has_t50 ? timing.casagrande.t50 : timing.taylor.t90},
                                     [&](auto v) { return lags * v[0]; });
}

void add_volume(const LoadStep& step, const CurveFit* before, CellStep& result) {
  const CurveFit& fit = result.timing.fit;
  const double volume = 1 - step.strain.value + step.strain_change.value;
  result.volumetric_strain = {step.strain_change.value / volume,
                              std::hypot(step.strain_change.error, 2.8 * fit.scatter)};
  Estimate at_rest = result.volumetric_strain;
  at_rest.error += fit.remaining + (before != nullptr ? before->remaining : 0);
  result.compressibility =
      fit.is_unfinished || (before != nullptr && before->is_unfinished)
          ? undetermined(
                "the step, or the one before it, had not finished its primary consolidation")
          : quotient(at_rest, step.stress_change);
}

std::string rounded_time(double time) {
  const io::DisplayUnit unit = io::time_unit(time);
  return fmt::format("{:.3g} {}", time / unit.factor, unit.name);
}

void add_rate(const ConsolidationOptions& options, const FollowingShear* shear,
              ConsolidationResult& result) {
  ShearRate& rate = result.rate;
  rate.step = result.steps.size() - 1;
  for (std::size_t k = 0; k < result.steps.size(); ++k) {
    if (result.steps[k].time_to_failure.known()) rate.step = k;
  }
  const CellStep& step = result.steps[rate.step];
  rate.failure_strain = options.failure_strain ? Estimate{*options.failure_strain}
                        : shear != nullptr
                            ? shear->result.strain_at_peak
                            : undetermined("the rate needs " + io::option("failure-strain"));
  rate.strain_rate = coefficient_from(step.time_to_failure, 1, rate.failure_strain);
  rate.gibson_henkel_rate = coefficient_from(step.gibson_henkel_time, 1, rate.failure_strain);
  rate.logged_time = undetermined("the log has no shear against time");
  if (shear == nullptr || shear->record.time.empty()) return;
  const std::vector<double>& loads = shear->record.deviator.values;
  const Channel& time = shear->record.time;
  const double logged = time[std::ranges::max_element(loads) - loads.begin()] - time[0];
  if (std::isnan(logged)) return;
  rate.logged_time = {logged};
  if (!(logged < step.time_to_failure.value) || shear->record.drainage == Drainage::undrained)
    return;
  result.warnings.push_back(fmt::format(
      "shear was too fast to be drained: it reached its peak in {}, and 95 % equalisation needs {}",
      rounded_time(logged), rounded_time(step.time_to_failure.value)));
}

}  // namespace

ConsolidationResult interpret_consolidation(const ConsolidationRecord& record,
                                            const ConsolidationOptions& options,
                                            const FollowingShear* shear) {
  ConsolidationResult result{.drains = record.drains};
  std::optional<std::string> lack = lacks_model(record);
  const CellSpecimen specimen{
      std::round(1e6 * record.height.value_or(2) / record.diameter.value_or(1)) / 1e6,
      lack ? Drains{true, true} : record.drains.value_or(Drains{}),
      record.has_rough_platens.value_or(true)};
  const DegreeCurve uncoupled = uncoupled_degree(specimen.drains, specimen.slenderness);
  // Coupling brings the curve of any drains near to that of a layer.
  const DegreeCurve layer = uncoupled_degree({true, true}, 1);
  for (const LoadStep& step : record.steps) {
    io::allow_interruption();
    const CurveFit* const before = result.steps.empty() ? nullptr : &result.steps.back().timing.fit;
    const TimeCurve curve = thinned(step.curve);
    CellStep one{step.first_row, step.last_row, step.stress, step.stress_change};
    CurveFit fit = fit_step(step, curve, layer, before);
    Estimate square = lack ? undetermined(*lack) : height_squared_in(record, step);
    if (!lack && !fit.degrees.empty()) {
      if (!result.poissons_ratio.known()) {
        result.poissons_ratio = skeleton_ratio(options, shear, 2 * fit.t50.value, result.warnings);
      }
      try {
        fit = fit_by_model(step, curve, trial_specimens(step, specimen, result.poissons_ratio),
                           square, before, one);
      } catch (const std::runtime_error& error) {
        // The results of shear do not depend on this model, and must not be lost with it.
        lack = fmt::format("the FE specimen could not be solved: {}", error.what());
        square = undetermined(*lack);
      }
    }
    if (lack || !fit.t50.known()) {
      one.cv = one.permeability = one.bulk_modulus = one.constrained_modulus = one.time_to_failure =
          fit.t50.known() ? square : fit.t50;
    }
    if (one.cv.known() && sudden_share(fit) > 0.03) {
      result.warnings.push_back(fmt::format(
          "in step {} of consolidation, {:.2g} % of the primary change of volume comes at once "
          "besides. The specimen may not be saturated, so the intervals are widened",
          result.steps.size() + 1, 100 * sudden_share(fit)));
    }
    one.timing = construct(curve, std::move(fit));
    add_uncoupled(uncoupled, square, one);
    if (lack) one.gibson_henkel_time = one.time_to_failure;
    add_volume(step, before, one);
    result.steps.push_back(std::move(one));
  }
  if (!result.poissons_ratio.known()) result.poissons_ratio = result.steps.back().cv;
  const auto has_cv = [](const CellStep& step) { return step.cv.known(); };
  if (std::ranges::none_of(result.steps, has_cv)) {
    result.warnings.push_back("the consolidation gives no cv: " + result.steps.back().cv.reason);
  } else if (!record.has_rough_platens) {
    result.warnings.push_back(
        fmt::format("the platens were assumed rough for the FE correction; {} says otherwise",
                    io::option("platens")));
  }
  add_rate(options, shear, result);
  return result;
}

}  // namespace platen::lab
