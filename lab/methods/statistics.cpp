#include "platen/lab/methods/statistics.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <numeric>

namespace platen::lab {
namespace {

double student_95(std::size_t freedom) {
  if (freedom == 0) return 0;
  using Policy = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return quantile(boost::math::students_t_distribution<double, Policy>(freedom), 0.975);
}

double average(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// Adds the columns of a square root of the covariance, its rows scaled by `factors`.
void add_deviations(const Eigen::Matrix4d& covariance, const Eigen::Vector4d& factors,
                    Joint& joint) {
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

/// Residuals that follow one another, with correlation ρ, count as n(1 − ρ)/(1 + ρ) readings.
double widening(double correlation, double count) {
  if (!(correlation > 2 / std::sqrt(count))) return 1;
  return std::sqrt(std::min((1 + correlation) / (1 - correlation), count / 2));
}

/// Rounding leaves up to a step of error in a change, and 0.78 of one 95 times in 100. More
/// readings average that away only if noise dithers the gauge, or it passes through many steps.
double rounding_error(const Channel& channel, double scatter) {
  const double step = channel.resolution;
  if (step == 0) return 0;
  const double dither = std::sqrt(std::max(scatter * scatter - step * step / 12, 0.0));
  const double steps = std::max(extent(channel.values) / step, 10.0);
  return 0.78 * step * std::max(1 - dither / step, 0.0) * std::sqrt(10 / steps);
}

}  // namespace

Estimate Joint::operator[](std::size_t i) const {
  double variance = 0;
  for (const std::vector<double>& deviation : deviations) variance += deviation[i] * deviation[i];
  return {values[i], std::sqrt(variance)};
}

Joint independent(const std::vector<Estimate>& estimates) {
  Joint joint;
  for (const Estimate& estimate : estimates) {
    joint.deviations.emplace_back(estimates.size())[joint.values.size()] = estimate.error;
    joint.values.push_back(estimate.value);
  }
  return joint;
}

Estimate propagate(const Joint& inputs, const Formula& formula) {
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
  std::vector<double> values;
  double square = 0;
  for (const Estimate& estimate : estimates) {
    if (!estimate.known()) continue;
    values.push_back(estimate.value);
    square += estimate.error * estimate.error;
  }
  if (values.empty()) return undetermined(estimates.empty() ? "" : estimates.front().reason);
  return fit_terms(powers_of(values, 0), values, std::sqrt(square / values.size()))[0];
}

Lines fit_lines(const Channel& x, const std::vector<Channel>& ys) {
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
  Eigen::Vector4d lagged = Eigen::Vector4d::Zero();
  Eigen::Vector4d previous = Eigen::Vector4d::Zero();
  for (std::size_t i = 0; i < x.size(); ++i) {
    Eigen::Vector4d residual = Eigen::Vector4d::Zero();
    for (int k = 0; k < channels; ++k) {
      residual[k] = ys[k][i] - lines.y_means[k] - slopes[k] * (x[i] - lines.x_mean);
    }
    products += residual * residual.transpose();
    lagged += residual.cwiseProduct(previous);
    previous = residual;
  }
  const Eigen::Matrix4d covariance = products / std::max(count - 2, 1.0);
  const double leverage = std::sqrt(count * (count * count - 1) / 12) / std::abs(x_moment);
  const double student = student_95(x.size() - 2);
  Eigen::Vector4d factors = Eigen::Vector4d::Zero();
  for (int k = 0; k < channels; ++k) {
    factors[k] = student * leverage * widening(lagged[k] / products(k, k), count);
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

Joint fit_terms(const Terms& terms, const std::vector<double>& y, double least_error,
                const Terms& instruments) {
  const int count = static_cast<int>(terms.size());
  Joint fit{std::vector<double>(count, missing)};
  if (y.size() < terms.size()) return fit;
  // Each term is scaled to 1 at most, and the rows that are not used hold the identity.
  Eigen::Vector4d scales = Eigen::Vector4d::Zero();
  Eigen::Matrix4d normal = Eigen::Matrix4d::Identity();
  for (int k = 0; k < count; ++k) {
    for (const double value : terms[k]) scales[k] = std::max(scales[k], std::abs(value));
    scales[k] = 1 / scales[k];
    normal(k, k) = 0;
  }
  Eigen::Matrix4d spread = Eigen::Matrix4d::Zero();
  Eigen::Vector4d right = Eigen::Vector4d::Zero();
  const auto row_of = [&](const Terms& source, std::size_t i) {
    Eigen::Vector4d row = Eigen::Vector4d::Zero();
    for (int k = 0; k < count; ++k) row[k] = source[k][i] * (&source == &terms ? scales[k] : 1);
    return row;
  };
  for (std::size_t i = 0; i < y.size(); ++i) {
    const Eigen::Vector4d weights = row_of(instruments.empty() ? terms : instruments, i);
    normal += weights * row_of(terms, i).transpose();
    spread += weights * weights.transpose();
    right += weights * y[i];
  }
  const Eigen::Matrix4d inverse = normal.inverse();
  if (!(inverse.norm() * y.size() < 1e13)) return fit;
  const Eigen::Vector4d solution = inverse * right;
  double square = 0;
  for (std::size_t i = 0; i < y.size(); ++i) {
    square += std::pow(y[i] - row_of(terms, i).dot(solution), 2);
  }
  for (int k = 0; k < count; ++k) fit.values[k] = solution[k] * scales[k];
  const std::size_t freedom = y.size() - terms.size();
  const double scatter = freedom == 0 ? 0 : student_95(freedom) * std::sqrt(square / freedom);
  add_deviations(inverse * spread * inverse.transpose(), scales * std::max(scatter, least_error),
                 fit);
  return fit;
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
