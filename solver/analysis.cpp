#include "platen/solver/analysis.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/solver/contact.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"
#include "platen/solver/tangent_system.h"

namespace platen::solver {
namespace {

/// Sizes of a correction relative to the solution, in the energy norm. The iterations end below
/// the first, or below the second once round-off keeps them from getting any further.
constexpr double settled_size = 2e-13;
constexpr double round_off_size = 1e-8;
constexpr int most_corrections = 25;

std::vector<CellIntegrals> integrals_on(const Space& space, const Voigt& initial_stress) {
  std::vector<CellIntegrals> cells;
  cells.reserve(space.cell_count());
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    cells.emplace_back(space, cell, initial_stress);
  }
  return cells;
}

void add_traction(const Space& space, const Traction& traction, std::vector<double>& loads) {
  for (const SurfacePoint& at : surface_points(space, traction.faces)) {
    const Point force = traction.force(at.point);
    for (int i = 0; i <= space.degree; ++i) {
      const int node = space.node_on(at.face, i);
      loads[Space::entry(node, outward)] += at.area * at.shapes->value[i] * force.r;
      loads[Space::entry(node, downward)] += at.area * at.shapes->value[i] * force.z;
    }
  }
}

/// The entries that the supports and infinity hold, each with its displacement.
std::vector<std::pair<int, double>> held_entries(const Space& space, const Conditions& conditions) {
  std::vector<std::pair<int, double>> held;
  for (int cell = 0; cell < space.cell_count(); ++cell) {
    for (int axis = 0; axis < 2; ++axis) {
      if (!space.mesh.cells[cell].stretch[axis].infinite) continue;
      for (int i = 0; i <= space.degree; ++i) {
        const int node = space.node_on({cell, 2 * axis + 1}, i);
        held.emplace_back(Space::entry(node, outward), 0);
        held.emplace_back(Space::entry(node, downward), 0);
      }
    }
  }
  for (const Support& support : conditions.supports) {
    for (const auto& [node, point] : nodes_along(space, support.faces)) {
      held.emplace_back(Space::entry(node, support.direction),
                        support.displacement ? support.displacement(point) : 0);
    }
  }
  return held;
}

}  // namespace

class Analysis::Iteration {
 public:
  Iteration(std::shared_ptr<const Space> space, const Voigt& initial_stress)
      : space_(std::move(space)),
        initial_stress_(initial_stress),
        cells_(integrals_on(*space_, initial_stress)),
        system_(cells_) {
    state_.committed.resize(space_->size);
  }

  Solution equilibrate(const Conditions& conditions) {
    start_step(conditions);
    int corrections = 0;  // Since the contacts last changed.
    double previous_size = 0;
    while (true) {
      const Unknowns unknowns = arrange_unknowns();
      const bool needs_tangents = !has_tangents_ || !space_->is_linear();
      if (needs_tangents) system_.condense();
      if (needs_tangents || corrections == 0) system_.factorise(unknowns);
      has_tangents_ = true;
      const auto [change, work] = system_.correct(unknowns, state_.imbalance);

      const double size = work == 0 ? 0 : std::sqrt(work / work_scale_);
      if (corrections > 0) {
        const bool has_stalled = corrections > 1 && size > previous_size / 4;
        if (size <= (has_stalled ? round_off_size : settled_size)) return solution(size);
        if (corrections == most_corrections || !std::isfinite(size)) {
          throw SolveError(fmt::format(
              "equilibrium was lost: the relative correction is {:.1e} after {} iterations", size,
              corrections));
        }
      }
      previous_size = size;
      ++corrections;
      for (int entry = 0; entry < space_->size; ++entry) state_.increment[entry] += change[entry];
      balance_forces();
      if (update_contacts()) corrections = 0;
    }
  }

  void commit() {
    for (CellIntegrals& cell : cells_) cell.commit();
    state_.committed = total();
    state_.increment.assign(space_->size, 0.0);
  }

 private:
  void start_step(const Conditions& conditions) {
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
    balance_forces();
  }

  void balance_forces() {
    state_.imbalance = loads_;
    for (double& force : state_.imbalance) force = -force;
    work_scale_ = 0;
    for (CellIntegrals& cell : cells_) {
      work_scale_ += cell.add_internal_forces(state_.increment, state_.imbalance);
    }
  }

  Unknowns arrange_unknowns() const {
    Unknowns unknowns(space_->size);
    for (const auto& [entry, value] : held_) unknowns.fix(entry, value - state_.total(entry));
    for (const ContactSet& contact : contacts_) contact.constrain(state_, unknowns);
    for (const CellIntegrals& cell : cells_) {
      for (const int entry : std::span(cell.entries()).subspan(cell.interior_count())) {
        unknowns.free(entry);
      }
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

  Solution solution(double unsettled) const {
    std::vector<std::vector<MaterialState>> states;
    if (!space_->is_linear()) {
      for (const CellIntegrals& cell : cells_) states.push_back(cell.states());
    }
    Solution found{std::make_shared<Field>(space_, total(), initial_stress_, std::move(states)),
                   {},
                   unsettled};
    for (const ContactSet& contact : contacts_) {
      found.unsettled += found.contacts.emplace_back(contact.outcome(state_)).breach;
    }
    return found;
  }

  std::shared_ptr<const Space> space_;
  Voigt initial_stress_;
  std::vector<CellIntegrals> cells_;
  TangentSystem system_;
  bool has_tangents_ = false;
  std::vector<ContactSet> contacts_;
  std::vector<std::pair<int, double>> held_;
  std::vector<double> loads_;
  StepState state_;
  double work_scale_ = 0;
};

Analysis::Analysis(meshes::Mesh mesh, int degree, Materials materials, const Voigt& initial_stress)
    : iteration_(std::make_unique<Iteration>(
          std::make_shared<Space>(std::move(mesh), degree, std::move(materials)), initial_stress)) {
  start_runtime();
}

Analysis::~Analysis() = default;

Solution Analysis::equilibrate(const Conditions& conditions) {
  return iteration_->equilibrate(conditions);
}

void Analysis::commit() { iteration_->commit(); }

}  // namespace platen::solver
