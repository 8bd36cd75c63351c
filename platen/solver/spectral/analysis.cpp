#include "platen/solver/spectral/analysis.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "platen/io/front_end.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"
#include "platen/solver/spectral/boundary.h"
#include "platen/solver/spectral/contact.h"
#include "platen/solver/spectral/tangent_system.h"

namespace platen::solver {
namespace {

/// Sizes of a correction relative to the solution, in the energy norm. The iterations end below
/// the first, or below the second once round-off keeps them from getting any further.
constexpr double settled_size = 2e-13;
constexpr double round_off_size = 1e-8;
/// They also end below this share of the tolerance. That last correction is applied and still
/// counts as an error, since with pressures the energy norm understates its effect on a force.
constexpr double negligible_share = 1e-5;
constexpr int most_corrections = 25;
constexpr int easy_corrections = 2;
constexpr int slow_corrections = 8;

std::vector<CellIntegrals> integrals_on(const Space& space, const Voigt& initial_stress) {
  std::vector<CellIntegrals> cells;
  cells.reserve(space.cell_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    cells.emplace_back(space, cell, initial_stress);
  }
  return cells;
}

}  // namespace

class Analysis::Iteration {
 public:
  Iteration(std::shared_ptr<const Space> space, const Voigt& initial_stress, double tolerance)
      : space_(std::move(space)),
        enough_(std::clamp(negligible_share * tolerance, settled_size, round_off_size)),
        initial_stress_(initial_stress),
        cells_(integrals_on(*space_, initial_stress)),
        system_(cells_) {
    state_.committed.resize(space_->size);
  }

  Solution equilibrate(const Conditions& conditions, const Search& search) {
    for (CellIntegrals& cell : cells_) cell.set_unloading(search.is_unloading);
    start_step(conditions, search.extrapolation);
    if (space_->is_linear()) return solution(settle_linear());
    const std::vector<double> guess = state_.increment;
    // A step that goes on as the last did starts with its factors, if they served well.
    const bool keeps_factors = std::exchange(is_committed_, false) && search.extrapolation > 0 &&
                               corrections_ <= easy_corrections;
    corrections_ = 0;
    Solution found = solution(settle_nonlinear(search.tolerance, keeps_factors));
    double miss = 0;
    double size = std::numeric_limits<double>::min();
    for (int entry = 0; entry < 2 * space_->nodes->count; ++entry) {
      miss += std::pow(state_.increment[entry] - guess[entry], 2);
      size += std::pow(state_.increment[entry], 2);
    }
    found.surprise = std::sqrt(miss / size);
    return found;
  }

  void commit() {
    for (CellIntegrals& cell : cells_) cell.commit();
    for (ContactSet& contact : contacts_) contact.commit(state_);
    past_work_scale_ = std::max(past_work_scale_, work_scale_);
    state_.committed = total();
    is_committed_ = true;
    last_step_ = std::exchange(state_.increment, std::vector<double>(space_->size));
  }

 private:
  /// A correction to the present state, with its relative size.
  struct Proposal {
    std::vector<double> change;
    double size = 0;
  };

  Proposal propose(const Unknowns& unknowns) {
    io::allow_interruption();
    auto [change, work] = system_.correct(unknowns, state_.imbalance);
    return {std::move(change),
            work == 0 ? 0 : std::sqrt(work / std::max(work_scale_, past_work_scale_))};
  }

  void apply(const std::vector<double>& change, double factor = 1) {
    for (int entry = 0; entry < space_->size; ++entry)
      state_.increment[entry] += factor * change[entry];
    balance_forces();
  }

  [[noreturn]] static void give_up(double size) {
    throw SolveError(
        fmt::format("equilibrium was lost: the relative correction stays at {:.1e}", size));
  }

  /// One solve for each set of contact states, and then as many as round-off calls for.
  double settle_linear() {
    if (!std::exchange(has_tangents_, true)) system_.condense();
    do {
      const Unknowns unknowns = arrange_unknowns();
      system_.factorise(unknowns);
      apply(propose(unknowns).change);
    } while (update_contacts());

    double previous_size = 1;
    for (int corrections = 0;; ++corrections) {
      const auto [change, size] = propose(arrange_unknowns());
      if (size <= (size > previous_size / 4 ? round_off_size : settled_size)) return size;
      if (corrections == most_corrections || !std::isfinite(size)) give_up(size);
      previous_size = size;
      apply(change);
      if (size <= enough_) return size;
    }
  }

