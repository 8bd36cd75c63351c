#include "platen/lab/methods/consolidation/curve_fit.h"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <boost/math/tools/minima.hpp>

#include "platen/lab/methods/statistics.h"

namespace platen::lab {
namespace {

constexpr std::size_t fewest_readings = 8;

/// Secondary compression goes as log10(1 + (t/(onset t50))ⁿ)/n.
struct Creep {
  double onset = 0;  ///< Zero for none.
  double sharpness = 1;

  double operator()(double over_t50) const {
    if (onset == 0 || over_t50 <= 0) return 0;
    const double x = over_t50 / onset;
    return sharpness == 1 ? std::log10(1 + x) : std::log10(1 + std::pow(x, sharpness)) / sharpness;
  }
};

/// All along, gradually towards the end of primary consolidation, and only from 95 or 99.5 % of it.
constexpr std::array<Creep, 4> creeps{{{1, 1}, {5, 1}, {5.7, 8}, {11, 8}}};

/// The fit with one form of creep.
struct CreepFit {
  double log_t50 = 0;
  double start = 0;
  Eigen::Vector4d amounts;  ///< Of the columns of Fitter::terms.
  Eigen::VectorXd residuals;
  double square = 0;
  Estimate t50, immediate, primary, secondary;
};

class Fitter {
 public:
  Fitter(const TimeCurve& curve, const DegreeCurve& theory)
      : curve_(curve),
        theory_(theory),
        readings_(Eigen::Map<const Eigen::VectorXd>(curve.compression.values.data(),
                                                    std::ssize(curve.time))) {}

  /// Creep is seldom over a fifth of a step for each tenfold time. Saying so, against readings with
  /// this scatter, keeps it from taking the place of primary consolidation in a short record.
  void restrain_creep(double scatter) {
    creep_weight_ = scatter / (0.1 * extent(curve_.compression.values));
  }

  double degree(const CreepFit& fit, double time) const {
    const double rate = half_factor_ / std::exp(fit.log_t50);
    return theory_(rate * (time - fit.start), rate * curve_.ramp);
  }

  CreepFit fit(Creep creep) const {
    constexpr int trials = 24;
    const double lowest = std::log(curve_.time.front() / 10);
    const double step = (std::log(curve_.time.back() * 10) - lowest) / trials;
    const auto best_for = [&](double start, double around) {
      const auto square = [&](double log_t50) { return solve(log_t50, start, creep).square; };
      // Brent's tolerance is relative, so the search is kept away from zero.
      const auto shifted = [&](double x) { return square(around + x - 4); };
      const double reach = std::max(step, 1.0);
      return solve(around - 4 + minimum_of(shifted, 4 - reach, 4 + reach), start, creep);
    };
    CreepFit best{.square = HUGE_VAL};
    for (const double start : {0.0, curve_.latest_start}) {
      for (int i = 0; i <= trials; ++i) {
        CreepFit trial = solve(lowest + i * step, start, creep);
        if (trial.square < best.square || best.residuals.size() == 0) best = std::move(trial);
      }
    }
    const double around = best.log_t50;
    const auto square = [&](double share) {
      return best_for((share - 1) * curve_.latest_start, around).square;
    };
    const bool is_start_known = curve_.latest_start < 1e-4 * std::exp(around);
    return best_for(curve_.latest_start * (is_start_known ? 0 : minimum_of(square, 1, 2, 10) - 1),
                    around);
  }

  /// A reading's scatter, and the part of it that runs on from one reading to the next.
  std::pair<double, double> scatter_of(const CreepFit& fit) const {
    const Eigen::VectorXd& r = fit.residuals;
    const auto count = static_cast<double>(r.size());
    const double scatter = std::sqrt(r.squaredNorm() / static_cast<double>(freedom()));
    const double correlation = r.head(r.size() - 1).dot(r.tail(r.size() - 1)) / r.squaredNorm();
    return {std::max(scatter, curve_.compression.resolution / std::sqrt(12.0)),
            scatter * std::sqrt(std::fmax(correlation - 1 / std::sqrt(count), 0))};
  }

