#include "platen/verification/formula/assessment.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <Eigen/QR>
#include <algorithm>
#include <unsupported/Eigen/NonLinearOptimization>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"

namespace platen::verification {
namespace {

class FitProblem {
 public:
  FitProblem(const Evaluator& formula, const std::vector<FormulaTrial>& trials, Variables names)
      : formula_(formula), trials_(trials), coefficients_(std::move(names)) {}

  Eigen::VectorXd residuals(const Eigen::VectorXd& x) {
    int i = 0;
    for (auto& [name, value] : coefficients_) value = x[i++];
    Eigen::VectorXd relative(trials_.size());
    for (i = 0; i < relative.size(); ++i) {
      relative[i] = formula_(trials_[i].variables, coefficients_) / trials_[i].truth.value - 1;
    }
    return relative;
  }

  Eigen::MatrixXd jacobian(const Eigen::VectorXd& x) {
    Eigen::MatrixXd slopes(trials_.size(), x.size());
    for (int j = 0; j < x.size(); ++j) {
      const double step = 1e-6 * std::max(std::abs(x[j]), 1e-3);
      const Eigen::VectorXd shift = step * Eigen::VectorXd::Unit(x.size(), j);
      slopes.col(j) = (residuals(x + shift) - residuals(x - shift)) / (2 * step);
    }
    return slopes.array().isFinite().select(slopes, 0);
  }

  // What Eigen's minimiser calls. A step to where the formula fails must look like a bad one.
  int values() const { return static_cast<int>(trials_.size()); }
  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& relative) {
    relative = residuals(x);
    relative = relative.array().isFinite().select(relative, 1e100);
    return 0;
  }
  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& slopes) {
    slopes = jacobian(x);
    return 0;
  }

 private:
  const Evaluator& formula_;
  const std::vector<FormulaTrial>& trials_;
  Variables coefficients_;
};

Box bounds_of(const std::vector<ScoredPoint>& points) {
  Box box(points.front().place.size(), {HUGE_VAL, -HUGE_VAL});
  for (const auto& [place, is_good] : points) {
    for (std::size_t k = 0; k < box.size(); ++k) {
      box[k] = {std::min(box[k].low, place[k]), std::max(box[k].high, place[k])};
    }
  }
  return box;
}

/// Drops the points at and beyond `limit` on one side of one coordinate.
struct Cut {
  std::size_t coordinate = 0;
  double side = 1;
  double limit = 0;
  double merit = -1;
};

/// The best cut from one side: each candidate ends at the outermost bad points that remain.
Cut best_cut(std::vector<ScoredPoint>& points, std::size_t coordinate, double side) {
  const auto outwards = [&](const ScoredPoint& point) { return side * point.place[coordinate]; };
  std::ranges::sort(points, std::greater<>(), outwards);
  Cut best{coordinate, side};
  double bad = 0;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    bad += points[i].is_good ? 0 : 1;
    if (outwards(points[i + 1]) == outwards(points[i])) continue;
    const double merit = bad / (static_cast<double>(i + 1) - bad + 0.5);
    if (bad > 0 && merit > best.merit) best = {coordinate, side, outwards(points[i]), merit};
  }
  return best;
}

}  // namespace

Fit fit_coefficients(const Evaluator& formula, const std::vector<FormulaTrial>& trials,
                     const Variables& start) {
  if (trials.size() < start.size()) {
    io::reject("{}: found {} cases; expected at least one for each of the {} coefficients",
               io::option("fit"), trials.size(), start.size());
  }
  FitProblem problem(formula, trials, start);
  Eigen::VectorXd x(start.size());
  std::ranges::transform(start, x.begin(), [](const auto& entry) { return entry.second; });
  if (!problem.residuals(x).allFinite()) {
    throw io::InputError(io::option("fit") +
                         ": the formula is not finite in every case at the starting values; give "
                         "others, as in a=0.5,b=2");
  }
  Eigen::LevenbergMarquardt<FitProblem> minimiser(problem);
  minimiser.parameters.factor = 1;  // A first step no longer than the starting values.
  minimiser.parameters.ftol = minimiser.parameters.xtol = 1e-14;
  minimiser.parameters.maxfev = 2000;
  minimiser.minimize(x);

  // The minimiser also stops where it creeps, or runs off to infinity. At a minimum, no step of the
  // linearised problem would remove any part of the residuals.
  const Eigen::VectorXd residuals = problem.residuals(x);
  const Eigen::MatrixXd slopes = problem.jacobian(x);
  const Eigen::MatrixXd directions =
      slopes * slopes.colwise().norm().cwiseMax(1e-300).cwiseInverse().asDiagonal();
  Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> span;
  span.setThreshold(1e-7).compute(directions);
  const double removable = (directions * span.solve(residuals)).norm();
  Fit fit{.has_converged = span.rank() > 0 && removable <= 1e-3 * residuals.norm() +
                                                               1e-11 * std::sqrt(residuals.size())};

  const Eigen::MatrixXd normal = slopes.transpose() * slopes;
  const double freedom = std::max(static_cast<double>(trials.size() - start.size()), 1.0);
  const Eigen::MatrixXd covariance = normal.inverse();
  int j = 0;
  for (const auto& [name, first] : start) {
    const double inflation = covariance(j, j) * normal(j, j);
    const bool is_determined = inflation > 0 && inflation < 1e10;
    const double variance = covariance(j, j) * residuals.squaredNorm() / freedom;
    fit.coefficients[name] = {
        x[j++], is_determined && fit.has_converged ? std::sqrt(variance) : std::nan("")};
  }
  return fit;
}

Box good_box(std::vector<ScoredPoint> points) {
  while (!std::ranges::all_of(points, &ScoredPoint::is_good)) {
    Cut best;
    for (std::size_t k = 0; k < points.front().place.size(); ++k) {
      for (const double side : {-1, 1})
        best = std::ranges::max(best, best_cut(points, k, side), {}, &Cut::merit);
    }
    if (best.merit < 0) return {};
    std::erase_if(points, [&](const ScoredPoint& point) {
      return best.side * point.place[best.coordinate] >= best.limit;
    });
  }
  return points.empty() ? Box{} : bounds_of(points);
}

}  // namespace platen::verification
