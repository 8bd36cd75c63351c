#include <gmock/gmock.h>

#include <numbers>
#include <span>

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

const Platen smooth_platen{Platen::Contact::smooth};

/// Radius 1 and E = 1000, with k·E/γw = 1: times are time factors, where ν = 0.
TriaxialCase saturated(double slenderness, double nu, SpecimenDrains drains,
                       std::vector<double> times = {}) {
  TriaxialCase specimen = specimen_of(slenderness, nu);
  specimen.water = Water{.times = std::move(times), .unit_weight = 1000};
  specimen.pores.permeability = 1;
  specimen.drains = drains;
  specimen.accuracy.tolerance = 1e-4;
  return specimen;
}

/// A wide load on a thin layer of unit thickness, which consolidates in one dimension under its
/// centre.
PunchCase wide_load(std::vector<double> times) {
  PunchCase punch = punch_of(0, PunchCase::Contact::flexible);
  punch.diameter = 60;
  punch.layers[0].thickness = 1;
  punch.layers[0].pores.permeability = 1;
  punch.water = Water{.times = std::move(times), .unit_weight = 1};
  punch.drains = {.surface = true, .under_punch = true};
  punch.accuracy.tolerance = 1e-3;
  return punch;
}

/// Σ term(M) over Terzaghi's M = π·(n + 1/2).
double over_terzaghis_modes(const std::function<double(double)>& term) {
  double sum = 0;
  for (int n = 20000; n >= 0; --n) sum += term(std::numbers::pi * (n + 0.5));
  return sum;
}

double terzaghis_degree(double time) {
  return 1 - over_terzaghis_modes([&](double m) { return 2 / (m * m) * std::exp(-m * m * time); });
}

// The values are the reference code's.
TEST(Consolidation, ARoughSpecimenAgreesWithAnotherCode) {
  TriaxialCase specimen = saturated(2, 0.3, {.top = true}, {1, 8});
  specimen.load = {1, {}, 1};
  specimen.accuracy.tolerance = 1e-5;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.t50, 4601.711385 / 1226.25, 4e-6));
  EXPECT_TRUE(covers(result.t90, 19353.68188 / 1226.25, 2e-5));
  EXPECT_TRUE(covers(result.times[0].axial_strain, 0.0004763719528 / 4, 1e-10));
  EXPECT_TRUE(covers(result.times[1].pore_pressure, 87423.24697 / 2e5, 1e-5));
}

TEST(Consolidation, CompressibleGrainsAndWaterAgreeWithAnotherCode) {
  TriaxialCase specimen = saturated(1, 0.15, {.top = true}, {0.1, 1});
  specimen.load.cell_pressure = 0.4;
  specimen.pores.biot_coefficient = 0.7;
  specimen.pores.biot_modulus = 1200;
  specimen.probes = {{0.5, 1.5}};
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.times[0].axial_strain, 0.002717473034 / 4, 1e-9));
  EXPECT_TRUE(covers(result.times[1].probes[0].pore_pressure, 79087.2706 / 2e5, 1e-5));
}

TEST(Consolidation, AFootingAgreesWithAnotherCodeInBothEngines) {
  PunchCase punch = punch_of(0.25);
  punch.layers[0].thickness = 2;
  punch.layers[0].pores.permeability = 1;
  punch.water = Water{.times = {0.05, 0.5}, .unit_weight = 1};
  punch.drains.surface = true;
  for (const Accuracy& accuracy :
       {Accuracy{1e-4}, Accuracy{.tolerance = 2e-2, .engine = solver::EngineName::adaptive}}) {
    punch.accuracy = accuracy;
    const PunchResult result = solve(punch);
    EXPECT_TRUE(result.is_accurate);
    EXPECT_TRUE(covers(result.times[0].settlement, 0.5865481895, 3e-5));
    EXPECT_TRUE(covers(result.times[1].settlement, 0.7576697617, 4e-5));
  }
}

