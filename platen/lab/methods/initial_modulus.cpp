#include <algorithm>

#include "platen/lab/methods/first_loading.h"

namespace platen::lab {
namespace {

/// The 95 % error that the gauges alone give the strain of a reading, up to reading `last`.
double gauge_error(const LoadingCurve& curve, std::size_t last) {
  const double compliance =
      (curve.strain[last] - curve.strain[0]) / (curve.deviator[last] - curve.deviator[0]);
  const double of_gauges = 2 * std::hypot(curve.strain_noise, compliance * curve.deviator_noise);
  return std::max(std::fmin(of_gauges, curve.reading_error()),
                  single_rounding_share * curve.strain.resolution);
}

/// The first slope of ε = c + aq + bqε, which is a straight line if b = 0.
Estimate hyperbolic_compliance(const LoadingCurve& curve, std::size_t last, double least_error) {
  Terms terms(3);
  std::vector<double> strains;
  for (std::size_t i = 0; i <= last; ++i) {
    strains.push_back(curve.strain[i] - curve.strain[0]);
    terms[0].push_back(1);
    terms[1].push_back(curve.deviator[i] - curve.deviator[0]);
    terms[2].push_back(terms[1].back() * strains.back());
  }
  return fit_readings(terms, strains, least_error, curve.correlation)[1];
}

/// A first secant is off the tangent by about as much as the next one is off it.
Estimate first_secant(const LoadingCurve& curve, std::size_t last) {
  Estimate compliance = curve.line_between(0, last).slopes[0];
  if (curve.deviator.size() > last + 1 && last < 3) {
    const double next = curve.line_between(0, last + 1).slopes.values[0];
    compliance.error =
        std::hypot(next - compliance.value,
                   1.4 * curve.reading_error() / (curve.deviator[last] - curve.deviator[0]));
  }
  return compliance;
}

bool is_usable(const Estimate& compliance) { return compliance.value > compliance.error; }

/// Lepski's rule: of fits to ever fewer readings, the first that all the later ones agree with.
/// How it changes as the range grows tells how far the curve is from a hyperbola.
Estimate compliance_by_shrinking(const LoadingCurve& curve, std::size_t last) {
  std::vector<std::size_t> lasts{last};
  while (lasts.back() > 3) lasts.push_back(std::max<std::size_t>(5 * lasts.back() / 8, 3));
  std::vector<Estimate> fits;
  fits.reserve(lasts.size());
  for (const std::size_t end : lasts) {
    const bool is_short = end < 12 && end < last;
    fits.push_back(hyperbolic_compliance(
        curve, end,
        is_short ? gauge_error(curve, end) : single_rounding_share * curve.strain.resolution));
  }
  const auto is_borne_out = [&](std::size_t k) {
    return std::all_of(fits.begin() + k + 1, fits.end(), [&](const Estimate& shorter) {
      return !is_usable(shorter) ||
             std::abs(fits[k].value - shorter.value) <= 2.5 * shorter.error + 0.01 * shorter.value;
    });
  };
  std::size_t k = 0;
  while (k < fits.size() && !(is_usable(fits[k]) && is_borne_out(k))) ++k;
  if (k == fits.size()) return {};

  Estimate fit = fits[k];
  const std::size_t further = std::max(curve.reaching(0.55), last + 1);
  const double longer = k > 0 ? fits[k - 1].value
                        : further < curve.deviator.size()
                            ? hyperbolic_compliance(curve, further, 0).value
                            : fit.value;
  const Estimate shorter = k + 1 < fits.size() ? fits[k + 1] : first_secant(curve, 1);
  const double misfit = std::fmin(std::abs(longer - fit.value) - 0.4 * fit.error,
                                  2 * std::abs(shorter.value - fit.value) + shorter.error);
  fit.error += std::fmax(misfit, 0);
  return fit;
}

}  // namespace

Estimate initial_tangent_modulus(const LoadingCurve& curve) {
  std::size_t last = curve.reaching(1.0 / 3);
  if (last < 4) last = std::min<std::size_t>(4, curve.reaching(0.6));
  if (last >= 3) {
    const Estimate compliance = compliance_by_shrinking(curve, last);
    if (is_usable(compliance)) return modulus_from(compliance);
  }
  return modulus_from(
      first_secant(curve, std::max<std::size_t>(curve.reaching(last >= 8 ? 1.0 / 3 : 0.1), 1)));
}

}  // namespace platen::lab
