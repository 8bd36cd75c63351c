#pragma once

#include "platen/models/contact_edges.h"
#include "platen/models/punch/case.h"
#include "platen/models/water/pores.h"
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
  /// Where water flows, the mesh resolves a front from the least of these widths to the greatest.
  explicit Ground(const PunchCase& input, meshes::Span front_widths = {0, 0});

  /// Under a settlement of 1, or a pressure of 1 if the load is flexible. A curved tip takes the
  /// case's own load, and is taken to go on to twice the case's radius, or to the pit's wall.
  GroundState solve(solver::Engine& engine, solver::Resolution resolution);

  /// The parts of a solve, for a caller that takes the load in steps. The load is dimensionless: a
  /// downward force, or else a settlement.
  solver::Body body() const;
  solver::Conditions conditions(std::optional<double> force, double settlement) const;
  GroundState measure(std::optional<double> force, const solver::Solution& solution) const;
  double modulus() const { return modulus_; }
  WaterUnits water_units() const {
    return {radius_, modulus_, input_.layers.front().pores.permeability.value_or(1)};
  }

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
  /// A layer's own, and that of the next.
  std::array<solver::Line, 2> faces_below(int layer) const;
  meshes::Mesh make_mesh(solver::Resolution resolution) const;
  solver::Materials materials() const;
  solver::PoreWater pore_water() const;
  std::optional<solver::Rectangle> gauged() const;
  void add_fronts(meshes::Block& block) const;

  const PunchCase& input_;
  double radius_;
  double modulus_;
  meshes::Span front_widths_;
  std::vector<double> interfaces_;  ///< The surface, and the bottom of each layer that has one.
  double wall_ = 0;                 ///< The pit's radius; zero without one.
  ContactEdges contact_edges_;
};

}  // namespace platen::models
