#pragma once

#include <algorithm>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "platen/solver/any_field.h"

namespace platen::solver {

/// Prescribes one displacement on a line.
struct Support {
  Line line;
  Direction direction = outward;
  std::function<double(Point)> displacement;  ///< Zero if empty.
};

/// A force per area on a line, as its outward and downward parts. At large strain it must be a
/// pressure on an outer side, and follows that side.
struct Traction {
  Line line;
  std::function<Point(Point)> force;
};

inline constexpr double bonded = std::numeric_limits<double>::infinity();

/// The state of a node of a contact. `loose` is closed, and slips without friction.
enum class Grip : char { stuck, slips_out, slips_in, loose, open };

struct ContactNode {
  double radius;
  Grip grip;
};

/// Of the nearest of some nodes, which are in order of radius.
inline Grip grip_near(const std::vector<ContactNode>& nodes, double radius) {
  const auto next = std::ranges::lower_bound(nodes.begin() + 1, nodes.end() - 1, radius, {},
                                             &ContactNode::radius);
  return (2 * radius < next[-1].radius + next->radius ? next[-1] : *next).grip;
}

/// A horizontal line against a rigid plate or another body.
struct Contact {
  Line line;
  double friction = 0;  ///< Coulomb's coefficient: 0 is smooth, `bonded` never slips.
  /// The other body's side of it; none for a rigid plate.
  std::optional<Line> opposite;
  /// The downward force of a rigid plate; without one, the plate is held at `displacement`.
  std::optional<double> force;
  double displacement = 0;
  /// Where the first search for the stick zone starts: stuck within this radius, and outside it
  /// slipping outward (+1) or inward (−1).
  double stick_guess = bonded;
  int slip_guess = 1;
  bool can_open = false;                           ///< Else it stays closed, even where it pulls.
  std::function<double(double radius)> clearance;  ///< Before any load; none if empty.
  std::vector<ContactNode> guess;  ///< If given, the first search starts from these instead.
  /// At large strain: the side, which may roll over onto the plate. It then lies there without
  /// friction. The fluid's pressure on the side also acts on the plate's overhang, so `force` is
  /// what the contact would carry if its rim had not moved.
  std::optional<Line> side;
  double fluid_pressure = 0;
  double preload = 0;  ///< If the body flows: a pressure at rest, to which `force` adds.
};

/// Everything that acts on a body at the end of a load step. Points at infinity are always held.
struct Conditions {
  std::vector<Support> supports;
  std::vector<Traction> tractions;
  std::vector<Contact> contacts;
  std::function<Point(Point)> body_force;  ///< Per volume; none if empty.
  double duration = 0;  ///< Of the step, where water flows. One that takes no time is undrained.
};

/// What became of a Contact.
struct ContactOutcome {
  double force = 0;         ///< Pressing on the line.
  double displacement = 0;  ///< Downward, on the axis.
  /// The stick zone around the axis ends between these radii, those of two neighbouring nodes.
  double last_stuck = 0;
  double first_slipping = 0;
  double rim_spacing = 0;  ///< Of the last two nodes.
  /// From 0 to 1: how freely the rim may slip in a ring that the nodes cannot show or resolve.
  double unresolved_slip = 0;
  int slip_direction = 1;
  /// The tensile part of the contact force, as a share of the whole. A real contact would open.
  double pull = 0;
  /// The force by which nodes break the laws of contact, as a share of the contact force. It is
  /// zero unless the search found no consistent zones, as can happen under a high friction that
  /// also pulls.
  double breach = 0;
  std::vector<ContactNode> nodes;  ///< If it can open.
  double widest_gap = 0;
};

/// Whether the rim of a face that sticks everywhere is so near to slipping that finer cells may.
/// The cells there must be very small already.
inline bool may_slip_unseen(double shear_force, double strength) {
  return std::abs(shear_force) > strength / 2;
}

/// The greatest of a smooth function's values at rising radii, by a parabola through three.
inline double peak_of(const std::vector<ContactNode>& nodes, const std::vector<double>& values) {
  const std::size_t i = std::ranges::max_element(values) - values.begin();
  if (i == 0 || i + 1 == values.size() || !(values[i - 1] > 0 && values[i + 1] > 0))
    return values[i];
  const double before = nodes[i].radius - nodes[i - 1].radius;
  const double after = nodes[i + 1].radius - nodes[i].radius;
  const double rise = (values[i] - values[i - 1]) / before;
  const double fall = (values[i] - values[i + 1]) / after;
  const double slope = (rise * after - fall * before) / (before + after);
  return values[i] + slope * slope * (before + after) / (4 * (rise + fall));
}

}  // namespace platen::solver
