#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/command.h"

namespace platen::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// The whole suite, run once for all these tests.
struct VerifyRun {
  Scratch scratch;
  Outcome outcome = run_platen({"verify", "-o", scratch / "out"});
  nlohmann::json json = nlohmann::json::parse(scratch.read("out/verify.json"));

  static const VerifyRun& get() {
    static const VerifyRun run;
    return run;
  }

  nlohmann::json finding(const std::string& id) const {
    for (const auto& entry : json["findings"]) {
      if (entry["id"] == id) return entry;
    }
    throw std::out_of_range(id);
  }
};

TEST(Verify, PassesEveryCheckAndFitsOneScreen) {
  const VerifyRun& run = VerifyRun::get();
  EXPECT_EQ(run.outcome.status, 0) << run.outcome.out;
  EXPECT_LE(std::ranges::count(run.outcome.out, '\n'), 45);
  EXPECT_THAT(run.outcome.out, HasSubstr("water-… (10),"));
  std::set<std::string> ids;
  for (const char* kind : {"checks", "findings"}) {
    for (const auto& entry : run.json[kind])
      EXPECT_TRUE(ids.insert(entry["id"]).second) << entry["id"];
  }
  for (const auto& check : run.json["checks"]) EXPECT_EQ(check["passed"], true) << check["id"];
}

TEST(Verify, ReachesTheVerdictsOfTheErrata) {
  const std::map<std::string, std::vector<std::string>> verdicts{
      {"confirmed",
       {"farzin-eq1-4", "farzin-eq6-13", "farzin-eq14", "farzin-eq34", "thesis-arithmetic",
        "swidzinski-loose", "at-rest", "oedometer", "plate-modulus"}},
      {"approximate",
       {"farzin-model", "farzin-eq35", "nayak-table-beta", "cell-modulus", "radial-modulus",
        "unloading-slopes", "lade-nelson-ratio", "lade-nelson-modulus", "power-law",
        "virtual-tangent-modulus", "virtual-unloading", "use-gent-lindley", "use-kausel",
        "use-odemark", "use-palmer-barber", "use-mayne-poulos", "use-rate-factors"}},
      {"misprint",
       {"farzin-eq25", "nayak-table-row", "nayak-eq3-factor", "thesis-chapter6",
        "swidzinski-eq7-12", "swidzinski-table1", "swidzinski-santa-monica", "swidzinski-eq17"}},
      {"refuted",
       {"nayak-table-eta", "thesis-j20", "thesis-quadrant", "thesis-hoop-stress",
        "thesis-displacement", "thesis-appendix", "thesis-tables3-4", "use-williams-gamonpilas",
        "use-odemark-stress", "use-dimitriadis", "use-garcia", "use-cv-t50", "use-cv-t100",
        "use-cv-permeability", "use-rate-drained", "use-rate-from-t100", "use-rate-undrained"}},
      {"not reproducible", {"nayak-eq3-7", "thesis-table2", "swidzinski-dense", "swidzinski-eq14"}},
      {"not judged",
       {"cell-constants", "plate-modulus-on-site", "virtual-intercept", "virtual-unload-reload",
        "virtual-plate", "use-mayne-poulos-rigid", "use-buried-disc"}}};
  std::size_t listed = 0;
  for (const auto& [verdict, ids] : verdicts) {
    for (const std::string& id : ids) {
      EXPECT_EQ(VerifyRun::get().finding(id)["verdict"], verdict) << id;
      ++listed;
    }
  }
  EXPECT_EQ(listed, VerifyRun::get().json["findings"].size());
  EXPECT_TRUE(VerifyRun::get().finding("virtual-plate")["comparisons"][0]["published"].is_null());
}

TEST(Verify, KeepsTheCorrectionsInUseApartFromThePapers) {
  const VerifyRun& run = VerifyRun::get();
  for (const auto& finding : run.json["findings"])
    EXPECT_EQ(finding["in_use"], finding["id"].get<std::string>().starts_with("use-"));
  EXPECT_THAT(run.outcome.out, HasSubstr("Findings: 9 confirmed, 11 approximate, 8 misprint"));
  EXPECT_LT(run.outcome.out.find("\nCorrections in use: "), run.outcome.out.find("use-"));
  EXPECT_THAT(run.scratch.read("out/bias.csv"), HasSubstr(",E1/E2 = 10\n"));
}

TEST(Verify, JudgesTheCorrectionsAlikeOnTheDenseMaps) {
  std::vector<std::string> words{"verify", "--json", "--full"};  // But for the slow ones.
  for (const auto& finding : VerifyRun::get().json["findings"]) {
    // The dense maps of consolidation take too long. They hold the short maps, which refute.
    const std::string id = finding["id"];
    if (finding["in_use"] && !id.starts_with("use-cv") && !id.starts_with("use-rate"))
      words.insert(words.end(), {"--only", id});
  }
  const auto full = nlohmann::json::parse(run_platen(words).out);
  EXPECT_EQ(full["findings"].size(), 11U);
  for (const auto& finding : full["findings"])
    EXPECT_EQ(finding["verdict"], VerifyRun::get().finding(finding["id"])["verdict"]);
}

