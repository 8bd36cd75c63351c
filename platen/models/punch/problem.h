#pragma once

#include "platen/models/punch/ground.h"

namespace platen::models {

/// Linear ground under a contact of radius 1, with a typical modulus of 1 in its top layer.
class GroundProblem {
 public:
  struct State : GroundState {
    double modulus = 1;  ///< The solution's unit of stress, which is 1 but for round-off.
    std::vector<Point> edges;
    std::vector<Point> contact_boundaries;
  };

  /// Throws KeyError if the contact of a curved tip outgrows the punch.
  explicit GroundProblem(const PunchCase& punch);
  GroundProblem(const GroundProblem&) = delete;
  GroundProblem& operator=(const GroundProblem&) = delete;

  solver::DegreeRange degrees() const { return engine_->degrees(); }
  State solve(solver::Resolution resolution);

  /// The unit of length, for a case of this problem.
  double radius_for(const PunchCase& punch) const {
    return is_curved(punch) ? radius_ : punch.diameter / 2;
  }

 private:
  double radius_;
  PunchCase unit_;
  Ground ground_;
  std::unique_ptr<solver::Engine> engine_;
};

/// Of a curved tip, roughly. Throws KeyError if it outgrows the punch.
double find_contact_radius(const PunchCase& punch);

/// Throws the KeyError of a contact that outgrows the punch.
[[noreturn]] void refuse_outgrown(const PunchCase& punch);

}  // namespace platen::models
