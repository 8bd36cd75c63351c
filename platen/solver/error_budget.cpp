#include "platen/solver/error_budget.h"

#include <algorithm>
#include <utility>

namespace platen::solver {
namespace {

/// Of a quantity's scale. A value at a point has no sum over the cells to average it out.
constexpr double round_off = 2e-13;
constexpr double round_off_at_point = 2e-12;

/// How far a change is trusted.
struct Safety {
  /// On the last change. With 1, that bounds an error which at least halves.
  double factor;
  /// Two solutions may agree by chance. So a change counts as no less than this share of the one
  /// before, which is about the fastest that it really falls.
  double fall;

  /// Likewise, of the change before that. It is capped, since the first grids of plastic flow are
  /// far too coarse to tell.
  double double_fall() const { return std::min(fall * fall / 2, 0.03); }
};

Safety safety_for(Convergence convergence, Quantity::Kind kind) {
  using enum Quantity::Kind;
  if (convergence == Convergence::algebraic) {
    // The error halves at best, and may lose less than a third.
    if (kind == integral) return {2.5, 0.5};
    // The change at a point is the largest over a good part of a cell. A stress has the error of
    // its own cell, which the last refinement may have spared.
    return {2, kind == stress ? 1 : 0.5};
  }
  // The error at a point changes its sign from degree to degree.
  const double for_kind = kind == integral ? 1 : 1.5;
  // Where the parts of an error cancel, it stands still for a degree.
  if (convergence == Convergence::uneven) return {2.5 * for_kind, 0.25};
  // A displacement converges faster than its derivatives, and an integral as the square of that.
  return {for_kind, kind == stress ? 0.3 : kind == displacement ? 0.17 : 0.03};
}

/// On the distance between meshes, where the solution is not unique: a few meshes do not show its
/// whole range.
constexpr double safety_on_spread = 2;

/// A change counts as no less than this share of the control's, too. An integral's error has a part
/// from the smooth field and a part from the singular edge, which fall at different rates. Where
/// their signs differ, it stands still for three degrees or more.
constexpr double share_of_control = 0.015;

/// What is left of a geometric series, with a margin, in multiples of its last term.
double remainder_of_series(double last, double before) {
  constexpr double slowest_fall = 0.8;
  const double fall = last < slowest_fall * before ? last / before : slowest_fall;
  return 1.5 * fall / (1 - fall);
}

}  // namespace

double distance(const Quantity& a, const Quantity& b) {
  double largest = std::abs(a.value - b.value);
  for (std::size_t i = 0; i < std::min(a.nearby.size(), b.nearby.size()); ++i)
    largest = std::max(largest, std::abs(a.nearby[i] - b.nearby[i]));
  return std::isnan(largest) ? HUGE_VAL : largest;
}

void ErrorEstimator::add(Refinement refinement, Observation finer) {
  Change change;
  change.of_quantities.reserve(finer.quantities.size());
  for (std::size_t i = 0; i < finer.quantities.size(); ++i)
    change.of_quantities.push_back(distance(finer.quantities[i], latest_.quantities.at(i)));
  const double of_control = distance(finer.control, latest_.control) / finer.control.scale;
  change.of_control = std::isfinite(of_control) ? of_control : 0;
  change.before = std::exchange(latest_, std::move(finer)).quantities;
  changes_.at(static_cast<std::size_t>(refinement)).push_back(std::move(change));
}

double ErrorEstimator::discretisation_error(Refinement refinement, std::size_t index) const {
  const std::vector<Change>& changes = changes_by(refinement);
  if (changes.empty()) return 0;
  const Quantity& quantity = latest_.quantities[index];
  // Steps are halved everywhere at once, so their error at a point falls as an integral's does.
  const Safety safety =
      safety_for(quantity.convergence,
                 refinement == Refinement::mesh ? quantity.kind : Quantity::Kind::integral);
  const bool is_integral = quantity.kind == Quantity::Kind::integral;
  const double last = changes.back().of_quantities[index];
  const double before = changes.end()[-2].of_quantities[index];

  double change = std::max(last, safety.fall * before);
  if (changes.size() > 2) {
    // A value that the coarsest solutions lacked says nothing of the later ones.
    const double earlier = changes.end()[-3].of_quantities[index];
    if (earlier != HUGE_VAL) change = std::max(change, safety.double_fall() * earlier);
  }
  // An integral that does not change at all is one that the boundary prescribes.
  if (!is_integral || std::max(last, before) <= round_off * quantity.scale)
    return safety.factor * change;
  if (refinement == Refinement::mesh) {
    const double of_control =
        std::max(changes.back().of_control, safety.fall * changes.end()[-2].of_control);
    change = std::max(change, share_of_control * of_control * quantity.scale);
  }
  // Every refinement shows in an integral, so its changes tell if it converges slowly.
  return std::max(safety.factor * change, remainder_of_series(last, before) * last);
}

double ErrorEstimator::spread(std::size_t index) const {
  const std::vector<Change>& changes = changes_by(Refinement::mesh);
  double furthest = 0;
  // The coarsest mesh is left out as soon as there are two others to compare with.
  for (std::size_t i = changes.size() > 2 ? 1 : 0; i < changes.size(); ++i) {
    const double apart = distance(latest_.quantities[index], changes[i].before[index]);
    // Only the last mesh must have had the value too.
    if (apart != HUGE_VAL || i + 1 == changes.size()) furthest = std::max(furthest, apart);
  }
  return safety_on_spread * furthest;
}

std::vector<ErrorBudget> ErrorEstimator::budgets() const {
  std::vector<ErrorBudget> budgets(latest_.quantities.size());
  for (std::size_t i = 0; i < budgets.size(); ++i) {
    const Quantity& quantity = latest_.quantities[i];
    if (quantity.is_given) continue;
    ErrorBudget& budget = budgets[i] =
        quantity.known_error + quantity.scale * latest_.relative_error;
    budget.iteration +=
        quantity.scale *
        (quantity.kind == Quantity::Kind::integral ? round_off : round_off_at_point);
    budget.steps += discretisation_error(Refinement::steps, i);
    if (quantity.is_unique) {
      budget.mesh += discretisation_error(Refinement::mesh, i);
    } else {
      budget.spread += spread(i);
    }
  }
  if (!latest_.end) return budgets;
  const ErrorBudget of_end = budgets.at(*latest_.end);
  for (std::size_t i = 0; i < budgets.size(); ++i)
    budgets[i] = budgets[i] + latest_.quantities[i].sensitivity * of_end;
  return budgets;
}

}  // namespace platen::solver
