#pragma once

#include "platen/models/contact_edges.h"
#include "platen/models/punch/case.h"
#include "platen/solver/engine.h"

namespace platen::models {

/// One solution of the ground, dimensionless.
struct GroundState {
  solver::Solution solution;
  double force = 0;
  double settlement = 0;
  double mean_settlement = 0;
};

/// The boundary-value problem of a punch case, in units of its radius and of modulus(). Depths
/// count from the loaded face, so that its smallest cells lose no digits in a deep pit.
///
///                            ┌────────► ∞
///            ▼ ▼ ▼ ▼         ●────────► ∞     ● singular edge
///     z = 0  ├─ punch ─●─────●
///       axis ┊ layer 1
///            ├────────────────────────► ∞
///            ┊ half-space or rigid base
class Ground {
 public:
  explicit Ground(const PunchCase& input);

  /// Under a settlement of 1, or a pressure of 1 if the load is flexible. A curved tip takes the
  /// case's own load, and is taken to go on to twice the case's radius, or to the pit's wall.
  GroundState solve(solver::Engine& engine, solver::Resolution resolution);

  /// The parts of a solve, for a caller that takes the load in steps. The load is dimensionless: a
  /// downward force, or else a settlement.
  solver::Body body() const;
  solver::Conditions conditions(std::optional<double> force, double settlement) const;
  GroundState measure(std::optional<double> force, const solver::Solution& solution) const;
  double modulus() const { return modulus_; }

  /// Of a layer whose law is not linear.
  solver::Surroundings surroundings(std::size_t layer) const;

  /// Where the stress is singular; and for a curved tip, about where its contact ends.
  std::vector<Point> edges() const;
  /// From the edges to the nearest probe, and 1 at most.
  double probe_distance() const;
  /// The edges of stick and of contact that the last mesh was graded into.
  std::vector<Point> contact_boundaries() const { return contact_edges_.points(0); }

 private:
  std::vector<double> mesh_depths() const;
  double spread(double strata_thickness) const;
  std::vector<meshes::Focus> corners() const;
  bool slips_below(std::size_t layer) const {
    return input_.layers[layer].interface == Layer::Interface::smooth;
  }
  solver::Line loaded_line() const;
  meshes::Mesh make_mesh(solver::Resolution resolution) const;
  solver::Materials materials() const;

  const PunchCase& input_;
  double radius_;
  double modulus_;
  std::vector<double> interfaces_;  ///< The surface, and the bottom of each layer that has one.
  double wall_ = 0;                 ///< The pit's radius; zero without one.
  ContactEdges contact_edges_;
};

}  // namespace platen::models
