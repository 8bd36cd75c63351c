#include "platen/meshes/mesh.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace platen::meshes {
namespace {

double raised(double base, int power) {
  double product = 1;
  for (int i = 0; i < power; ++i) product *= base;
  return product;
}

double cross(Point a, Point b) { return a.r * b.z - a.z * b.r; }
Point operator-(Point a, Point b) { return {a.r - b.r, a.z - b.z}; }

/// x = origin + s·first + t·second + s·t·twist, kept as differences so that small cells far from
/// the axis lose no digits.
struct Bilinear {
  Point origin, first, second, twist;

  Bilinear(const Mesh& mesh, const Cell& cell)
      : origin(mesh.vertices[cell.vertices[0]]),
        first(mesh.vertices[cell.vertices[1]] - origin),
        second(mesh.vertices[cell.vertices[2]] - origin),
        twist((mesh.vertices[cell.vertices[3]] - mesh.vertices[cell.vertices[2]]) - first) {}
};

/// The fractions (s, t) with offset = s·first + t·second + s·t·twist. Every cell is a trapezoid, so
/// one of the two follows from a linear equation.
Local invert(const Bilinear& map, Point offset) {
  const auto along = [](Point target, Point direction) {
    const double square = direction.r * direction.r + direction.z * direction.z;
    if (square == 0) return std::hypot(target.r, target.z) == 0 ? 0.0 : -1.0;
    return (target.r * direction.r + target.z * direction.z) / square;
  };
  // `parallel` runs along the two parallel sides, and `across` from one of them to the other.
  const auto solve = [&](Point across, Point parallel) -> Local {
    const Point far_side{parallel.r + map.twist.r, parallel.z + map.twist.z};
    const double s = cross(offset, far_side) / cross(across, far_side);
    return {s, along({offset.r - s * across.r, offset.z - s * across.z},
                     {parallel.r + s * map.twist.r, parallel.z + s * map.twist.z})};
  };
  const auto is_zero = [](Point a) { return a.r == 0 && a.z == 0; };
  if (!is_zero(map.first) && cross(map.second, map.twist) == 0) return solve(map.first, map.second);
  const Local swapped = solve(map.second, map.first);
  return {swapped[1], swapped[0]};
}

Faces faces_on_line(const Mesh& mesh, double Point::*fixed, double value, double Point::*running,
                    int region, Span span) {
  constexpr std::array<std::array<int, 2>, 4> ends{{{0, 2}, {1, 3}, {0, 1}, {2, 3}}};
  std::multimap<double, Face> found;
  for (int index = 0; index < std::ssize(mesh.cells); ++index) {
    const Cell& cell = mesh.cells[index];
    if (region != any_region && cell.region != region) continue;
    for (int side = 0; side < 4; ++side) {
      if (side % 2 == 1 && cell.stretch[side / 2].infinite) continue;
      const Point a = mesh.vertices[cell.vertices[ends[side][0]]];
      const Point b = mesh.vertices[cell.vertices[ends[side][1]]];
      const double middle = (a.*running + b.*running) / 2;
      if (a.*fixed == value && b.*fixed == value && a.*running != b.*running &&
          middle > span.from && middle < span.to) {
        found.emplace(middle, Face{index, side});
      }
    }
  }
  Faces faces;
  for (const auto& [middle, face] : found) faces.push_back(face);
  return faces;
}

}  // namespace

double Stretch::at(double s) const {
  if (infinite) return s / (1 - s);
  if (power == 1) return s;
  const double near = raised(start, power);
  return (raised(start + (1 - start) * s, power) - near) / (1 - near);
}

double Stretch::slope(double s) const {
  if (infinite) return 1 / ((1 - s) * (1 - s));
  if (power == 1) return 1;
  return power * (1 - start) * raised(start + (1 - start) * s, power - 1) /
         (1 - raised(start, power));
}

double Stretch::inverse(double t) const {
  if (infinite) return t / (1 + t);
  if (power == 1 || t == 0) return t;
  const double near = raised(start, power);
  return (std::pow(near + (1 - near) * t, 1.0 / power) - start) / (1 - start);
}

Mapped map_point(const Mesh& mesh, const Cell& cell, Local local) {
  const Bilinear map(mesh, cell);
  const double s = cell.stretch[0].at(local[0]);
  const double t = cell.stretch[1].at(local[1]);
  const double ds = cell.stretch[0].slope(local[0]);
  const double dt = cell.stretch[1].slope(local[1]);
  const Point first{map.first.r + t * map.twist.r, map.first.z + t * map.twist.z};
  const Point second{map.second.r + s * map.twist.r, map.second.z + s * map.twist.z};
  return {{map.origin.r + (s * first.r + t * map.second.r),
           map.origin.z + (s * first.z + t * map.second.z)},
          {{{ds * first.r, ds * first.z}, {dt * second.r, dt * second.z}}},
          ds * dt};
}

std::optional<Local> locate(const Mesh& mesh, const Cell& cell, Point point) {
  constexpr double margin = 1e-12;
  const Bilinear map(mesh, cell);
  Local local = invert(map, point - map.origin);
  for (int axis = 0; axis < 2; ++axis) {
    const Stretch& stretch = cell.stretch[axis];
    const double last = stretch.infinite ? 1e15 : 1;
    if (!(local[axis] >= -margin && local[axis] <= last + margin)) return {};
    local[axis] = stretch.inverse(std::clamp(local[axis], 0.0, last));
  }
  return local;
}

Local on_side(int side, double s) {
  const double fixed = side % 2;
  return side < 2 ? Local{fixed, s} : Local{s, fixed};
}

Faces faces_at_depth(const Mesh& mesh, double depth, int region, Span radii) {
  return faces_on_line(mesh, &Point::z, depth, &Point::r, region, radii);
}

Faces faces_at_radius(const Mesh& mesh, double radius, int region, Span depths) {
  return faces_on_line(mesh, &Point::r, radius, &Point::z, region, depths);
}

void append(Mesh& mesh, const Mesh& other) {
  const int offset = static_cast<int>(mesh.vertices.size());
  mesh.vertices.insert(mesh.vertices.end(), other.vertices.begin(), other.vertices.end());
  for (Cell cell : other.cells) {
    for (int& vertex : cell.vertices) vertex += offset;
    mesh.cells.push_back(cell);
  }
}

}  // namespace platen::meshes
