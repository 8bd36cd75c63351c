#include "platen/meshes/graded.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace platen::meshes {
namespace {

/// The far side of a grid cell is at most this many times as far from a focus as its near side.
constexpr double grid_growth = 3.5;
/// The same for the rings of the far field, whose stretch lets them be wider.
constexpr double far_growth = 5;
/// The cells at a focus may be this much larger than asked, rather than leave a sliver.
constexpr double slack = 1.5;

/// Rings are stretched as the square, which halves the logarithm of their ratio.
Stretch ring_stretch(double near_over_far) { return {2, std::sqrt(near_over_far)}; }

std::set<double> coordinates(const std::vector<Focus>& foci, double Point::*coordinate) {
  std::set<double> values;
  for (const Focus& focus : foci) values.insert(focus.point.*coordinate);
  return values;
}

std::vector<double> required_depths(const Block& block) {
  std::vector<double> depths = block.depths;
  depths.insert(depths.end(), block.extra_depths.begin(), block.extra_depths.end());
  return depths;
}

void subdivide(double from, double to, const std::set<double>& foci, std::set<double>& lines) {
  double worst = grid_growth;
  double cut = from;
  for (const double focus : foci) {
    const double near = std::min(std::abs(from - focus), std::abs(to - focus));
    if (near == 0) return;
    const double ratio = (near + to - from) / near;
    if (ratio <= worst * (1 + 1e-9)) continue;
    worst = ratio;
    const double steps = std::ceil(std::log(ratio) / std::log(grid_growth));
    cut = focus + std::copysign(near * std::pow(ratio, 1 / steps), from - focus);
  }
  if (cut == from) return;
  lines.insert(cut);
  subdivide(from, cut, foci, lines);
  subdivide(cut, to, foci, lines);
}

std::vector<double> grid_lines(const std::vector<double>& required, const std::set<double>& foci,
                               double size) {
  std::set<double> lines(required.begin(), required.end());
  lines.insert(foci.begin(), foci.end());
  std::vector<double> coarse(lines.begin(), lines.end());
  for (std::size_t i = 0; i + 1 < coarse.size(); ++i) {
    const double from = coarse[i];
    const double to = coarse[i + 1];
    const int ends = static_cast<int>(foci.count(from) + foci.count(to));
    if (to - from > slack * size * ends) {
      if (foci.contains(from)) lines.insert(from + size);
      if (foci.contains(to)) lines.insert(to - size);
    } else if (ends == 2) {
      lines.insert((from + to) / 2);
    }
  }
  coarse.assign(lines.begin(), lines.end());
  for (std::size_t i = 0; i + 1 < coarse.size(); ++i) {
    subdivide(coarse[i], coarse[i + 1], foci, lines);
  }
  return {lines.begin(), lines.end()};
}

/// Adds cells to a mesh, and finds their shared vertices by position.
class MeshBuilder {
 public:
  explicit MeshBuilder(Mesh& mesh) : mesh_(mesh) {
    for (int i = 0; i < std::ssize(mesh.vertices); ++i) {
      known_.emplace(std::array{mesh.vertices[i].r, mesh.vertices[i].z, 0.0, 0.0}, i);
    }
  }

  /// A collapsed side has two vertices at one position, told apart by the `ray` that each starts.
  int vertex(Point point, Point ray = {}) {
    const auto [entry, is_new] = known_.emplace(std::array{point.r, point.z, ray.r, ray.z},
                                                static_cast<int>(mesh_.vertices.size()));
    if (is_new) mesh_.vertices.push_back(point);
    return entry->second;
  }

  /// The cell between the edges `near` and `far`, stretched from the one to the other.
  void add_between(std::array<int, 2> near, std::array<int, 2> far, Stretch stretch, int region) {
    const Point start = mesh_.vertices[near[0]];
    const Point a = mesh_.vertices[far[0]];
    const Point b = mesh_.vertices[far[1]];
    if ((a.r - start.r) * (b.z - a.z) > (a.z - start.z) * (b.r - a.r)) {
      mesh_.cells.push_back({{near[0], far[0], near[1], far[1]}, {stretch, {}}, region});
    } else {
      mesh_.cells.push_back({{near[0], near[1], far[0], far[1]}, {Stretch{}, stretch}, region});
    }
  }

 private:
  Mesh& mesh_;
  std::map<std::array<double, 4>, int> known_;
};

/// The triangle between `focus` and `edge`, as a core and rings.
void add_sector(MeshBuilder& builder, const Focus& into, std::array<Point, 2> edge, Grading grading,
                int region) {
  const Point focus = into.point;
  for (int ring = 0; ring < into.more_rings; ++ring)
    grading.shares.push_back((grading.shares.empty() ? 1 : grading.shares.back()) / 5);
  std::array near{builder.vertex(focus, edge[0]), builder.vertex(focus, edge[1])};
  double inner_share = 0;
  for (int ring = static_cast<int>(grading.shares.size()); ring >= 0; --ring) {
    const double share = ring == 0 ? 1 : grading.shares[ring - 1];
    const auto on_ray = [&](Point end) {
      if (ring == 0) return builder.vertex(end);
      return builder.vertex(
          {focus.r + share * (end.r - focus.r), focus.z + share * (end.z - focus.z)});
    };
    const std::array far{on_ray(edge[0]), on_ray(edge[1])};
    const Stretch core{.power = into.is_singular ? grading.power : 1, .collapsed = true};
    builder.add_between(near, far, inner_share == 0 ? core : ring_stretch(inner_share / share),
                        region);
    near = far;
    inner_share = share;
  }
}

}  // namespace

