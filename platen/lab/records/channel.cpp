#include "platen/lab/records/channel.h"

#include <algorithm>
#include <cmath>

#include "platen/lab/estimate.h"

namespace platen::lab {
namespace {

bool is_multiple(double value, double step, double tolerance) {
  return std::abs(value / step - std::rint(value / step)) <= tolerance;
}

}  // namespace

Channel scaled(Channel channel, double factor) {
  for (double& value : channel.values) value *= factor;
  channel.resolution *= std::abs(factor);
  return channel;
}

Channel combined(Channel a, double factor, const Channel& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a.values[i] += factor * b[i];
  a.resolution = std::hypot(a.resolution, factor * b.resolution);
  return a;
}

Channel pick(const Channel& channel, std::span<const std::size_t> indices) {
  Channel picked{{}, channel.resolution};
  if (channel.empty()) return picked;
  picked.values.reserve(indices.size());
  for (const std::size_t i : indices) picked.values.push_back(channel[i]);
  return picked;
}

Channel slice(const Channel& channel, std::size_t first, std::size_t last) {
  const auto begin = channel.values.begin();
  return {{begin + first, begin + last + 1}, channel.resolution};
}

double median(std::span<const double> values) {
  std::vector<double> present(values.begin(), values.end());
  std::erase_if(present, [](double value) { return !std::isfinite(value); });
  if (present.empty()) return missing;
  const auto middle = present.begin() + present.size() / 2;
  std::nth_element(present.begin(), middle, present.end());
  return *middle;
}

double extent(std::span<const double> values) {
  double least = first_reading(values);
  double most = least;
  for (const double value : values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most - least;
}

double first_reading(std::span<const double> values) {
  for (const double value : values) {
    if (std::isfinite(value)) return value;
  }
  return missing;
}

double noise_of(std::span<const double> values) {
  if (values.size() < 10) return 0;  // So few readings cannot tell noise from the curve itself.
  std::vector<double> bends;
  const std::size_t stride = values.size() / 20000 + 1;
  for (std::size_t i = 2; i < values.size(); i += stride) {
    bends.push_back(std::abs(values[i] - 2 * values[i - 1] + values[i - 2]));
  }
  // A second difference has six times the variance, and the median of |N(0, 1)| is 0.6745.
  const double noise = median(bends) / (0.6745 * std::sqrt(6.0));
  if (!std::isfinite(noise)) return 0;
  if (values.size() < 30 || 100 * noise < extent(values)) return noise;
  // Cycles of few readings bend at every one. A sixth difference is all but blind to them.
  bends.clear();
  for (std::size_t i = 3; i + 3 < values.size(); i += stride) {
    const auto pair = [&](std::size_t k) { return values[i - k] + values[i + k]; };
    bends.push_back(std::abs(pair(3) - 6 * pair(2) + 15 * pair(1) - 20 * values[i]));
  }
  const double finer = median(bends) / (0.6745 * std::sqrt(924.0));
  return finer < noise / 4 ? finer : noise;
}

double wander_of(std::span<const double> values) {
  const double noise = noise_of(values);
  double wander = noise;
  const std::size_t stride = values.size() / 5000 + 1;
  for (std::size_t lag = 2; lag <= 16 && 24 * lag <= values.size(); lag *= 2) {
    // A third difference has 20 times the variance, and is blind to a parabola.
    std::vector<double> differences;
    for (std::size_t i = 3 * lag; i < values.size(); i += stride) {
      differences.push_back(std::abs(values[i] - 3 * values[i - lag] + 3 * values[i - 2 * lag] -
                                     values[i - 3 * lag]));
    }
    // Noise grows no faster than a random walk does. What grows faster is the curve.
    const double found = median(differences) / (0.6745 * std::sqrt(20.0));
    if (!(found < 1.8 * wander)) break;
    wander = std::max(wander, found);
  }
  // Beyond the longest lag there is more of the same.
  return wander <= 1.3 * noise ? noise : wander * std::sqrt(wander / noise);
}

double noise_span(std::size_t count) { return 2 * std::sqrt(2 * std::log(count + 1)) + 1; }

void fill_gaps(std::vector<double>& values) {
  double last = first_reading(values);
  for (double& value : values) last = value = std::isnan(value) ? last : value;
}

double uncertainty_of(const Channel& channel) {
  return std::max(noise_of(channel.values), channel.resolution / std::sqrt(12.0));
}

double last_digit(std::span<const double> values) {
  double digit = 1;
  for (const double value : values) {
    while (std::isfinite(value) && value != 0 &&
           (std::abs(value) < digit / 2 || !is_multiple(value, digit, 1e-5))) {
      digit /= 10;
      if (digit < 1e-10 * std::abs(value) || digit < 1e-30) return 0;
    }
  }
  return digit;
}

double resolution_of(std::span<const double> values) {
  std::vector<double> steps;
  std::size_t even_steps = 0;
  std::size_t pauses = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const double step = std::abs(values[i] - values[i - 1]);
    if (!(step > 0)) continue;
    pauses += i + 1 < values.size() && values[i + 1] == values[i] ? 1 : 0;
    if (!steps.empty() && std::abs(step - steps.back()) < 1e-6 * step) ++even_steps;
    steps.push_back(step);
  }
  if (steps.empty()) return 0;
  // A coarse gauge pauses again and again, where a pressure that is ramped and held does so once.
  const bool dwells = 5 * steps.size() < 4 * values.size() && 20 * pauses > steps.size() + 40;
  // Readings taken at 0.1, 0.2, 0.3 mm are set points: their few digits are no coarse gauge.
  if (!dwells && 2 * even_steps >= steps.size()) return 0;

  const double least = *std::ranges::min_element(steps);
  const bool counts =
      dwells && extent(values) > 30 * least && std::ranges::all_of(steps, [&](double step) {
        return step > 10 * least || is_multiple(step, least, 0.05);
      });
  return std::max(counts ? least : 0, last_digit(values));
}

std::size_t farthest_reading(std::span<const double> values) {
  const double origin = first_reading(values);
  std::size_t farthest = 0;
  double distance = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::abs(values[i] - origin) > distance) {
      distance = std::abs(values[i] - origin);
      farthest = i;
    }
  }
  return farthest;
}

}  // namespace platen::lab
