#include "platen/verification/analytical/filon.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

#include "platen/verification/analytical/numerics.h"

// The solution is uniform compression plus a multiple of "the restraint": a state with plane ends,
// a free side, no axial force, and a shear r(1 − r²) on the ends. Within this file the restraint
// has G = 1, tension is positive, y rises from mid-height to the end at y = S, and m = 1 − 2ν.
// P is the dilatation over m, which stays finite at ν = 0.5.
namespace platen::verification::analytical {
namespace {

State filon_polynomial(double s, double m, double r, double y) {
  const double x = r * r;
  const double y2 = y * y;
  const double s2 = s * s;
  const double q2 = 1.5 - 2 * s2;  // Leaves no shear at the rim.
  const double w3 = 2 * s2 - q2;

  // P is harmonic, and w is uniform on the ends.
  const double p0 = y2 * y2 + q2 * y2;
  const double p1 = -3 * y2 - q2 / 2;
  const double p2 = 3.0 / 8;
  const double w = y * y2 * (w3 / 3 - 0.4 * y2) + x * y * (y2 - s2);
  const double w0_y = y2 * (w3 - 2 * y2);
  const double w1_y = 3 * y2 - s2;
  // ∂(ru)/(r ∂r) = mP − ∂w/∂y = d0 + d1 r² + d2 r⁴.
  const double d0 = m * p0 - w0_y;
  const double d1 = m * p1 - w1_y;
  const double d2 = m * p2;
  const double d0_y = y * ((4 * m + 8) * y2 + 2 * m * q2 - 2 * w3);
  const double d1_y = -6 * (1 + m) * y;
  const double hoop_strain = d0 / 2 + x * (d1 / 4 + x * d2 / 6);
  const double radial_strain = d0 + x * (d1 + x * d2) - hoop_strain;
  const double lame_term = (1 - m) * (p0 + x * (p1 + x * p2));
  return {.u_r = r * hoop_strain,
          .u_z = w,
          .sigma_r = lame_term + 2 * radial_strain,
          .sigma_theta = lame_term + 2 * hoop_strain,
          .sigma_z = lame_term + 2 * (w0_y + x * w1_y),
          .tau_rz = r * (d0_y / 2 + x * d1_y / 4 + 2 * y * (y2 - s2))};
}

/// The mode of wave number k = nπ/S that clears the side of the polynomial's tractions. At depth z,
/// its u_z and τ are to be multiplied by −sin kz, and the others by cos kz.
State filon_mode(double k, double m, double r) {
  const double side_stress = -(144 / (k * k) + 6 * (3 + m)) / (k * k);
  const double side_shear = 24 * (3 + m) / (k * k * k);
  const double side_i1 = scaled_bessel_i(1, k);
  const double k_ratio = k * scaled_bessel_i(0, k) / side_i1;
  const double c =
      -(k * side_stress + (k_ratio - 1) * side_shear) / ((k_ratio - k) * (k_ratio + k) - 1 - m);
  const double f = (side_shear + c * (1 + m + k_ratio)) / (2 * k);

  // I₀(kr) and I₁(kr), over I₁(k).
  const double scale = std::exp(-k * (1 - r)) / side_i1;
  const double i0 = scale * scaled_bessel_i(0, k * r);
  const double i1 = scale * scaled_bessel_i(1, k * r);
  const double i1_over_r = r > 1e-100 ? i1 / r : scale * k / 2;
  return {.u_r = f * i1 - c * r * i0 / 2,
          .u_z = ((1 + m) * c / k - f) * i0 + c * r * i1 / 2,
          .sigma_r = 2 * f * (k * i0 - i1_over_r) - c * (m * i0 + k * r * i1),
          .sigma_theta = 2 * f * i1_over_r - m * c * i0,
          .sigma_z = ((3 + m) * c - 2 * k * f) * i0 + c * k * r * i1,
          .tau_rz = ((1 + m) * c - 2 * k * f) * i1 + c * k * r * i0};
}

/// Hooke's law. The centre of the specimen does not move.
State uniform_state(double radial, double axial, double modulus, double nu, double r, double y) {
  return {.u_r = r * ((1 - nu) * radial - nu * axial) / modulus,
          .u_z = y * (axial - 2 * nu * radial) / modulus,
          .sigma_r = radial,
          .sigma_theta = radial,
          .sigma_z = axial};
}

void add_state(State& sum, double factor, const State& part) {
  for (const Component& c : components) sum.*c.member += factor * part.*c.member;
}

State with_phases(const State& mode, double cosine, double sine) {
  return {mode.u_r * cosine,         mode.u_z * -sine,      mode.sigma_r * cosine,
          mode.sigma_theta * cosine, mode.sigma_z * cosine, mode.tau_rz * -sine};
}

/// `factor` times the summed magnitudes of the displacements, and of the stresses. The components
/// do not pass through zero together, so these sums fall steadily with k.
SeriesState tail_bound(double factor, const State& mode) {
  SeriesState bound;
  for (const Component& c : components) {
    (c.is_stress ? bound.stress_error : bound.displacement_error) +=
        factor * std::abs(mode.*c.member);
  }
  return bound;
}

/// The sum of the restraint's modes at depth z below the end.
SeriesState sum_filon_modes(double s, double m, double r, double z, double tolerance) {
  const double step = std::numbers::pi / s;
  const double by_parts = 1 / std::sin(step * z / 2);
  // A geometric series at half the rate of decay, which outruns the modes' other factors.
  const double by_decay = -1 / std::expm1(-step * std::max(1 - r, 1e-300) / 2);
  const auto suffices = [&](double k, const SeriesState& bound) {
    return k > 10 && bound.displacement_error < tolerance && bound.stress_error < 100 * tolerance;
  };
  State sum;
  State previous;
  for (int n = 1;; ++n) {
    const double k = n * step;
    const State mode = filon_mode(k, m, r);
    add_state(sum, 1, with_phases(mode, std::cos(k * z), std::sin(k * z)));

    // Summing the tail by parts gives its leading term, and leaves only the modes' differences.
    State difference = std::exchange(previous, mode);
    add_state(difference, -1, mode);
    if (SeriesState result = tail_bound(by_parts * by_parts, difference); suffices(k, result)) {
      const double angle = (k + step / 2) * z;
      result.state = sum;
      add_state(result.state, by_parts / 2, with_phases(mode, -std::sin(angle), std::cos(angle)));
      return result;
    }
    // On an end nothing oscillates. Terms fall at least as 1/n², so the tail is under n of them.
    SeriesState result = tail_bound(2 * std::min<double>(n, by_decay), mode);
    result.state = sum;
    if (suffices(k, result) || n == 200000) return result;
  }
}

Bounded sum_end_modes(double s, double m, double r) {
  return sum_smooth_series([&](double n) { return filon_mode(n * std::numbers::pi / s, m, r).u_r; },
                           static_cast<int>(200 + 40 * s));
}

}  // namespace

double filon_round_off(double s, double nu) {
  return 512 * std::numeric_limits<double>::epsilon() * std::pow(s, 4) / (1 + nu);
}

FilonSeries::FilonSeries(const FilonSpecimen& specimen) : specimen_(specimen) {
  const double s = specimen.slenderness;
  const double nu = specimen.poissons_ratio;
  require_within("S", s, 0.01, 20);
  require_poissons_ratio(nu);
  require_within("phi", specimen.friction_factor, 0, 1);
  const double m = 1 - 2 * nu;

  // The modes average to zero along the height, so these means are the polynomial's alone.
  for (const Node& y : gauss_panels({0, 1})) {
    mean_side_stress_ += y.weight * filon_polynomial(s, m, 1, s * y.x).sigma_r;
    for (const Node& r : gauss_panels({0, 1})) {
      mean_axial_stress_ +=
          2 * r.x * r.weight * y.weight * filon_polynomial(s, m, r.x, s * y.x).sigma_z;
    }
  }
  rim_movement_ = unit_end_movement(1);
  const double free_movement = nu - (1 - nu) * specimen.stress_ratio;
  restraint_ = -specimen.friction_factor * free_movement / rim_movement_.value;
}

Bounded FilonSeries::unit_end_movement(double r) const {
  const double s = specimen_.slenderness;
  const double nu = specimen_.poissons_ratio;
  const Bounded modes = sum_end_modes(s, 1 - 2 * nu, r);
  return {modes.value + filon_polynomial(s, 1 - 2 * nu, r, s).u_r -
              uniform_state(mean_side_stress_, mean_axial_stress_, 2 * (1 + nu), nu, r, s).u_r,
          modes.error + filon_round_off(s, nu)};
}

Bounded FilonSeries::end_displacement(double r) const {
  require_within("r", r, 0, 1);
  const Bounded unit = unit_end_movement(r);
  const State uniform =
      uniform_state(-specimen_.stress_ratio, -1, 1, specimen_.poissons_ratio, r, 0);
  const double rim_error = std::abs(unit.value * rim_movement_.error / rim_movement_.value);
  return {uniform.u_r + restraint_ * unit.value, std::abs(restraint_) * (unit.error + rim_error)};
}

SeriesState FilonSeries::at(double r, double z, double tolerance) const {
  const double s = specimen_.slenderness;
  const double nu = specimen_.poissons_ratio;
  require_within("r", r, 0, 1);
  require_within("z", z, 0, 2 * s);
  const double y = s - z;
  const double m = 1 - 2 * nu;
  const double size = std::abs(restraint_);
  const SeriesState modes = sum_filon_modes(s, m, r, z, tolerance / std::max(size, 1e-100));
  State unit = modes.state;
  add_state(unit, 1, filon_polynomial(s, m, r, y));
  add_state(unit, -1, uniform_state(mean_side_stress_, mean_axial_stress_, 2 * (1 + nu), nu, r, y));

  // From G = 1 to E = 1 at the same displacements; then to compression, and depth.
  const double shear_modulus = 1 / (2 * (1 + nu));
  const double stress = restraint_ * shear_modulus;
  const State uniform = uniform_state(-specimen_.stress_ratio, -1, 1, nu, r, y);
  const double rim_error = rim_movement_.error / std::abs(rim_movement_.value);
  return {{.u_r = uniform.u_r + restraint_ * unit.u_r,
           .u_z = s * axial_strain().value - uniform.u_z - restraint_ * unit.u_z,
           .sigma_r = -uniform.sigma_r - stress * unit.sigma_r,
           .sigma_theta = -uniform.sigma_theta - stress * unit.sigma_theta,
           .sigma_z = -uniform.sigma_z - stress * unit.sigma_z,
           .tau_rz = stress * unit.tau_rz},
          size * modes.displacement_error + rim_error,
          size * shear_modulus * modes.stress_error + rim_error};
}

Bounded FilonSeries::axial_strain() const {
  const double s = specimen_.slenderness;
  const double nu = specimen_.poissons_ratio;
  const double end_movement =
      filon_polynomial(s, 1 - 2 * nu, 0, s).u_z -
      uniform_state(mean_side_stress_, mean_axial_stress_, 2 * (1 + nu), nu, 0, s).u_z;
  const double correction = restraint_ * end_movement / s;
  return {1 - 2 * nu * specimen_.stress_ratio - correction,
          std::abs(correction * rim_movement_.error / rim_movement_.value)};
}

Bounded FilonSeries::beta() const {
  const double s = specimen_.slenderness;
  const double nu = specimen_.poissons_ratio;
  const double m = 1 - 2 * nu;
  const double rim = std::abs(rim_movement_.value);
  const SeriesState modes = sum_filon_modes(s, m, 1, s, 1e-10 * rim);
  const double middle =
      modes.state.u_r + filon_polynomial(s, m, 1, 0).u_r -
      uniform_state(mean_side_stress_, mean_axial_stress_, 2 * (1 + nu), nu, 1, 0).u_r;
  return {1 - specimen_.friction_factor * middle / rim_movement_.value,
          (modes.displacement_error + rim_movement_.error) / rim};
}

}  // namespace platen::verification::analytical
