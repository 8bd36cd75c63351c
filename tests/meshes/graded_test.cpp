#include "platen/meshes/graded.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <map>

namespace platen::meshes {
namespace {

Mesh two_layer_block(double first_depth, double stick_radius) {
  Block block{{0, 3}, {0, first_depth, 4}, {{{1, 0}}, {{stick_radius, 0}, false}}};
  block.focus_size = focus_size(block, 1);
  return mesh_block(block, {{0.15, 0.02}, 3});
}

double fraction() { return *rc::gen::inRange(1, 1000) / 1000.0; }

RC_GTEST_PROP(GradedMesh, FillsTheBlockWithRightHandedCellsThatConform, ()) {
  const Mesh mesh = two_layer_block(3 * fraction(), fraction());
  double area = 0;
  std::map<std::array<int, 2>, int> uses;
  for (const Cell& cell : mesh.cells) {
    const double determinant = map_point(mesh, {cell.vertices}, {0.5, 0.5}).determinant();
    RC_ASSERT(determinant > 0);
    area += determinant;
    for (const auto [a, b] : {std::array{0, 1}, {2, 3}, {0, 2}, {1, 3}})
      ++uses[{cell.vertices[a], cell.vertices[b]}];
  }
  RC_ASSERT(std::abs(area - 12) < 1e-12);
  for (const auto& [edge, count] : uses) {
    const Point a = mesh.vertices[edge[0]];
    const Point b = mesh.vertices[edge[1]];
    const bool is_outside =
        (a.r == b.r && (a.r == 0 || a.r == 3)) || (a.z == b.z && (a.z == 0 || a.z == 4));
    RC_ASSERT(count == (is_outside ? 1 : 2));
  }
}

RC_GTEST_PROP(GradedMesh, EveryPointOfTheHalfSpaceLiesInItsLayer, ()) {
  const double interface = 3 * fraction();
  Mesh mesh = two_layer_block(interface, fraction());
  extend_to_infinity(mesh, {interface, false, 100});
  const Point point{std::pow(10, 8 * fraction() - 3), std::pow(10, 8 * fraction() - 3)};
  int found = 0;
  for (const Cell& cell : mesh.cells) {
    const auto local = locate(mesh, cell, point);
    if (!local) continue;
    ++found;
    const Point mapped = map_point(mesh, cell, *local).point;
    RC_ASSERT(std::hypot(mapped.r - point.r, mapped.z - point.z) < 1e-10 * (1 + point.r + point.z));
    RC_ASSERT(std::abs(point.z - interface) < 1e-9 || cell.region == (point.z > interface ? 1 : 0));
  }
  RC_ASSERT(found > 0);
}

}  // namespace
}  // namespace platen::meshes