// Armstrong, Lai and Mow: the stress falls from 3G·ε to E·ε.
TEST(Consolidation, AHeldStrainStaysWhileTheForceRelaxes) {
  TriaxialCase specimen = saturated(1, 0, {.side = true}, {0, 0.05, 0.4});
  specimen.top = specimen.bottom = smooth_platen;
  specimen.load = {.axial_strain = 1e-3};
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.times[0].axial_stress, 1.5));
  EXPECT_TRUE(covers(result.axial_stress, 1));
  for (const TriaxialReading& at : std::span(result.record).subspan(1))
    EXPECT_NEAR(at.axial_strain, 1e-3, 1e-12);
  // At ν = 0 their series is 1 + Σ exp(−α²·T)/(α² − 1), over the zeros of J₁′.
  for (const int i : {1, 2}) {
    double stress = 1;
    for (const double alpha :
         {1.8411837813, 5.3314427735, 8.5363163663, 11.7060049026, 14.8635886339, 18.0155278627})
      stress += std::exp(-alpha * alpha * specimen.water->times[i]) / (alpha * alpha - 1);
    EXPECT_TRUE(covers(result.times[i].axial_stress, stress, 1e-9));
  }
}

// Olson (1977): under a ramp that ends at T₁, U = (T − 2·Σ (1 − exp(−M²T))/M⁴)/T₁, and afterwards
// the same less itself at T − T₁.
TEST(Consolidation, ARampFollowsOlsonsCurve) {
  PunchCase punch = wide_load({0, 0.1, 0.3, 0.8});
  punch.stages = {{.pressure = 1, .duration = 0.3}};
  const PunchResult result = solve(punch);
  const auto rising = [](double time) {
    if (time <= 0) return 0.0;
    return (time - over_terzaghis_modes(
                       [&](double m) { return -2 * std::expm1(-m * m * time) / std::pow(m, 4); })) /
           0.3;
  };
  for (std::size_t i = 0; i < 4; ++i) {
    const double time = punch.water->times[i];
    EXPECT_TRUE(covers(result.times[i].settlement, rising(time) - rising(time - 0.3), 1e-9))
        << time;
  }
  EXPECT_TRUE(agree(result.settlement, result.times[2].settlement));
  EXPECT_NEAR(rising(result.t50.value) - rising(result.t50.value - 0.3), 0.5, 1e-4);
}

// Two layers with the same k/E are one, if depth is counted as z/√cv (Gray, 1945).
TEST(Consolidation, LayersOfEqualImpedanceActAsOne) {
  PunchCase punch = wide_load({0.2});
  punch.diameter = 40;
  punch.accuracy.tolerance = 1e-2;
  punch.layers = {{.material = Isotropic{1, 0}, .thickness = 0.5, .pores = {1}},
                  {.material = Isotropic{2, 0}, .thickness = 1, .pores = {2}}};
  punch.probes = {{0, 1.5}};
  const PunchResult result = solve(punch);
  EXPECT_TRUE(covers(result.times[0].settlement, terzaghis_degree(0.2), 1e-6));
  const double pressure =
      over_terzaghis_modes([](double m) { return 2 / m * std::sin(m) * std::exp(-0.2 * m * m); });
  EXPECT_TRUE(covers(result.times[0].probes[0].pore_pressure, pressure, 1e-6));
}

TEST(Consolidation, WaterCrossesAnInterfaceThatSlips) {
  PunchCase punch = wide_load({0.1});
  punch.diameter = 2;
  punch.layers.push_back(punch.layers[0]);
  punch.layers[0].interface = Layer::Interface::smooth;
  punch.probes = {{0.5, 1}, {0.5, 1 + 1e-7}};
  for (const auto engine : {solver::EngineName::spectral, solver::EngineName::adaptive}) {
    punch.accuracy = {.tolerance = 5e-2, .engine = engine};
    const std::vector<ProbeResult> probes = solve(punch).times[0].probes;
    EXPECT_GT(probes[0].pore_pressure.value, 0.1);
    EXPECT_NEAR(probes[0].pore_pressure.value, probes[1].pore_pressure.value, 1e-5);
    EXPECT_GT(std::abs(probes[0].u_r.value - probes[1].u_r.value), 0.05);
  }
}

