#include "platen/lab/methods/statistics.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <numeric>

namespace platen::lab {

double student_95(std::size_t freedom) {
  if (freedom == 0) return 0;
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return quantile(boost::math::students_t_distribution<double, Policy>(freedom), 0.975);
}

namespace {

double average(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// Adds the columns of a square root of the covariance, its rows scaled by `factors`.
void add_deviations(const Eigen::Matrix4d& covariance, const Eigen::Vector4d& factors,
                    Correlated& joint) {
  const Eigen::LDLT<Eigen::Matrix4d> parts(covariance);
  const Eigen::Matrix4d lower = parts.matrixL();
  const Eigen::Matrix4d root = parts.transpositionsP().transpose() * lower;
  for (int j = 0; j < 4; ++j) {
    if (!(parts.vectorD()[j] > 0)) continue;
    std::vector<double>& deviation = joint.deviations.emplace_back(joint.values.size());
    for (int i = 0; i < std::ssize(deviation); ++i) {
      deviation[i] = factors[i] * root(i, j) * std::sqrt(parts.vectorD()[j]);
    }
  }
}

/// The mean of each of `count` blocks of equal length.
std::vector<double> block_means(std::span<const double> values, std::size_t count) {
  std::vector<double> means(count);
  for (std::size_t k = 0; k < count; ++k) {
    const auto begin = values.begin() + k * values.size() / count;
    const auto end = values.begin() + (k + 1) * values.size() / count;
    means[k] = std::accumulate(begin, end, 0.0) / static_cast<double>(end - begin);
  }
  return means;
}

/// The scatter of successive readings about a fit, which has a polynomial in their order for its
/// instruments. Long runs are judged by the means of blocks, which also shows slower wander.
class Scatter {
 public:
  Scatter(std::span<const double> residuals, int degree, const Correlation& known)
      : readings_(residuals.size()), count_(readings_ > 2 * blocks ? blocks : readings_) {
    if (std::ssize(residuals) <= degree + 1) return;
    fit_ = fit_residuals(block_means(residuals, count_), degree);
    // These readings are among those that the record's correlation came from, so count them less.
    PerNoiseKind likelihoods = fit_.likelihoods;
    for (double& likelihood : likelihoods) likelihood *= count_ < readings_ ? 1 : 0.5;
    correlation_ = (count_ < readings_ ? Correlation() : known).updated(likelihoods);
    student_ = student_95(count_ - degree - 1);
  }

  /// The 95 % error of Σ weight × reading, where the weights are a polynomial in the order.
  double error_of(std::span<const double> coefficients) const {
    if (student_ == 0) return 0;
    std::vector<double> weights(count_);
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t k = coefficients.size(); k-- > 0;) {
        weights[i] = weights[i] * ((2.0 * i + 1) / count_ - 1) + coefficients[k];
      }
    }
    PerNoiseKind variances{};
    for (std::size_t m = 0; m < noise_kind_count; ++m) {
      variances[m] = fit_.variances[m] * variance_of_sum(weights, noise_kinds()[m]);
    }
    return student_ * correlation_.deviation(variances) * readings_ / count_;
  }

 private:
  static constexpr std::size_t blocks = 200;

  std::size_t readings_;
  std::size_t count_;
  ResidualFit fit_;
  Correlation correlation_;
  double student_ = 0;
};

/// Each term is scaled to 1 at most, and the rows that are not used hold the identity.
struct TermFit {
  std::vector<double> values;
  std::vector<double> residuals;  ///< Empty if the terms are not independent.
  Eigen::Vector4d scales = Eigen::Vector4d::Zero();
  Eigen::Matrix4d inverse;     ///< Turns the sums of instrument × y into the scaled values.
  Eigen::Matrix4d covariance;  ///< Of those, for white noise of unit variance.

  double square() const {
    return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
  }

