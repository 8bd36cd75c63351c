#include "platen/paraview/section.h"

#include <algorithm>
#include <cmath>

#include "platen/meshes/graded.h"

namespace platen::paraview {
namespace {

/// The pictures' own mesh. The solver's has too few cells to draw, and reaches to infinity.
meshes::Mesh picture_mesh(const Section& section) {
  meshes::Block block{{0, section.radius}, section.depths};
  double size = section.radius;
  for (const Point& edge : section.edges) {
    block.foci.push_back({edge});
    size = std::min(size, edge.r / 2);
  }
  block.focus_size = meshes::focus_size(block, size);
  meshes::Grading grading;
  for (int ring = 1; ring <= 5; ++ring) grading.shares.push_back(std::pow(0.3, ring));
  return meshes::mesh_block(block, grading);
}

Point towards(Point from, Point to, double share) {
  return {from.r + share * (to.r - from.r), from.z + share * (to.z - from.z)};
}

/// The value at `point` as the patch around `centre` has it.
Sample sample_in_patch(const Sampler& sampler, Point point, const Sample& centre) {
  Sample sample = sampler(point);
  if (sample.region != centre.region) sample = sampler(towards(point, centre.point, 1e-6));
  if (!std::isfinite(sample.stress[solver::axial])) {
    const Sample beside = sampler(towards(point, centre.point, 0.3));
    sample.stress = beside.stress;
    sample.strain = beside.strain;
  }
  sample.point = point;
  return sample;
}

std::vector<Sample> sample_all(const Sampler& sampler, const std::vector<Point>& points) {
  const Sample centre = sampler(towards(points.front(), points.back(), 0.5));
  std::vector<Sample> samples;
  samples.reserve(points.size());
  for (const Point& point : points) samples.push_back(sample_in_patch(sampler, point, centre));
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

}  // namespace

std::vector<Patch> sample_patches(const Section& section, int order) {
  constexpr int cuts = 3;
  const meshes::Mesh mesh = picture_mesh(section);
  std::vector<Patch> patches;
  for (const meshes::Cell& cell : mesh.cells) {
    const auto corner = [&](int i, int j) {
      const Point p = meshes::map_point(mesh, cell, {1.0 * i / cuts, 1.0 * j / cuts}).point;
      return Point{std::clamp(p.r, 0.0, section.radius),
                   std::clamp(p.z, section.depths.front(), section.depths.back())};
    };
    for (int j = 0; j < cuts; ++j) {
      for (int i = 0; i < cuts; ++i) {
        const std::vector<Point> points = lattice(
            {corner(i, j), corner(i + 1, j), corner(i, j + 1), corner(i + 1, j + 1)}, order);
        Patch& patch = patches.emplace_back(Patch{sample_all(section.solution, points)});
        if (section.analytical) patch.analytical = sample_all(section.analytical, points);
      }
    }
  }
  return patches;
}

}  // namespace platen::paraview
