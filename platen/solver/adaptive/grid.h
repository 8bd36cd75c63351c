#pragma once

#include <deal.II/grid/tria.h>

#include "platen/solver/adaptive/indicator.h"
#include "platen/solver/engine.h"

namespace platen::solver::adaptive {

/// The rectangles of a body, with hanging nodes. Where two solids meet, their cells stay matched.
class Grid {
 public:
  /// An infinite body is cut off so far out that the effect is well within the tolerance.
  Grid(const Body& body, double tolerance);

  dealii::Triangulation<2>& cells() { return cells_; }
  const dealii::Triangulation<2>& cells() const { return cells_; }

  /// Where the body is cut off; infinite if it is whole.
  double far() const { return far_; }

  /// Sets the cells' flags, and those that they entail. Returns whether there are any.
  bool flag(const Cuts& cuts);

  /// Halves the cells at each singular edge this often, once they are square.
  void close_in_on(const std::vector<Point>& edges, int times);

  /// Halves the cells on each line until they are this thin; or thicker, far from the axis.
  void close_in_on(const std::vector<Line>& lines, double thickness);

  /// Cuts until no cell reaches more than `ratio` times as far from a chosen neighbour as that one
  /// does the other way.
  void grade_around(const std::function<bool(const Box&)>& is_chosen, double ratio);

 private:
  bool match_solids();

  dealii::Triangulation<2> cells_{dealii::Triangulation<2>::allow_anisotropic_smoothing};
  double far_ = HUGE_VAL;
};

/// Not if round-off in its place would be a sizeable part of the halves.
bool can_cut(const Box& box, Direction along);

Box box_of(const dealii::CellAccessor<2>& cell);

/// The number of the cell's face that lies on a line of the outline, if one does.
std::optional<unsigned> face_on(const dealii::CellAccessor<2>& cell, const Line& line);

}  // namespace platen::solver::adaptive
