#pragma once

#include "platen/solver/adaptive/flow/cells.h"

namespace platen::solver::adaptive {

/// A contact of a body that flows, as a stiff spring at each node which opens and slips. So the
/// zones of contact are found by the same iterations as those of yield. Each step starts from the
/// last one's forces (an augmented Lagrangian), and the springs' give does not add up.
/// Friction is on the effective stress: the pore water carries its share of the force, and no
/// shear.
class Springs {
 public:
  /// `diagonal` is the elastic stiffness of each unknown, and `plate` the contact's own unknown.
  Springs(const Body& body, const Layout& layout, const Contact& contact, const Values& diagonal,
          int plate);

  int plate() const { return plate_; }
  /// Each has a node's two unknowns, and the two of the opposite node or the plate's twice.
  const std::vector<BlockUnknowns>& blocks() const { return blocks_; }

  /// Before evaluate(), and after the cells have taken the increment.
  void feel_water(const Cells& cells);

  /// Adds a block's resisting forces, and gives their tangent. Returns whether that is symmetric.
  bool evaluate(std::size_t block, const Contact& contact, const Values& displacement,
                const Values& increment, Values& forces, Matrix& tangent);

  /// Adds to a cell's tangent how its water lessens the friction. Returns whether it does.
  bool add_water_tangent(const Cells& cells, std::size_t cell, double friction,
                         Matrix& tangent) const;

  /// For the next tangents. A spring that slips keeps `damping` times its secant stiffness. Without
  /// `coupling` its friction is taken as given, which is slower but always leads downhill.
  void steady(double damping, bool coupling) {
    std::tie(damping_, has_coupling_) = std::pair(damping, coupling);
  }

  /// The springs along the face start with the shear forces that this multiple of the last step
  /// leads to. A node that slips slowly would else pass for one that sticks and gives.
  void start_step(double extrapolation) { extrapolation_ = extrapolation; }

  void commit();

  /// The radii at which the face's nodes change their grip.
  std::vector<double> edges() const;

  ContactOutcome outcome(const Contact& contact, const Values& displacement) const;

 private:
  struct Forces {
    double pressing = 0;
    double shear = 0;  ///< Against outward slip.
    double give = 0;   ///< How far a node that sticks has moved along the face all the same.
  };
  struct Node {
    double radius = 0;
    double clearance = 0;
    double stiffness = 0;
    int face = 0;
    bool is_of_side = false;
    Forces committed;
    Forces latest;
    double last_rise = 0;  ///< Of the shear force, in the step that was last committed.
    Grip grip = Grip::stuck;
    double gap = 0;
    double preload = 0;
    double thrust = 0;        ///< The water's part of the pressing force.
    bool is_parting = false;  ///< Whether its suction is giving way.
  };
  /// A Gauss point's part in a node's thrust.
  struct WetPoint {
    std::size_t cell;
    std::size_t point;
    std::size_t node;
    double area;
  };

  /// See ContactOutcome.
  double unresolved_slip(double friction) const;
  void add_wet_points(const Layout& layout, const Face& face, std::size_t first_node);

  int plate_;
  double damping_ = 0;
  double extrapolation_ = 0;
  bool has_coupling_ = true;
  int side_ = 1;
  std::size_t rim_ = 0;  ///< The last node that is not of the side.
  std::vector<Node> nodes_;
  std::vector<BlockUnknowns> blocks_;
  std::vector<WetPoint> wet_points_;  ///< In order of their cells.
};

}  // namespace platen::solver::adaptive
