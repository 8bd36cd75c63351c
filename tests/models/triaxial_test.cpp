#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "platen/solver/error.h"
#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

double between(double low, double high) {
  return std::lerp(low, high, *rc::gen::resize(100, rc::gen::inRange(0, 1001)) / 1000.0);
}

template <typename Property>
void check_seeded(Property property) {
  rc::detail::TestParams few;
  few.seed = 1974;
  few.maxSuccess = 12;
  few.disableShrinking = true;
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{}, few);
  EXPECT_TRUE(result.template is<rc::detail::SuccessResult>());
}

// The values of these two are from the reference code (tests/README.md).
TEST(Specimen, HasAForceInNewtonsUnderAGivenStrain) {
  const TriaxialCase specimen{.diameter = 0.05,
                              .height = 0.1,
                              .material = Isotropic{20e6, 0.3},
                              .load = {.axial_strain = 0.004}};
  EXPECT_TRUE(covers(solve(specimen).force, 161.19552, 3.2e-4, 1e-3));
}

TEST(Specimen, MatchesTheConvergedValues) {
  for (const auto [nu, eta] : {std::array{0.3, 0.9744665}, {0.4, 0.9518875}, {0.5, 0.9186052}}) {
    const TriaxialResult result = solve(specimen_of(2, nu));
    EXPECT_TRUE(result.is_accurate);
    EXPECT_TRUE(covers(result.eta, eta, 5e-8));
    EXPECT_LE(result.eta.error, 1e-6 * eta);
  }
}

TEST(Specimen, CellPressureOnlyAddsTheStateAtRest) {
  for (const double nu : {0.2, 0.45}) {
    const TriaxialResult unconfined = solve(specimen_of(1.5, nu));
    for (const double gamma : {0.1, 0.6, 1.0, 3.0}) {
      const TriaxialResult result = solve(specimen_of(1.5, nu, gamma));
      const double factor = (1 - gamma * (1 - nu) / nu) / (1 - 2 * nu * gamma);
      EXPECT_TRUE(covers(result.eta, 1 - (1 - unconfined.eta.value) * factor,
                         std::abs(factor) * unconfined.eta.error));
      EXPECT_TRUE(agree(result.beta, unconfined.beta));
    }
    const TriaxialResult at_rest = solve(specimen_of(1.5, nu, nu / (1 - nu)));
    EXPECT_NEAR(at_rest.eta.value, 1, 1e-11);
    EXPECT_FALSE(at_rest.beta.is_defined());
    EXPECT_TRUE(at_rest.is_accurate && warns(at_rest, "beta"));
  }
}

TEST(Specimen, HasTheKnownLimits) {
  EXPECT_NEAR(solve(specimen_of(0.7, 0)).eta.value, 1, 1e-11);
  // The excess over the constrained modulus lies at the rim, and so is proportional to S.
  const double constrained = 1.3 * 0.4 / 0.7;
  const auto excess = [&](double s) { return solve(specimen_of(s, 0.3)).eta.value - constrained; };
  EXPECT_NEAR(2 * excess(0.05) - excess(0.1), 0, 1e-3);
  EXPECT_LT(excess(0.05), 0.02);

  const TriaxialResult hydrostatic = solve(specimen_of(2, 0.5, 1));
  EXPECT_TRUE(covers(hydrostatic.axial_strain, 0));
  EXPECT_TRUE(hydrostatic.is_accurate && !hydrostatic.eta.is_defined() &&
              warns(hydrostatic, "eta"));
}

TEST(Specimen, ObeysBettisTheorem) {
  check_seeded([] {
    TriaxialCase axial = specimen_of(between(0.05, 4), between(-0.9, 0.5));
    TriaxialCase lateral = axial;
    lateral.load = {0, {}, 1};
    const TriaxialResult a = solve(axial);
    EXPECT_TRUE(covers(solve(lateral).axial_strain,
                       a.volumetric_strain.value - a.axial_strain.value,
                       a.volumetric_strain.error + a.axial_strain.error));
  });
}

TEST(Specimen, DoesNotDependOnScale) {
  check_seeded([] {
    TriaxialCase unit = specimen_of(between(0.05, 10), between(0, 0.5), between(0, 0.8));
    unit.probes = {{between(0, 0.9), between(0, unit.height)}};
    const double length = std::pow(10, between(-3, 2));
    const double stress = std::pow(10, between(0, 8));
    TriaxialCase scaled = unit;
    scaled.diameter *= length;
    scaled.height *= length;
    std::get<Isotropic>(scaled.material).youngs_modulus *= 7 * stress;
    scaled.load = {stress, {}, stress * unit.load.cell_pressure};
    scaled.probes = {{unit.probes[0].r * length, unit.probes[0].z * length}};
    const TriaxialResult a = solve(unit);
    const TriaxialResult b = solve(scaled);
    EXPECT_NEAR(a.eta.value, b.eta.value, 1e-10);
    EXPECT_NEAR(a.probes[0].sigma_r.value, b.probes[0].sigma_r.value / stress, 1e-8);
    EXPECT_NEAR(a.probes[0].u_z.value, b.probes[0].u_z.value * 7 / length, 1e-11);
  });
}

