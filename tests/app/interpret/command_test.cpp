#include "tests/support/command.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "platen/io/text.h"

namespace platen::test {
namespace {

bool holds(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

std::string lab_example(const std::string& name) { return source_path("examples/lab/" + name); }

void expect_covers(const nlohmann::json& estimate, double truth, double widest) {
  EXPECT_NEAR(estimate.at("value").get<double>(), truth, estimate.at("error").get<double>());
  EXPECT_LT(estimate.at("error").get<double>(), widest);
}

TEST(Interpret, GivesBackTheLawsOfTheExampleSand) {
  const Scratch scratch;
  const Outcome outcome =
      run_platen({"interpret", lab_example("sand.csv"), "--json", "-o", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out, scratch.read("out/result.json"));
  const auto json = nlohmann::json::parse(outcome.out);
  ASSERT_EQ(json.at("tests").size(), 3U);
  const auto& test = json["tests"][1];
  EXPECT_EQ(test.at("id"), "S2");
  ASSERT_EQ(test.at("cycles").size(), 2U);
  expect_covers(test.at("results").at("secant_modulus_50"), 60e6 * (1 - 0.85 / 2), 0.5e6);
  expect_covers(test["cycles"][0].at("corrected").at("poissons_ratio"), 0.2, 0.02);
  expect_covers(json.at("laws").at("duncan_chang").at("modulus_number"), 600, 30);
  expect_covers(json["laws"].at("power").at("modulus_exponent"), 0.45, 0.05);
  EXPECT_TRUE(test["results"].at("intercept").at("poissons_ratio").is_null());
  EXPECT_TRUE(holds(test.at("warnings").dump(), "results.intercept.poissons_ratio"));

  EXPECT_TRUE(holds(scratch.read("out/material.toml"), "[material]\nlaw = \"duncan-chang\"\n"));
  EXPECT_TRUE(
      holds(scratch.read("out/results.csv"), ",S2,unknown,cycles,2,corrected.youngs_modulus,"));
  const std::string page = scratch.read("out/report.html");
  EXPECT_LT(page.find("S3: the whole record as it was logged"),
            page.find("Deviator against axial strain"));
  EXPECT_EQ(test.at("phases").at(1).at("kind"), "unloading");
  EXPECT_EQ(test.at("recommended").at("method"), "unloading 1, FE-corrected");
  EXPECT_FALSE(holds(page, "class=\"no-chart\""));
}

TEST(Interpret, OpensWithOneRowATestAndThenTheWarnings) {
  const std::string text =
      run_platen({"interpret", lab_example("sand.csv"), "--poissons-ratio", "0.3"}).out;
  const std::vector<std::string> lines = io::split(text, '\n');
  EXPECT_TRUE(holds(lines.at(0), "E50") && holds(lines.at(0), "Method"));
  EXPECT_TRUE(lines.at(2).starts_with("  S2 ") && holds(lines.at(2), "FE-corrected"));
  EXPECT_LT(text.find("all tests: ν is measured"), text.find("== S1"));
}

TEST(Interpret, WritesOnlyMaterialsThatSolveAccepts) {
  const Scratch scratch;
  // Cycles at three pressures, with E = 100 MPa (σ3/100 kPa)ⁿ.
  const auto material_for = [&](double exponent, double ratio,
                                std::vector<std::string> options = {}) {
    std::string text = "test,eps1 (%),eps3 (%),q (kPa),sigma3 (kPa)\n";
    for (const double cell : {50, 100, 200}) {
      for (int i = 0; i <= 20; ++i) {
        const double load = cell * (10 - std::abs(i - 10)) / 10;
        const double strain = load / 1000 / std::pow(cell / 100, exponent);
        text += fmt::format("{0},{1},{2},{3},{0}\n", cell, strain, -ratio * strain, load);
      }
    }
    options.insert(options.begin(), {"interpret", scratch.write("a.csv", text), "--json"});
    const auto material = nlohmann::json::parse(run_platen(options).out).at("material");
    if (material.is_null()) return std::string();
    const std::string specimen =
        "model = \"triaxial\"\nspecimen = {diameter = 0.05, height = 0.1}\nplatens.contact = "
        "\"smooth\"\n"
        "initial.cell_pressure = 1e5\nstage = [{deviator = 1e3}]\n";
    const Outcome solved =
        run_platen({"solve", scratch.write("a.toml", specimen + material.get<std::string>())});
    EXPECT_EQ(solved.status, 0) << solved.err;
    return material.get<std::string>();
  };
  EXPECT_TRUE(holds(material_for(0.5, 0.5), "law = \"power\""));
  EXPECT_TRUE(holds(material_for(0, 0.3), "youngs_modulus = \"100 MPa\""));
  EXPECT_TRUE(holds(material_for(-0.3, 0.7), "is assumed"));
  EXPECT_TRUE(holds(material_for(1.3, 0.3), "youngs_modulus"));
  EXPECT_EQ(material_for(1.3, 0.3, {"--law", "power"}), "");
}

TEST(Interpret, ReusesTheColumnMapThatItSaved) {
  const Scratch scratch;
  const auto run_rock = [&](const std::string& map, const std::string& folder) {
    return run_platen({"interpret", lab_example("rock.csv"), "--diameter", "50 mm", "--height",
                       "100 mm", "--platens", "smooth", "--columns", map, "--json", "-o",
                       scratch / folder});
  };
  const Outcome first = run_rock(lab_example("rock.map"), "a");
  ASSERT_EQ(first.status, 0) << first.err;
  expect_covers(nlohmann::json::parse(first.out)["tests"][0]["cycles"][0].at("youngs_modulus"),
                30e9, 0.3e9);
  EXPECT_EQ(run_rock(scratch / "a/columns.map", "b").out, first.out);
}

TEST(Interpret, KeepsTheOtherResultsWhenAFileIsBad) {
  const Scratch scratch;
  const Outcome outcome =
      run_platen({"interpret", scratch / "absent.csv", lab_example("road-plate.csv"),
                  scratch.write("bare.csv", "1,2\n3,4\n"), "--poissons-ratio", "0.3", "--json"});
  EXPECT_EQ(outcome.status, 2);
  const auto json = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(json.at("errors").size(), 2U);
  expect_covers(json["tests"][0].at("results").at("ev2"), 100e6, 3e6);
  EXPECT_EQ(json["tests"][0].at("steps")[0].at("pressure").at("value"), 80e3);
  EXPECT_TRUE(holds(outcome.err, "bare.csv: cannot tell which column"));
}

TEST(Interpret, KeepsAFilesTextAsText) {
  const Scratch scratch;
  const std::string file =
      scratch.write("results.csv", "test,eps1 (%),q (kPa)\n=cmd()<script>\x1b,0,0\n,1,50\n,2,70\n");
  const Outcome outcome = run_platen({"interpret", file, "-o", scratch / "out"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_FALSE(holds(outcome.out, "\x1b"));
  EXPECT_FALSE(holds(scratch.read("out/report.html"), "<script>"));
  EXPECT_TRUE(holds(scratch.read("out/results.csv"), ",'=cmd()"));

  run_platen({"interpret", file, "-o", scratch / ""});
  EXPECT_TRUE(scratch.read("results.csv").starts_with("test,eps1"));
}

TEST(Interpret, RefusesBadOptionsAndAFilePastTheLimit) {
  const std::vector<std::array<std::string, 3>> cases{
      {"--diameter", "38", "has no unit"},
      {"--column", "devator=q", "did you mean deviator"},
      {"--rows", "9:3", "rising order"},
      {"--encoding", "klingon", "expected a code page"},
      {"--layer", "1 m:5 MPa:0.3", "exactly one layer"},
      {"--law", "power", "no drained triaxial test"}};
  for (const auto& [option, value, words] : cases) {
    const Outcome outcome = run_platen({"interpret", lab_example("road-plate.csv"), option, value});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(holds(outcome.err, option + ": ") && holds(outcome.err, words)) << outcome.err;
  }
  const Scratch scratch;
  std::filesystem::resize_file(scratch.write("huge.csv", ""), 200'000'001);
  EXPECT_TRUE(holds(run_platen({"interpret", scratch / "huge.csv"}).err, "limit of 200 MB"));
}

}  // namespace
}  // namespace platen::test
