#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "platen/meshes/mesh.h"
#include "platen/solver/spectral/space.h"

namespace platen::solver {

/// Prescribes one displacement on some faces.
struct Support {
  meshes::Faces faces;
  Direction direction = outward;
  std::function<double(Point)> displacement;  ///< Zero if empty.
};

/// A force per area on some faces, as its outward and downward parts.
struct Traction {
  meshes::Faces faces;
  std::function<Point(Point)> force;
};

inline constexpr double bonded = std::numeric_limits<double>::infinity();

/// Horizontal faces that stay in touch with a rigid plate or with another body.
struct Contact {
  meshes::Faces faces;  ///< In order of radius.
  double friction = 0;  ///< Coulomb's coefficient: 0 is smooth, `bonded` never slips.
  /// The other body's faces, with nodes at the same radii; none for a rigid plate.
  meshes::Faces opposite;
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
  double force = 0;         ///< Pressing on the faces.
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
