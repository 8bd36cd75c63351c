#pragma once

#include <vector>

#include "platen/meshes/mesh.h"

namespace platen::meshes {

/// The rings that close in on a focus, where the field is singular.
struct Grading {
  /// Each ring's inner size as a share of the outermost ring's outer one, falling. The last is the
  /// size of the core.
  std::vector<double> shares;
  int power = 1;  ///< Of the core's stretch, which turns ρ^λ into s^(power·λ).
};

struct Focus {
  Point point;
  /// Where the stress is bounded, the core is not stretched: that would only magnify its noise.
  bool is_singular = true;
  int more_rings = 0;  ///< Inside the grading's, each a fifth of the last.
};

/// A rectangle to mesh.
///
///     ┌──────┬───┬──┬┬┐ ← focus
///     │      │   │  ├┘│    Grid lines crowd geometrically towards each focus. A grid cell that
///     │      │   ├──┘ │    touches one is cut into rings of two trapezoids, and a core of two
///     ├──────┼───┴────┤    cells collapsed into the focus.
///     └──────┴────────┘
struct Block {
  std::vector<double> radii;   ///< Lines that the mesh must have, rising; the ends bound it.
  std::vector<double> depths;  ///< Likewise. Each interval is a region.
  std::vector<Focus> foci;
  int first_region = 0;
  /// The size of the grid cells at a focus: see focus_size().
  double focus_size = 1;
  std::vector<double> extra_depths;  ///< Further lines, which start no region.
  /// Cells within its radius and above its depth are left out. The mesh must have its two lines.
  Point cavity;
  /// Of its lines, those that the grid crowds towards as it does towards a focus: boundary layers.
  std::vector<double> layer_radii;
  std::vector<double> layer_depths;
};

/// The largest size, up to `limit`, that keeps the cells at each focus square and apart.
double focus_size(const Block& block, double limit);

Mesh mesh_block(const Block& block, const Grading& grading);

/// How a meshed block continues to infinity, outward and, unless it has a base, downward.
struct FarField {
  double strata_depth = 0;  ///< Down to here the cells go on as horizontal strips.
  bool has_base = false;
  double reach = 0;  ///< Finite rings go out to this radius, and infinite cells beyond.
};

/// Gives the cells below a line of the mesh vertices of their own on it.
void split_at_depth(Mesh& mesh, double depth);

void extend_to_infinity(Mesh& mesh, const FarField& far_field);

}  // namespace platen::meshes
