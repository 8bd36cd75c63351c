#pragma once

#include <optional>
#include <vector>

#include "platen/solver/sample.h"

namespace platen::solver {

enum Direction { outward, downward };

/// A straight piece of a body's outline, at one radius or at one depth.
struct Line {
  Direction across = outward;
  double at = 0;
  int region = meshes::any_region;  ///< Whose side of it, where two solids meet.
  meshes::Span span;
};

inline Line at_radius(double radius, int region = meshes::any_region, meshes::Span depths = {}) {
  return {outward, radius, region, depths};
}

inline Line at_depth(double depth, int region = meshes::any_region, meshes::Span radii = {}) {
  return {downward, depth, region, radii};
}

/// In radii of the loaded face: no accuracy is promised this close to a singular edge.
inline constexpr double edge_zone = 0.05;

/// The shares of the stress-dependent material where its law's rules for the extremes apply.
struct LimitedShares {
  double in_tension = 0;
  double at_failure = 0;
  double softening = 0;
  /// With a void ratio of zero or less. The zone of a singular edge does not count, since the
  /// stress there grows without bound as the cells shrink.
  double without_voids = 0;
};

enum class EngineName { automatic, spectral, adaptive };

struct Rectangle {
  Point low;
  Point high;
};

struct MeshFacts {
  EngineName engine = EngineName::spectral;
  int degree = 0;
  int cells = 0;
  int unknowns = 0;
};

/// A solved state from either engine, to evaluate anywhere in the body.
class AnyField {
 public:
  virtual ~AnyField() = default;

  /// Nothing if the point lies outside the body, or outside `region` if one is named. Stress and
  /// strain are NaN on a singular edge.
  virtual std::optional<Sample> at(Point point, int region = meshes::any_region) const = 0;

  /// Of the volume whose radius and depth are within `reach`.
  virtual LimitedShares limited_shares(double reach) const = 0;

  /// The mean of a displacement over the surface that the line sweeps.
  virtual double mean_on(const Line& line, Direction direction) const = 0;

  virtual MeshFacts mesh() const = 0;

  /// The cells, if they are all rectangles; else none.
  virtual std::vector<Rectangle> rectangles() const { return {}; }

  /// Over the volume of a region, where water flows in it.
  virtual double mean_pore_pressure(int /*region*/) const { return 0; }
};

}  // namespace platen::solver