// Before any water has moved, its pressure jumps at an interface.
TEST(Consolidation, StepsStartFromTheUndrainedState) {
  PunchCase punch = wide_load({0});
  punch.diameter = 2;
  punch.layers.push_back(
      {.material = Isotropic{10, 0.3}, .thickness = 1, .pores = {1, {}, 0.5, 5}});
  punch.probes = {{0, 1}, {0, 1.01}};
  punch.accuracy = {.tolerance = 5e-2, .engine = solver::EngineName::adaptive};
  const PunchResult stepped = solve(punch).times[0];
  punch.water = Water{.is_undrained = true};
  punch.accuracy = {1e-4};
  const PunchResult undrained = solve(punch);
  for (const int i : {0, 1})
    EXPECT_NEAR(stepped.probes[i].pore_pressure.value, undrained.probes[i].pore_pressure.value,
                0.03);
  EXPECT_GT(undrained.probes[0].pore_pressure.value - undrained.probes[1].pore_pressure.value, 0.4);
}

TEST(Consolidation, OnlyThePermeabilityTowardsTheDrainsCounts) {
  TriaxialCase specimen = saturated(2, 0.25, {.side = true});
  specimen.top = specimen.bottom = smooth_platen;
  specimen.pores = {.permeability = 1e-3, .horizontal_permeability = 1};
  EXPECT_TRUE(covers(solve(specimen).t50, 137.4569593 / 1226.25,
                     1e-9));  // The reference code's, for one permeability.
}

TEST(Consolidation, BallasEndsLieBetweenSmoothAndRoughOnes) {
  TriaxialCase specimen = saturated(1, 0.3, {.top = true}, {0.3});
  const TriaxialResult rough = solve(specimen);
  specimen.top = specimen.bottom = smooth_platen;
  const TriaxialResult smooth = solve(specimen);
  specimen.top = specimen.bottom = {Platen::Contact::balla, 0.25};
  const TriaxialResult between = solve(specimen);
  const auto widening = [](const TriaxialResult& result) {
    return result.times[0].top.radial_strain;
  };
  EXPECT_TRUE(covers(widening(between), 0.75 * widening(smooth).value, widening(smooth).error));
  EXPECT_TRUE(covers(
      between.times[0].axial_strain,
      0.75 * smooth.times[0].axial_strain.value + 0.25 * rough.times[0].axial_strain.value, 1e-7));
}

// From a given force to a given strain, and back.
TEST(Consolidation, TheEnginesAgreeOnAPathThatChangesItsControl) {
  TriaxialCase specimen = saturated(1, 0.3, {.top = true}, {0.5, 1.2});
  specimen.path = {1,
                   {{.cell_pressure = 2},
                    {.duration = 1},
                    {.axial_strain = 3e-3, .duration = 0.5},
                    {.deviator = 0.5},
                    {.duration = 0.2}}};
  const TriaxialResult exact = solve(specimen);
  specimen.accuracy = {.tolerance = 2e-2, .engine = solver::EngineName::adaptive};
  const TriaxialResult stepped = solve(specimen);
  for (std::size_t i = 0; i < 5; ++i) {
    EXPECT_TRUE(agree(exact.stages[i].deviator, stepped.stages[i].deviator)) << i;
    EXPECT_TRUE(agree(exact.stages[i].axial_strain, stepped.stages[i].axial_strain)) << i;
    EXPECT_TRUE(agree(exact.stages[i].pore_pressure, stepped.stages[i].pore_pressure)) << i;
  }
  EXPECT_TRUE(agree(exact.times[1].mean_pore_pressure, stepped.times[1].mean_pore_pressure));
  EXPECT_LT(stepped.stages[2].deviator.error, 0.02 * exact.stages[2].deviator.value);
}

