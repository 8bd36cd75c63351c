#pragma once

#include <span>
#include <vector>

namespace platen::lab {

/// The readings of one gauge. A reading that is missing is NaN; a gauge that is absent has none.
struct Channel {
  std::vector<double> values;
  double resolution = 0;  ///< The least change that the gauge can show.

  bool empty() const { return values.empty(); }
  std::size_t size() const { return values.size(); }
  double operator[](std::size_t i) const { return values[i]; }
};

Channel scaled(Channel channel, double factor);

/// a + factor b, reading by reading.
Channel combined(Channel a, double factor, const Channel& b);

/// The readings of a channel at these indices; none if it is empty.
Channel pick(const Channel& channel, std::span<const std::size_t> indices);

/// The readings from `first` to `last`, both included.
Channel slice(const Channel& channel, std::size_t first, std::size_t last);

/// These three pass over missing readings, and give NaN if there are no others.
double median(std::span<const double> values);
double extent(std::span<const double> values);  ///< The largest less the smallest.
double first_reading(std::span<const double> values);

/// The standard deviation of the noise, from second differences. Corners do not disturb it.
double noise_of(std::span<const double> values);

/// The same where the noise may wander, so that neighbouring readings share most of it.
double wander_of(std::span<const double> values);

/// How many standard deviations pure noise spans, at most, among this many readings.
double noise_span(std::size_t count);

/// Gives each missing reading the value of the last that is present.
void fill_gaps(std::vector<double>& values);

/// The noise and the rounding of one reading together, as a standard deviation.
double uncertainty_of(const Channel& channel);

/// The largest power of ten, 1 at most, of which every reading is a multiple.
double last_digit(std::span<const double> values);

/// The step of the last digit, or of the converter. Zero for readings that are set, not measured.
double resolution_of(std::span<const double> values);

/// The index of the reading that lies farthest from the first.
std::size_t farthest_reading(std::span<const double> values);

}  // namespace platen::lab