  Correlated with_errors(const Eigen::Vector4d& errors) const {
    Correlated joint{values};
    if (!residuals.empty()) add_deviations(covariance, scales.cwiseProduct(errors), joint);
    return joint;
  }
};

TermFit solve_terms(const Terms& terms, const std::vector<double>& y, const Terms& instruments) {
  const int count = static_cast<int>(terms.size());
  TermFit fit{std::vector<double>(count, missing)};
  if (y.size() < terms.size()) return fit;
  Eigen::Matrix4d normal = Eigen::Matrix4d::Identity();
  for (int k = 0; k < count; ++k) {
    for (const double value : terms[k]) fit.scales[k] = std::max(fit.scales[k], std::abs(value));
    fit.scales[k] = 1 / fit.scales[k];
    normal(k, k) = 0;
  }
  Eigen::Matrix4d spread = Eigen::Matrix4d::Zero();
  Eigen::Vector4d right = Eigen::Vector4d::Zero();
  const auto row_of = [&](const Terms& source, std::size_t i) {
    Eigen::Vector4d row = Eigen::Vector4d::Zero();
    for (int k = 0; k < count; ++k) row[k] = source[k][i] * (&source == &terms ? fit.scales[k] : 1);
    return row;
  };
  for (std::size_t i = 0; i < y.size(); ++i) {
    const Eigen::Vector4d weights = row_of(instruments.empty() ? terms : instruments, i);
    normal += weights * row_of(terms, i).transpose();
    spread += weights * weights.transpose();
    right += weights * y[i];
  }
  fit.inverse = normal.inverse();
  if (!(fit.inverse.norm() * y.size() < 1e13)) return fit;
  const Eigen::Vector4d solution = fit.inverse * right;
  for (std::size_t i = 0; i < y.size(); ++i)
    fit.residuals.push_back(y[i] - row_of(terms, i).dot(solution));
  for (int k = 0; k < count; ++k) fit.values[k] = solution[k] * fit.scales[k];
  fit.covariance = fit.inverse * spread * fit.inverse.transpose();
  return fit;
}

/// More readings average rounding away only if noise dithers the gauge, or it passes through many
/// steps.
double rounding_error(const Channel& channel, double scatter) {
  const double step = channel.resolution;
  if (step == 0) return 0;
  const double dither = std::sqrt(std::max(scatter * scatter - step * step / 12, 0.0));
  const double steps = std::max(extent(channel.values) / step, 10.0);
  return rounding_share * step * std::max(1 - dither / step, 0.0) * std::sqrt(10 / steps);
}

}  // namespace

Estimate Correlated::operator[](std::size_t i) const {
  double variance = 0;
  for (const std::vector<double>& deviation : deviations) variance += deviation[i] * deviation[i];
  return {values[i], std::sqrt(variance)};
}

Correlated independent(const std::vector<Estimate>& estimates) {
  Correlated joint;
  for (const Estimate& estimate : estimates) {
    joint.deviations.emplace_back(estimates.size())[joint.values.size()] = estimate.error;
    joint.values.push_back(estimate.value);
  }
  return joint;
}

Estimate propagate(const Correlated& inputs, const Formula& formula) {
  constexpr double step = 1e-3;
  const double value = formula(inputs.values);
  double variance = 0;
  for (const std::vector<double>& deviation : inputs.deviations) {
    std::vector<double> moved = inputs.values;
    for (std::size_t i = 0; i < moved.size(); ++i) moved[i] += step * deviation[i];
    variance += std::pow((formula(moved) - value) / step, 2);
  }
  if (!std::isfinite(value + variance)) return undetermined("the readings give it no finite value");
  return {value, std::sqrt(variance)};
}

Estimate derive(const std::vector<Estimate>& inputs, const Formula& formula) {
  for (const Estimate& input : inputs) {
    if (!input.known()) return undetermined(input.reason);
  }
  return propagate(independent(inputs), formula);
}