TEST(Consolidation, AHoldIsTheSameInOneStageOrInTwo) {
  TriaxialCase specimen = saturated(1, 0.3, {.top = true});
  specimen.top = specimen.bottom = smooth_platen;
  specimen.material = DuncanChang{300, 0.5, 0.85, 0, 0.6, 1, 600, 0.3};
  specimen.accuracy.tolerance = 3e-2;
  specimen.path = {1, {{.deviator = 0.8}, {.duration = 500}}};
  const TriaxialResult whole = solve(specimen);
  specimen.path->stages = {{.deviator = 0.8}, {.duration = 3}, {.duration = 497}};
  EXPECT_TRUE(agree(solve(specimen).volumetric_strain, whole.volumetric_strain));
  EXPECT_TRUE(warns(whole, "counts as first loading"));
}

TEST(Consolidation, AStageThatRepeatsItsLoadDoesNotRestartTheClock) {
  TriaxialCase specimen = saturated(2, 0.25, {.side = true});
  specimen.top = specimen.bottom = smooth_platen;
  specimen.path = {
      0, {{.deviator = 1}, {.duration = 0.05}, {.deviator = 1, .cell_pressure = 0, .duration = 1}}};
  EXPECT_TRUE(covers(solve(specimen).t50, 137.4569593 / 1226.25, 1e-9));
}

// It keeps its volume however long it waits, and its pressure evens out.
TEST(Consolidation, ASealedSpecimenLosesNoWater) {
  TriaxialCase specimen = saturated(2, 0.3, {});
  specimen.path = {0, {{.deviator = 1, .duration = 0.01}, {.duration = 1e12}}};
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.volumetric_strain, 0));
  EXPECT_GT(result.stages[0].pore_pressure.value, 1.5 * result.pore_pressure.value);
  EXPECT_TRUE(agree(result.pore_pressure, result.pore_pressure_mid));
  // The drained volume under the deviator, over that under a pressure all round.
  TriaxialCase dry = specimen_of(2, 0.3);
  const double sheared = solve(dry).volumetric_strain.value;
  dry.load.cell_pressure = 1;
  EXPECT_TRUE(covers(result.pore_pressure, sheared / solve(dry).volumetric_strain.value, 1e-6));
}

// Hencky's solid with ν = 0 keeps its diameter, and a small load then consolidates over the height
// that is left.
TEST(Consolidation, AtLargeStrainTheWaterHasLessFarToGo) {
  TriaxialCase specimen = saturated(5, 0, {true, true});
  specimen.top = specimen.bottom = smooth_platen;
  specimen.accuracy.tolerance = 1e-2;
  specimen.has_large_strain = true;
  specimen.load = {};
  const auto half_time = [&](double first) {
    specimen.path = {
        0, {{.deviator = first, .duration = 1e5}, {.duration = 1e3}, {.deviator = first + 10}}};
    return solve(specimen).t50;
  };
  const Estimate shortened = half_time(-1000 * std::log(0.85));
  const Estimate whole = half_time(1);
  // As it swells, the force spreads over more area, which adds 2σ/3E to its compliance.
  EXPECT_NEAR(shortened.value / whole.value, 0.85 * 0.85 * (1 - 2 * std::log(0.85) / 3), 0.01);
}

// Skempton: B = 1/(α + K/(α·M)), and A = 1/3.
TEST(Undrained, ALinearSpecimenHasSkemptonsPressure) {
  TriaxialCase specimen = specimen_of(2, 0.25, 0.4);
  specimen.top = specimen.bottom = smooth_platen;
  specimen.water = Water{.is_undrained = true};
  specimen.pores = {.biot_coefficient = 0.8, .biot_modulus = 3000};
  for (const auto engine : {solver::EngineName::spectral, solver::EngineName::adaptive}) {
    specimen.accuracy.engine = engine;
    const TriaxialResult result = solve(specimen);
    EXPECT_TRUE(covers(result.pore_pressure, 0.6 / (0.8 + 1000 / 1.5 / (0.8 * 3000))));
    EXPECT_TRUE(covers(result.eta, 1));
  }
}

