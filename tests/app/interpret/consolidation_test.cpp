#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/command.h"

namespace platen::test {
namespace {

void expect_narrow_cover(const nlohmann::json& estimate, double truth, double widest) {
  EXPECT_NEAR(estimate.at("value").get<double>(), truth, estimate.at("error").get<double>());
  EXPECT_LT(estimate.at("error").get<double>(), widest * truth);
}

void expect_words(const std::string& text, std::initializer_list<const char*> phrases) {
  for (const char* words : phrases) EXPECT_NE(text.find(words), std::string::npos) << words;
}

TEST(InterpretOedometer, PutsItsResultsInEveryOutput) {
  const Scratch scratch;
  const Outcome outcome =
      run_platen({"interpret", source_path("examples/lab/oedometer.csv"), "-o", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const auto test = nlohmann::json::parse(scratch.read("out/result.json")).at("tests").at(0);
  EXPECT_EQ(test.at("kind"), "oedometer");
  expect_narrow_cover(test.at("results").at("compression_index"), 0.45, 0.01);
  expect_narrow_cover(test.at("results").at("swelling_index"), 0.06, 0.01);
  ASSERT_EQ(test.at("consolidation").size(), 5U);
  for (const auto& step : test.at("consolidation")) {
    for (const char* method : {"casagrande", "taylor", "fit"})
      expect_narrow_cover(step.at(method).at("cv"), 1.5 / (365.25 * 86400), 0.2);
  }
  expect_words(scratch.read("out/results.csv"), {",consolidation,5,taylor.cv,", ",1/Pa,"});
  expect_words(outcome.out, {"Casagrande cv", "m²/year", "1/MPa"});
  expect_words(scratch.read("out/report.html"), {"Step 6, by Casagrande", "Step 6, by Taylor"});
}

TEST(InterpretConsolidation, CorrectsDeLeeuwsCylinder) {
  const Outcome outcome =
      run_platen({"interpret", source_path("examples/lab/consolidation.csv"), "--drains", "side",
                  "--poissons-ratio", "0.3", "--failure-strain", "10%", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const auto test = nlohmann::json::parse(outcome.out).at("tests").at(0);
  const auto& corrected = test.at("consolidation").at(0).at("corrected");
  expect_narrow_cover(corrected.at("permeability"), 1e-10, 0.04);
  expect_narrow_cover(corrected.at("cv"), 1e-10 * 5e6 * 2.1 / 1.3 / 9810, 0.03);
  const double time = 20 * 9810 * 0.025 * 0.025 / (8 * 1e-10 * 5e6);
  expect_narrow_cover(test.at("rate_of_shear").at("strain_rate"), 0.1 / time, 0.03);
}

TEST(InterpretConsolidation, ReadsTheRecordOfAVirtualTest) {
  const Scratch scratch;
  const std::string file = scratch.write("case.toml", R"(
model = "triaxial"
tolerance = 1e-3
specimen = { diameter = "38 mm", height = "76 mm" }
platens.contact = "rough"
material = { youngs_modulus = "15 MPa", poissons_ratio = 0.25, permeability = "1e-9 m/s" }
drainage = { top = true, side = true }
record = { strain_noise = 1e-5, stress_noise = "0.1 kPa" }
initial.cell_pressure = "250 kPa"
water.back_pressure = "200 kPa"
stage = [{ cell_pressure = "350 kPa" }, { duration = "1 h" }, { deviator = "150 kPa", duration = "4 h" }]
)");
  ASSERT_EQ(run_platen({"solve", file, "-o", scratch / "out"}).status, 0);
  const Outcome outcome = run_platen({"interpret", scratch / "out/record.csv", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const auto test = nlohmann::json::parse(outcome.out).at("tests").at(0);
  EXPECT_EQ(test.at("kind"), "triaxial");
  const auto& step = test.at("consolidation").at(0);
  EXPECT_EQ(step.at("drains"), "top+side");
  expect_narrow_cover(step.at("corrected").at("permeability"), 1e-9, 0.05);
  expect_narrow_cover(step.at("corrected").at("cv"), 1e-9 * 18e6 / 9810, 0.06);
}

TEST(InterpretConsolidation, NamesTheOptionThatIsWrong) {
  for (const char* option : {"--drains=none", "--drains=top,sdie", "--void-ratio=-1",
                             "--failure-strain=5", "--kind=plate"}) {
    const Outcome outcome =
        run_platen({"interpret", source_path("examples/lab/oedometer.csv"), option});
    EXPECT_EQ(outcome.status, 2) << option;
    const std::string name(option, std::string_view(option).find('='));
    expect_words(outcome.err, {(name + ": found").c_str()});
  }
}

}  // namespace
}  // namespace platen::test
