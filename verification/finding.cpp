#include "platen/verification/finding.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace platen::verification {
namespace {

constexpr double round_off = 1e-11;
constexpr double roughly = 0.05;

bool agrees(const Comparison& c) {
  return std::abs(c.published - c.computed.value) <=
         c.rounding + c.computed.error + round_off * std::abs(c.computed.value);
}

bool roughly_agrees(const Comparison& c) {
  return agrees(c) || std::abs(c.published / c.computed.value - 1) <= roughly;
}

bool is_unbiased(const BiasCurve& curve) {
  return std::ranges::all_of(
      curve.bias, [](Estimate bias) { return std::abs(bias.value) <= bias.error + round_off; });
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  constexpr std::array names{"confirmed", "approximate", "refuted", "not reproducible"};
  return names[static_cast<std::size_t>(verdict)];
}

std::optional<Range> range_within(const BiasCurve& curve, double bound) {
  std::optional<Range> range;
  for (std::size_t i = curve.points.size(); i-- > 0;) {
    if (std::abs(curve.bias[i].value) + curve.bias[i].error <= bound) {
      range = Range{curve.points[i], range ? range->to : curve.points[i]};
    } else if (range) {
      break;
    }
  }
  return range;
}

Verdict judge(const Finding& finding) {
  using std::ranges::all_of;
  const auto is_computed = [](const Comparison& c) {
    return std::isfinite(c.computed.value + c.computed.error);
  };
  if (finding.comparisons.empty() || !all_of(finding.comparisons, is_computed)) {
    throw std::invalid_argument("a verdict needs computed values, each with its error");
  }
  if (all_of(finding.comparisons, agrees) && all_of(finding.curves, is_unbiased)) {
    return Verdict::confirmed;
  }
  if (finding.basis == Basis::own_data) return Verdict::not_reproducible;
  const auto holds_somewhere = [](const BiasCurve& c) {
    return range_within(c, roughly).has_value();
  };
  const bool is_approximate = finding.curves.empty() ? all_of(finding.comparisons, roughly_agrees)
                                                     : all_of(finding.curves, holds_somewhere);
  return is_approximate ? Verdict::approximate : Verdict::refuted;
}

Estimate propagate(const std::function<double(const std::vector<double>&)>& formula,
                   const std::vector<Estimate>& inputs) {
  std::vector<double> values(inputs.size());
  std::ranges::transform(inputs, values.begin(), &Estimate::value);
  Estimate result{formula(values), 0};
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    values[i] += inputs[i].error;
    result.error += std::abs(formula(values) - result.value);
    values[i] = inputs[i].value;
  }
  return result;
}

}  // namespace platen::verification
