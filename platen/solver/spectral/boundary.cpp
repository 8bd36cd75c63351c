#include "platen/solver/spectral/boundary.h"

namespace platen::solver {

std::vector<int> nodes_at_infinity(const Space& space) {
  std::vector<int> nodes;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    for (int axis = 0; axis < 2; ++axis) {
      if (!space.mesh.cells[cell].stretch[axis].infinite) continue;
      for (int i = 0; i <= space.degree; ++i)
        nodes.push_back(space.node_on({cell, 2 * axis + 1}, i));
    }
  }
  return nodes;
}

void add_traction(const Space& space, const Traction& traction, std::vector<double>& loads) {
  for (const SurfacePoint& at : surface_points(space, faces_on(space, traction.line))) {
    const Point force = traction.force(at.point);
    for (int i = 0; i <= space.degree; ++i) {
      const int node = space.node_on(at.face, i);
      loads[Space::entry(node, outward)] += at.area * at.shapes->value[i] * force.r;
      loads[Space::entry(node, downward)] += at.area * at.shapes->value[i] * force.z;
    }
  }
}

std::vector<std::pair<int, double>> held_entries(const Space& space, const Conditions& conditions) {
  std::vector<std::pair<int, double>> held;
  for (const int node : nodes_at_infinity(space)) {
    held.emplace_back(Space::entry(node, outward), 0);
    held.emplace_back(Space::entry(node, downward), 0);
  }
  for (const Support& support : conditions.supports) {
    for (const auto& [node, point] : nodes_along(space, faces_on(space, support.line))) {
      held.emplace_back(Space::entry(node, support.direction),
                        support.displacement ? support.displacement(point) : 0);
    }
  }
  return held;
}

}  // namespace platen::solver