TEST(Specimen, StrainControlInvertsStressControl) {
  for (const Platen& platen : {Platen{}, Platen{Platen::Contact::balla, 0.4}, coulomb(0.15)}) {
    for (const bool is_elastic : {false, true}) {
      if (is_elastic && platen.contact == Platen::Contact::balla) continue;
      TriaxialCase specimen = specimen_of(1, 0.35, 0.2);
      specimen.top = specimen.bottom = platen;
      if (is_elastic) specimen.elastic_platens = {{8000, 0.25}, 0.5};
      specimen.accuracy.tolerance = 1e-4;
      const Estimate strain = solve(specimen).axial_strain;
      specimen.load = {{}, strain.value, 0.2};
      EXPECT_TRUE(covers(solve(specimen).axial_stress, 1, 1200 * strain.error));
    }
  }
}

TEST(Specimen, BallasFactorRunsLinearlyFromSmoothToRough) {
  TriaxialCase specimen = specimen_of(2, 0.3);
  for (const double phi : {0.0, 0.25, 1.0}) {
    specimen.top = specimen.bottom = {Platen::Contact::balla, phi};
    const TriaxialResult result = solve(specimen);
    EXPECT_TRUE(covers(result.eta, 1 - phi * (1 - 0.9744665), 5e-8));
    EXPECT_TRUE(covers(result.top.friction_factor, phi));
  }
}

// FreeFEM 4.11, P4 on a 16 by 24 graded grid, at S = 2, ν = 0.3 and γ = 0.2.
TEST(Specimen, ProbesAgreeWithAnotherCode) {
  TriaxialCase specimen = specimen_of(2, 0.3, 0.2);
  specimen.probes = {{0, 2}, {0.5, 0.4}, {0.9, 1}, {0.5, 3.6}, {1, 0}, {1, 4}};
  const TriaxialResult result = solve(specimen);
  const std::array<solver::Voigt, 4> expected{{{39442.2, 39442.2, 200797, 0},
                                               {50582.9, 52963.7, 203032, -5239.2},
                                               {40071.6, 38778.0, 197027, 892.7},
                                               {50582.9, 52963.7, 203032, 5239.2}}};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const ProbeResult& probe = result.probes[i];
    const std::array found{probe.sigma_r, probe.sigma_theta, probe.sigma_z, probe.tau_rz};
    for (int k = 0; k < 4; ++k) EXPECT_TRUE(covers(found[k], expected[i][k] / 2e5, 5e-6)) << i;
  }
  EXPECT_FALSE(result.probes[4].sigma_z.is_defined() || result.probes[5].tau_rz.is_defined());
  EXPECT_TRUE(warns(result, "probe 5 lies on a singular edge"));
  EXPECT_TRUE(
      covers(result.probes[4].u_z, 4 * result.axial_strain.value, 4 * result.axial_strain.error));
  EXPECT_TRUE(covers(result.probes[5].u_z, 0));
}

TEST(Specimen, ASmoothCapIsAPlaneOfSymmetry) {
  TriaxialCase half = specimen_of(1, 0.4);
  half.top.contact = Platen::Contact::smooth;
  const TriaxialResult whole = solve(specimen_of(2, 0.4));
  EXPECT_TRUE(agree(solve(half).eta, whole.eta));
  EXPECT_TRUE(agree(solve(half).top.radial_strain, whole.radial_strain_mid));
}

// The values are from the reference code (tests/README.md).
TEST(Specimen, AnisotropyAndElasticPlatensAgreeWithAnotherCode) {
  TriaxialCase specimen = specimen_of(2, 0.25);
  specimen.elastic_platens = {{4000, 0.3}, 1};
  const TriaxialResult on_steel = solve(specimen);
  EXPECT_TRUE(covers(on_steel.radial_strain_mid, -0.001003648157 / 4, 1e-10));
  EXPECT_TRUE(covers(on_steel.top.radial_strain, -0.0004881229251 / 4, 1e-8));
  specimen.elastic_platens.reset();
  specimen.material = CrossAnisotropic{1000, 2000, 0.2, 0.25, 450};
  EXPECT_TRUE(covers(solve(specimen).axial_strain, 0.003931076209 / 4, 1e-11));
}

TEST(Specimen, PlatensThatWidenAsItDoesRestrainNothing) {
  TriaxialCase specimen = specimen_of(1, 0.1);
  specimen.elastic_platens = {{4000, 0.4}, 0.5};
  const TriaxialResult result = solve(specimen);
  EXPECT_NEAR(result.eta.value, 1, 1e-10);
  EXPECT_NEAR(result.overall_axial_strain.value, 1e-3 + 0.5 / 4000, 1e-13);
}

