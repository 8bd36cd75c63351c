#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/verification/catalogue/grid.h"
#include "tests/support/command.h"

namespace platen::test {
namespace {

using verification::catalogue::Formula;

Outcome run_analytical(const std::string& words) {
  return run_platen(io::split("analytical " + words, ' '));
}

nlohmann::json analytical_json(const std::string& words) {
  return nlohmann::json::parse(run_analytical(words + " --json").out);
}

TEST(Analytical, EvaluatesAGridAndMarksWhatIsUndefined) {
  const auto table = analytical_json("sneddon nu=0.4 r=0.6,1 z=0:1:7");
  ASSERT_EQ(table["points"].size(), 14U);
  EXPECT_NEAR(table["points"][0]["results"]["sigma_z"]["value"], 0.625, 1e-12);
  EXPECT_NEAR(table["points"][8]["results"]["sigma_z"]["value"], 0.9064, 5e-5);
  EXPECT_TRUE(table["points"][7]["results"]["sigma_z"].is_null());
  EXPECT_THAT(table["warnings"].dump(), testing::HasSubstr("sigma_z is undefined"));
}

TEST(Analytical, TakesUnitsAndWritesCsvInSi) {
  const Scratch scratch;
  const Outcome outcome = run_analytical("oedometer M=10MPa nu=0,0.5 -o " + scratch / "out");
  EXPECT_THAT(outcome.out, testing::HasSubstr("10 MPa"));
  EXPECT_EQ(scratch.read("out/analytical.csv"),
            "M,nu,youngs_modulus,youngs_modulus_error\n10000000,0,10000000,0\n10000000,0.5,0,0\n");
}

// The values are those of Burmister.AgreesWithOtherPrograms, and of Hertz's and Sneddon's laws.
TEST(Analytical, GivesLayersAndTipsInSi) {
  const auto layers = analytical_json(
      "burmister p=200kPa a=25mm E1=1GPa nu1=0.3 h1=25mm slip1=1 E2=150MPa nu2=0.35 h2=50mm "
      "E3=50MPa nu3=0.45 r=0mm,12.5mm z=0mm,12.5mm")["points"];
  EXPECT_NEAR(layers[0]["results"]["u_z"]["value"], 5.830220554e-5, 1e-12);
  EXPECT_NEAR(layers[3]["results"]["sigma_r"]["value"], 11710.05238, 2e-3);
  EXPECT_FALSE(layers[0]["inputs"].contains("E4"));
  const auto force = [](const std::string& words) -> double {
    return analytical_json(words)["points"][0]["results"]["force"]["value"];
  };
  EXPECT_NEAR(force("hertz-load E=50MPa nu=0.3 tip_radius=0.5m settlement=0.2mm"), 146.52015, 1e-5);
  EXPECT_NEAR(force("cone-load E=50MPa nu=0.5 half_angle=88deg settlement=0.5mm"), 303.84008, 1e-5);
}

// The values are those of the tests in water_series_test.cpp, and the quoted rise of 1.1305.
TEST(Analytical, GivesConsolidationAndUndrainedClay) {
  const auto result = [](const std::string& words, const char* name) -> double {
    return analytical_json(words)["points"][0]["results"][name]["value"];
  };
  EXPECT_NEAR(result("de-leeuw-times nu=0.3 fixed_height=1", "peak"), 1.1305, 5e-5);
  EXPECT_NEAR(result("de-leeuw-times nu=0.25", "T90"), 581.12026 / 1021.875, 6e-5);
  EXPECT_NEAR(result("uncoupled-factors S=2 ends=1 side=0", "eta"), 0.75, 1e-14);
  EXPECT_NEAR(result("cam-clay-undrained M=1.2 lambda=0.077 kappa=0.0066 nu=0.3 e=0.788 "
                     "p0=200kPa eps_1=0.6555400012%",
                     "pore_pressure"),
              127475.7494, 0.01);
}

TEST(Analytical, WarnsOfAFormThatIsWrongAsPrinted) {
  EXPECT_THAT(run_analytical("farzin-as-printed S=2 nu=0.3").err, testing::HasSubstr("is wrong"));
  EXPECT_EQ(run_analytical("farzin S=2 nu=0.3").err, "");
}

TEST(Analytical, EveryListedFormulaGivesEveryListedResult) {
  const std::map<std::string, std::string> unusual{
      {"nu", "0.3"},  {"nu_vh", "0.2"}, {"nu_hh", "0.2"}, {"mu", "0.2"},  {"gamma", "0.2"},
      {"z", "0.5"},   {"eps_3", "0"},   {"sigma_1", "3"}, {"nu1", "0.3"}, {"nu2", "0.3"},
      {"nu3", "0.3"}, {"nu4", "0.3"},   {"kappa", "0.2"}};
  const std::vector<Formula> formulas = verification::catalogue::all_formulas();
  EXPECT_EQ(analytical_json("")["formulas"].size(), formulas.size());
  for (const Formula& formula : formulas) {
    std::vector<std::string> settings;
    settings.reserve(formula.parameters.size());
    for (const auto& key : formula.parameters) {
      settings.push_back(key.name + "=" +
                         (unusual.contains(key.name) ? unusual.at(key.name) : "1"));
    }
    const auto results = evaluate(formula, grid_points(formula, settings)).results.at(0);
    ASSERT_EQ(results.size(), formula.outputs.size()) << formula.name;
    EXPECT_TRUE(std::isfinite(results[0].value)) << formula.name;
  }
}

TEST(Analytical, NamesTheCauseOfBadInput) {
  const std::string two_layers = "burmister p=1 a=1 E1=9 nu1=0.3 h1=1 E2=1 nu2=0.3 r=0 z=0";
  const std::string clay = "cam-clay-undrained M=1 lambda=0.1 e=1 p0=1 eps_1=0.1";
  const std::map<std::string, std::string> causes{
      {"sneddon nu=0.3 r=1", "z (depth, in radii a) is missing"},
      {"sneddon nu=0.6 r=1 z=1", "at most 0.5"},
      {"sneddon nu=0.3 r=1 z=-1", "z is -1"},
      {"sneddon nu=0.3 r=1 z=1 r=2", "given twice"},
      {"sneddon nu=0.3 r=1 z=1 q=2", "unknown key"},
      {"sneddon nu=0.3 r=1 z", "expected KEY=VALUE"},
      {"sneddon nu=0.3 r=1 z=", "z="},
      {"sneddon nu=0.3 r=1 z=0:1", "FROM:TO:COUNT"},
      {"sneddon nu=0.3 r=0:1:1000 z=0:1:1000", "more than 100000 points"},
      {two_layers + " E3=1", "h2 is missing, as the other keys describe 3 layers"},
      {two_layers + " h2=1 E3=1", "nu3 is missing"},
      {two_layers + " h2=1 E3=1 nu3=0.6", "nu3 is 0.6"},
      {two_layers + " slip1=0.5", "it must be 0 or 1"},
      {"cone-load E=1 nu=0.3 half_angle=90deg settlement=1", "below 90"},
      {"terzaghi T=-1", "T is -1; it must be 0, or from"},
      {"terzaghi T=1 z=2", "z is 2"},
      {"uncoupled-factors S=2 ends=0 side=0", "no face drains"},
      {"uncoupled-factors S=2 ends=1.5 side=0", "it must be 0, 1 or 2"},
      {"uncoupled S=2 ends=1 side=0 z=5 T=1", "z is 5"},
      {"de-leeuw nu=0.3 T=1 fixed_height=2", "it must be 0 or 1"},
      {"de-leeuw nu=0.3 T=1 r=1.5", "r is 1.5"},
      {"mcnamee-gibson nu=0.3 z=-1 T=1", "z is -1"},
      {clay + " kappa=0.2 nu=0.3", "below lambda"},
      {clay + " kappa=0.02 nu=0.5", "nu is 0.5"},
      {clay + " kappa=0.02 nu=0.3 OCR=0.5", "OCR is 0.5"},
      {"oedometer M=1,5MPa nu=0.3", "every value a unit"},
      {"oedometer M=3mm nu=0.3", "M=3mm"},
      {"oedometer M=-3MPa nu=0.3", "above zero"}};
  for (const auto& [words, cause] : causes) {
    const std::vector<std::string> parts = io::split(words, ' ');
    const Formula formula = verification::catalogue::find_formula(parts[0]);
    EXPECT_THAT(
        [&] {
          evaluate(formula, grid_points(formula, {parts.begin() + 1, parts.end()}));
        },
        testing::ThrowsMessage<io::InputError>(testing::HasSubstr(cause)));
  }
  const Outcome misspelt = run_analytical("snedon nu=0.3");
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_THAT(misspelt.err, testing::HasSubstr("did you mean sneddon?"));
}

}  // namespace
}  // namespace platen::test
