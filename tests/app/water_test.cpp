#include <gmock/gmock.h>

#include "tests/app/examples.h"

namespace platen::test {
namespace {

using testing::HasSubstr;

TEST(Water, BadInputIsRefusedWithItsCause) {
  const std::string specimen = "triaxial-consolidation";
  const std::vector<std::tuple<std::string, std::vector<std::string>, std::string>> refusals{
      {specimen,
       {"drainage.top=false", "drainage.bottom=false", "drainage.side=false"},
       "no drained face"},
      {specimen, {"drainage.top=", "drainage.bottom=", "drainage.side="}, "no drained face"},
      {specimen, {"material.permeability="}, "material.permeability: missing"},
      {specimen, {"material.permeability=-1e-9"}, "material.permeability"},
      {specimen, {"material.permeability=1 m"}, "which is a length"},
      {specimen, {"time.report=-5 s"}, "not negative"},
      {specimen, {"time.report=5 min, 1 min"}, "rising times"},
      {specimen, {"time.report=0,5 min"}, "could mark decimals"},
      {specimen, {"time.report=1e-15 s"}, "a millionth of the radius"},
      {specimen, {"material.biot_coefficient=1.2"}, "biot_coefficient"},
      {specimen, {"material.biot_coefficient=-0.1"}, "biot_coefficient"},
      {specimen, {"material.biot_modulus=0"}, "biot_modulus"},
      {specimen, {"material.poissons_ratio=0.5"}, "the drained value"},
      {specimen, {"drainage.undrained=true"}, "only one of them"},
      {specimen, {"drainage.base=true"}, "did you mean drainage.bottom?"},
      {"punch-consolidation", {"drainage.top=true"}, "did you mean drainage.surface?"},
      {specimen, {"water.back_pressure=200 kPa"}, "at least the back pressure"},
      {specimen,
       {"platens.contact=coulomb", "platens.friction_coefficient=0.2", "engine=spectral"},
       "expected adaptive"},
      {"triaxial-rough", {"time.report=1 s"}, "material.permeability: missing"},
      {"triaxial-rough", {"time.report=1 s", "drainage.undrained=true"}, "beside times"},
      {"triaxial-undrained", {"stage.0.duration=-1 h"}, "not negative"},
      {"triaxial-undrained", {"drainage.undrained=true"}, "sheared at a finite rate"},
      {"punch-consolidation", {"drainage.surface=", "drainage.base="}, "no drained face"},
      {"punch-consolidation", {"layer.1.permeability="}, "layer.1.permeability: missing"},
      {"punch-consolidation", {"layer.1.thickness="}, "has no base"},
      {"punch-collapse",
       {"drainage.surface=true", "material.permeability=1e-9"},
       "depends on the rate"}};
  for (const auto& [example, settings, cause] : refusals) {
    const Outcome run = solve_example(example, settings);
    EXPECT_EQ(run.status, 2) << cause;
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
}

TEST(Water, TimesAreReadInAnyFormAndWrittenInSeconds) {
  for (const char* list : {"30 s, 1.5 h, 2 days", "[30, '90 min', \"48 hours\"]"}) {
    const Outcome run = solve_example("triaxial-consolidation",
                                      {std::string("time.report=") + list, "tolerance=1e-2"});
    const nlohmann::json result = nlohmann::json::parse(run.out);
    EXPECT_EQ(result["input"]["time"]["report"], nlohmann::json({30, 5400, 172800}));
    EXPECT_EQ(result["times"].size(), 3);
    EXPECT_EQ(result["times"][1]["time"], 5400);
    EXPECT_FALSE(result["times"][1]["results"].contains("eta"));
  }
}

TEST(Water, ATimeThatSeemsToShareAUnitIsWarnedOf) {
  const auto output_with = [](const std::string& times) {
    return solve_example("triaxial-consolidation", {"time.report=" + times, "tolerance=1e-2"}).out;
  };
  EXPECT_THAT(output_with("0, 2, 5 min"), HasSubstr("time.report.1 = 2 has no unit"));
  for (const char* times : {"0, 2 min, 5 min", "120, 300"})
    EXPECT_THAT(output_with(times), testing::Not(HasSubstr("has no unit")));
}

TEST(Water, AFormulaMayUseThePermeabilityAndCv) {
  const Scratch scratch;
  const std::string sweep = scratch.write(
      "sweep.toml", io::read_text(source_path("examples/triaxial-consolidation.toml"), 10000) +
                        "[sweep]\n\"material.permeability\" = [1e-10, 1e-9]\n");
  const auto worst_error = [&](const std::string& formula) {
    const Outcome run =
        run_platen({"check", sweep, "--formula", formula, "--against", "t50", "--json"});
    return nlohmann::json::parse(run.out)["max_relative_error"]["value"].get<double>();
  };
  EXPECT_NEAR(worst_error("R^2/cv"), worst_error("R^2*9810*(1 + nu)*(1 - 2*nu)/(k*E*(1 - nu))"),
              1e-9);
}

TEST(Water, TheRecordAndTheSeriesAreInRealTime) {
  const Scratch scratch;
  const Outcome run = solve_example(
      "triaxial-consolidation", {"tolerance=1e-2", "water.back_pressure=40 kPa"}, scratch / "out");
  ASSERT_EQ(run.status, 0) << run.err;
  const std::string record = scratch.read("out/record.csv");
  EXPECT_THAT(record, testing::StartsWith("time (s),stage,deviator (Pa),cell_pressure (Pa),"));
  EXPECT_THAT(record, HasSubstr("\n300,0,0,100000,"));
  EXPECT_THAT(record, HasSubstr(",40000,40000,0.038,0.076,drained,top+bottom+side,rough"));
  EXPECT_THAT(scratch.read("out/fields.pvd"), HasSubstr("timestep=\"3600\""));
  EXPECT_THAT(scratch.read("out/report.html"), HasSubstr("Isochrones down the axis"));
}

TEST(Water, ASweepHasAColumnForEachTime) {
  const Scratch scratch;
  const std::string sweep =
      "tolerance = 1e-2\n" +
      io::read_text(source_path("examples/triaxial-consolidation.toml"), 10000) +
      "[sweep]\n\"material.permeability\" = [\"1e-10 m/s\", \"1e-9 m/s\"]\n";
  const Outcome run =
      run_platen({"sweep", scratch.write("sweep.toml", sweep), "-o", scratch / "out"});
  ASSERT_EQ(run.status, 0) << run.err;
  const std::string table = scratch.read("out/results.csv");
  EXPECT_THAT(table, HasSubstr(",t50,"));
  EXPECT_THAT(table, HasSubstr(",time.2.volumetric_strain,"));
}

}  // namespace
}  // namespace platen::test
