#include "platen/paraview/section.h"

#include <algorithm>
#include <cmath>

#include "platen/meshes/graded.h"

namespace platen::paraview {
namespace {

/// The pictures' own mesh. The solver's has too few cells to draw, and reaches to infinity.
meshes::Mesh picture_mesh(const Section& section) {
  meshes::Block block{{0, section.radius}, section.depths};
  if (shows_wall(section)) {
    block.radii = {0, section.pit.r, section.radius};
    block.extra_depths = {section.pit.z};
    block.cavity = section.pit;
  }
  double size = section.radius;
  for (const Point& edge : section.edges) {
    block.foci.push_back({edge});
    if (edge.r > 0) size = std::min(size, edge.r / 2);
  }
  // An edge of contact that is next to a focus has that one's small cells.
  for (const Opening& opening : section.openings) {
    for (const auto& [from, to] : opening.closed) {
      for (const double r : {from, to}) {
        const auto is_near = [&](const meshes::Focus& focus) {
          return std::abs(focus.point.r - r) < 0.03 * opening.radius;
        };
        if (r > 0.03 * opening.radius && r < 0.97 * opening.radius &&
            std::ranges::none_of(block.foci, is_near))
          block.foci.push_back({{r, opening.depth}});
      }
    }
  }
  if (section.front_width > 0) {
    size = std::min(size, 8 * section.front_width);
    block.layer_depths = section.depths;
    if (!section.is_ground) block.layer_radii = {section.radius};
  }
  block.focus_size = meshes::focus_size(block, size);
  meshes::Grading grading;
  for (int ring = 1; ring <= 5; ++ring) grading.shares.push_back(std::pow(0.3, ring));
  return meshes::mesh_block(block, grading);
}

Point towards(Point from, Point to, double share) {
  return {from.r + share * (to.r - from.r), from.z + share * (to.z - from.z)};
}

/// The values at a patch's points, as the patch itself has them.
std::vector<Sample> sample_all(const Sampler& sampler, const std::vector<Point>& points) {
  const Sample centre = sampler(towards(points.front(), points.back(), 0.5));
  std::vector<Sample> samples;
  for (const Point& point : points) {
    Sample& sample = samples.emplace_back(sampler(point));
    if (sample.region != centre.region) sample = sampler(towards(point, centre.point, 1e-6));
    if (!std::isfinite(sample.stress[solver::axial])) {
      const Sample beside = sampler(towards(point, centre.point, 0.3));
      sample.stress = beside.stress;
      sample.strain = beside.strain;
    }
    sample.point = point;
  }
  return samples;
}

/// Evenly spaced points between four corners, given in the order of a cell's.
std::vector<Point> lattice(const std::array<Point, 4>& corners, int order) {
  const auto between = [order](Point a, Point b, int step) {
    return step == order ? b : towards(a, b, static_cast<double>(step) / order);
  };
  std::vector<Point> points;
  for (int j = 0; j <= order; ++j) {
    for (int i = 0; i <= order; ++i) {
      points.push_back(
          between(between(corners[0], corners[1], i), between(corners[2], corners[3], i), j));
    }
  }
  return points;
}

using Corners = std::array<Point, 4>;

/// Each cell of a graded mesh, or of the solver's as far as it lies in the section, in equal parts.
std::vector<Corners> patch_corners(const Section& section) {
  const auto inside = [&](Point p) {
    return Point{std::clamp(p.r, 0.0, section.radius),
                 std::clamp(p.z, section.depths.front(), section.depths.back())};
  };
  std::vector<Corners> all;
  const auto add_parts = [&](int cuts, const auto& point_at) {
    const auto corner = [&](int i, int j) { return point_at(1.0 * i / cuts, 1.0 * j / cuts); };
    for (int j = 0; j < cuts; ++j) {
      for (int i = 0; i < cuts; ++i)
        all.push_back({corner(i, j), corner(i + 1, j), corner(i, j + 1), corner(i + 1, j + 1)});
    }
  };
  for (const solver::Rectangle& cell : section.cells) {
    const Point low = inside(cell.low);
    const Point high = inside(cell.high);
    if (std::min(high.r - low.r, high.z - low.z) <= 1e-13 * section.radius) continue;
    const bool is_small = std::max(high.r - low.r, high.z - low.z) < 0.01 * section.radius;
    add_parts(is_small ? 1 : 2, [&](double across, double down) {
      return Point{std::lerp(low.r, high.r, across), std::lerp(low.z, high.z, down)};
    });
  }
  if (!all.empty()) return all;
  const meshes::Mesh mesh = picture_mesh(section);
  for (const meshes::Cell& cell : mesh.cells) {
    add_parts(3, [&](double across, double down) {
      return inside(meshes::map_point(mesh, cell, {across, down}).point);
    });
  }
  return all;
}

}  // namespace

double gap_at(const Section& section, const Opening& opening, double radius) {
  const double below = section.solution({radius, opening.depth}).u_z - opening.other_face(radius);
  return std::max(opening.is_underside ? -below : below, 0.0);
}

double resting_settlement(const Section& section, Point rim,
                          const std::function<double(double)>& tip_height) {
  constexpr int intervals = 200;
  double settlement = HUGE_VAL;
  for (int i = 0; i <= intervals; ++i) {
    const double r = rim.r * i / intervals;
    settlement =
        std::min(settlement, section.solution({r, rim.z}).u_z + (tip_height ? tip_height(r) : 0));
  }
  return settlement;
}

std::vector<Patch> sample_patches(const Section& section, int order) {
  std::vector<Patch> patches;
  for (const Corners& corners : patch_corners(section)) {
    const std::vector<Point> points = lattice(corners, order);
    Patch& patch = patches.emplace_back(Patch{sample_all(section.solution, points)});
    if (section.analytical) patch.analytical = sample_all(section.analytical, points);
    if (section.cells.empty()) continue;
    patch.refinement_level =
        section.solution(towards(corners[0], corners[3], 0.5)).refinement_level;
  }
  return patches;
}

}  // namespace platen::paraview