  /// To first order. What runs on may be a misfit, which no number of readings averages out, so it
  /// counts in the shape in which it would do the most harm.
  void add_errors(Creep creep, CreepFit& fit) const {
    const auto [scatter, misfit] = scatter_of(fit);
    const auto curve_at = [&](double log_t50, double start) -> Eigen::VectorXd {
      return terms(log_t50, start, creep) * fit.amounts;
    };
    const double window = curve_.latest_start;
    Eigen::MatrixXd slopes(readings_.size(), 6);
    slopes << terms(fit.log_t50, fit.start, creep),
        (curve_at(fit.log_t50 + 0.02, fit.start) - curve_at(fit.log_t50 - 0.02, fit.start)) / 0.04,
        (curve_at(fit.log_t50, fit.start) - curve_at(fit.log_t50, fit.start - window / 20)) * 20;
    Eigen::MatrixXd normal = slopes.transpose() * slopes;
    normal(2, 2) += creep_weight_ * creep_weight_;
    if (curve_.ramp == 0) normal(3, 3) = 1;
    normal(5, 5) += 4 * scatter * scatter + 1e-30;  // The start lies within its window.
    const Eigen::VectorXd spread =
        normal.ldlt().solve(Eigen::MatrixXd::Identity(6, 6)).diagonal().cwiseSqrt() *
        std::hypot(student_95(freedom()) * scatter, std::sqrt(readings_.size()) * misfit);
    const double t50 = std::exp(fit.log_t50);
    fit.t50 = {t50, t50 * std::expm1(spread[4]) + 1e-4 * t50};
    // At once, it counts from one reading; on a ramp, from the constant.
    fit.immediate = curve_.ramp > 0 ? Estimate{fit.amounts[3], spread[3]}
                                    : Estimate{fit.amounts[0], std::hypot(spread[0], 2 * scatter)};
    fit.primary = {fit.amounts[1], spread[1]};
    fit.secondary = {fit.amounts[2], spread[2]};
  }

 private:
  template <typename Function>
  static double minimum_of(const Function& function, double from, double to, int bits = 18) {
    return boost::math::tools::brent_find_minima(function, from, to, bits).first;
  }

  std::size_t freedom() const {
    return curve_.time.size() - (curve_.ramp > 0 || curve_.latest_start > 0 ? 5 : 4);
  }

  /// A constant, primary and secondary compression, and what follows a ramp without delay.
  Eigen::MatrixX4d terms(double log_t50, double start, Creep creep) const {
    const double t50 = std::exp(log_t50);
    const double ramp = curve_.ramp;
    Eigen::MatrixX4d terms(readings_.size(), 4);
    for (Eigen::Index i = 0; i < terms.rows(); ++i) {
      const double time = curve_.time[i] - start;
      const double load = ramp > 0 ? std::min(time / ramp, 1.0) : 1;
      terms.row(i) << 1, theory_(half_factor_ * time / t50, half_factor_ * ramp / t50),
          load * creep((time - load * ramp / 2) / t50), ramp > 0 ? load : 0;
    }
    return terms;
  }

  CreepFit solve(double log_t50, double start, Creep creep) const {
    const Eigen::MatrixX4d columns = terms(log_t50, start, creep);
    Eigen::Matrix4d normal = columns.transpose() * columns;
    normal(2, 2) += creep_weight_ * creep_weight_;
    normal.diagonal().array() += 1e-11;  // Columns that vanish get no share.
    CreepFit fit{log_t50, start, normal.ldlt().solve(columns.transpose() * readings_)};
    fit.residuals = readings_ - columns * fit.amounts;
    fit.square = fit.residuals.squaredNorm() + std::pow(creep_weight_ * fit.amounts[2], 2);
    return fit;
  }

  const TimeCurve& curve_;
  const DegreeCurve& theory_;
  Eigen::VectorXd readings_;
  double half_factor_ = theory_.factor_at(0.5);
  double creep_weight_ = 0;
};

CurveFit declined(CurveFit fit, const std::string& reason) {
  fit.t50 = fit.t90 = fit.immediate = fit.primary = fit.secondary = undetermined(reason);
  return fit;
}

/// Why the fit cannot be believed, if so.
std::optional<std::string> fault_of(const CurveFit& fit, const TimeCurve& curve, double misfit) {
  const auto count_between = [&](double low, double high) {
    return std::ranges::count_if(fit.degrees, [&](double u) { return u > low && u < high; });
  };
  const std::vector<double>& readings = curve.compression.values;
  const double whole = readings.back() - readings.front();
  if (count_between(0, 0.6) < 2 || fit.primary.value / whole < 0.3) {
    return "primary consolidation is mostly over by the first readings, or there is none";
  }
  if (count_between(0.1, 0.95) < 4) return "too few readings fall within primary consolidation";
  if (misfit > 0.03 * std::abs(fit.primary.value)) {
    return fmt::format("the readings depart from theory by {:.2g} % of the step",
                       100 * misfit / std::abs(fit.primary.value));
  }
  if (fit.t50.error < fit.t50.value / 2) return {};
  return curve.ramp > fit.t50.value
             ? "the load was ramped too slowly for the specimen's lag to show"
         : curve.latest_start > fit.t50.value / 5
             ? "the load was not put on at once or evenly, or the readings do not show when"
             : "the readings scatter too much, or do not tell primary from secondary compression";
}

}  // namespace

Estimate spanning(double value, std::span<const Estimate> estimates) {
  Estimate span{value};
  for (const Estimate& other : estimates) {
    if (!other.known()) return undetermined(other.reason);
    span.error = std::max(span.error, std::abs(other.value - value) + other.error);
  }
  return span;
}

Estimate hull_of(std::span<const Estimate> estimates) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Estimate& estimate : estimates) {
    low = std::min(low, estimate.value - estimate.error);
    high = std::max(high, estimate.value + estimate.error);
  }
  return spanning((low + high) / 2, estimates);
}

