#pragma once

#include <array>
#include <limits>
#include <optional>
#include <vector>

namespace platen::meshes {

/// A point of the meridian plane: radius and depth.
struct Point {
  double r = 0;
  double z = 0;
};

/// Reference coordinates in a cell, each from 0 to 1.
using Local = std::array<double, 2>;

/// How a reference coordinate s spreads over a cell: the point lies at the fraction t(s) of the way
/// across. It lets polynomials in s follow a field that is not smooth in t.
struct Stretch {
  /// The distance from a focus grows as the `power` of a linear function of s, which runs from
  /// `start` to 1.
  int power = 1;
  double start = 0;
  /// t = s/(1 − s): the cell reaches infinity, and 1/distance is linear in s.
  bool infinite = false;
  /// The side at s = 0 is a single point, the focus.
  bool collapsed = false;

  double at(double s) const;
  double slope(double s) const;
  double inverse(double t) const;
};

/// A quadrilateral with its vertices in the order (0,0), (1,0), (0,1), (1,1).
struct Cell {
  std::array<int, 4> vertices{};
  std::array<Stretch, 2> stretch{};
  int region = 0;
};

/// Conforming cells, all right-handed, with every edge running the same way in both its cells.
struct Mesh {
  std::vector<Point> vertices;
  std::vector<Cell> cells;
};

/// Sides 0 and 1 lie at s = 0 and 1 of the first reference coordinate, 2 and 3 of the second.
struct Face {
  int cell = 0;
  int side = 0;
};
using Faces = std::vector<Face>;

/// A cell's map at one point.
struct Mapped {
  Point point;
  std::array<Point, 2> tangents;  ///< The derivatives of the point by each reference coordinate.
  double slope = 1;               ///< The product of the two stretches' slopes.

  double determinant() const {
    return tangents[0].r * tangents[1].z - tangents[1].r * tangents[0].z;
  }
};

Mapped map_point(const Mesh& mesh, const Cell& cell, Local local);

/// Where `point` lies in `cell`, or nothing if it lies outside. The cell must be a trapezoid whose
/// parallel sides run along r or z, as those of the graded meshes are.
std::optional<Local> locate(const Mesh& mesh, const Cell& cell, Point point);

/// The point at `s` along a side.
Local on_side(int side, double s);

/// The part of a line of constant radius or depth between two values of the other coordinate.
struct Span {
  double from = -std::numeric_limits<double>::infinity();
  double to = std::numeric_limits<double>::infinity();
};
inline constexpr int any_region = -1;

/// The faces on the line z = `depth`, in order of radius.
Faces faces_at_depth(const Mesh& mesh, double depth, int region = any_region, Span radii = {});

/// The faces on the line r = `radius`, in order of depth.
Faces faces_at_radius(const Mesh& mesh, double radius, int region = any_region, Span depths = {});

/// Adds `other` as a separate body: the two share no vertex, even where they touch.
void append(Mesh& mesh, const Mesh& other);

}  // namespace platen::meshes
