#pragma once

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

/// A force per area on a line, as its outward and downward parts.
struct Traction {
  Line line;
  std::function<Point(Point)> force;
};

inline constexpr double bonded = std::numeric_limits<double>::infinity();

/// A horizontal line that stays in touch with a rigid plate or with another body.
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
};

/// Everything that acts on a body at the end of a load step. Points at infinity are always held.
struct Conditions {
  std::vector<Support> supports;
  std::vector<Traction> tractions;
  std::vector<Contact> contacts;
  std::function<Point(Point)> body_force;  ///< Per volume; none if empty.
};

/// What became of a Contact.
struct ContactOutcome {
  double force = 0;         ///< Pressing on the line.
  double displacement = 0;  ///< Downward, on the axis.
  /// The stick zone around the axis ends between these radii, those of two neighbouring nodes.
  double last_stuck = 0;
  double first_slipping = 0;
  /// If all nodes stick, but the rim only just: the width of a slip zone that they would not show.
  double unseen_slip = 0;
  int slip_direction = 1;
  /// The tensile part of the contact force, as a share of the whole. A real contact would open.
  double pull = 0;
  /// The force by which nodes break Coulomb's law, as a share of the contact force. It is zero
  /// unless the search found no consistent zones, as can happen under a high friction that also
  /// pulls.
  double breach = 0;
};

}  // namespace platen::solver
