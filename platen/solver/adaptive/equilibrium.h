#pragma once

#include "platen/solver/adaptive/condensed_system.h"

namespace platen::solver::adaptive {

/// How large a solution is, at its largest along a path: an unloaded body has no size of its own.
struct Magnitude {
  double work = 0;
  double stress_scale = 0;  ///< The integral of stress squared over the shear modulus.
};

/// What one resolution tells the next.
struct Experience {
  double reached = HUGE_VAL;  ///< The sum of the last indicators, as a share of the work.
  Magnitude magnitude;
};

/// A body on a grid that it refines, at each load step, until the indicators add up to `target`
/// times the work of deformation.
class Equilibrium final : public Discretisation {
 public:
  Equilibrium(Body body, Grid& grid, int degree, double target, Experience& experience);

  Solution equilibrate(const Conditions& conditions, const Search& search) override;
  void commit() override;

 private:
  /// A correction to the unknowns, with its size relative to the solution in the energy norm.
  struct Correction {
    Vector change;
    double size = 0;
  };

  void set_up(const std::vector<Grips>& grips);
  bool refine(const Field& field);
  void restore_balance();
  void start_step(double extrapolation);
  void compute_loads();
  void balance();
  void factorise(double damping);
  double misfit() const;
  double search_line(const Vector& change, bool is_fresh);
  double settle_linear();
  Correction correct();
  double newton(double tolerance);
  double settle_nonlinear(double tolerance);
  double settle(double tolerance);
  std::shared_ptr<const Field> field() const;
  ErrorBudget hidden_error() const;

  const Body body_;
  Grid& grid_;
  Assembly assembly_;
  const double target_;
  Experience& experience_;
  const Magnitude foreseen_;
  const bool is_linear_;
  Conditions conditions_;
  Response response_ = Response::loading;

  std::vector<ContactLine> contacts_;
  std::optional<CondensedSystem> system_;
  enum class Factors { none, of_other_grips, current } factors_ = Factors::none;

  /// Each has the displacements and pressures, and then the contacts' unknowns. Those are totals,
  /// where the others of `unknowns_` count from the committed state.
  Vector committed_;
  Vector unknowns_;
  Vector last_step_;
  Vector unbalanced_loads_;
  Vector residual_;
  Vector compliances_;

  std::shared_ptr<const Field> latest_field_;
  std::shared_ptr<const Field> committed_field_;
  Conditions committed_conditions_;
  std::vector<Grips> committed_grips_;
  double stress_scale_ = 0;
  /// The least of this step's iterates: one that runs away must not make its correction look small.
  double step_stress_scale_ = 0;
  Magnitude past_;    ///< Of the committed states.
  double stall_ = 0;  ///< The last correction, if Newton's method ended short of its tolerance.
  double past_stalls_ = 0;  ///< The sum of the squares of those that were committed.
};

}  // namespace platen::solver::adaptive