// Without dilation p′ stays as it was, so q = 6·p′·sin φ/(3 − sin φ).
TEST(Undrained, FrictionalSoilKeepsItsMeanEffectiveStress) {
  TriaxialCase specimen = specimen_of(2, 0.3);
  specimen.material = MohrCoulomb{
      .youngs_modulus = 1000, .poissons_ratio = 0.3, .friction_angle = std::numbers::pi / 6};
  specimen.top = specimen.bottom = smooth_platen;
  specimen.load = {.cell_pressure = 4};
  specimen.until_collapse = true;
  specimen.water = Water{.is_undrained = true, .back_pressure = 3};
  specimen.accuracy.tolerance = 1e-3;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.limit_load, 1.2));
  EXPECT_TRUE(covers(result.pore_pressure, 0.4));
  EXPECT_TRUE(covers(result.axial_stress, 5.2));
}

// Its stiffness follows the mean effective stress, which stays; so it is linear, with 3G.
TEST(Undrained, AStressDependentLawSeesTheEffectiveStress) {
  TriaxialCase specimen = specimen_of(2, 0.25);
  specimen.material = PowerLaw{1000, 0.5, 1, 0.25};
  specimen.top = specimen.bottom = smooth_platen;
  specimen.path = {4, {{.cell_pressure = 9}, {.deviator = 3}}};
  specimen.water = Water{.is_undrained = true};
  specimen.accuracy.tolerance = 1e-3;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.axial_strain, 3 / (3 * 2000 / 2.5)));
  EXPECT_TRUE(covers(result.pore_pressure, 6));
}

// Its volume stays, so the area grows as 1/(1 − ε); and so does its mean effective stress.
TEST(Undrained, AtLargeStrainTheVolumeStays) {
  TriaxialCase specimen{2, 4, VonMises{1000, 0.3, 3}, smooth_platen, smooth_platen};
  specimen.path = {10, {{.axial_strain = 0.2}}};
  specimen.has_large_strain = true;
  specimen.water = Water{.is_undrained = true};
  specimen.accuracy.tolerance = 1e-3;
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(covers(result.stages[0].deviator, 3 / 0.8));
  EXPECT_TRUE(covers(result.pore_pressure, 1));
}

TEST(Undrained, SuctionPastAnAtmosphereIsWarnedOf) {
  TriaxialCase specimen = specimen_of(2, 0.3);
  specimen.material = Isotropic{1e8, 0.3};
  specimen.load = {-6e5};
  specimen.water = Water{.is_undrained = true};
  EXPECT_TRUE(warns(solve(specimen), "cavitate"));
  specimen.load = {0, {}, 6e5};
  specimen.water->back_pressure = 6e5;
  EXPECT_FALSE(warns(solve(specimen), "cavitate"));
}

// Hertz, with ν = 1/2 and the same G at first.
TEST(Consolidation, AParaboloidGoesFromOneOfHertzsContactsToTheOther) {
  PunchCase punch = punch_of(0.2);
  punch.shape = PunchCase::Shape::paraboloid;
  punch.tip_radius = 50;
  punch.load = {.force = 1e-3};
  punch.layers[0].pores.permeability = 1;
  punch.water = Water{.times = {0}};
  punch.drains = {true, true};
  punch.accuracy.tolerance = 3e-2;
  const PunchResult result = solve(punch);
  const auto hertz = [](double nu) {
    return std::cbrt(std::pow(0.75e-3 * (1 - nu) * 1.2, 2) / 50);
  };
  EXPECT_TRUE(covers(result.times[0].settlement, hertz(0.5)));
  EXPECT_TRUE(covers(result.settlement, hertz(0.2)));
}

}  // namespace
}  // namespace platen::models::test
