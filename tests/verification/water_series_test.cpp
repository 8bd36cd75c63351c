#include <gtest/gtest.h>

#include <cmath>

#include "platen/io/error.h"
#include "platen/verification/analytical/consolidation.h"
#include "platen/verification/analytical/coupled_factors.h"
#include "platen/verification/analytical/mcnamee_gibson.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/uncoupled_specimen.h"
#include "platen/verification/analytical/undrained_clay.h"

namespace platen::verification::analytical {
namespace {

/// The value must be within its own error of the truth, and that error small.
void expect_covers(Bounded found, double truth, double largest_error = 1e-10) {
  EXPECT_NEAR(found.value, truth, found.error + 1e-15);
  EXPECT_LT(found.error, largest_error);
}

/// The first roots of J₀(x) = c·J₁(x)/x, for 0 <= c < 2. One lies between each two zeros of J₁.
std::vector<double> radial_roots(double c) {
  std::vector<double> roots;
  roots.reserve(60);
  for (int n = 0; n < 60; ++n) {
    roots.push_back(find_root([&](double x) { return bessel_j(0, x) - c * bessel_j(1, x) / x; },
                              n == 0 ? 0.01 : (n + 0.25) * M_PI, (n + 1.25) * M_PI));
  }
  return roots;
}

TEST(Terzaghi, IsItsFourierSeries) {
  for (const double time : {1e-3, 0.05, 0.848, 5.0, 1e30}) {
    double degree = 1;
    double pressure = 0;
    for (int n = 0; n < 200; ++n) {
      const double m = (n + 0.5) * M_PI;
      degree -= 2 / (m * m) * std::exp(-m * m * time);
      pressure += 2 / m * std::sin(0.3 * m) * std::exp(-m * m * time);
    }
    expect_covers(terzaghi_degree(time), degree);
    expect_covers(terzaghi_pressure(0.3, time), pressure);
  }
  EXPECT_NEAR(time_to_degree(terzaghi_degree, 0.5).value, 0.197, 5e-4);
  EXPECT_NEAR(time_to_degree(terzaghi_degree, 0.9).value, 0.848, 5e-4);
}

TEST(Terzaghi, BeginsAsAHalfSpace) {
  for (const double time : {1e-30, 1e-12, 1e-4}) {
    EXPECT_NEAR(terzaghi_degree(time).value / std::sqrt(time), M_2_SQRTPI, 1e-12);
    expect_covers(terzaghi_pressure(std::sqrt(time), time), std::erf(0.5));
  }
  EXPECT_EQ(terzaghi_degree(0).value, 0);
  EXPECT_EQ(terzaghi_pressure(0.5, 0).value, 1);
}

TEST(UncoupledSpecimen, IsTheSeriesOfBesselAndFourier) {
  const std::vector<double> roots = radial_roots(0);
  for (const double time : {1.5e-3, 0.06, 2.0}) {
    double left = 0;
    double pressure = 0;
    for (const double x : roots) {
      left += 4 / (x * x) * std::exp(-x * x * time);
      pressure += 2 * bessel_j(0, 0.9 * x) / (x * bessel_j(1, x)) * std::exp(-x * x * time);
    }
    expect_covers(UncoupledSpecimen(2, {0, true}).degree(time), 1 - left);
    expect_covers(UncoupledSpecimen(2, {1, true}).degree(time),
                  1 - left * (1 - terzaghi_degree(time / 16).value));
    expect_covers(UncoupledSpecimen(2, {2, true}).pressure(0.9, 3.8, time),
                  pressure * terzaghi_pressure(0.1, time / 4).value);
  }
  EXPECT_NEAR(UncoupledSpecimen(2, {0, true}).half_time().value, 0.063, 5e-4);
}

TEST(UncoupledSpecimen, HasTheFactorsOfTheLaboratory) {
  // η is the inverse of the mean lifetime of the water: a double sum over the modes.
  const auto by_modes = [roots = radial_roots(0)](double path) {
    double mean = 0;
    for (const double x : roots) {
      for (int n = 0; n < 2000; ++n) {
        const double m = (n + 0.5) * M_PI;
        mean += 8 / (x * x * m * m * (x * x + m * m / (path * path)));
      }
    }
    return 4 / mean;
  };
  const std::vector<std::tuple<Drainage, double, double>> factors{{{1, false}, 1, 0.75},
                                                                  {{2, false}, 4, 3},
                                                                  {{0, true}, 64, 32},
                                                                  {{1, true}, 81, by_modes(4)},
                                                                  {{2, true}, 100, by_modes(2)}};
  for (const auto& [drainage, lambda, eta] : factors) {
    const UncoupledSpecimen specimen(2, drainage);
    EXPECT_NEAR(specimen.equalisation_factor().value, eta, 1e-4);
    EXPECT_EQ(specimen.root_time_factor(), lambda);
    EXPECT_NEAR(specimen.degree(1e-16).value / std::sqrt(1e-16 * lambda / (4 * M_PI)), 1, 1e-7);
  }
}

// The series of Armstrong, Lai and Mow (1984) for the force, by the residues of its transform.
TEST(Armstrong, RelaxesAsItsSeries) {
  for (const double nu : {-0.5, 0.0, 0.3}) {
    const std::vector<double> roots = radial_roots((1 - 2 * nu) / (1 - nu));
    for (const double time : {2e-3, 0.1, 3.0}) {
      double force = 1;
      for (const double x : roots) {
        force += (1 - nu) * (1 - 2 * nu) / (1 + nu) * std::exp(-x * x * time) /
                 ((1 - nu) * (1 - nu) * x * x - (1 - 2 * nu));
      }
      expect_covers(unconfined_relaxation(nu, time).axial_stress, force);
    }
    EXPECT_NEAR(unconfined_relaxation(nu, 0).radial_strain.value, -0.5, 1e-15);
    expect_covers(unconfined_relaxation(nu, 1e3).radial_strain, -nu);
  }
}

// The reference code: 200 kPa on E = 50 MPa and ν = 0.25, where a²/cv is 1021.875 s.
TEST(Armstrong, CreepsAsAnotherCodeFinds) {
  EXPECT_NEAR(0.004 * unconfined_creep(0.25, 0.024).axial_strain.value, 0.003469123029, 4e-7);
  EXPECT_NEAR(0.004 * unconfined_creep(0.25, 0.24).axial_strain.value, 0.003775073436, 4e-7);
  EXPECT_NEAR(2e5 * unconfined_creep(0.25, 0.024).pore_pressure.value, 77478.25, 980);
  EXPECT_NEAR(2e5 * unconfined_creep(0.25, 0.24).pore_pressure.value, 48984.02, 200);
  const auto degree = [](double time) {
    return RadialConsolidation::under_force(0.25).degree(time);
  };
  EXPECT_NEAR(1021.875 * time_to_degree(degree, 0.5).value, 137.45696, 0.014);
  EXPECT_NEAR(1021.875 * time_to_degree(degree, 0.9).value, 581.12026, 0.058);
  expect_covers(unconfined_creep(0.25, 1e3).radial_strain, -0.25);
}

TEST(DeLeeuw, RisesOnTheAxisAsItsSeries) {
  // In plane strain, with c = (1 − 2ν)/(1 − ν), by residues.
  const double c = 0.4 / 0.7;
  const auto series = [&, roots = radial_roots(c)](double time) {
    double sum = 0;
    for (const double x : roots) {
      const double j0 = bessel_j(0, x);
      sum += 2 * (1 - j0) * std::exp(-x * x * time) / (j0 * (x * x / c - 2 + c));
    }
    return sum;
  };
  const RadialConsolidation cylinder = RadialConsolidation::at_fixed_height(0.3);
  for (const double time : {2e-3, 0.05, 1.0})
    expect_covers(cylinder.pressure(0, time), series(time));
  const auto [time, peak] = cylinder.peak();
  expect_covers(peak, series(time.value));
  for (const double shift : {0.999, 1.001}) EXPECT_LT(series(shift * time.value), peak.value);
  EXPECT_EQ(RadialConsolidation::under_force(0.5).peak().pressure.value, 1);
}

// The reference code's t50 for rough platens, with a²/cv = 910.9 s at ν = 0.3 and 1103.6 s at 0.2.
TEST(CoupledFactors, AgreeWithAnotherCode) {
  EXPECT_NEAR(910.93 * coupled_factors(2, 0.3, true, {1, false}).half_time / 4601.711, 1, 0.02);
  EXPECT_NEAR(1103.6 * coupled_factors(2, 0.2, true, {2, true}).half_time / 120.6237, 1, 0.02);
  EXPECT_NEAR(1021.9 * coupled_factors(2, 0.25, false, {0, true}).half_time / 137.457, 1, 0.02);
  // Between smooth platens M·m_v is M/K = 3(1 − ν)/(1 + ν).
  EXPECT_NEAR(coupled_factors(2, 0.2, false, {2, false}).root_time, 4 * M_PI, 1e-12);
  EXPECT_NEAR(coupled_factors(2, 0.2, false, {2, false}).failure_time, 2 * 80.0 / 3, 1e-12);
  EXPECT_NEAR(coupled_factors(2, 0, true, {2, false}).half_time,
              coupled_factors(2, 1e-3, true, {2, false}).half_time, 0.01);
  EXPECT_THROW(coupled_factors(0.5, 0.3, true, {1, false}), io::InputError);
  EXPECT_THROW(coupled_factors(2, 0.3, true, {}), io::InputError);
}

// With ν = 0 the integral at the centre is elementary.
TEST(McNameeGibson, SettlesAsItsClosedForm) {
  for (const double time : {1e-30, 1e-10, 1e-4, 0.3, 1e4, 1e12}) {
    const double degree =
        std::erfc(0.5 / std::sqrt(time)) - M_2_SQRTPI * std::sqrt(time) * std::expm1(-0.25 / time);
    expect_covers(mcnamee_gibson_settlement(0, 0, time), 1 + degree, 1e-9);
  }
}

// At first the loaded surface settles as Terzaghi's half-space does, by 2√(T/π)·p/M.
TEST(McNameeGibson, BeginsAsAThinLayerAtTheSurface) {
  for (const double nu : {-0.5, 0.3}) {
    const double thin = M_2_SQRTPI * 1e-4 * (1 + nu) * (1 - 2 * nu) / (1 - nu);
    for (const auto& [rho, share] : {std::pair{0.0, 1.0}, {0.9, 1.0}, {1.0, 0.5}, {3.0, 0.0}}) {
      const double gained = mcnamee_gibson_settlement(rho, nu, 1e-8).value -
                            mcnamee_gibson_settlement(rho, nu, 0).value;
      EXPECT_NEAR(gained / thin, share, 2e-3) << rho;
    }
    EXPECT_NEAR(mcnamee_gibson_pressure(0.5, 1e-4, nu, 1e-8).value, std::erf(0.5), 5e-4);
    EXPECT_NEAR(mcnamee_gibson_pressure(1.5, 0.5, nu, 1e-20).value,
                mcnamee_gibson_pressure(1.5, 0.5, nu, 0).value, 1e-9);
  }
}

// With ν = 0.5 the pressure only diffuses from the undrained one.
TEST(McNameeGibson, DiffusesOnTheAxisAsItsClosedForm) {
  for (const double zeta : {1e-3, 0.5, 40.0}) {
    for (const double time : {1e-7, 0.1, 100.0}) {
      const double slant = std::hypot(1, zeta);
      const double length = 2 * std::sqrt(time);
      expect_covers(mcnamee_gibson_pressure(0, zeta, 0.5, time),
                    std::erf(zeta / length) - zeta / slant * std::erf(slant / length), 1e-9);
    }
  }
}

// The reference code, from 200 kPa.
TEST(UndrainedClay, AgreesWithAnotherCode) {
  const ClayStresses found = undrained_cam_clay({1.2, 0.077, 0.0066, 0.3, 0.788}, 0.006555400012);
  EXPECT_NEAR(2e5 * found.deviator, 125963.1721, 0.01);
  EXPECT_NEAR(2e5 * found.pore_pressure, 127475.7494, 0.01);
}

TEST(UndrainedClay, IsElasticAtFirstAndEndsAtTheCriticalState) {
  for (const double ocr : {1.5, 2.0, 8.0}) {
    const IsotropicClay clay{0.9, 0.1, 0.02, 0.25, 1, ocr};
    // K = 100p₀, and so 3G = 180p₀.
    EXPECT_NEAR(undrained_cam_clay(clay, -1e-3).deviator, -0.18, 1e-14);
    EXPECT_NEAR(undrained_cam_clay(clay, -1e-3).pore_pressure, -0.06, 1e-14);
    EXPECT_NEAR(undrained_cam_clay(clay, 1).deviator, 0.9 * std::pow(ocr / 2, 0.8), 1e-12);
  }
  EXPECT_EQ(undrained_cam_clay({0.9, 0.1, 0.02, 0.25, 1}, 0).deviator, 0);
  EXPECT_THROW(undrained_cam_clay({1.5, 0.1, 0.09, 0.45, 1, 8}, 0.9), io::InputError);
}

TEST(UndrainedClay, KeepsTheFlowRuleOnTheDrySide) {
  const IsotropicClay clay{0.9, 0.1, 0.02, 0.25, 1, 8};
  const ClayStresses before = undrained_cam_clay(clay, 0.02 - 1e-6);
  const ClayStresses after = undrained_cam_clay(clay, 0.02 + 1e-6);
  const auto [q, p, u] = undrained_cam_clay(clay, 0.02);
  const double volume = -0.01 * (after.mean_effective_stress - before.mean_effective_stress) / p;
  const double shear = 2e-6 - (after.deviator - before.deviator) / (180 * p);
  EXPECT_NEAR(volume / shear, (0.81 * p * p - q * q) / (2 * p * q), 1e-7);
}

}  // namespace
}  // namespace platen::verification::analytical
