#include "platen/verification/analytical/spence.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "platen/io/reject.h"
#include "platen/verification/analytical/numerics.h"

// With pressure p, outward shear q, stick radius c and β = (1 − 2ν)/(2 − 2ν), the Abel transforms
// of "uniform settlement" and "no slip" are
//   ∫ₜ¹ r p/√(r² − t²) dr + β t ∫₀ᵗ q/√(t² − r²) dr = 1    for t < 1,
//   t ∫ₜ¹ q/√(r² − t²) dr − β ∫₀ᵗ r p/√(t² − r²) dr = 0    for t < c,
// and q = μp beyond c. The tractions are constant on rings, and each equation holds once a ring.
namespace platen::verification::analytical {
namespace {

struct RingSolution {
  double spare_friction = 0;  ///< μp − q in the last ring that sticks. Zero at the true c.
  double stiffness_ratio = 0;
};

/// `u` runs from 0 to 1 over the stick zone and on to 2 at the edge. The rings shrink towards c and
/// the edge, where the tractions are not smooth.
double spence_radius(double u, double c) {
  if (u <= 1) return c * std::sin(std::numbers::pi * u / 2);
  const double rise = std::pow(std::sin(std::numbers::pi * (u - 1) / 2), 2);
  return std::pow(c, 1 - rise);
}

/// The unknowns are p on 2n rings, then q on the n that stick.
RingSolution solve_spence_rings(int n, double c, double beta, double mu) {
  const int size = 3 * n;
  std::vector<double> edges(2 * n + 1);
  for (int j = 0; j <= 2 * n; ++j) edges[j] = spence_radius(static_cast<double>(j) / n, c);
  std::vector<double> matrix(size * size);
  std::vector<double> load(size);
  const auto add = [&](int row, int ring, double on_pressure, double on_shear) {
    matrix[row * size + ring] += on_pressure + (ring < n ? 0 : mu * on_shear);
    if (ring < n) matrix[row * size + 2 * n + ring] += on_shear;
  };
  for (int i = 0; i < 2 * n; ++i) {
    const double t = spence_radius((i + 0.5) / n, c);
    const auto root = [&](double r) { return std::sqrt(std::abs((r - t) * (r + t))); };
    load[i] = 1;
    for (int j = 0; j < 2 * n; ++j) {
      // The parts of ring j that lie within t and beyond it.
      const double in0 = std::min(edges[j], t);
      const double in1 = std::min(edges[j + 1], t);
      const double out0 = std::max(edges[j], t);
      const double out1 = std::max(edges[j + 1], t);
      add(i, j, root(out1) - root(out0), beta * t * (std::asin(in1 / t) - std::asin(in0 / t)));
      if (i >= n) continue;
      add(2 * n + i, j, beta * (root(in1) - root(in0)),
          t * std::log((out1 + root(out1)) / (out0 + root(out0))));
    }
  }
  const std::vector<double> traction = solve_dense(matrix, load);

  double force = 0;
  double settlement = 1;  // Times G/(1 − ν).
  for (int j = 0; j < 2 * n; ++j) {
    const double width = edges[j + 1] - edges[j];
    force += std::numbers::pi * traction[j] * width * (edges[j + 1] + edges[j]);
    settlement -= beta * width * (j < n ? traction[2 * n + j] : mu * traction[j]);
  }
  return {mu * traction[n - 1] - traction[size - 1], force / (4 * settlement)};
}

}  // namespace

FrictionalPunch spence_punch(double nu, double friction_coefficient) {
  require_within("nu", nu, 0, 0.49);
  require_within("mu", friction_coefficient, 0, 10);
  const double beta = (1 - 2 * nu) / (2 - 2 * nu);
  struct Level {
    double stick_radius;
    double stiffness_ratio;
  };
  const auto solve = [&](int n, double low, double high) -> Level {
    const auto spare = [&](double c) {
      return solve_spence_rings(n, c, beta, friction_coefficient).spare_friction;
    };
    if (spare(low) * spare(high) > 0) {
      io::reject(
          "with nu = {:g} and mu = {:g} the stick radius is not between 0.01 and 0.99 of the "
          "punch's",
          nu, friction_coefficient);
    }
    const double c = find_root(spare, low, high, 26);
    return {c, solve_spence_rings(n, c, beta, friction_coefficient).stiffness_ratio};
  };
  std::vector<Level> levels{solve(10, 0.01, 0.99)};
  for (const int n : {20, 40, 80}) {
    const double c = levels.back().stick_radius;
    levels.push_back(solve(n, 0.8 * c, std::min(1.2 * c, 0.995)));
  }
  // Aitken's extrapolation from the finest three levels, and its change from the coarsest three.
  const auto limit = [&](double Level::*quantity) -> Bounded {
    const auto from = [&](int first) {
      const double step = levels[first + 1].*quantity - levels[first].*quantity;
      const double last = levels[first + 2].*quantity - levels[first + 1].*quantity;
      return levels[first + 2].*quantity + last * last / (step - last);
    };
    return {from(1), std::abs(from(1) - from(0))};
  };
  return {limit(&Level::stick_radius), limit(&Level::stiffness_ratio)};
}

}  // namespace platen::verification::analytical