TEST(Gauges, ReadWhatTheyShould) {
  TriaxialCase specimen = specimen_of(2, 0.3);
  specimen.gauges = {4, true, 1 / 0.9744665 - 1};
  const TriaxialResult whole = solve(specimen);
  EXPECT_TRUE(agree(whole.local_axial_strain, whole.axial_strain));
  EXPECT_TRUE(covers(whole.minimum_slenderness, 2, 1e-5));
  double largest = 0;
  for (int i = 0; i <= 40; ++i)
    largest = std::max(largest, std::abs(whole.field.at({i / 40.0, 4 / 3.0})->stress[2] - 1));
  EXPECT_TRUE(covers(whole.stress_nonuniformity, largest, 1e-5));

  specimen = specimen_of(10, 0.3);
  specimen.gauges = {2, true, 1e-4};
  const TriaxialResult tall = solve(specimen);
  EXPECT_TRUE(covers(tall.local_eta, 1, 1e-8));  // Saint-Venant.
  EXPECT_TRUE(!tall.minimum_slenderness.is_defined() && warns(tall, "minimum_slenderness"));
}

// The values are from the reference code (tests/README.md).
TEST(Friction, AgreesWithAnotherCodeAndObeysCoulombsLaw) {
  for (const auto [mu, eta, stick, phi] : {std::array{0.1, 0.9897805851, 0.06, 0.3401495},
                                           {0.2, 0.9797722032, 0.44, 0.7102547},
                                           {0.3, 0.9745600675, 0.875, 0.9889057}}) {
    TriaxialCase specimen = specimen_of(2, 0.3);
    specimen.top = specimen.bottom = coulomb(mu);
    const TriaxialResult result = solve(specimen);
    EXPECT_TRUE(result.is_accurate && result.warnings.empty());
    EXPECT_TRUE(covers(result.eta, eta, 1e-6));
    EXPECT_TRUE(covers(result.top.stick_radius, stick, 0.01));
    EXPECT_TRUE(covers(result.top.friction_factor, phi, 5e-4));
    for (const ContactTraction& at : result.tractions) {
      const double spare = mu * at.pressure.value + at.shear.value;
      const double error = at.shear.error + mu * at.pressure.error;
      EXPECT_GE(spare, -error) << at.r;
      EXPECT_TRUE(at.r < result.top.stick_radius.value || spare <= error) << at.r;
    }
  }
}

TEST(Friction, RunsFromSmoothToRoughInCompressionAndExtension) {
  for (const double gamma : {0.0, 1.5}) {
    TriaxialCase specimen = specimen_of(2, 0.3, gamma);
    specimen.accuracy.tolerance = 1e-3;
    const double rough = solve(specimen).eta.value - 1;
    double before = -1e-9;
    for (const double mu : {0.0, 0.01, 0.1, 0.3, 0.8}) {
      specimen.top = specimen.bottom = coulomb(mu);
      const TriaxialResult result = solve(specimen);
      const double share = (result.eta.value - 1) / rough;
      EXPECT_TRUE(result.is_accurate && share > before && share < 1.0001) << gamma << ' ' << mu;
      EXPECT_EQ(warns(result, "would pull"), gamma > 1 && mu > 0.5) << gamma << ' ' << mu;
      before = share;
    }
    EXPECT_GT(before, gamma == 0 ? 0.9999 : 0.7);
  }
}

// However low the friction, the centre sticks. It has no radial strain, so σr = σz·ν/(1 − ν) there.
TEST(Friction, ErrorsCoverAStickZoneThatIsTooSmallToFind) {
  const auto expect_stuck = [](const ProbeResult& at) {
    constexpr double at_rest = 0.3 / 0.7;
    // The error is the whole load where the zone is not found.
    EXPECT_TRUE(covers(at.sigma_r, at_rest * at.sigma_z.value, at_rest * at.sigma_z.error, 2));
  };
  for (const double mu : {0.003, 0.02, 0.04, 0.1}) {
    TriaxialCase specimen = specimen_of(1, 0.3);
    specimen.top = specimen.bottom = coulomb(mu);
    specimen.probes = {{0, 0}, {0, specimen.height}, {0.1, 0}};
    const TriaxialResult result = solve(specimen);
    EXPECT_TRUE(result.is_accurate);
    expect_stuck(result.probes[0]);
    expect_stuck(result.probes[1]);
    EXPECT_LT(result.probes[2].sigma_r.error, 1e-2);

    PunchCase punch = punch_of(0.3, PunchCase::Contact::coulomb);
    punch.friction_coefficient = mu;
    punch.probes = {{0, 0}};
    expect_stuck(solve(punch).probes[0]);
  }
}

TEST(Friction, CannotPullTheSpecimen) {
  TriaxialCase specimen = specimen_of(2, 0.3);
  specimen.top = coulomb(0.2);
  specimen.load = {{}, -1e-3};
  EXPECT_THROW(solve(specimen), solver::SolveError);
}

}  // namespace
}  // namespace platen::models::test
