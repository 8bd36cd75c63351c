#pragma once

#include <map>
#include <optional>
#include <vector>

#include "platen/solver/conditions.h"
#include "platen/solver/spectral/space.h"
#include "platen/solver/spectral/unknowns.h"

namespace platen::solver {

/// The state of a body during a load step, as vectors on its space.
struct StepState {
  std::vector<double> committed;  ///< At the start of the step.
  std::vector<double> increment;
  std::vector<double> imbalance;  ///< Internal less applied forces: at a contact, its reaction.

  double total(int entry) const { return committed[entry] + increment[entry]; }
};

/// Coulomb's law at the nodes of a contact, by the primal-dual active-set method. Each node either
/// sticks or slips under the force μN; both hold exactly, so there is no penalty to choose.
class ContactSet {
 public:
  ContactSet(const Space& space, const Contact& contact);

  /// Takes a step's load, on the same faces. Stick and slip start as they were committed.
  void start_step(const Contact& contact);
  void commit() { committed_grips_ = grips_; }

  /// Enters the present set in `unknowns`. Call it after the supports.
  void constrain(const StepState& state, Unknowns& unknowns) const;

  /// Moves the nodes that break Coulomb's law to their other state. Returns whether any did.
  bool update(const StepState& state);

  ContactOutcome outcome(const StepState& state) const;

 private:
  /// `loose` slips without friction, because its normal force is not compressive.
  enum class Grip : char { stuck, slips_out, slips_in, loose };
  struct Node {
    int own;
    int opposite;  ///< −1 on a rigid plate.
    double radius;
  };

  static Grip slipping(double direction) {
    return direction > 0 ? Grip::slips_out : Grip::slips_in;
  }
  bool is_frictional() const { return contact_.friction > 0 && contact_.friction != bonded; }
  /// The normal (compressive) or the outward force on node `i`, which is at most `rim_`.
  double force_on(std::size_t i, Direction direction, const StepState& state) const;
  static double slip(const Node& node, const StepState& state);
  struct Verdict {
    Grip grip;      ///< The state that the node should have.
    double breach;  ///< The force by which its present one is wrong.
  };
  Verdict judge(std::size_t i, const StepState& state, double force_noise, double slip_noise) const;
  void constrain_normal(const Node& node, const StepState& state, Unknowns& unknowns) const;
  void constrain_tangent(const Node& node, Grip grip, const StepState& state,
                         Unknowns& unknowns) const;

  Contact contact_;
  double side_;  ///< +1 if the body lies below its faces, −1 if above.
  std::vector<Node> nodes_;
  std::vector<Grip> grips_;
  std::vector<Grip> committed_grips_;
  /// The nodes at a singular rim carry next to no force, so that theirs is mostly the error of the
  /// solution. From this one on they act as one node, with their forces summed.
  std::size_t rim_ = 0;
  /// The sets that this step has tried, each with its breach.
  std::map<std::vector<Grip>, double> tried_;
  int repeats_ = 0;
  std::optional<double> accepted_breach_;
};

}  // namespace platen::solver
