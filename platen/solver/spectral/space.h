#pragma once

#include <memory>
#include <vector>

#include "platen/meshes/mesh.h"
#include "platen/solver/any_field.h"
#include "platen/solver/spectral/element.h"

namespace platen::solver {

/// The finite-element space on a body: continuous Q(p) displacements and, in cells whose material
/// has a constraint, discontinuous Q(p − 2) pressures.
///
/// A vector on it holds u_r and u_z of each node in turn, and then the pressures' Legendre
/// coefficients. Pressures are divided by the slope of the cell's stretch, as strains are.
struct Space {
  Space(meshes::Mesh body, int polynomial_degree, Materials laws);

  meshes::Mesh mesh;
  int degree;
  Materials materials;
  std::shared_ptr<const elements::Nodes> nodes;
  std::vector<int> first_pressure;  ///< For each cell; −1 where it has none.
  int size = 0;

  static int entry(int node, Direction direction) { return 2 * node + direction; }
  int cell_count() const { return static_cast<int>(mesh.cells.size()); }
  int gauss_points() const { return degree + 2; }
  int pressure_modes() const { return degree - 1; }  ///< In one direction.
  const Material& material(int cell) const { return *materials[mesh.cells[cell].region]; }
  bool is_linear() const;

  /// The `i`-th of the degree + 1 nodes along a face.
  int node_on(meshes::Face face, int i) const;
};

/// In order of rising radius or depth.
meshes::Faces faces_on(const Space& space, const Line& line);

struct BoundaryNode {
  int node;
  Point point;
};

/// The nodes of adjoining faces, each once, in order of rising radius or depth.
std::vector<BoundaryNode> nodes_along(const Space& space, const meshes::Faces& faces);

/// A Gauss point of a face, for integrals over the surface that the face sweeps around the axis.
struct SurfacePoint {
  meshes::Face face;
  Point point;
  double area;
  const elements::Values* shapes;  ///< Of the nodes that Space::node_on() numbers.
};

std::vector<SurfacePoint> surface_points(const Space& space, const meshes::Faces& faces);

/// A Gauss point of a cell.
struct VolumePoint {
  meshes::Local local;
  meshes::Mapped mapped;
  double volume;
};

/// The first reference coordinate runs fastest.
std::vector<VolumePoint> volume_points(const Space& space, int cell);

}  // namespace platen::solver
