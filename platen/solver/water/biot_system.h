#pragma once

#include "platen/solver/spectral/block_system.h"
#include "platen/solver/spectral/contact.h"
#include "platen/solver/water/pore_space.h"

namespace platen::solver {

/// Biot's equations for a linear body on one mesh, in displacements u and pore pressures p:
///   K·u + Q·p = f,   Qᵀ·u̇ − S·ṗ = H·p.
/// Without u, they are M·ṗ + H·p = Qᵀ·K⁻¹·ḟ, where M = S + Qᵀ·K⁻¹·Q.
class BiotSystem {
 public:
  /// The supports of `restraints` must be at rest, and its contacts closed, smooth or bonded. A
  /// plate that moves must have a force. Throws SolveError if the mesh is too large.
  BiotSystem(const Body& body, Resolution resolution, const Conditions& restraints);
  BiotSystem(const BiotSystem&) = delete;
  BiotSystem& operator=(const BiotSystem&) = delete;

  int pressure_count() const { return pores_->space().nodes->count; }

  /// A pressure of 1 wherever there is water.
  Values uniform_pressure() const;

  /// K⁻¹·f. It is corrected once, and `unsettled` is raised to the relative size of that.
  Values drained(const Conditions& conditions, double& unsettled) const;

  /// −K⁻¹·Q·p.
  Values swelling(const Values& pressures) const;

  /// Qᵀ·u − S·p: the water that has left.
  Values expelled(const Values& displacements, const Values& pressures) const;

  /// H·p.
  Values outflow(const Values& pressures) const;

  /// Factorises M + time·H, which relax() then solves with.
  void set_time(double time);
  Values relax(const Values& water) const;

  /// Without `conditions`, the contacts lack their forces.
  Solution solution(Values displacements, Values pressures, const Conditions* conditions) const;

 private:
  struct Cell {
    Matrix stiffness;          ///< By Space::entry() of its own nodes.
    std::vector<int> entries;  ///< Of those, in the body.
    /// The rows of its matrix in each system, the inner ones first. Pressures follow displacements.
    std::vector<int> solid_order;
    std::vector<int> coupled_order;
  };

  void restrain(const Conditions& restraints, const PoreWater& water);
  BlockUnknowns block_of(int cell, bool is_coupled);
  Values tractions_of(const Conditions& conditions) const;
  /// Adds K·u, or Q·p.
  void add_elastic_forces(const Values& displacements, Values& forces) const;
  void add_pore_forces(const Values& pressures, Values& forces) const;
  Values solve_solid(Values forces) const;
  /// Leaves what is on the pressures that are unknowns.
  Values gathered(const Values& water) const;

  std::shared_ptr<const Space> space_;
  std::shared_ptr<const PoreSpace> pores_;
  Voigt initial_stress_;
  std::vector<Cell> cells_;
  std::vector<ContactSet> contacts_;
  std::vector<std::vector<WeightedUnknown>> solid_ties_;
  std::vector<std::vector<WeightedUnknown>> ties_;
  std::vector<bool> is_held_;
  std::optional<BlockSystem> solid_;
  std::optional<BlockSystem> coupled_;
};

}  // namespace platen::solver