TimeCurve thinned(const TimeCurve& curve) {
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < curve.time.size(); ++i) {
    const auto age = [&](std::size_t k) { return curve.time[k] - curve.latest_start; };
    const bool is_early = age(i) < 1e-8 * age(curve.time.size() - 1);
    if (!is_early &&
        (kept.empty() || age(i) >= 1.04 * age(kept.back()) || i + 1 == curve.time.size()))
      kept.push_back(i);
  }
  return {pick({curve.time}, kept).values, pick(curve.compression, kept), curve.latest_start,
          curve.ramp, curve.lack};
}

CurveFit fit_curve(const TimeCurve& curve, const DegreeCurve& theory) {
  if (!curve.lack.empty()) return declined({}, curve.lack);
  if (curve.time.size() < fewest_readings) {
    return declined(
        {}, fmt::format("the step has fewer than {} readings against time", fewest_readings));
  }
  const double range = extent(curve.compression.values);
  const std::string still = "the readings do not change with time beyond their scatter";
  if (!(range > 5 * curve.compression.resolution)) return declined({}, still);

  Fitter fitter(curve, theory);
  const CreepFit plain = fitter.fit({});
  const Eigen::VectorXd& off = plain.residuals;
  // Differences of neighbours leave out the creep that this fit lacks.
  fitter.restrain_creep((off.head(off.size() - 1) - off.tail(off.size() - 1)).norm() /
                        std::sqrt(2.0 * static_cast<double>(off.size())));
  std::vector<CreepFit> fits;
  for (const Creep creep : creeps) fitter.add_errors(creep, fits.emplace_back(fitter.fit(creep)));
  const CreepFit& best = *std::ranges::min_element(fits, {}, &CreepFit::square);

  const auto [scatter, misfit] = fitter.scatter_of(best);
  CurveFit fit{.start = best.start, .scatter = scatter};
  if (!(range > 10 * std::sqrt(scatter * scatter - misfit * misfit))) return declined(fit, still);
  for (std::size_t i = 0; i < curve.time.size(); ++i) {
    fit.fitted.push_back(curve.compression[i] - best.residuals[static_cast<Eigen::Index>(i)]);
    fit.degrees.push_back(fitter.degree(best, curve.time[i]));
  }
  fit.is_unfinished = fit.degrees.back() < 0.9 || (plain.square < 2 * best.square &&
                                                   fitter.degree(plain, curve.time.back()) < 0.9);
  if (fit.is_unfinished) return declined(fit, "the step ends before 90 % of primary consolidation");
  fit.remaining = std::abs(best.primary.value) * (1 - fit.degrees.back());

  const auto over_all = [&](Estimate CreepFit::*result) {
    std::vector<Estimate> all;
    all.reserve(fits.size());
    for (const CreepFit& one : fits) all.push_back(one.*result);
    const Estimate span = spanning((best.*result).value, all);
    return span.known() ? span : Estimate{(best.*result).value, HUGE_VAL};
  };
  fit.t50 = over_all(&CreepFit::t50);
  fit.immediate = over_all(&CreepFit::immediate);
  fit.primary = over_all(&CreepFit::primary);
  fit.secondary = over_all(&CreepFit::secondary);
  if (const auto fault = fault_of(fit, curve, misfit)) return declined(fit, *fault);
  const double longer = theory.factor_at(0.9) / theory.factor_at(0.5);
  fit.t90 = {longer * fit.t50.value, longer * fit.t50.error};
  if (curve.time.back() - curve.ramp < 20 * fit.t50.value)
    fit.secondary = undetermined("the step ends too soon after primary consolidation");
  return fit;
}

}  // namespace platen::lab
