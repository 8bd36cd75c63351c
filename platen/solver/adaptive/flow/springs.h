#pragma once

#include "platen/solver/adaptive/flow/layout.h"
#include "platen/solver/spectral/block_system.h"

namespace platen::solver::adaptive {

/// A contact of a body that flows, as a stiff spring at each node which opens and slips. So the
/// zones of contact are found by the same iterations as those of yield. Each step starts from the
/// last one's forces (an augmented Lagrangian), and the springs' give does not add up.
class Springs {
 public:
  /// `diagonal` is the elastic stiffness of each unknown, and `plate` the contact's own unknown.
  Springs(const Layout& layout, const Contact& contact, const Values& diagonal, int plate);

  int plate() const { return plate_; }
  /// Each has a node's two unknowns, and the two of the opposite node or the plate's twice.
  const std::vector<BlockUnknowns>& blocks() const { return blocks_; }

  /// Adds a block's resisting forces, and gives their tangent. Returns whether that is symmetric.
  bool evaluate(std::size_t block, const Contact& contact, const Values& displacement,
                const Values& increment, Values& forces, Matrix& tangent);

  /// For the next tangents. A spring that slips keeps `damping` times its secant stiffness. Without
  /// `coupling` its friction is taken as given, which is slower but always leads downhill.
  void steady(double damping, bool coupling) {
    std::tie(damping_, has_coupling_) = std::pair(damping, coupling);
  }

  void commit();

  ContactOutcome outcome(const Contact& contact, const Values& displacement) const;

 private:
  struct Forces {
    double pressing = 0;
    double shear = 0;  ///< Against outward slip.
  };
  struct Node {
    double radius = 0;
    double clearance = 0;
    double stiffness = 0;
    int face = 0;
    bool is_of_side = false;
    Forces committed;
    Forces latest;
    Grip grip = Grip::stuck;
    double gap = 0;
    double preload = 0;
  };

  int plate_;
  double damping_ = 0;
  bool has_coupling_ = true;
  int side_ = 1;
  std::size_t rim_ = 0;  ///< The last node that is not of the side.
  std::vector<Node> nodes_;
  std::vector<BlockUnknowns> blocks_;
};

}  // namespace platen::solver::adaptive
