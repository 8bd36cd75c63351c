#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "platen/solver/spectral/field.h"

namespace platen::models {

using meshes::Point;
using solver::Sample;

/// How the dimensionless solution of a model maps to the real body.
struct Frame {
  double radius = 1;     ///< The unit of length.
  double modulus = 1;    ///< The unit of stress.
  double amplitude = 1;  ///< A factor on the load, where the solution is proportional to it.
  /// If only the upper half was solved, the dimensionless depth of the plane of symmetry.
  std::optional<double> mirror;
  double mirror_displacement = 0;  ///< Of that plane, which the solution took to be at rest.
  double origin_depth = 0;         ///< Of the solution's z = 0, in SI units: a pit's floor.
  double back_pressure = 0;        ///< In SI units: the solution's stresses lack it.
};

/// A solved body in SI units. A specimen's base is at rest, as is the ground far away.
class Field {
 public:
  Field() = default;
  /// `edges` are the dimensionless points where the stress is singular.
  Field(std::shared_ptr<const solver::AnyField> solved, const Frame& frame,
        std::vector<Point> edges);

  /// Nothing outside the body. On a singular edge, stress and strain are NaN. Where two materials
  /// meet, the specimen or the upper layer counts.
  std::optional<Sample> at(Point point) const;

  /// The singular edges of the whole body.
  std::vector<Point> edges() const;

  /// The cells of the whole body, if they are all rectangles; else none.
  std::vector<solver::Rectangle> rectangles() const;

  /// To the nearest singular edge; the radius if there is none.
  double distance_to_edge(Point point) const;

  /// A sample of dimensionless(), in SI units, as it is or in the mirrored half.
  Sample to_body(Sample sample, bool mirrored) const;

  const solver::AnyField& dimensionless() const { return *solved_; }
  /// The same in the spectral engine's terms. Throws std::bad_cast if that was not the engine.
  const solver::Field& solved() const { return dynamic_cast<const solver::Field&>(*solved_); }
  const Frame& frame() const { return frame_; }

  /// The same body in another frame, and with another solution if one is given.
  Field in_frame(const Frame& frame,
                 const std::shared_ptr<const solver::AnyField>& solved = {}) const {
    return {solved ? solved : solved_, frame, edges_};
  }

 private:
  std::shared_ptr<const solver::AnyField> solved_;
  Frame frame_;
  std::vector<Point> edges_;
};

}  // namespace platen::models
