// The stiffnesses here are from solutions that share no code with Platen.
#include <fmt/format.h>

#include <numbers>

#include "platen/lab/methods/plate.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

/// Of a smooth 50 mm plate, 50 mm down in ground of 50 MPa and ν = 0.3.
constexpr double in_borehole = 3524201.467, in_borehole_error = 1200;
constexpr double in_wide_pit = 2776768.836, in_wide_pit_error = 830;
constexpr double on_surface = 0.05 * 50e6 / (1 - 0.09);

/// A 50 mm plate on linear ground, loaded, unloaded and loaded again.
PlateRecord plate_of_stiffness(double stiffness, std::optional<Pit> pit = {}) {
  PlateRecord record{.diameter = 0.05, .pit = pit};
  for (const double pressure : load_path({0, 4e5, 0, 4e5}, 4))
    record.steps.push_back({pressure, pressure * std::numbers::pi * 0.025 * 0.025 / stiffness});
  return record;
}

/// `share` is the relative error of the stiffness that the record was made from.
void expect_within(const Estimate& found, double truth, double share) {
  EXPECT_NEAR(found.value, truth, found.error + share * truth);
  EXPECT_LT(found.error, 2e-3 * truth);
}

TEST(Pit, GivesBackTheModulus) {
  for (const auto& [diameter, stiffness, error] :
       {std::tuple{0.05, in_borehole, in_borehole_error}, {0.2, in_wide_pit, in_wide_pit_error}}) {
    SCOPED_TRACE(diameter);
    const double share = error / stiffness;
    const PlateResult result = interpret_plate(plate_of_stiffness(stiffness, Pit{0.05, diameter}),
                                               {.poissons_ratio = 0.3});
    expect_within(result.pit.value().depth_factor, on_surface / stiffness, share);
    for (const StepResult& step : result.steps) {
      EXPECT_NEAR(step.youngs_modulus.value, 50e6 * stiffness / on_surface, 1);
      expect_within(step.corrected.value().youngs_modulus, 50e6, share);
      expect_within(step.corrected.value().tangent_modulus, 50e6, share);
    }
    expect_within(result.recommended.youngs_modulus, 50e6, share);
    expect_within(result.recommended.plate_modulus, 50e6 / 0.91, share);
    // DIN 18134 has 1.5 where the plain formula has (1 − ν²) π/2.
    expect_within(result.second_loading.corrected, 50e6 / 0.91 * 3 / std::numbers::pi, share);
  }
}

TEST(Pit, CoversEveryRatioIfNoneIsGiven) {
  const PlateRecord record = plate_of_stiffness(in_borehole, Pit{0.05, 0.05});
  const PlateResult result = interpret_plate(record);
  const Estimate& modulus = result.recommended.plate_modulus;
  EXPECT_NEAR(modulus.value, 50e6 / 0.91, modulus.error);
  EXPECT_LT(modulus.error, 0.15 * modulus.value);
  EXPECT_FALSE(result.recommended.youngs_modulus.known());
  EXPECT_TRUE(mentions(result.warnings, "--poissons-ratio narrows it"));
  for (const double ratio : {0.0, 0.45, 0.5}) {
    EXPECT_NEAR(interpret_plate(record, {.poissons_ratio = ratio}).recommended.plate_modulus.value,
                modulus.value, modulus.error);
  }
}

TEST(Pit, TakesARoughPlateAsBonded) {
  // A pit this shallow and wide is the surface, where Mossakovskii's stiffness holds.
  const double bonded = 0.05 * 50e6 / 1.1 * std::log(3 - 0.4) / (1 - 0.2);
  const PlateResult result = interpret_plate(plate_of_stiffness(bonded, Pit{0.005, 5}),
                                             {.poissons_ratio = 0.1, .plate = Platens::rough});
  expect_within(result.recommended.youngs_modulus, 50e6, 1e-4);
  expect_within(result.pit.value().depth_factor, 1, 1e-4);
}

TEST(Pit, BackCalculatesALayerUnderItsFloor) {
  const Profile profile{{{0.03, 50e6, 0.3}, {{}, {}, 0.3}}};
  const PlateResult result =
      interpret_plate(plate_of_stiffness(in_borehole, Pit{0.05, 0.05}), {.profile = profile});
  expect_within(result.recommended.youngs_modulus, 50e6, in_borehole_error / in_borehole);
}