  /// Newton's method. A tangent is kept while it shrinks the correction well, and a step of a fresh
  /// one is shortened until it does so at all (Deuflhard's test of monotonicity).
  double newton(double tolerance, bool keeps_factors) {
    bool is_fresh = !keeps_factors;
    Proposal next = is_fresh ? propose_afresh() : propose(arrange_unknowns());
    for (int corrections = 0; corrections < most_corrections; ++corrections) {
      ++corrections_;
      const Proposal taken = std::move(next);
      apply(taken.change);
      next = propose(arrange_unknowns());
      // The first correction also moves the supports, which its size does not count.
      for (double share = 0.5;
           corrections > 0 && is_fresh && !(next.size < taken.size) && share > 0.1; share /= 2) {
        apply(taken.change, -share);
        next = propose(arrange_unknowns());
      }
      // Kinks of the law in the smallest cells can stall it. The next step takes up what is left.
      const bool has_stalled = corrections >= slow_corrections && next.size > taken.size / 2;
      if (next.size <= (has_stalled ? 20 : 1) * tolerance) return next.size;
      if (!(next.size < 100)) break;
      is_fresh = next.size > taken.size / 4;
      if (is_fresh) next = propose_afresh();
    }
    give_up(next.size);
  }

  /// The contacts' forces mean something only in equilibrium, so their states change between those.
  double settle_nonlinear(double tolerance, bool keeps_factors) {
    while (true) {
      const double size = newton(tolerance, std::exchange(keeps_factors, false));
      if (!update_contacts()) return size;
    }
  }

  Proposal propose_afresh() {
    const Unknowns unknowns = arrange_unknowns();
    system_.condense();
    system_.factorise(unknowns);
    return propose(unknowns);
  }

  void start_step(const Conditions& conditions, double extrapolation) {
    loads_.assign(space_->size, 0.0);
    for (const Traction& traction : conditions.tractions) add_traction(*space_, traction, loads_);
    if (conditions.body_force) {
      for (const CellIntegrals& cell : cells_) cell.add_body_force(conditions.body_force, loads_);
    }
    held_ = held_entries(*space_, conditions);
    for (std::size_t i = 0; i < conditions.contacts.size(); ++i) {
      if (i == contacts_.size()) contacts_.emplace_back(*space_, conditions.contacts[i]);
      contacts_[i].start_step(conditions.contacts[i]);
    }
    state_.increment.assign(space_->size, 0.0);
    if (!last_step_.empty()) {
      apply(last_step_, extrapolation);
    } else if (space_->is_linear() && initial_stress_ == Voigt{}) {
      leave_loads_unbalanced();
    } else {
      balance_forces();
    }
  }

  void leave_loads_unbalanced() {
    state_.imbalance = loads_;
    for (double& force : state_.imbalance) force = -force;
    work_scale_ = 0;
  }

  void balance_forces() {
    leave_loads_unbalanced();
    for (CellIntegrals& cell : cells_) {
      work_scale_ += cell.add_internal_forces(state_.increment, state_.imbalance);
    }
  }

  Unknowns arrange_unknowns() const {
    Unknowns unknowns(space_->size);
    for (const auto& [entry, value] : held_) unknowns.fix(entry, value - state_.total(entry));
    for (const ContactSet& contact : contacts_) contact.constrain(state_, unknowns);
    for (const CellIntegrals& cell : cells_) {
      for (const int entry : cell.outline()) unknowns.free(entry);
    }
    return unknowns;
  }

  bool update_contacts() {
    bool has_changed = false;
    for (ContactSet& contact : contacts_) has_changed = contact.update(state_) || has_changed;
    return has_changed;
  }

  std::vector<double> total() const {
    std::vector<double> values(space_->size);
    for (int entry = 0; entry < space_->size; ++entry) values[entry] = state_.total(entry);
    return values;
  }

  Solution solution(double last_correction) const {
    std::vector<std::vector<MaterialState>> states;
    if (!space_->is_linear()) {
      for (const CellIntegrals& cell : cells_) states.push_back(cell.states());
    }
    Solution found{std::make_shared<Field>(space_, total(), initial_stress_, std::move(states)),
                   {},
                   {.iteration = last_correction}};
    for (const ContactSet& contact : contacts_) {
      found.relative_error.iteration += found.contacts.emplace_back(contact.outcome(state_)).breach;
    }
    return found;
  }

  std::shared_ptr<const Space> space_;
  double enough_;
  Voigt initial_stress_;
  std::vector<CellIntegrals> cells_;
  TangentSystem system_;
  bool has_tangents_ = false;
  bool is_committed_ = false;  ///< Whether the latest equilibrium is.
  int corrections_ = 0;        ///< Those that it took.
  std::vector<ContactSet> contacts_;
  std::vector<std::pair<int, double>> held_;
  std::vector<double> loads_;
  StepState state_;
  std::vector<double> last_step_;
  double work_scale_ = 0;
  double past_work_scale_ = 0;  ///< The largest committed; an unloaded body has none of its own.
};

Analysis::Analysis(meshes::Mesh mesh, int degree, Materials materials, const Voigt& initial_stress,
                   double tolerance)
    : iteration_(std::make_unique<Iteration>(
          std::make_shared<Space>(std::move(mesh), degree, std::move(materials)), initial_stress,
          tolerance)) {
  keep_freed_memory();
}

Analysis::~Analysis() = default;

Solution Analysis::equilibrate(const Conditions& conditions, const Search& search) {
  return iteration_->equilibrate(conditions, search);
}

void Analysis::commit() { iteration_->commit(); }

}  // namespace platen::solver
