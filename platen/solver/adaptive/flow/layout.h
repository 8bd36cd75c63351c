#pragma once

#include "platen/solver/adaptive/field.h"
#include "platen/solver/conditions.h"
#include "platen/solver/spectral/block_system.h"

namespace platen::solver::adaptive {

/// The nodes of continuous Q(p) displacements on a grid, as plain data. Node n has the unknowns
/// 2n + Direction; and where water flows, the pore pressure `first_pressure` + n.
struct Layout {
  int degree = 0;
  double far = HUGE_VAL;
  std::vector<Box> boxes;
  std::vector<std::vector<int>> nodes;  ///< Of each box, row by row, the radius running fastest.
  /// For each unknown: those that it hangs on, if it does.
  std::vector<std::vector<WeightedUnknown>> hanging;
  int first_pressure = 0;  ///< Those up to the end of `hanging` are pressures.

  /// Along one direction of the unit square: the nodes, Gauss's rule of p + 1 points, and at each
  /// of those the value and the slope of each node's polynomial.
  std::vector<double> places;
  std::vector<double> points;
  std::vector<double> weights;
  std::vector<std::vector<double>> values;
  std::vector<std::vector<double>> slopes;
};

/// The side of a box on a line.
struct Face {
  Point start;
  Point end;
  std::vector<int> nodes;
  int side = 1;  ///< 1 if the solid lies at greater radii or depths, else −1.
  int region = 0;
  std::size_t cell = 0;

  Point at(double share) const {
    return {std::lerp(start.r, end.r, share), std::lerp(start.z, end.z, share)};
  }
  double length() const { return end.r - start.r + end.z - start.z; }
};

/// In order of rising radius or depth.
std::vector<Face> faces_on(const Layout& layout, const Line& line);

/// The weights that take values at the Gauss points along one direction to `place`, from 0 to 1.
std::vector<double> interpolation_to(const Layout& layout, double place);

}  // namespace platen::solver::adaptive
