#include <gmock/gmock.h>

#include "tests/app/examples.h"

namespace platen::test {
namespace {

TEST(Plasticity, BadInputIsRefusedWithItsCause) {
  const std::vector<std::tuple<std::string, std::vector<std::string>, std::string>> refusals{
      {"punch-collapse", {"material.dilation_angle=5 deg"}, "at most the friction angle"},
      {"punch-collapse",
       {"material.cohesion=0", "material.cohesion_gradient=0"},
       "a cohesion or a friction angle"},
      {"punch-collapse",
       {"material.cohesion=0", "material.cohesion_gradient=0", "material.friction_angle=30 deg"},
       "has no strength"},
      {"punch-collapse",
       {"material.unit_weight=18 kN/m3", "material.k0=0.5"},
       "outside the yield surface"},
      {"punch-collapse", {"material.poissons_ratio=0.5"}, "0.499"},
      {"punch-collapse", {"material.law=isotropic"}, "no limit load"},
      {"punch-collapse", {"punch.contact=flexible"}, "rigid punch"},
      {"punch-collapse", {"load.pressure=1 kPa"}, "only one"},
      {"punch-collapse", {"engine=spectral"}, "expected adaptive"},
      {"punch", {"load.surcharge=10 kPa"}, "unless a layer's law yields"},
      {"triaxial-cam-clay", {"initial.cell_pressure=301 kPa"}, "outside the yield surface"},
      {"triaxial-cam-clay", {"initial.cell_pressure=0"}, "no mean pressure"},
      {"triaxial-cam-clay", {"material.swelling_slope=0.19"}, "less than the compression_slope"},
      {"triaxial-barrelling", {"stage.0.axial_strain=0.3"}, "25 % at most"}};
  for (const auto& [example, settings, cause] : refusals) {
    const Outcome outcome = solve_example(example, settings);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, testing::HasSubstr(cause));
  }
  const Outcome checked =
      run_platen({"solve", source_path("examples/punch-collapse.toml"), "--cross-check"});
  EXPECT_EQ(checked.status, 2);
  EXPECT_THAT(checked.err, testing::HasSubstr("only the adaptive engine"));
}

TEST(Plasticity, InterpretGivesBackTheSoilOfARigsRecordsAtLargeStrain) {
  const Scratch scratch;
  std::vector<std::string> words{"interpret", "--law", "mohr-coulomb", "--json"};
  for (const std::string cell : {"50", "100", "200"}) {
    const Outcome solved = solve_example(
        "triaxial-barrelling",
        {"material.law=mohr-coulomb", "material.poissons_ratio=0.3", "material.cohesion=12 kPa",
         "material.friction_angle=32 deg", "material.dilation_angle=8 deg",
         "platens.contact=smooth", "membrane.thickness=", "membrane.youngs_modulus=",
         "initial.cell_pressure=" + cell + " kPa"},
        scratch / cell);
    ASSERT_EQ(solved.status, 0) << solved.err;
    EXPECT_THAT(scratch.read(cell + "/record.csv"), testing::HasSubstr("deviator_force (N)"));
    words.push_back(scratch / (cell + "/record.csv"));
  }
  const Outcome read = run_platen(words);
  ASSERT_EQ(read.status, 0) << read.err;
  const nlohmann::json report = nlohmann::json::parse(read.out);
  const auto found = [&](const char* name) {
    return report["envelope"][name]["value"].get<double>();
  };
  EXPECT_NEAR(found("cohesion"), 12e3, 10);
  EXPECT_NEAR(found("friction_angle"), 32 * M_PI / 180, 1e-4);
  EXPECT_NEAR(found("dilation_angle"), 8 * M_PI / 180, 1e-4);
  const std::string punch =
      "model = 'punch'\npunch.diameter = 1\nload.pressure = 1e3\ntolerance = 0.1\n";
  EXPECT_EQ(run_platen({"solve",
                        scratch.write("punch.toml", punch + report["material"].get<std::string>())})
                .status,
            0);
}

TEST(ErrorBudget, IsInTheJsonAndTheReport) {
  const Scratch scratch;
  const auto json =
      nlohmann::json::parse(solve_example("triaxial-barrelling", {}, scratch / "out").out);
  double sum = 0;
  for (const char* part : {"mesh", "steps", "iteration", "truncation"}) {
    EXPECT_GT(json["error_budget"]["force"][part], 0) << part;
    sum += json["error_budget"]["force"][part].get<double>();
  }
  EXPECT_EQ(json["error_budget"]["force"]["spread"], 0);
  EXPECT_DOUBLE_EQ(sum, json["results"]["force"]["error"]);
  EXPECT_EQ(json["unique"], true);
  EXPECT_NE(scratch.read("out/report.html").find("Error budget"), std::string::npos);
}

}  // namespace
}  // namespace platen::test
