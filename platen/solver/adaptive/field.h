#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "platen/solver/any_field.h"

namespace platen::solver::adaptive {

/// An active cell. All are rectangles.
struct Box : Rectangle {
  int region = 0;
  int level = 0;

  double size(Direction along) const { return along == outward ? high.r - low.r : high.z - low.z; }
};

/// Whether one of its sides lies on the line.
bool touches(const Box& box, const Line& line);

/// What a field keeps of a Gauss point.
struct GaussValue {
  Sample sample;
  double volume = 0;
  bool is_nonlinear = false;
  bool in_tension = false;
  bool at_failure = false;
  bool is_softening = false;
  bool has_no_voids = false;

  double work() const { return volume * std::abs(dot(sample.stress, sample.strain)); }
};

struct GaussBasis;

/// A solution that outlives its mesh. Each cell has more Gauss points each way than the degree, so
/// the polynomial through their values is the displacement itself.
class Field final : public AnyField {
 public:
  /// `far` is where an infinite body was cut off. Beyond it, the body is at rest.
  Field(std::vector<Box> boxes, std::vector<GaussValue> values, MeshFacts facts,
        std::vector<Point> edges, double far);

  std::optional<Sample> at(Point point, int region) const override;
  LimitedShares limited_shares(double reach) const override;
  double mean_on(const Line& line, Direction direction) const override;
  MeshFacts mesh() const override { return facts_; }
  std::vector<Rectangle> rectangles() const override;
  double mean_pore_pressure(int region) const override;

  /// The first cell of the lowest region that holds the point.
  std::optional<std::size_t> find_box(Point point, int region) const;
  Sample in_box(std::size_t box, Point point) const;

  const std::vector<Box>& boxes() const { return boxes_; }
  int points_each_way() const;
  /// Row by row, the radius running fastest.
  std::span<const GaussValue> values(std::size_t box) const;

  /// A bound on the share of the work that the ground beyond the far boundary would take.
  double truncation_error() const;

 private:
  std::vector<Box> boxes_;
  std::vector<GaussValue> values_;
  const GaussBasis& basis_;
  MeshFacts facts_;
  std::vector<Point> edges_;
  double far_;
};

}  // namespace platen::solver::adaptive
