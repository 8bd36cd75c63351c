#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "platen/cases/cross_check.h"
#include "platen/io/files.h"
#include "platen/io/text.h"
#include "platen/reports/solve/summary.h"
#include "tests/support/command.h"

namespace platen::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::string rough_case = R"(model = "triaxial"
[specimen]
diameter = "38 mm"
height = "76 mm"
[material]
youngs_modulus = "50 MPa"
poissons_ratio = 0.3
[platens]
contact = "rough"
[load]
axial_stress = "300 kPa"
)";

std::string example_text(const std::string& name) {
  return io::read_text(source_path("examples/" + name + ".toml"), 100000);
}

cases::Case case_from(const std::string& text, const std::vector<std::string>& assignments = {}) {
  const Scratch scratch;
  return cases::load_case({scratch.write("case.toml", text), assignments});
}

std::string refusal_of(const std::string& text, const std::vector<std::string>& assignments = {}) {
  try {
    case_from(text, assignments);
  } catch (const io::InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(CaseFile, NamesTheFileTheKeyWhatWasFoundAndWhatIsAllowed) {
  const auto refuses = [](const std::string& from, const std::string& to,
                          const std::vector<std::string>& parts) {
    const std::string message = refusal_of(io::replace_all(rough_case, from, to));
    EXPECT_THAT(message, HasSubstr("case.toml"));
    for (const std::string& part : parts) EXPECT_THAT(message, HasSubstr(part));
  };
  refuses("diameter", "diamter",
          {":3:", "did you mean specimen.diameter", "takes diameter, height"});
  refuses("[material]", "[materials]", {"did you mean material."});
  refuses("[load]", "[load]\ntolerance = 1e-3", {"did you mean tolerance"});
  refuses("38 mm", "38", {"specimen.diameter", "has no unit", "mm"});
  refuses("38 mm", "38 kPa", {"is a stress", "expected a length"});
  refuses("38 mm", "-38 mm", {":3:", "found -38 mm"});
  refuses("76 mm", "0 mm", {"specimen.height", "found 0 mm"});
  refuses("76 mm", "76 m", {"from 0.05 to 10 times the diameter"});
  refuses("0.3", "0.51", {":7:", "material.poissons_ratio", "found 0.51", "up to 0.5"});
  refuses("0.3", "-1", {"above -1"});
  refuses("0.3", "nan", {"found nan"});
  refuses("0.3", "[0.3]", {"found a list"});
  refuses("0.3", "0,3", {"not valid TOML", "decimal point"});
  refuses("\"rough\"", "\"sticky\"", {"one of smooth, rough, balla, coulomb"});
  refuses("\"rough\"", "\"coulomb\"", {"platens.friction_coefficient: missing"});
  refuses("\"rough\"", "\"coulomb\"\nfriction_coefficient = -0.1", {":10:", "found -0.1"});
  refuses("[load]", "[load]\naxial_strain = 0.01", {"both axial_stress and axial_strain"});
  refuses("[load]", "[[probe]]\nr = \"20 mm\"\nz = 0\n[load]",
          {"probe.0.r", "found 20 mm", "to 19 mm"});
  refuses("[load]", "[[stage]]\ndeviator = 1e5\n[load]", {"not both"});
  refuses("model = \"triaxial\"", "", {"model: missing"});
}

TEST(CaseFile, RefusesGroundThatCannotBeSolved) {
  const std::string layers = example_text("punch-layers");
  EXPECT_THAT(refusal_of(layers, {"layer.0.thickness="}),
              HasSubstr("layer.0.thickness: missing in a layer above another"));
  EXPECT_THAT(refusal_of(layers, {"layer[3].thickness=1"}), HasSubstr("a gap in the numbers"));
  EXPECT_THAT(refusal_of(layers, {"probe.0.r=0", "probe.0.z=2 m"}), HasSubstr("to 1.5 m"));
  EXPECT_THAT(refusal_of(example_text("triaxial-anisotropic"), {"material.poissons_ratio_vh=0.5"}),
              HasSubstr("not positive definite"));
  EXPECT_THAT(refusal_of(example_text("punch-gibson"), {"material.poissons_ratio=0.3"}),
              HasSubstr("material.youngs_modulus"));
  EXPECT_THAT(refusal_of(example_text("punch-sand"), {"material.unit_weight="}),
              HasSubstr("material.unit_weight: missing"));
}

TEST(CaseFile, WarnsOfAForgottenUnitAndOfAKeyWithoutEffect) {
  EXPECT_THAT(case_from(rough_case, {"specimen.diameter=38", "specimen.height=76"}).warnings,
              testing::Contains(AllOf(HasSubstr("specimen.diameter"), HasSubstr("38 m"))));
  EXPECT_THAT(case_from(rough_case, {"platens.friction_factor=0.5"}).warnings,
              testing::ElementsAre(HasSubstr("no effect")));
  EXPECT_TRUE(case_from(rough_case, {"specimen.diameter=0.038"}).warnings.empty());
}

TEST(CaseFile, EncodingLetterCaseAndUnitsChangeNothing) {
  const auto clean = case_from(rough_case).input;
  std::string wide = "\xFF\xFE";
  std::string capitals;
  for (const char c : io::replace_all(rough_case, "\n", "\r\n")) {
    wide += {c, '\0'};
    capitals += static_cast<char>(std::toupper(c));
  }
  for (const std::string& text : {wide, capitals, "\xEF\xBB\xBF" + rough_case,
                                  "# Pr\xFC"
                                  "fk\xF6rper\n" +
                                      rough_case}) {
    EXPECT_EQ(case_from(text).input, clean);
  }
  EXPECT_EQ(case_from(rough_case, {"specimen.height=7,6 cm", "load.axial_stress=0.3 N/mm2"}).input,
            clean);
}

TEST(CaseFile, EveryExampleIsValid) {
  for (const auto& entry : std::filesystem::directory_iterator(source_path("examples"))) {
    const std::string name = entry.path().stem();
    if (entry.path().extension() != ".toml" || name.starts_with("sweep")) continue;
    EXPECT_TRUE(case_from(example_text(name)).warnings.empty()) << name;
  }
}

TEST(Solve, PrintsOnlyJsonAndWritesTheSame) {
  const Scratch scratch;
  const Outcome outcome = run_platen(
      {"solve", scratch.write("case.toml", rough_case + "[[probe]]\nr = \"19 mm\"\nz = 0\n"),
       "--json", "-o", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const auto json = nlohmann::json::parse(outcome.out);
  EXPECT_NEAR(json["results"]["eta"]["value"].get<double>(), 0.9744665, 1e-7);
  EXPECT_TRUE(json["probes"][0]["sigma_z"].is_null());
  EXPECT_THAT(json["warnings"][0].get<std::string>(), HasSubstr("singular edge"));
  EXPECT_EQ(json["input"]["specimen"]["diameter"], 0.038);
  EXPECT_EQ(json["input"]["tolerance"], 1e-6);
  EXPECT_EQ(scratch.read("out/result.json"), outcome.out);
  EXPECT_THAT(scratch.read("out/fields.vtu"),
              AllOf(HasSubstr("Float64"), testing::Not(HasSubstr("Float32"))));
  EXPECT_THAT(scratch.read("out/report.html"), HasSubstr("<svg"));
  EXPECT_THAT(scratch.read("out/contact.csv"), testing::StartsWith("r,z,u_r,u_z,sigma_r"));
}

TEST(Solve, FailsACrossCheckThatDiffersByMoreThanTheErrors) {
  const cases::Case input = case_from(rough_case);
  const auto checked_against = [&](const std::string& modulus) {
    cases::Solved solved = solve_case(input);
    compare_engines(
        solved, solve_case(case_from(rough_case,
                                     {"engine=adaptive", "material.youngs_modulus=" + modulus})));
    return solved;
  };
  EXPECT_TRUE(checked_against("50 MPa").is_sound());
  const cases::Solved spoilt = checked_against("50.001 MPa");
  EXPECT_FALSE(spoilt.is_sound());
  EXPECT_THAT(spoilt.outcome.warnings, testing::Contains(HasSubstr("errors in axial_strain")));
  EXPECT_THAT(reports::summary_text(input, spoilt),
              AllOf(testing::ContainsRegex("axial_strain[^\n]*DIFFERS"),
                    testing::Not(testing::ContainsRegex(" eta[^\n]*DIFFERS"))));
}

TEST(Solve, ExitsWithOneForAMissedToleranceAndTwoForBadInput) {
  const Scratch scratch;
  const std::string file = scratch.write("case.toml", rough_case);
  const Outcome missed = run_platen({"solve", "--set", "tolerance=1e-16", file});
  EXPECT_EQ(missed.status, 1);
  EXPECT_THAT(missed.out, AllOf(HasSubstr("0.97446649"), HasSubstr("NOT met")));
  EXPECT_EQ(
      run_platen({"solve", file, "--set", "material.poissons_ratio=0.6", "-o", scratch / "out"})
          .status,
      2);
  EXPECT_FALSE(std::filesystem::exists(scratch / "out"));
  EXPECT_EQ(run_platen({"solve", file, "-o", file}).status, 2);
}

}  // namespace
}  // namespace platen::test
