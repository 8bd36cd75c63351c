#include "platen/solver/spectral/space.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "platen/solver/spectral/tables.h"

namespace platen::solver {

Space::Space(meshes::Mesh body, int polynomial_degree, Materials laws)
    : mesh(std::move(body)),
      degree(polynomial_degree),
      materials(std::move(laws)),
      nodes(elements::number_nodes(mesh, degree)),
      size(2 * nodes->count) {
  for (int cell = 0; cell < cell_count(); ++cell) {
    const Point centre = meshes::map_point(mesh, mesh.cells[cell], {0.5, 0.5}).point;
    const bool has_pressure = material(cell).constraint(centre).has_value();
    first_pressure.push_back(has_pressure ? size : -1);
    if (has_pressure) size += pressure_modes() * pressure_modes();
  }
}

bool Space::is_linear() const {
  return std::ranges::all_of(materials, [](const auto& law) { return law->is_linear(); });
}

int Space::node_on(meshes::Face face, int i) const {
  const int fixed = face.side % 2 * degree;
  const int row = degree + 1;
  return nodes->of_cell[face.cell][face.side < 2 ? fixed + row * i : i + row * fixed];
}

meshes::Faces faces_on(const Space& space, const Line& line) {
  return (line.across == outward ? meshes::faces_at_radius : meshes::faces_at_depth)(
      space.mesh, line.at, line.region, line.span);
}

std::vector<BoundaryNode> nodes_along(const Space& space, const meshes::Faces& faces) {
  const std::vector<double>& positions = elements::node_positions(space.degree);
  std::vector<BoundaryNode> nodes;
  for (const meshes::Face& face : faces) {
    const meshes::Cell& cell = space.mesh.cells[face.cell];
    const auto at = [&](double s) {
      return meshes::map_point(space.mesh, cell, meshes::on_side(face.side, s)).point;
    };
    const Point start = at(0);
    const Point middle = at(0.5);
    const bool runs_back = middle.r < start.r || middle.z < start.z;
    for (int step = 0; step <= space.degree; ++step) {
      const int i = runs_back ? space.degree - step : step;
      const int node = space.node_on(face, i);
      if (nodes.empty() || nodes.back().node != node) nodes.push_back({node, at(positions[i])});
    }
  }
  return nodes;
}

std::vector<SurfacePoint> surface_points(const Space& space, const meshes::Faces& faces) {
  const elements::Rule& rule = elements::gauss_rule(space.gauss_points());
  const Tables& tables = tables_for(space.degree);
  std::vector<SurfacePoint> points;
  for (const meshes::Face& face : faces) {
    for (int q = 0; q < space.gauss_points(); ++q) {
      const meshes::Mapped mapped = meshes::map_point(space.mesh, space.mesh.cells[face.cell],
                                                      meshes::on_side(face.side, rule.points[q]));
      const Point along = mapped.tangents[face.side < 2 ? 1 : 0];
      const double length = rule.weights[q] * std::hypot(along.r, along.z);
      points.push_back({face, mapped.point, 2 * std::numbers::pi * mapped.point.r * length,
                        &tables.shapes_at_gauss_points[q]});
    }
  }
  return points;
}

std::vector<VolumePoint> volume_points(const Space& space, int cell) {
  const elements::Rule& rule = elements::gauss_rule(space.gauss_points());
  std::vector<VolumePoint> points;
  points.reserve(rule.points.size() * rule.points.size());
  for (int j = 0; j < space.gauss_points(); ++j) {
    for (int i = 0; i < space.gauss_points(); ++i) {
      const meshes::Local local{rule.points[i], rule.points[j]};
      const meshes::Mapped mapped = meshes::map_point(space.mesh, space.mesh.cells[cell], local);
      const double area = rule.weights[i] * rule.weights[j] * mapped.determinant();
      points.push_back({local, mapped, 2 * std::numbers::pi * mapped.point.r * area});
    }
  }
  return points;
}

}  // namespace platen::solver
