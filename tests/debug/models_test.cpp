// Run with an adaptive module on deal.II's debug library, where most of its checks are.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

const Accuracy coarse{.tolerance = 3e-2, .engine = solver::EngineName::adaptive};

TEST(DebugLibrary, AcceptsPressuresAndContactsBetweenSolids) {
  TriaxialCase specimen = specimen_of(2, 0.5);
  specimen.accuracy = coarse;
  EXPECT_TRUE(covers(solve(specimen).eta, 0.9186052));
  specimen.top = specimen.bottom = coulomb(0.2);
  specimen.elastic_platens = {{1e4, 0.3}, 1};
  EXPECT_TRUE(solve(specimen).is_accurate);

  std::ostringstream loaded;
  loaded << std::ifstream("/proc/self/maps").rdbuf();
  EXPECT_NE(loaded.str().find("libdeal.ii.g."), std::string::npos);
}

TEST(DebugLibrary, AcceptsTheGroundsGrids) {
  PunchCase punch = punch_of(0.3);
  punch.accuracy = coarse;
  punch.layers.insert(punch.layers.begin(), {Isotropic{1, 0.3}, 0.3});
  EXPECT_TRUE(covers(solve(punch).stiffness, 2 / 0.91));
}

TEST(DebugLibrary, AcceptsRefinementAlongAPath) {
  TriaxialCase specimen = specimen_of(1, 0);
  specimen.material = PowerLaw{1e8, 0.5, 1e5, 0.4};
  specimen.load = {};
  specimen.path = {1e5, {{.cell_pressure = 1.01e5}, {3e5}}};
  specimen.accuracy = coarse;
  EXPECT_TRUE(solve(specimen).is_accurate);
}

TEST(DebugLibrary, AcceptsTheGridsOfPlasticFlow) {
  TriaxialCase specimen = specimen_of(0.5, 0);
  specimen.material = VonMises{1000, 0.3, 1};
  specimen.load = {};
  specimen.until_collapse = true;
  specimen.accuracy.tolerance = 0.1;
  EXPECT_TRUE(solve(specimen).is_accurate);
}

}  // namespace
}  // namespace platen::models::test
