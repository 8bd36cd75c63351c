#include "platen/verification/analytical/mcnamee_gibson.h"

#include <cmath>
#include <numbers>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/laplace.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {
namespace {

/// A function of the wave number k and of γ = √(k² + s): s times a Laplace transform.
using WaveTransfer = std::function<std::complex<double>(double k, std::complex<double> gamma)>;

/// Under a pressure J₀(kr): the settlement over the undrained one.
std::complex<double> wave_compliance(double nu, double k, std::complex<double> gamma) {
  return (gamma + k) / (gamma + k * nu / (1 - nu));
}

/// ∫ f(k) J₁(k) J₀(kρ) dk, for an f that dies out with time and depth as a pore pressure does.
Bounded over_waves(const WaveTransfer& transfer, double rho, double zeta, double nu, double time) {
  // The slowest decay is exp(−k²T), or that of the compliance's pole if ν < 0.
  const double rate = 1 - std::pow(std::min(nu, 0.0) / (1 - nu), 2);
  const double dead = std::min(std::sqrt(36 / (rate * time)), 36 / zeta);
  // At early times that is far. But f is smooth, so a smooth cut-off after some tens of the slowest
  // beats loses nothing. At the edge there are no beats, and the error tells what is lost.
  constexpr double farthest = 2e4;
  const double cut_off = std::min(300 / std::abs(1 - rho), dead > farthest ? farthest : HUGE_VAL);
  const double end = std::min(dead, cut_off);
  const double widest = std::min(std::numbers::pi / (1 + rho), end / 12);
  std::vector<double> edges{0, widest / 8};
  while (edges.back() < end) edges.push_back(edges.back() + std::min(edges.back(), widest));

  Bounded sum;
  double shorter = 0;
  for (const auto [k, weight] : gauss_panels(edges)) {
    const Bounded f = step_response(
        [&, k = k](std::complex<double> x) { return transfer(k, std::sqrt(k * k + x * x)); }, time);
    const double wave = weight * bessel_j(1, k) * bessel_j(0, k * rho);
    sum.value += wave * f.value * std::erfc(12 * k / cut_off - 6) / 2;
    shorter += wave * f.value * std::erfc(24 * k / cut_off - 6) / 2;
    sum.error += std::abs(wave) * f.error;
  }
  return {sum.value, sum.error + 2 * std::abs(sum.value - shorter)};
}

void require_in_reach(double rho, double zeta, double nu, double time) {
  require_within("r", rho, 0, 1000);
  require_within("z", zeta, 0, 1000);
  require_poissons_ratio(nu);
  require_time_factor(time);
}

}  // namespace

Bounded mcnamee_gibson_settlement(double rho, double nu, double time) {
  require_in_reach(rho, 0, nu, time);
  const double drained = flexible_circle(rho, 0, nu).u_z;
  if (time == 0) return {drained / (2 - 2 * nu), 0};
  const Bounded to_come = over_waves(
      [&](double k, std::complex<double> gamma) {
        return (1 + nu) * (2 - 2 * nu - wave_compliance(nu, k, gamma)) / k;
      },
      rho, 0, nu, time);
  return {drained - to_come.value, to_come.error + 1e-13 * drained};
}

Bounded mcnamee_gibson_pressure(double rho, double zeta, double nu, double time) {
  require_in_reach(rho, zeta, nu, time);
  if (time == 0) {
    const State state = flexible_circle(rho, zeta, 0.5);
    return {(state.sigma_r + state.sigma_theta + state.sigma_z) / 3, 0};
  }
  if (zeta == 0) return {0, 0};
  return over_waves(
      [&](double k, std::complex<double> gamma) {
        return (std::exp(-k * zeta) - std::exp(-gamma * zeta)) * wave_compliance(nu, k, gamma);
      },
      rho, zeta, nu, time);
}

}  // namespace platen::verification::analytical
