#include <gtest/gtest.h>

#include <numbers>

#include "platen/verification/analytical/half_space.h"
#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

using Grip = PunchCase::Contact;
using verification::analytical::sneddon_punch;

TEST(Punch, TakesAnyOfTheThreeLoads) {
  PunchCase punch = punch_of(0.3);
  const double stiffness = 2 / 0.91;
  punch.load = {.settlement = 0.01};
  EXPECT_TRUE(covers(solve(punch).force, 0.01 * stiffness));
  punch.load = {.force = 5};
  EXPECT_TRUE(covers(solve(punch).settlement, 5 / stiffness));
  punch.load = {.pressure = 0};
  EXPECT_TRUE(covers(solve(punch).stiffness, stiffness));
  punch.load = {.pressure = -1};
  EXPECT_TRUE(warns(solve(punch), "would pull"));
}

TEST(Punch, ProbesReachTheEdgeAndInfinity) {
  PunchCase punch = punch_of(0.25);
  punch.probes = {{1, 0}, {1 + 1e-6, 1e-6}, {0, 1e6}, {1e9, 0}};
  const PunchResult result = solve(punch);
  EXPECT_TRUE(!result.probes[0].sigma_z.is_defined() && warns(result, "singular edge"));
  EXPECT_TRUE(agree(result.probes[0].u_z, result.settlement));
  EXPECT_TRUE(covers(result.probes[1].sigma_z, sneddon_punch(1 + 1e-6, 1e-6, 0.25).sigma_z));
  EXPECT_NEAR(result.probes[2].sigma_z.value * 1e12, 1.5, 1e-2);
  EXPECT_NEAR(result.probes[3].u_z.value * 1e9, 1 - 0.25 * 0.25, 1e-4);
}

TEST(Punch, AFlexibleLoadSettlesAsBoussinesqSays) {
  const PunchResult result = solve(punch_of(0.3, Grip::flexible));
  EXPECT_TRUE(covers(result.settlement, 2 * 0.91));
  EXPECT_TRUE(covers(result.edge_settlement, 4 * 0.91 / std::numbers::pi));
  EXPECT_TRUE(covers(result.mean_settlement, 16 * 0.91 / (3 * std::numbers::pi)));
}

TEST(Layers, OfOneMaterialAreAHalfSpace) {
  PunchCase punch = punch_of(0.5);
  for (const double thickness : {3.0, 0.4, 0.05})
    punch.layers.insert(punch.layers.begin(), {Isotropic{1, 0.5}, thickness});
  punch.probes = {{0.5, 0.45}};
  const PunchResult result = solve(punch);
  EXPECT_TRUE(covers(result.stiffness, 2 / 0.75));
  EXPECT_TRUE(covers(result.probes[0].sigma_r, sneddon_punch(0.5, 0.45, 0.5).sigma_r));
  EXPECT_TRUE(warns(result, "on an interface"));
}

// The values are from the reference code (tests/README.md), and good to 2e-5.
TEST(Layers, AgreeWithAnotherCode) {
  const auto agrees = [](const PunchCase& punch, double stiffness) {
    return covers(solve(punch).stiffness, stiffness / 1.25e6, 2e-5 * stiffness / 1.25e6);
  };
  PunchCase punch = punch_of(0.3);
  punch.layers[0].modulus_gradient = 1;
  EXPECT_TRUE(agrees(punch, 5943631.333));
  punch.layers = {{Isotropic{1, 0.3}, 2}};
  EXPECT_TRUE(agrees(punch, 4461608.97));
  punch.base = PunchCase::Base::smooth;
  EXPECT_TRUE(agrees(punch, 4137551.195));
  punch.layers = {{Isotropic{10, 0.35}, 1}, {Isotropic{1, 0.45}}};
  EXPECT_TRUE(agrees(punch, 5848784.047));
}

// Thin incompressible strips that are also stiff are what round-off strikes first.
TEST(Layers, HoldAtTheGreatestContrast) {
  for (const auto [thickness, modulus] : {std::array{0.05, 1e4}, {20.0, 1e4}, {0.05, 1e-4}}) {
    PunchCase punch = punch_of(0.3, Grip::rough);
    punch.layers.insert(punch.layers.begin(), {Isotropic{modulus, 0.5}, thickness});
    punch.accuracy.tolerance = 1e-4;
    const PunchResult whole = solve(punch);
    punch.layers[0].thickness = thickness / 2;
    punch.layers.insert(punch.layers.begin(), punch.layers[0]);
    EXPECT_TRUE(whole.is_accurate);
    EXPECT_TRUE(agree(solve(punch).stiffness, whole.stiffness)) << thickness;
  }
}

TEST(Strength, FollowsFromSneddonsStressesAndTheWeight) {
  PunchCase punch = punch_of(0.3);
  punch.layers[0].unit_weight = 0.2;
  punch.layers[0].k0 = 0.5;
  punch.layers[0].strength = {0.05, std::numbers::pi / 6};
  punch.probes = {{0, 1}, {0, 20}};
  const PunchResult result = solve(punch);
  for (int i = 0; i < 2; ++i) {
    const double z = punch.probes[i].z;
    const double major = sneddon_punch(0, z, 0.3).sigma_z + 0.2 * z;
    const double minor = sneddon_punch(0, z, 0.3).sigma_r + 0.1 * z;
    const double expected = (major - minor) / ((major + minor) / 2 + 0.05 * std::sqrt(3));
    EXPECT_TRUE(covers(result.probes[i].mobilised_strength, expected));
    EXPECT_EQ(result.probes[i].past_strength, i == 0);
  }
}

TEST(Sensor, AveragesTheNormalStressOverItsFace) {
  PunchCase punch = punch_of(0.3);
  punch.probes = {{1.2, 0.6, 0.8}};
  constexpr int count = 60;
  double mean = 0;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      const double radius = 0.4 * std::sqrt((i + 0.5) / count);
      const double y = radius * std::cos(2 * std::numbers::pi * j / count);
      const auto s = sneddon_punch(std::hypot(1.2, y),
                                   0.6 + radius * std::sin(2 * std::numbers::pi * j / count), 0.3);
      mean += (1.44 * s.sigma_r + y * y * s.sigma_theta) / (1.44 + y * y) / (count * count);
    }
  }
  const ProbeResult probe = solve(punch).probes[0];
  EXPECT_TRUE(covers(probe.sigma_r_sensor, mean, 2e-6));
  EXPECT_FALSE(covers(probe.sigma_r, mean, 1e-3));
}

}  // namespace
}  // namespace platen::models::test