double focus_size(const Block& block, double limit) {
  double size = limit;
  const std::vector<double> depths = required_depths(block);
  for (const auto& [lines, coordinate] :
       {std::pair{&block.radii, &Point::r}, std::pair{&depths, &Point::z}}) {
    const std::set<double> foci = coordinates(block.foci, coordinate);
    for (const double focus : foci) {
      for (const double line : *lines) {
        if (line != focus) size = std::min(size, std::abs(line - focus));
      }
      for (const double other : foci) {
        if (other != focus) size = std::min(size, std::abs(other - focus) / 2);
      }
    }
  }
  return size;
}

Mesh mesh_block(const Block& block, const Grading& grading) {
  std::set<double> focus_radii = coordinates(block.foci, &Point::r);
  focus_radii.insert(block.layer_radii.begin(), block.layer_radii.end());
  const auto radii = grid_lines(block.radii, focus_radii, block.focus_size);
  std::set<double> focus_depths = coordinates(block.foci, &Point::z);
  focus_depths.insert(block.layer_depths.begin(), block.layer_depths.end());
  std::erase_if(focus_depths,
                [&](double z) { return z < block.depths.front() || z > block.depths.back(); });
  const auto depths = grid_lines(required_depths(block), focus_depths, block.focus_size);

  Mesh mesh;
  MeshBuilder builder(mesh);
  for (std::size_t j = 0; j + 1 < depths.size(); ++j) {
    const double top = depths[j];
    const double bottom = depths[j + 1];
    const auto lines_above = std::ranges::upper_bound(block.depths, top) - block.depths.begin();
    const int region = block.first_region + static_cast<int>(lines_above) - 1;
    for (std::size_t i = 0; i + 1 < radii.size(); ++i) {
      const double inner = radii[i];
      const double outer = radii[i + 1];
      if (outer <= block.cavity.r && bottom <= block.cavity.z) continue;
      const auto focus = std::ranges::find_if(block.foci, [&](const Focus& candidate) {
        const Point p = candidate.point;
        return (p.r == inner || p.r == outer) && (p.z == top || p.z == bottom);
      });
      if (focus == block.foci.end()) {
        builder.add_between({builder.vertex({inner, top}), builder.vertex({inner, bottom})},
                            {builder.vertex({outer, top}), builder.vertex({outer, bottom})}, {},
                            region);
        continue;
      }
      const double r = focus->point.r == inner ? outer : inner;
      const double z = focus->point.z == top ? bottom : top;
      add_sector(builder, *focus, {{{r, top}, {r, bottom}}}, grading, region);
      add_sector(builder, *focus, {{{inner, z}, {outer, z}}}, grading, region);
    }
  }
  return mesh;
}

void split_at_depth(Mesh& mesh, double depth) {
  std::map<int, int> twins;
  for (Cell& cell : mesh.cells) {
    if (std::ranges::none_of(cell.vertices, [&](int v) { return mesh.vertices[v].z > depth; }))
      continue;
    for (int& vertex : cell.vertices) {
      const Point point = mesh.vertices[vertex];
      if (point.z != depth) continue;
      const auto [twin, is_new] = twins.try_emplace(vertex, mesh.vertices.size());
      if (is_new) mesh.vertices.push_back(point);
      vertex = twin->second;
    }
  }
}

void extend_to_infinity(Mesh& mesh, const FarField& far_field) {
  const double radius = std::ranges::max(mesh.vertices, {}, &Point::r).r;
  const double depth = std::ranges::max(mesh.vertices, {}, &Point::z).z;
  Faces rim = faces_at_radius(mesh, radius);
  if (!far_field.has_base) std::ranges::copy(faces_at_depth(mesh, depth), std::back_inserter(rim));

  const double extent = std::max(far_field.reach / radius, 1.0);
  const int rings = static_cast<int>(std::ceil(std::log(extent) / std::log(far_growth)));
  MeshBuilder builder(mesh);
  for (const Face& face : rim) {
    const Cell cell = mesh.cells[face.cell];
    const int first = face.side < 2 ? face.side : 2 * (face.side - 2);
    const std::array start{cell.vertices[first], cell.vertices[first + (face.side < 2 ? 2 : 1)]};
    const auto scaled_edge = [&](double factor) {
      std::array<int, 2> edge{};
      for (int end = 0; end < 2; ++end) {
        const Point p = mesh.vertices[start[end]];
        const double below = std::max(p.z - far_field.strata_depth, 0.0);
        edge[end] = builder.vertex({factor * p.r, p.z + (factor - 1) * below});
      }
      return edge;
    };
    std::array near = start;
    for (int ring = 1; ring <= rings; ++ring) {
      const std::array far = scaled_edge(std::pow(far_growth, ring));
      builder.add_between(near, far, ring_stretch(1 / far_growth), cell.region);
      near = far;
    }
    builder.add_between(near, scaled_edge(2 * std::pow(far_growth, rings)), {.infinite = true},
                        cell.region);
  }
}

}  // namespace platen::meshes
