#pragma once

#include <functional>
#include <span>
#include <vector>

#include "platen/lab/estimate.h"
#include "platen/lab/methods/noise.h"
#include "platen/lab/records/channel.h"

namespace platen::lab {

/// Numbers whose errors are not independent.
struct Correlated {
  std::vector<double> values;
  /// Independent ways in which all of them may be off together, each at the size of a 95 %
  /// interval.
  std::vector<std::vector<double>> deviations;

  Estimate operator[](std::size_t i) const;
};
using Joint = Correlated;  ///< Its released name.

/// The difference of two rounded readings is within this share of a step, 95 times in 100. Its
/// error is triangular, so the share is 1 − √0.05.
inline constexpr double rounding_share = 0.78;
/// The 95 % error of one rounded reading, in steps: 1.96/√12.
inline constexpr double single_rounding_share = 0.57;

/// Student's t for a 95 % interval; 0 without a degree of freedom.
double student_95(std::size_t freedom);

Correlated independent(const std::vector<Estimate>& estimates);

using Formula = std::function<double(std::span<const double>)>;

/// The formula's value, and its error to first order.
Estimate propagate(const Correlated& inputs, const Formula& formula);

/// The same for independent inputs. If one is undetermined, so is the result, for its reason.
Estimate derive(const std::vector<Estimate>& inputs, const Formula& formula);

inline Estimate quotient(const Estimate& dividend, const Estimate& divisor) {
  return derive({dividend, divisor}, [](auto v) { return v[0] / v[1]; });
}

/// The mean of those that are known, weighted as fit_weighted weights them.
Estimate mean_of(const std::vector<Estimate>& estimates);

/// Straight lines through the centroid of readings that were taken one after another.
struct Lines {
  Correlated slopes;
  double x_mean = 0;
  std::vector<double> y_means;
};

/// The slope of each of `ys` against `x`, from two readings or more. Noise in x would flatten a
/// least-squares slope, so the order of the readings serves as an instrumental variable.
/// The errors allow for scatter, its correlation from one reading to the next, and resolution.
Lines fit_lines(const Channel& x, const std::vector<Channel>& ys);

/// The same, with what the whole record shows of the correlation in each of `ys`.
Lines fit_lines(const Channel& x, const std::vector<Channel>& ys,
                std::span<const Correlation> correlations);

/// The standard deviation of y about the chords between each reading's neighbours: the scatter of a
/// curve, whatever its shape and spacing.
double scatter_about_chords(const Channel& x, const Channel& y);

using Terms = std::vector<std::vector<double>>;

/// The coefficients of up to four terms in y, by least squares, or by `instruments` if given.
/// The 95 % error of one y is taken as `least_error` at least. NaN if the terms are not
/// independent.
Correlated fit_terms(const Terms& terms, const std::vector<double>& y, double least_error = 0,
                     const Terms& instruments = {});

/// The same for readings that were taken one after another, with their order for the instruments.
/// The errors allow for scatter that is correlated.
Correlated fit_readings(const Terms& terms, const std::vector<double>& y, double least_error,
                        const Correlation& correlation);

/// Least squares in which each y counts by its error. Scatter beyond those errors is shared out
/// evenly, by Paule and Mandel's rule, and widens the result.
Correlated fit_weighted(const Terms& terms, const std::vector<Estimate>& y);

/// 1, x, x² and so on up to `degree`.
Terms powers_of(const std::vector<double>& x, int degree);

/// The powers of a reading's place among `count`.
Terms powers_of_order(std::size_t count, int degree);

}  // namespace platen::lab
