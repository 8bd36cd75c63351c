// Contacts that open, pits, layers that slip, and curved tips.
#include <gtest/gtest.h>

#include <numbers>

#include "tests/models/cases.h"
#include "tests/support/estimate_study.h"

namespace platen::models::test {
namespace {

using Shape = PunchCase::Shape;

PunchCase on_pavement() {
  PunchCase punch = punch_of(0.4);
  punch.layers = {{Isotropic{100, 0.35}, 1.0 / 3}, {Isotropic{1, 0.4}}};
  punch.can_open = true;
  punch.accuracy.tolerance = 1e-4;
  return punch;
}

PunchCase in_pit(double depth, double radius) {
  PunchCase punch = punch_of(0.3);
  punch.pit = {depth, 2 * radius};
  punch.accuracy.tolerance = 1e-5;
  return punch;
}

PunchCase on_slipping_layers() {
  PunchCase punch = punch_of(0.45, PunchCase::Contact::flexible);
  punch.layers = {{Isotropic{20, 0.3}, 1}, {Isotropic{3, 0.35}, 2}, {Isotropic{1, 0.45}}};
  punch.layers[0].interface = Layer::Interface::smooth;
  return punch;
}

/// A paraboloid z = r²/100, or a cone z = r/50.
PunchCase curved(Shape shape, PunchLoad load) {
  PunchCase punch = punch_of(0.3);
  punch.shape = shape;
  punch.tip_radius = 50;
  punch.half_angle = std::atan(50);
  punch.load = load;
  return punch;
}

TriaxialCase in_extension() {
  TriaxialCase specimen = specimen_of(1, 0.3, 10);
  specimen.top = coulomb(1);
  specimen.top.can_open = true;
  specimen.bottom = specimen.top;
  specimen.accuracy.tolerance = 1e-4;
  return specimen;
}

template <typename Case>
std::string refusal_of(const Case& input) {
  try {
    solve(input);
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

// The values are those of tests/README.md.
TEST(Plates, MeetTheIndependentValues) {
  EXPECT_TRUE(covers(solve(on_pavement()).stiffness, 4.2625014, 8.8e-4));
  EXPECT_TRUE(covers(solve(in_pit(2, 1)).stiffness, 2.8193612, 9.6e-4));
  EXPECT_TRUE(covers(solve(in_pit(2, 4)).stiffness, 2.2214151, 6.7e-4));
  PunchCase slipping = on_slipping_layers();
  slipping.probes = {{0.5, 0.5}};
  const PunchResult result = solve(slipping);
  EXPECT_TRUE(covers(result.settlement, 0.5830220554, 1.2e-6));
  EXPECT_TRUE(covers(result.probes[0].sigma_r, 0.05855026, 6e-6));
}

TEST(Opening, ARingCarriesThePlateAndTheGapIsFree) {
  PunchCase punch = on_pavement();
  punch.probes = {{0, 0}, {0.5, 0}, {0.99, 0}};
  const PunchResult result = solve(punch);
  const auto& [outer, inner, area, gap] = result.contact;
  EXPECT_TRUE(result.is_accurate && result.warnings.empty());
  EXPECT_TRUE(covers(outer, 1) && inner.value > 0.5 && inner.value < 0.99);
  EXPECT_TRUE(covers(area, std::numbers::pi * (1 - inner.value * inner.value)));
  EXPECT_TRUE(agree(gap, {result.probes[0].u_z.value - result.settlement.value, 1e-9}));
  EXPECT_GT(gap.value, 100 * gap.error);
  EXPECT_TRUE(covers(result.probes[1].sigma_z, 0));
  EXPECT_GT(result.probes[2].sigma_z.value, 1);
  EXPECT_TRUE(covers(result.probes[2].u_z, result.settlement.value));

  punch.can_open = false;
  const PunchResult closed = solve(punch);
  EXPECT_TRUE(warns(closed, "can_open"));
  EXPECT_GT(closed.stiffness.value, 1.01 * result.stiffness.value);
}

TEST(Opening, ChangesNothingWhereNothingPulls) {
  PunchCase punch = punch_of(0.3);
  punch.can_open = true;
  const PunchResult result = solve(punch);
  EXPECT_TRUE(covers(result.stiffness, 2 / 0.91));
  EXPECT_TRUE(covers(result.contact.area, std::numbers::pi) && covers(result.contact.gap, 0));
}

TEST(Opening, APathThroughZeroEndsAsTheLoadAtOnce) {
  PunchCase punch = on_pavement();
  punch.accuracy.tolerance = 1e-2;
  const PunchResult at_once = solve(punch);
  punch.stages = {{2}, {0}, {1}};
  const PunchResult stepped = solve(punch);
  EXPECT_TRUE(stepped.is_accurate && agree(stepped.settlement, at_once.settlement));
  EXPECT_TRUE(agree(stepped.contact.inner_radius, at_once.contact.inner_radius));
  punch.stages.pop_back();
  EXPECT_TRUE(warns(solve(punch), "the contact zone is undefined"));
}

TEST(Opening, TheRimOfASpecimenInExtensionLeavesItsPlatens) {
  TriaxialCase specimen = in_extension();
  specimen.probes = {{0.98, 0}, {0, 0}};
  const TriaxialResult result = solve(specimen);
  EXPECT_TRUE(result.is_accurate && result.warnings.empty());
  EXPECT_LT(result.top.contact.radius.value, 0.97);
  EXPECT_TRUE(covers(result.probes[0].sigma_z, 0) && covers(result.probes[0].tau_rz, 0));
  EXPECT_TRUE(covers(result.axial_strain, result.probes[1].u_z.value / specimen.height));

  specimen.load = {{}, result.axial_strain.value, 10};
  EXPECT_TRUE(covers(solve(specimen).axial_stress, 1, 1000 * result.axial_strain.error));
}

TEST(Pits, AWideOrAShallowOneIsTheSurface) {
  EXPECT_NEAR(solve(in_pit(2, 1000)).stiffness.value * 0.91 / 2, 1, 1e-5);
  EXPECT_TRUE(covers(solve(in_pit(0, 1)).stiffness, 2 / 0.91));
}

TEST(Pits, TheWallIsFreeAndDepthsCountFromTheSurface) {
  PunchCase punch = in_pit(3, 1.5);
  punch.layers = {{Isotropic{5, 0.2}, 1}, {Isotropic{1, 0.3}}};
  punch.probes = {{1.5, 2}, {0.5, 3}, {2.5, 0}, {1.5, 0}};
  const PunchResult result = solve(punch);
  EXPECT_TRUE(result.is_accurate);
  EXPECT_TRUE(covers(result.probes[0].sigma_r, 0) && covers(result.probes[0].tau_rz, 0));
  EXPECT_TRUE(agree(result.probes[1].u_z, result.settlement));
  EXPECT_TRUE(covers(result.probes[2].sigma_z, 0));
  for (const auto free : {&ProbeResult::sigma_r, &ProbeResult::sigma_z, &ProbeResult::tau_rz})
    EXPECT_TRUE(covers(result.probes[3].*free, 0));
  EXPECT_FALSE(result.field.at({1.4, 2.9}));
}

// Hertz: a = √(Rδ), P = 4E*aδ/3. Sneddon: a = 2δ·tan α/π, P = E*aδ.
TEST(CurvedTips, CoverTheClosedFormsOverEightDecades) {
  for (const Shape shape : {Shape::paraboloid, Shape::cone}) {
    for (const double settlement : {1e-2, 1e-5, 1e-10}) {
      const bool is_cone = shape == Shape::cone;
      const double radius =
          is_cone ? 100 * settlement / std::numbers::pi : std::sqrt(50 * settlement);
      const double force = (is_cone ? 1 : 4.0 / 3) * radius * settlement / 0.91;
      const PunchResult pushed = solve(curved(shape, {.settlement = settlement}));
      const PunchResult loaded = solve(curved(shape, {.force = force}));
      EXPECT_TRUE(pushed.is_accurate && loaded.is_accurate);
      EXPECT_TRUE(covers(pushed.force, force) && covers(loaded.settlement, settlement));
      EXPECT_TRUE(covers(pushed.contact.radius, radius) && covers(loaded.contact.radius, radius));
      EXPECT_LT(pushed.contact.radius.error, 1e-3 * radius);
    }
  }
}

TEST(CurvedTips, ATinyContactFeelsOnlyTheTopLayer) {
  PunchCase punch = curved(Shape::paraboloid, {.settlement = 2e-14});
  punch.layers = {{Isotropic{1, 0.3}, 1}, {Isotropic{10, 0.3}}};
  punch.accuracy.tolerance = 1e-4;
  EXPECT_TRUE(covers(solve(punch).stiffness, 4e-6 / 3 / 0.91, 3e-12));
}

TEST(Plates, TheAdaptiveEngineAgrees) {
  PunchCase pit = in_pit(2, 2);
  pit.layers = on_slipping_layers().layers;
  for (PunchCase punch : {on_pavement(), pit, curved(Shape::cone, {.force = 1e-3})}) {
    const PunchResult spectral = solve(punch);
    punch.accuracy = {.tolerance = 1e-2, .engine = solver::EngineName::adaptive};
    const PunchResult adaptive = solve(punch);
    EXPECT_TRUE(adaptive.is_accurate && agree(adaptive.stiffness, spectral.stiffness));
    EXPECT_TRUE(!opens(punch) || agree(adaptive.contact.gap, spectral.contact.gap));
  }
  TriaxialCase specimen = in_extension();
  const TriaxialResult spectral = solve(specimen);
  specimen.accuracy.engine = solver::EngineName::adaptive;
  EXPECT_TRUE(agree(solve(specimen).top.contact.gap, spectral.top.contact.gap,
                    spectral.top.contact.gap.value / 4));
}

TEST(Plates, TheEstimatesCoverRandomCases) {
  platen::test::EstimateStudy study;
  // The last two have a stick zone round the axis that is narrower than a cell.
  for (const unsigned offset : {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 131, 253})
    study.add(platen::test::RandomCase::first_site_seed + offset);
  EXPECT_EQ(study.understated, std::vector<std::string>{});
}

TEST(Plates, BadInputGetsItsCause) {
  const auto expect = [](auto input, const auto& change, const std::string& cause) {
    change(input);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, refusal_of(input));
  };
  const PunchCase hertz = curved(Shape::paraboloid, {.settlement = 0.01});
  expect(
      in_pit(2, 1), [](auto& p) { p.pit->diameter = 1.9; }, "narrower than the plate");
  expect(
      in_pit(2, 3),
      [](auto& p) {
        p.probes = {{2.9, 1.9}};
      },
      "a point in the pit");
  expect(
      in_pit(2, 3),
      [](auto& p) {
        p.probes = {{1, 2.1, 0.5}};
      },
      "a face that reaches");
  expect(
      in_pit(2, 3), [](auto& p) { p.layers[0].thickness = 2; }, "above the rigid base");
  expect(
      in_pit(1.0 / 3, 1), [](auto& p) { p.layers = on_pavement().layers; }, "real clearance");
  expect(
      hertz, [](auto& p) { p.load.settlement = 0.0201; }, "outgrows the punch");
  expect(
      hertz, [](auto& p) { p.load = {.force = 1}; }, "outgrows the punch");
  expect(
      hertz, [](auto& p) { p.load.settlement = 0; }, "expected a push");
  expect(
      hertz, [](auto& p) { p.contact = PunchCase::Contact::rough; }, "expected smooth");
  expect(
      hertz, [](auto& p) { p.stages = {{1e-3}}; }, "one [load]");
  expect(
      on_pavement(), [](auto& p) { p.load = {-1}; }, "cannot be pulled");
  expect(
      on_pavement(), [](auto& p) { p.contact = PunchCase::Contact::rough; }, "bonded");
  expect(
      on_pavement(), [](auto& p) { p.layers[1].interface = Layer::Interface::smooth; },
      "none below it");
  expect(
      in_extension(), [](auto& s) { s.load.axial_stress = -1; }, "cannot be pulled");
  expect(
      in_extension(),
      [](auto& s) {
        s.load = {{}, -0.1, 10};
      },
      "the contact would pull");
}

}  // namespace
}  // namespace platen::models::test
