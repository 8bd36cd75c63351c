#include "platen/lab/methods/noise.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace platen::lab {
namespace {

constexpr double normal_95 = 1.959964;
constexpr double negligible_weight = 1e-4;

PerNoiseKind normalised_weights(PerNoiseKind weights) {
  const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= sum;
  return weights;
}

/// Of y(i) − (y(i − 1) + y(i + 1))/2, over its value for white noise.
double chord_variance(NoiseKind kind) {
  return std::lerp((1 - kind.correlation) * (3 - kind.correlation) / 3, 1, kind.white_share);
}

template <int Terms>
ResidualFit fit_residuals_with(std::span<const double> residuals) {
  using Row = Eigen::Matrix<double, Terms + 1, 1>;
  const double count = static_cast<double>(residuals.size());
  double scale = 0;
  for (const double residual : residuals) scale = std::max(scale, std::abs(residual));
  ResidualFit fit;
  if (!(scale > 0 && std::isfinite(scale))) return fit;
  std::vector<Row> rows(residuals.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i][0] = 1;
    for (int k = 1; k < Terms; ++k) rows[i][k] = rows[i][k - 1] * ((2.0 * i + 1) / count - 1);
    rows[i][Terms] = residuals[i] / scale;
  }
  for (std::size_t m = 0; m < noise_kind_count; ++m) {
    // A Kalman filter turns the rows into independent innovations.
    const auto [correlation, white] = noise_kinds()[m];
    Eigen::Matrix<double, Terms + 1, Terms + 1> products;
    products.setZero();
    Row state = Row::Zero();
    double spread = 1 - white;
    double determinant = 1;
    double log_determinant = 0;
    for (const Row& row : rows) {
      const double variance = spread + white;
      const Row innovation = row - state;
      products.noalias() += innovation / variance * innovation.transpose();
      determinant *= variance;
      if (determinant < 1e-200) log_determinant += std::log(std::exchange(determinant, 1));
      state = correlation * (state + spread / variance * innovation);
      spread = std::lerp(1 - white, spread * white / variance, correlation * correlation);
    }
    products(Terms, Terms) *= 1 + 1e-12;  // Residuals that are a polynomial still leave a pivot.
    const auto pivots = products.llt().matrixLLT().diagonal().eval();
    fit.variances[m] = std::pow(scale * pivots[Terms], 2) / (count - Terms);
    fit.likelihoods[m] = -(log_determinant + std::log(determinant)) / 2 -
                         std::log(pivots.template head<Terms>().prod()) -
                         (count - Terms) * std::log(pivots[Terms]);
  }
  return fit;
}

double chord_slope(const Channel& x, const Channel& y, std::size_t first, std::size_t last) {
  double rise = 0;
  double run = 0;
  for (std::size_t i = first; i <= last; ++i) {
    const double place = static_cast<double>(i) - static_cast<double>(first + last) / 2;
    rise += place * y[i];
    run += place * x[i];
  }
  return rise / run;
}

/// Noise of any kind here has third differences of three times the variance of its second ones. A
/// curve has far less.
bool is_noise(std::span<const double> r) {
  double second = 0;
  double third = 0;
  for (std::size_t i = 3; i < r.size(); ++i) {
    second += std::pow(r[i] - 2 * r[i - 1] + r[i - 2], 2);
    third += std::pow(r[i] - 3 * r[i - 1] + 3 * r[i - 2] - r[i - 3], 2);
  }
  // A corner puts nearly all of it into a few readings.
  return third > 1.8 * second && std::pow(noise_of(r), 2) * 6 * r.size() > second / 4;
}

/// Adds the log-likelihoods from the readings, or from their halves if they bend too much.
void weigh_window(const Channel& x, const Channel& y, std::size_t first, std::size_t last,
                  PerNoiseKind& sum) {
  constexpr std::size_t fewest = 12;
  const std::size_t count = last - first + 1;
  if (count < fewest) return;
  const std::size_t middle = (first + last) / 2;
  const double slope = chord_slope(x, y, first, last);
  std::vector<double> residuals;
  for (std::size_t i = first; i <= last; ++i) residuals.push_back(y[i] - slope * x[i]);
  const double bend = std::abs(chord_slope(x, y, first, middle) - chord_slope(x, y, middle, last));
  const double sag = bend * std::abs(x[last] - x[first]) / 4;
  const bool is_bent = bend > 0.25 * std::abs(slope) && sag > 25 * noise_of(residuals);
  if (is_bent || !is_noise(residuals)) {
    weigh_window(x, y, first, middle, sum);
    return weigh_window(x, y, middle + 1, last, sum);
  }
  const int degree = sag > 25 * noise_of(residuals) ? 3 : 2;
  const PerNoiseKind likelihoods = fit_residuals(residuals, degree).likelihoods;
  const double best = std::ranges::max(likelihoods);
  // A window may hold a kink of the curve, so the floor keeps it from ruling any kind out.
  for (std::size_t m = 0; m < noise_kind_count; ++m) {
    sum[m] += std::log(std::exp(likelihoods[m] - best) + 1e-3);
  }
}

}  // namespace

