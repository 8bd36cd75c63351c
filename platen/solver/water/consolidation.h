#pragma once

#include <array>
#include <memory>
#include <vector>

#include "platen/solver/engine.h"

namespace platen::solver {

/// The two loads of a body that consolidates, counted from its initial state.
struct Loading {
  double ram = 0;       ///< Its force; or, if it is driven, its travel.
  double pressure = 0;  ///< All round.
  bool is_driven = false;
};

/// A linear body's consolidation on one mesh, with no steps in time.
///
/// Its pore pressures are sought in a rational Krylov space: repeated solves with M + τ·H, for a
/// few τ that span the times of interest (Ruhe, 1984). That space is small, and Biot's equations in
/// it fall apart into modes, each an exponential. It grows with the degree, so that comparing
/// degrees shows its error too.
class Consolidation {
 public:
  struct Plan {
    /// Under a unit force of the ram, and under a unit pressure. A body that has no initial stress
    /// is meant.
    std::array<Conditions, 2> unit_loads;
    /// The proportions in which the two will change.
    std::vector<std::array<double, 2>> mixes;
    meshes::Span times;  ///< Since the last change in the rate of loading.
  };

  /// A state is a weight for each part: the force, the pressure, and then the Krylov vectors.
  using State = std::vector<double>;

  Consolidation(const Body& body, Resolution resolution, const Plan& plan);
  Consolidation(const Consolidation&) = delete;
  Consolidation& operator=(const Consolidation&) = delete;
  ~Consolidation();

  int part_count() const;

  /// Changes the load evenly. The duration may be zero or, if the body drains, infinite. A state
  /// just after a jump lacks what the thin layer at the drains has not yet done.
  State step(const State& from, const Loading& to, double duration) const;

  /// The ram's.
  double travel(const State& state) const;

  /// The contacts have their forces if the state's conditions are given.
  Solution solution(const State& state, const Conditions* conditions = nullptr) const;

 private:
  struct Reduced;
  std::unique_ptr<Reduced> reduced_;
};

}  // namespace platen::solver
