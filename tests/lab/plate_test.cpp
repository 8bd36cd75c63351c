#include "platen/lab/methods/plate.h"

#include <fmt/format.h>

#include <numbers>

#include "platen/models/punch.h"
#include "tests/lab/helpers.h"
#include "tests/support/command.h"

namespace platen::lab {
namespace {

constexpr double inch = 0.0254;
constexpr double psi = 6894.757293168;

PlateRecord example_plate(const std::string& name) {
  return std::get<PlateRecord>(
      read_any_lab_file(test::source_path("examples/lab/" + name), {}).tests.at(0).record);
}

TEST(Plate, GivesATenthOfTheModuliInTheThesissTable2) {
  const PlateResult result =
      interpret_plate(example_plate("coronel-ramirez-table2.csv"), {.poissons_ratio = 0.3});
  const std::vector<double> printed{21681, 20792, 19972, 19713, 19165, 18362,
                                    17362, 16680, 15885, 14708, 13553};
  ASSERT_EQ(result.steps.size(), printed.size());
  for (std::size_t i = 0; i < printed.size(); ++i) {
    // The thesis rounds the plate's area to 113 in².
    EXPECT_NEAR(10 * result.steps[i].youngs_modulus.value / psi, printed[i], 1e-3 * printed[i]);
  }
  const double area = 36 * std::numbers::pi;
  EXPECT_NEAR(result.steps[10].tangent_modulus.value / psi, 8.5765 * 500 / area / 0.05, 0.01);
  EXPECT_FALSE(result.second_loading.modulus.known());
}

TEST(Plate, GivesTheStrainModuliOfDin18134) {
  PlateRecord record{.diameter = 0.3};
  const auto add = [&](std::initializer_list<double> pressures, double a0, double a1, double a2) {
    for (const double p : pressures)
      record.steps.push_back({1e6 * p, 1e-3 * (a0 + a1 * p + a2 * p * p)});
  };
  add({0}, 0, 0, 0);
  add({0.08, 0.16, 0.25, 0.33, 0.42, 0.5}, 0.2, 8, -6);
  add({0.25, 0.125}, 2, 1, 0);
  add({0, 0.08, 0.16, 0.25, 0.33, 0.42}, 1.6, 3, -1.5);
  const PlateResult result = interpret_plate(record);
  EXPECT_NEAR(result.first_loading.modulus.value, 225e6 / (8 - 3), 1);
  EXPECT_NEAR(result.second_loading.modulus.value, 225e6 / (3 - 0.75), 1);
  EXPECT_NEAR(result.subgrade_reaction.value,
              1e6 * (0.08 + 0.08 * (1.25 - 0.8016) / (1.3264 - 0.8016)) / 1.25e-3, 1);
  EXPECT_EQ(result.steps.back().branch, Branch::reloading);
  EXPECT_FALSE(result.steps[0].youngs_modulus.known());
}

/// Rows of MPa and mm on the parabolas of the test above, which give 45 and 100 MPa.
std::string din_rows(double dial, std::string_view after_third = "") {
  std::string text;
  const auto add = [&](std::initializer_list<double> pressures, double a0, double a1, double a2) {
    for (const double p : pressures)
      text += fmt::format("{},{:.6f}\n", p, dial + a0 + a1 * p + a2 * p * p);
  };
  add({0.08, 0.16, 0.25}, 0.2, 8, -6);
  text += after_third;
  add({0.33, 0.42, 0.5}, 0.2, 8, -6);
  add({0.25, 0.125}, 2, 1, 0);
  add({0.01, 0.08, 0.16, 0.25, 0.33, 0.42}, 1.6, 3, -1.5);
  return text;
}

TEST(Plate, KeepsItsBranchesThroughPreloadsSeatingAndSags) {
  const std::string whole = din_rows(0);
  const std::string reloading = din_rows(-1.62985).substr(din_rows(-1.62985).rfind("0.01,"));
  for (const std::string& rows :
       {"0.01,0\n" + whole, "0,0\n0.01,0\n" + whole, "0.01,7\n" + din_rows(7),
        "0,0\n0.05,0.4\n0,0.3\n" + din_rows(0.3),
        "0,0\n0.04,0.4\n0,0.3\n0.04,0.42\n0,0.31\n0,0\n" + whole,
        "0.01,0\n" + din_rows(0, "0.235,1.84\n"), "0.01,0\n" + din_rows(0, "0.235,1.82\n"),
        "0.01,0\n" + whole.substr(0, whole.rfind("0.08,")) + reloading}) {
    SCOPED_TRACE(rows);
    const AnyTest test =
        only_test("Plate diameter: 300 mm\nPressure (MPa),Settlement (mm)\n" + rows);
    const PlateResult result = interpret_plate(std::get<PlateRecord>(test.record));
    EXPECT_NEAR(result.first_loading.modulus.value, 45e6, 1e3);
    EXPECT_NEAR(result.second_loading.modulus.value, 100e6, 1e3);
    EXPECT_NEAR(result.steps[0].settlement.value, 0.8016e-3, 1e-9);
    EXPECT_EQ(test.raw.phases.back().kind, PhaseKind::reloading);
    EXPECT_EQ(result.recommended.method, "secant of reloading");
  }
}

TEST(Plate, BackCalculatesALayer) {
  models::PunchCase punch{
      .diameter = 0.3,
      .layers = {{models::Isotropic{200e6, 0.35}, 0.25}, {models::Isotropic{40e6, 0.4}}},
      .load = {.pressure = 1e5}};
  punch.accuracy.tolerance = 1e-5;
  PlateRecord record{0.3, {{}, {1e5, models::solve(punch).settlement.value}}};
  const auto found = [&](const Profile& profile) {
    return interpret_plate(record, {.profile = profile})
        .steps[0]
        .layer_modulus.value_or(Estimate{});
  };
  const Estimate top = found({{{0.25, {}, 0.35}, {{}, 40e6, 0.4}}});
  EXPECT_NEAR(top.value, 200e6, top.error);
  EXPECT_LT(top.error, 1e-3 * 200e6);

  // A layer like the ground below it is a half-space, which has a closed form.
  record.steps[1].settlement = std::numbers::pi / 2 * (1 - 0.16) * 1e5 * 0.15 / 40e6;
  const Estimate lower = found({{{0.25, 40e6, 0.4}, {{}, {}, 0.4}}});
  EXPECT_NEAR(lower.value, 40e6, lower.error);
}

TEST(InSitu, AllowsSneddonsDisplacement) {
  // At ρ = 3, ζ = 2 and ν = 1/2, u_r E/(pa) = 0.0937, where the thesis has zero.
  const Sensor sensor{.offset = 18 * inch,
                      .depth = 12 * inch,
                      .trial_ratios = {0.5},
                      .indicator_step = 1.5238e-4 * inch,
                      .indicator_zero = 14114};
  const PlateResult result =
      interpret_plate(example_plate("coronel-ramirez-table2.csv"), {.sensor = sensor});
  const InSituResult first = result.steps[0].in_situ.value_or(InSituResult{});
  const SensorTrial& trial = first.trials.at(0);
  const double scale = 0.0175 * inch / (std::numbers::pi / 2 * 0.75);
  EXPECT_NEAR(trial.displacement.value / scale, 0.0937, 5e-5);
  EXPECT_NEAR(trial.indicator.value, 14114 + 0.0937 * scale / (1.5238e-4 * inch), 0.005);
  EXPECT_FALSE(first.poissons_ratio.known());
}

TEST(InSitu, FindsTheRatioWithTheSpringAnalogy) {
  // The example is Sneddon's closed form at ν = 0.35, with a spring of 40 kPa/mm.
  PlateRecord record = example_plate("in-situ.csv");
  const auto ratio = [&](const Sensor& sensor) {
    return interpret_plate(record, {.sensor = sensor})
        .steps.back()
        .in_situ.value_or(InSituResult{})
        .poissons_ratio;
  };
  const Estimate found = ratio({.offset = 0.3, .depth = 0.3});
  EXPECT_NEAR(found.value, 0.35, found.error);
  EXPECT_LT(found.error, 0.01);

  for (PlateStep& step : record.steps)
    step.sensor.resize(std::min<std::size_t>(step.sensor.size(), 1));
  EXPECT_TRUE(mentions({ratio({.offset = 0.3, .depth = 0.3}).reason}, "--soil-spring"));
  const Estimate with_spring = ratio({.offset = 0.3, .depth = 0.3, .soil_spring = 40e6});
  EXPECT_NEAR(with_spring.value, 0.35, with_spring.error);
}

}  // namespace
}  // namespace platen::lab
