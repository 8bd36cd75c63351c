#pragma once

#include <array>
#include <optional>
#include <vector>

#include "platen/solver/estimate.h"

/// The one place where the errors of results are estimated. docs/errors.md has the method.
namespace platen::solver {

/// How an error falls from one resolution to the next, from the most regular way to the least.
enum class Convergence {
  /// Exponentially: the solution is smooth but at edges that the mesh is graded into.
  smooth,
  /// About fourfold, but in fits: parts of the error have opposite signs, as in layers. Steps of
  /// second order converge so too.
  uneven,
  /// As a power of the cells' size: a kink lies in another place on each mesh, as does the edge of
  /// a plastic zone or of a zone of slip.
  algebraic
};

/// A quantity of interest, as one solution gives it.
struct Quantity {
  enum class Kind {
    integral,      ///< A force, or a mean displacement. Its error is of the order of the energy's.
    displacement,  ///< At a point.
    stress         ///< At a point, or a pore pressure there.
  };

  Estimate* target = nullptr;  ///< Receives the final value and error, if set.
  double value = 0;
  /// For a value at a point, the same quantity at points around it. Its error changes sign within a
  /// cell, so two solutions may agree at the point alone by chance.
  std::vector<double> nearby;
  Kind kind = Kind::integral;
  Convergence convergence = Convergence::smooth;
  double scale = 0;  ///< The size of its error when the solution's relative error is 1.
  double allowed_error = HUGE_VAL;
  /// What this solution alone shows of its error, such as the spacing of the nodes that place it.
  ErrorBudget known_error{};
  double sensitivity = 0;  ///< How fast it changes with Observation::end.
  bool is_unique = true;   ///< If not, it need not converge.
  bool is_given = false;   ///< If the input fixes it, it has no error.
};

/// The largest difference between two solutions, at the point or near it.
double distance(const Quantity& a, const Quantity& b);

/// What one solution says of all quantities.
struct Observation {
  std::vector<Quantity> quantities;
  /// A displacement with its neighbours, which cannot all stand still by chance as an integral can.
  Quantity control{};
  /// Where along its path the solution ended, if that is not given. Other solutions end elsewhere,
  /// so this error is passed on to the quantities that are sensitive to it.
  std::optional<std::size_t> end{};  ///< An index of the quantities.
  /// What comparing it with other solutions would not show, as a share of each quantity's scale.
  ErrorBudget relative_error{};
};

enum class Refinement { mesh, steps };

/// Estimates each quantity's error from how refinement has changed it.
class ErrorEstimator {
 public:
  explicit ErrorEstimator(Observation coarsest) : latest_(std::move(coarsest)) {}

  /// `finer` must differ from the latest solution in this one respect.
  void add(Refinement refinement, Observation finer);

  const std::vector<Quantity>& quantities() const { return latest_.quantities; }

  /// Of the latest solution. What has been refined at all must have been refined twice.
  std::vector<ErrorBudget> budgets() const;

 private:
  /// What one refinement did.
  struct Change {
    std::vector<Quantity> before;
    std::vector<double> of_quantities;
    double of_control = 0;  ///< Relative to its scale.
  };

  const std::vector<Change>& changes_by(Refinement refinement) const {
    return changes_.at(static_cast<std::size_t>(refinement));
  }
  double discretisation_error(Refinement refinement, std::size_t index) const;
  double spread(std::size_t index) const;

  Observation latest_;
  std::array<std::vector<Change>, 2> changes_;  ///< By each kind of refinement, the oldest first.
};

}  // namespace platen::solver
