#include <gtest/gtest.h>

#include <cmath>

#include "platen/io/error.h"
#include "platen/verification/analytical/balla.h"
#include "platen/verification/analytical/farzin.h"
#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/analytical/rough_specimen.h"

namespace platen::verification::analytical {
namespace {

TEST(Numerics, SumsASlowSeriesWithinItsBound) {
  const Bounded sum = sum_smooth_series([](double n) { return 1 / (n * n); }, 100);
  EXPECT_NEAR(sum.value, M_PI * M_PI / 6, sum.error);
  EXPECT_LT(sum.error, 1e-9);
}

TEST(Numerics, ScaledBesselFunctionsHoldOnBothSidesOfTheSwitch) {
  for (const double x : {0.1, 99.0, 101.0, 600.0}) {
    for (const int order : {0, 1}) {
      EXPECT_NEAR(scaled_bessel_i(order, x), std::exp(-x) * std::cyl_bessel_i(order, x), 1e-14);
    }
  }
}

// From Farzin's amended Eq. 25, evaluated apart from Platen (tests/README.md).
TEST(Farzin, FactorHasItsKnownValues) {
  EXPECT_NEAR(farzin_factor(2, 0.3).value, 0.963189, 5e-7);
  EXPECT_NEAR(farzin_factor(2, 0.4).value, 0.928781, 5e-7);
  EXPECT_NEAR(farzin_factor(1, 0.3).value, 0.925524, 5e-7);
  EXPECT_NEAR(farzin_factor(0.5, 0.4).value, 0.699876, 5e-7);
  EXPECT_NEAR(FilonSeries({2, 0.3}).beta().value, 1.011454, 5e-7);
  EXPECT_NEAR(as_printed::farzin_factor(2, 0.3).value, -7.2, 0.05);
  EXPECT_NEAR(as_printed::farzin_axial_strain(2, 0.3), -0.963189, 5e-7);
}

TEST(Farzin, FactorIsFilonsAxialStrainOverTheWholeRange) {
  for (const double s : {0.01, 0.05, 0.3, 1.0, 4.0, 10.0, 20.0}) {
    for (const double nu : {-0.9, 0.0, 0.25, 0.499, 0.5}) {
      const Bounded printed = farzin_factor(s, nu);
      const Bounded derived = FilonSeries({s, nu}).axial_strain();
      EXPECT_NEAR(printed.value, derived.value, printed.error + derived.error + 1e-13) << s;
      EXPECT_LT(printed.error + derived.error, 1e-9);
    }
  }
  EXPECT_NEAR(farzin_factor(0.01, 0.3).value, flat_specimen_eta(0.3), 1e-5);
}

TEST(Farzin, InterceptIsWhereFilonsAxialStrainVanishes) {
  const double intercept = farzin_intercept(farzin_factor(1.5, 0.35).value, 0.35);
  EXPECT_NEAR(FilonSeries({1.5, 0.35, 1 / intercept}).axial_strain().value, 0, 1e-12);
  EXPECT_NEAR(farzin_intercept(1, 0.35), 0.7, 1e-15);
}

TEST(Filon, MeetsItsBoundaryConditions) {
  for (const double s : {0.05, 2.0, 10.0}) {
    const FilonSeries series({s, 0.5, 0.2});
    const State side = series.at(1, 0.3 * s).state;
    EXPECT_NEAR(side.sigma_r, 0.2, 1e-7);
    EXPECT_NEAR(side.tau_rz, 0, 1e-7);
    EXPECT_NEAR(series.at(1, 0).state.u_r, 0, 1e-8);
    EXPECT_NEAR(series.at(0.7, 2 * s).state.u_z, 0, 1e-9);
    EXPECT_NEAR(series.at(0.7, 0).state.u_z, 2 * s * series.axial_strain().value, 1e-9);
    double force = 0;
    for (const auto [r, weight] : gauss_panels({0, 0.5, 0.8, 0.95, 0.99, 1})) {
      force += 2 * r * weight * series.at(r, 0.6 * s).state.sigma_z;
    }
    EXPECT_NEAR(force, 1, 1e-7);
  }
}

TEST(Filon, BoundsWhatItLeavesOut) {
  const FilonSeries series({2, 0.3});
  for (const double r : {0.0, 0.9, 0.999, 1.0}) {
    for (const double z : {0.0, 0.01, 2.0}) {
      const SeriesState rough = series.at(r, z, 1e-4);
      const State fine = series.at(r, z, 1e-12).state;
      for (const Component& c : components) {
        EXPECT_NEAR(rough.state.*c.member, fine.*c.member,
                    c.is_stress ? rough.stress_error : rough.displacement_error)
            << c.name << " at " << r << ", " << z;
      }
    }
  }
}

TEST(Filon, SumsItsEndDisplacementTwoWays) {
  for (const double s : {0.05, 2.0, 10.0}) {
    const FilonSeries series({s, 0.3, 0.1});
    for (const double r : {0.0, 0.5, 0.99, 0.9999, 1.0}) {
      const Bounded quick = series.end_displacement(r);
      const SeriesState direct = series.at(r, 0, 1e-13);
      EXPECT_NEAR(quick.value, direct.state.u_r, quick.error + direct.displacement_error + 1e-14)
          << s << ", " << r;
    }
  }
}

TEST(Filon, FollowsTheExactLawInStressRatioAndFriction) {
  const double eta0 = farzin_factor(1, 0.4).value;
  EXPECT_NEAR(FilonSeries({1, 0.4, 0.3, 0.25}).axial_strain().value / (1 - 2 * 0.4 * 0.3),
              eta_at_stress_ratio(eta0, 0.4, 0.3, 0.25), 1e-12);
}

TEST(Filon, RefusesWhatIsOutOfRange) {
  EXPECT_THROW(FilonSeries({0, 0.3}), io::InputError);
  EXPECT_THROW(FilonSeries({2, 0.51}), io::InputError);
  EXPECT_THROW(FilonSeries({2, NAN}), io::InputError);
  EXPECT_THROW(FilonSeries({2, 0.3}).at(0.5, 4.1), io::InputError);
}

TEST(Balla, GivesWhatAnIndependentReadingOfThePrintGives) {
  const as_printed::BallaResult result = as_printed::balla({2, 0.3});
  EXPECT_NEAR(result.eta.value, 0.991, 5e-4);
  EXPECT_NEAR(result.beta.value, 1.40, 1e-2);
  EXPECT_NEAR(as_printed::balla({2, 0.3, 0.3 / 0.7}).eta_amended.value, 1, 1e-14);
  EXPECT_EQ(as_printed::nayak_table().size(), 46U);
}

TEST(RoughSpecimen, RimExponentSolvesTheIncompressibleWedge) {
  const double lambda = rough_rim_exponent(0.5);
  EXPECT_NEAR(lambda, std::cos(M_PI * lambda / 2), 1e-12);
}

}  // namespace
}  // namespace platen::verification::analytical
