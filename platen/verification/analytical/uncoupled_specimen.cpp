#include "platen/verification/analytical/uncoupled_specimen.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "platen/io/reject.h"
#include "platen/verification/analytical/consolidation.h"
#include "platen/verification/analytical/laplace.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {
namespace {

/// The layer's time factor, kept within its range.
double along_axis(double time, double path) {
  require_time_factor(time);
  return time == 0 ? 0 : std::clamp(time / (path * path), 1e-30, 1e30);
}

}  // namespace

UncoupledSpecimen::UncoupledSpecimen(double slenderness, Drainage drainage)
    : slenderness_(slenderness), drainage_(drainage) {
  require_within("S", slenderness, 0.01, 100);
  require_within("ends", drainage.ends, 0, 2);
  if (drainage.ends == 0 && !drainage.side)
    io::reject("ends and side are both 0, so no face drains");
}

// The solution is the product of the layer's and the long cylinder's (Carrillo, 1942).

Bounded UncoupledSpecimen::degree(double time) const {
  const Bounded axial =
      drainage_.ends > 0 ? terzaghi_degree(along_axis(time, drainage_path())) : Bounded{};
  const Bounded radial = drainage_.side ? RadialConsolidation::uncoupled().degree(time) : Bounded{};
  return {axial.value + radial.value - axial.value * radial.value, axial.error + radial.error};
}

Bounded UncoupledSpecimen::pressure(double radius, double depth, double time) const {
  require_within("r", radius, 0, 1);
  require_within("z", depth, 0, 2 * slenderness_);
  Bounded axial{1, 0};
  if (drainage_.ends > 0) {
    const double path = drainage_path();
    axial = terzaghi_pressure(std::min(depth / path, 2 - depth / path), along_axis(time, path));
  }
  const Bounded radial =
      drainage_.side ? RadialConsolidation::uncoupled().pressure(radius, time) : Bounded{1, 0};
  return {axial.value * radial.value, axial.error + radial.error};
}

Bounded UncoupledSpecimen::half_time() const {
  return time_to_degree([&](double time) { return degree(time); }, 0.5);
}

double UncoupledSpecimen::root_time_factor() const {
  // At first U = 2√(cv·t/π) times the drained area over the volume.
  return std::pow(drainage_.ends + (drainage_.side ? 4 * slenderness_ : 0), 2);
}

double UncoupledSpecimen::root_time() const {
  return std::numbers::pi * slenderness_ * slenderness_ / root_time_factor();
}

double UncoupledSpecimen::failure_time() const {
  return 20 * slenderness_ * slenderness_ / equalisation_factor().value;
}

Bounded UncoupledSpecimen::equalisation_factor() const {
  const double h_squared = slenderness_ * slenderness_;
  if (drainage_.ends == 0) return {8 * h_squared, 0};
  const double path = drainage_path();
  if (!drainage_.side) return {3 * h_squared / (path * path), 0};
  // The mean of u, where ∇²u = −1, as a series of sin kz.
  const Bounded mean = sum_smooth_series(
      [&](double n) {
        const double k = (n - 0.5) * std::numbers::pi / path;
        return 2 * (1 - 2 / (k * bessel_i_ratio(k))) / (path * path * std::pow(k, 4));
      },
      2000);
  const double eta = h_squared / mean.value;
  // The difference in each term cancels as k², for a long specimen.
  return {eta, eta * (mean.error / mean.value + 1e-14 * path * path)};
}

}  // namespace platen::verification::analytical