Estimate mean_of(const std::vector<Estimate>& estimates) {
  std::vector<Estimate> known;
  std::ranges::copy_if(estimates, std::back_inserter(known), &Estimate::known);
  if (known.empty()) return undetermined(estimates.empty() ? "" : estimates.front().reason);
  if (known.size() == 1) return known.front();
  return fit_weighted({std::vector(known.size(), 1.0)}, known)[0];
}

Lines fit_lines(const Channel& x, const std::vector<Channel>& ys) {
  return fit_lines(x, ys, std::vector<Correlation>(ys.size()));
}

Lines fit_lines(const Channel& x, const std::vector<Channel>& ys,
                std::span<const Correlation> correlations) {
  const double count = static_cast<double>(x.size());
  const int channels = static_cast<int>(ys.size());
  const auto moment = [&](const Channel& channel, double mean) {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += (i - (count - 1) / 2) * (channel[i] - mean);
    return sum;
  };
  Lines lines{.x_mean = average(x.values)};
  const double x_moment = moment(x, lines.x_mean);
  std::vector<double>& slopes = lines.slopes.values;
  for (const Channel& y : ys) {
    lines.y_means.push_back(average(y.values));
    slopes.push_back(moment(y, lines.y_means.back()) / x_moment);
  }

  Eigen::Matrix4d products = Eigen::Matrix4d::Zero();
  std::vector<std::vector<double>> residuals(channels, std::vector<double>(x.size()));
  for (std::size_t i = 0; i < x.size(); ++i) {
    Eigen::Vector4d row = Eigen::Vector4d::Zero();
    for (int k = 0; k < channels; ++k) {
      row[k] = residuals[k][i] = ys[k][i] - lines.y_means[k] - slopes[k] * (x[i] - lines.x_mean);
    }
    products += row * row.transpose();
  }
  const Eigen::Matrix4d covariance = products / std::max(count - 2, 1.0);
  Eigen::Vector4d factors = Eigen::Vector4d::Zero();
  for (int k = 0; k < channels; ++k) {
    if (!(covariance(k, k) > 0)) continue;
    const std::array weights{0.0, count / 2 / x_moment};
    factors[k] =
        Scatter(residuals[k], 1, correlations[k]).error_of(weights) / std::sqrt(covariance(k, k));
  }
  add_deviations(covariance, factors, lines.slopes);

  const double span = extent(x.values);
  for (int k = 0; k < channels; ++k) {
    lines.slopes.deviations.emplace_back(channels)[k] =
        rounding_error(ys[k], std::sqrt(covariance(k, k))) / span;
  }
  const double stretching = rounding_error(x, noise_of(x.values)) / span;
  for (double& change : lines.slopes.deviations.emplace_back(slopes)) change *= stretching;
  return lines;
}

double scatter_about_chords(const Channel& x, const Channel& y) {
  std::vector<double> offsets;
  const std::size_t stride = x.size() / 20000 + 1;
  // Where the noise in x exceeds its steps, x cannot place a reading between its neighbours.
  const bool is_crowded = x.size() > 20 && extent(x.values) < 5 * x.size() * noise_of(x.values);
  for (std::size_t i = 1; i + 1 < x.size(); i += stride) {
    const std::size_t reach = is_crowded ? x.size() / 8 : 1;
    const std::size_t low = i - std::min(i, reach);
    const std::size_t high = std::min(i + reach, x.size() - 1);
    const double slope = (y[high] - y[low]) / (x[high] - x[low]);
    const double weight =
        is_crowded ? 0.5 : std::clamp((x[i] - x[i - 1]) / (x[i + 1] - x[i - 1]), 0.0, 1.0);
    const auto off_chord = [&](const Channel& c) {
      return c[i] - std::lerp(c[i - 1], c[i + 1], weight);
    };
    offsets.push_back(std::abs(off_chord(y) - slope * off_chord(x)) /
                      std::sqrt(1 + weight * weight + (1 - weight) * (1 - weight)));
  }
  const double scatter = offsets.size() < 3 ? 0 : median(offsets) / 0.6745;
  return std::max(y.resolution / std::sqrt(12.0), std::isfinite(scatter) ? scatter : 0);
}