const std::array<NoiseKind, noise_kind_count>& noise_kinds() {
  static const auto kinds = [] {
    std::array<NoiseKind, noise_kind_count> all{{{0, 1}}};
    std::size_t next = 1;
    for (const double white_share : {0.0, 0.15, 0.5}) {
      for (const double correlation : {0.3, 0.5, 0.65, 0.78, 0.87, 0.93, 0.97}) {
        all.at(next++) = {correlation, white_share};
      }
    }
    return all;
  }();
  return kinds;
}

Correlation::Correlation() {
  // White noise is likelier than all other kinds together, and a pure kind than a mixed one.
  for (std::size_t m = 0; m < noise_kind_count; ++m) {
    const auto [correlation, white] = noise_kinds()[m];
    weights_[m] = (white == 1 ? 100 : white == 0 ? 6 : 1) * (correlation > 0.95 ? 0.3 : 1);
  }
  weights_ = normalised_weights(weights_);
}

Correlation Correlation::of(const Channel& x, const Channel& y,
                            std::span<const std::pair<std::size_t, std::size_t>> runs) {
  constexpr std::size_t longest_window = 128;
  constexpr std::size_t most_windows = 24;
  std::vector<std::pair<std::size_t, std::size_t>> windows;
  for (const auto& [first, last] : runs) {
    const std::size_t count = last - first + 1;
    const std::size_t parts = (count - 1) / longest_window + 1;
    for (std::size_t k = 0; k < parts; ++k) {
      windows.emplace_back(first + k * count / parts, first + (k + 1) * count / parts - 1);
    }
  }
  PerNoiseKind sum{};
  for (std::size_t k = 0; k < windows.size() && !y.empty();
       k += windows.size() / most_windows + 1) {
    weigh_window(x, y, windows[k].first, windows[k].second, sum);
  }
  // Without noise to see there is none to widen: what is left is the rounding of the readings.
  if (std::ranges::all_of(sum, [](double likelihood) { return likelihood == 0; })) sum[0] = 5;
  return Correlation().updated(sum);
}

Correlation Correlation::updated(const PerNoiseKind& likelihoods) const {
  PerNoiseKind logs{};
  for (std::size_t m = 0; m < noise_kind_count; ++m)
    logs[m] = std::log(weights_[m]) + likelihoods[m];
  const double best = std::ranges::max(logs);
  if (!std::ranges::all_of(logs, [](double log) { return std::isfinite(log); })) return *this;
  // No kind is ruled out for good, since a curve that is not straight looks like the slowest.
  for (double& log : logs) log = std::exp(std::max(log - best, -12.0));
  Correlation after;
  after.weights_ = normalised_weights(logs);
  return after;
}

double Correlation::deviation(const PerNoiseKind& variances) const {
  double low = std::numeric_limits<double>::infinity();
  double high = 0;
  for (std::size_t m = 0; m < noise_kind_count; ++m) {
    if (weights_[m] < negligible_weight) continue;
    low = std::min(low, variances[m]);
    high = std::max(high, variances[m]);
  }
  while (low > 0 && high > 1.01 * low && std::isfinite(high)) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    double outside = 0;
    for (std::size_t m = 0; m < noise_kind_count; ++m) {
      if (weights_[m] < negligible_weight) continue;
      outside += weights_[m] * std::erfc(normal_95 * std::sqrt(middle / variances[m] / 2));
    }
    (outside > 0.05 ? low : high) = middle;
  }
  return std::sqrt(high);
}

double Correlation::widening_of_difference(std::size_t lag) const {
  PerNoiseKind variances{};
  std::ranges::transform(noise_kinds(), variances.begin(), [&](NoiseKind kind) {
    return std::lerp(1 - std::pow(kind.correlation, lag), 1, kind.white_share) /
           chord_variance(kind);
  });
  return deviation(variances);
}

double Correlation::widening_of_slope(std::size_t count) const {
  // Past this many readings even the slowest kind is close to its limit.
  std::vector<double> places(std::clamp<std::size_t>(count, 2, 1000));
  std::iota(places.begin(), places.end(), -(static_cast<double>(places.size()) - 1) / 2);
  const double white = variance_of_sum(places, noise_kinds()[0]);
  PerNoiseKind variances{};
  for (std::size_t m = 0; m < noise_kind_count; ++m) {
    if (weights_[m] < negligible_weight) continue;
    const NoiseKind kind = noise_kinds()[m];
    variances[m] = variance_of_sum(places, kind) / white / chord_variance(kind);
  }
  return deviation(variances);
}

ResidualFit fit_residuals(std::span<const double> residuals, int degree) {
  return degree <= 1   ? fit_residuals_with<2>(residuals)
         : degree == 2 ? fit_residuals_with<3>(residuals)
                       : fit_residuals_with<4>(residuals);
}

double variance_of_sum(std::span<const double> weights, NoiseKind kind) {
  double own = 0;
  double shared = 0;
  double earlier = 0;
  for (const double weight : weights) {
    own += weight * weight;
    shared += 2 * weight * earlier;
    earlier = kind.correlation * (earlier + weight);
  }
  return own + (1 - kind.white_share) * shared;
}

}  // namespace platen::lab