TEST(Pit, IsReadFromAFileThatGivesAllOfIt) {
  const std::string table = "Diameter: 300 mm\nPressure (kPa),Settlement (mm)\n0,0\n50,1\n100,2\n";
  const auto pit_in = [&](const std::string& lines, const ReadOptions& options = {}) {
    const auto pit = std::get<PlateRecord>(only_test(lines + table, options).record).pit;
    return pit ? fmt::format("{:g} {:g}", pit->depth, pit->diameter) : "none";
  };
  const std::string whole = "Test depth: 1.2 m\nPit diameter (mm): 600\n";
  EXPECT_EQ(pit_in(whole), "1.2 0.6");
  EXPECT_EQ(pit_in(whole, {.pit_depth = 2}), "2 0.6");
  EXPECT_EQ(pit_in(whole, {.pit_depth = 0}), "none");
  EXPECT_EQ(pit_in("Depth: 1.2 m\n", {.pit_diameter = 0.9}), "1.2 0.9");
  for (const auto& [lines, words] :
       {std::pair<std::string, std::string>{"Depth: 1.2 m\n", "give --pit-diameter"},
        {"Pit diameter: 1 m\n", "give --pit-depth"},
        {whole + "Pit depth: 3 m\n", "is not its pit depth"}}) {
    EXPECT_EQ(pit_in(lines), "none");
    EXPECT_TRUE(mentions(only_test(lines + table).provenance.warnings, words));
  }
}

TEST(Pit, HasTheDepthOfEachAgsTest) {
  const AnyLabFile file = read_any_lab_bytes(
      "GROUP,PLTT\nHEADING,LOCA_ID,PLTG_DPTH,PLTT_STG,PLTT_LOAD,PLTT_SET1\nUNIT,,m,,kN,mm\n"
      "DATA,A,0.40,1,5,1\nDATA,A,0.40,2,10,2\nDATA,B,1.50,1,5,1\nDATA,B,1.50,2,10,2\n",
      "file", {.diameter = 0.3, .pit_diameter = 1});
  ASSERT_EQ(file.tests.size(), 2U);
  EXPECT_EQ(std::get<PlateRecord>(file.tests[0].record).pit.value().depth, 0.4);
  EXPECT_EQ(std::get<PlateRecord>(file.tests[1].record).pit.value().depth, 1.5);
}

TEST(LiftOff, GivesBackTheModulusUnderACrust) {
  const Profile crust{{{0.025 / 3, 5e9, 0.35}, {{}, {}, 0.4}}};
  const PlateResult result = interpret_plate(plate_of_stiffness(5328126.805), {.profile = crust});
  // The plate feels the soft ground with a power of about 3/4.
  expect_within(result.recommended.youngs_modulus, 50e6, 1100 / 5328126.805 / 0.7);
  EXPECT_TRUE(mentions(result.warnings, "the plate lifts off"));
  EXPECT_TRUE(mentions(result.warnings, "a ring"));
  EXPECT_FALSE(mentions(result.warnings, "would pull"));
}

TEST(LiftOff, IsNotClaimedOnUniformGround) {
  const PlateResult result =
      interpret_plate(plate_of_stiffness(on_surface), {.profile = Profile{{{{}, {}, 0.3}}}});
  expect_within(result.recommended.youngs_modulus, 50e6, 0);
  EXPECT_FALSE(mentions(result.warnings, "lifts off"));
}

TEST(LiftOff, HasItsInterpolationBoundedWhereverItBegins) {
  for (const double power : {2.0, 2.5, 3.0}) {
    for (const double side : {-1, 1}) {
      for (int place = -20; place <= 30; ++place) {
        const auto exact = [&](double x) {
          return std::pow(std::max(side * (x - place / 10.0), 0.0), power);
        };
        CubicTable table([&](double x) { return std::vector{exact(x)}; }, 1, -10, 10);
        for (const double x : {0.1, 0.3, 0.5, 0.7, 0.9})
          ASSERT_NEAR(table(x)[0], exact(x), table.error_near_kink(x)[0] + 1e-12) << place;
      }
    }
  }
}

}  // namespace
}  // namespace platen::lab