TEST(Verify, RunsASlowFindingOnlyIfAsked) {
  EXPECT_THROW(VerifyRun::get().finding("use-platens-strength"), std::out_of_range);
  const Outcome outcome = run_platen({"verify", "--json", "--only", "use-platens-strength"});
  EXPECT_EQ(nlohmann::json::parse(outcome.out)["findings"].at(0)["verdict"], "approximate");
}

TEST(Verify, CountsPlatenAgainstItselfApart) {
  const Outcome outcome = run_platen({"verify", "--only", "eta-formula", "--only", "betti"});
  EXPECT_THAT(outcome.out, HasSubstr("Checks: 1 of 1 passed (and 1 of 1 against Platen itself)"));
}

TEST(Verify, OpensItsReportWithAdvice) {
  const std::string html = VerifyRun::get().scratch.read("out/report.html");
  // 1/η₀ − 1, from the η₀ of tests/README.md.
  EXPECT_LT(html.find("2.6 % too high at ν = 0.3, and 8.9 % at ν = 0.5"), html.find("<svg"));
  EXPECT_LT(html.find("<svg"), html.find("<table"));
}

// From the papers' formulas, recomputed apart from Platen (tests/README.md).
TEST(Verify, ComputesTheKnownNumbers) {
  const auto number = [](const std::string& id, int row, const std::string& pointer) -> double {
    return VerifyRun::get().finding(id)["comparisons"][row].at(
        nlohmann::json::json_pointer(pointer));
  };
  EXPECT_NEAR(number("farzin-eq35", 0, "/published"), 0.277, 5e-4);
  EXPECT_NEAR(number("nayak-table-eta", 2, "/computed/value"), 0.918605, 1e-5);
  EXPECT_NEAR(number("thesis-displacement", 0, "/computed/value"), 0.0937, 5e-5);
  EXPECT_NEAR(number("thesis-tables3-4", 0, "/computed/value"), 1.03, 5e-3);
  EXPECT_NEAR(number("thesis-table2", 0, "/computed/value"), 1787, 0.5);
  EXPECT_NEAR(number("swidzinski-dense", 0, "/computed/value"), 0.160, 5e-4);
  EXPECT_NEAR(number("swidzinski-santa-monica", 1, "/amended"), 2.52, 5e-3);
  EXPECT_NEAR(number("swidzinski-eq14", 0, "/computed/value"), 0.388, 5e-4);
  EXPECT_NEAR(number("swidzinski-eq14", 1, "/computed/value"), 1.834, 5e-4);
  EXPECT_NEAR(number("swidzinski-eq17", 0, "/amended"), 2.43, 5e-3);
  // From the reference code's η₀ and its plate on a layer.
  EXPECT_NEAR(number("use-gent-lindley", 0, "/computed/value"), 1 / 0.918605, 2e-5);
  EXPECT_NEAR(number("use-kausel", 0, "/computed/value"), 4461609 * 0.91 / 2.5e6, 4e-5);
  // Its t50 for a specimen that drains at one end, where a²/cv is 910.93 s.
  EXPECT_NEAR(number("use-cv-t50", 3, "/computed/value"), 4601.711 / 910.929, 1e-3);
  // Between smooth platens, t100 is (M/K)² times the rule's, and t_f is M/K times.
  EXPECT_NEAR(number("use-cv-t100", 9, "/computed/value"), M_PI * std::pow(2.1 / 1.3, 2), 1e-3);
  EXPECT_NEAR(number("use-rate-drained", 5, "/computed/value"), 2.5 * 2.1 / 1.3, 1e-3);
}

TEST(Verify, WritesAReportThatStandsAloneWithEveryFigure) {
  const Scratch& scratch = VerifyRun::get().scratch;
  const std::string html = scratch.read("out/report.html");
  for (const char* part :
       {"Fig. 2a", "Fig. 2b", "Farzin&#39;s Fig. 3", "Fig. 4", "Nayak&#39;s Fig. 2",
        "Nayak&#39;s Fig. 3", "Table I (S = 2)", "Chart 1 redrawn", "Chart 12 redrawn", "s Table 2",
        "s Table 3", "<svg"}) {
    EXPECT_TRUE(html.find(part) != std::string::npos) << part;
  }
  for (const char* part : {"No chart", "<script", "<link", " src=", "href=\"http", ">nan<"}) {
    EXPECT_TRUE(html.find(part) == std::string::npos) << part;
  }
  EXPECT_THAT(scratch.read("out/checks.csv"), Not(HasSubstr(",false\n")));
  EXPECT_THAT(scratch.read("out/findings.csv"), HasSubstr("\nfarzin-eq25,misprint,"));
  EXPECT_THAT(scratch.read("out/bias.csv"), HasSubstr("\ncell-modulus,E,0.3,0,S,2,0.0262"));
}

TEST(Verify, RunsAPartAndRefusesBadInput) {
  const auto part = nlohmann::json::parse(run_platen({"verify", "--json", "--only", "betti"}).out);
  EXPECT_EQ(part["checks"].size(), 1U);
  EXPECT_EQ(part["findings"].size(), 0U);
  const Outcome misspelt = run_platen({"verify", "--only", "beti"});
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_THAT(misspelt.err, HasSubstr("did you mean betti?"));
  const Scratch scratch;
  EXPECT_EQ(run_platen({"verify", "-o", scratch.write("file", "") + "/out"}).status, 2);
}

}  // namespace
}  // namespace platen::test
