// Linked with deal.II's debug library, which checks every kind of mesh as it is numbered.
#include <gtest/gtest.h>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace platen::models {
namespace {

TEST(DebugLibrary, AcceptsTheSpecimensMeshes) {
  TriaxialCase specimen{.diameter = 2,
                        .height = 4,
                        .material = Isotropic{1, 0.5},
                        .load = {1e-3},
                        .accuracy = {1e-4}};
  EXPECT_NEAR(solve(specimen).eta.value, 0.918605, 1e-4);
  specimen.top = {.contact = Platen::Contact::coulomb, .friction_coefficient = 0.2};
  specimen.elastic_platens = {{10, 0.3}, 1};
  EXPECT_TRUE(solve(specimen).is_accurate);
}

TEST(DebugLibrary, AcceptsTheGroundsMeshes) {
  PunchCase punch{.diameter = 2, .layers = {{Isotropic{1, 0.3}}}, .load = {1}, .accuracy = {1e-4}};
  EXPECT_NEAR(solve(punch).stiffness.value, 2 / 0.91, 2e-4);
  punch.layers.insert(punch.layers.begin(), {Isotropic{1, 0.3}, 0.3});
  EXPECT_NEAR(solve(punch).stiffness.value, 2 / 0.91, 2e-4);
}

}  // namespace
}  // namespace platen::models