Correlated fit_terms(const Terms& terms, const std::vector<double>& y, double least_error,
                     const Terms& instruments) {
  const TermFit fit = solve_terms(terms, y, instruments);
  const std::size_t freedom = y.size() - std::min(y.size(), terms.size());
  const double scatter = freedom == 0 ? 0 : student_95(freedom) * std::sqrt(fit.square() / freedom);
  return fit.with_errors(Eigen::Vector4d::Constant(std::max(scatter, least_error)));
}

Correlated fit_readings(const Terms& terms, const std::vector<double>& y, double least_error,
                        const Correlation& correlation) {
  const int degree = static_cast<int>(terms.size()) - 1;
  const TermFit fit = solve_terms(terms, y, powers_of_order(y.size(), degree));
  const Scatter scatter(fit.residuals, degree, correlation);
  Eigen::Vector4d errors = Eigen::Vector4d::Zero();
  for (int k = 0; k <= degree && !fit.residuals.empty(); ++k) {
    const Eigen::Vector4d weights = fit.inverse.row(k);
    const double error = scatter.error_of(std::span(weights.data(), terms.size()));
    errors[k] = std::max(error / std::sqrt(fit.covariance(k, k)), least_error);
  }
  return fit.with_errors(errors);
}

Correlated fit_weighted(const Terms& terms, const std::vector<Estimate>& y) {
  double size = 0;
  for (const Estimate& estimate : y)
    size = std::max({size, std::abs(estimate.value), estimate.error});
  const double least_error = size > 0 ? 1e-10 * size : 1;
  const auto solve_with = [&](double extra) {
    Terms weighted = terms;
    std::vector<double> values;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double deviation = std::hypot(std::max(y[i].error, least_error) / 1.96, extra);
      for (std::vector<double>& term : weighted) term[i] /= deviation;
      values.push_back(y[i].value / deviation);
    }
    return solve_terms(weighted, values, {});
  };
  const TermFit plain = solve_with(0);
  const auto freedom = static_cast<double>(std::ssize(y) - std::ssize(terms));
  if (freedom < 1) return plain.with_errors(Eigen::Vector4d::Constant(size > 0 ? 1.96 : 0));
  if (!plain.residuals.empty() &&
      plain.square() < quantile(boost::math::chi_squared(freedom), 0.99)) {
    const double birge_ratio = std::sqrt(std::max(plain.square() / freedom, 1.0));
    return plain.with_errors(Eigen::Vector4d::Constant(size > 0 ? 1.96 * birge_ratio : 0));
  }
  double low = least_error;
  double high = 10 * size;
  while (high > 1.001 * low) {
    const double extra = std::sqrt(low * high);
    const TermFit trial = solve_with(extra);
    (trial.residuals.empty() || trial.square() > freedom ? low : high) = extra;
  }
  // Scatter that the errors cannot explain is known only from these few values.
  const double factor = student_95(static_cast<std::size_t>(freedom));
  return solve_with(high).with_errors(Eigen::Vector4d::Constant(factor));
}

Terms powers_of(const std::vector<double>& x, int degree) {
  Terms terms{std::vector<double>(x.size(), 1)};
  for (int power = 1; power <= degree; ++power) {
    std::vector<double> next = terms.back();
    for (std::size_t i = 0; i < x.size(); ++i) next[i] *= x[i];
    terms.push_back(std::move(next));
  }
  return terms;
}

Terms powers_of_order(std::size_t count, int degree) {
  std::vector<double> order(count);
  for (std::size_t i = 0; i < count; ++i) order[i] = (2.0 * i + 1) / count - 1;
  return powers_of(order, degree);
}

}  // namespace platen::lab
