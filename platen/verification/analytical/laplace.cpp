#include "platen/verification/analytical/laplace.h"

#include <numbers>
#include <vector>

#include "platen/io/reject.h"

namespace platen::verification::analytical {
namespace {

struct ContourNode {
  std::complex<double> root;  ///< √(st).
  std::complex<double> weight;
};

/// The upper half of the midpoint rule on Talbot's contour, with the constants of Trefethen,
/// Weideman and Schmelzer (2006). Its error falls as 3.89^−count.
std::vector<ContourNode> talbot_contour(int count) {
  std::vector<ContourNode> nodes;
  for (int i = 1; i < count; i += 2) {
    const double theta = std::numbers::pi * i / count;
    const double angle = 0.6407 * theta;
    const double cot = 1 / std::tan(angle);
    const std::complex z(0.5017 * theta * cot - 0.6122, 0.2645 * theta);
    const std::complex slope(0.5017 * (cot - angle * (1 + cot * cot)), 0.2645);
    const std::complex st = static_cast<double>(count) * z;
    nodes.push_back({std::sqrt(st), 2.0 / count * std::exp(st) * slope / z});
  }
  return nodes;
}

}  // namespace

void require_time_factor(double time) {
  if (time == 0 || (time >= 1e-30 && time <= 1e30)) return;
  io::reject("T is {:g}; it must be 0, or from 1e-30 to 1e30", time);
}

Bounded step_response(const Transfer& transfer, double time) {
  static const std::vector<ContourNode> fine = talbot_contour(26);
  static const std::vector<ContourNode> coarse = talbot_contour(22);
  double magnitude = 0;
  const auto along = [&](const std::vector<ContourNode>& contour) {
    double sum = 0;
    for (const ContourNode& node : contour) {
      const double term = (node.weight * transfer(node.root / std::sqrt(time))).imag();
      sum += term;
      magnitude += std::abs(term);
    }
    return sum;
  };
  const double value = along(fine);
  const double change = std::abs(value - along(coarse));
  return {value, change + 1e-14 * (1 + magnitude)};
}

}  // namespace platen::verification::analytical
