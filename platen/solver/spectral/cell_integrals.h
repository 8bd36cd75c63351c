#pragma once

#include <functional>
#include <vector>

#include "platen/solver/spectral/dense.h"
#include "platen/solver/spectral/kinematics.h"
#include "platen/solver/spectral/space.h"

namespace platen::solver {

/// The integrals over one cell, by sum factorisation, and the material states at its Gauss points.
class CellIntegrals {
 public:
  CellIntegrals(const Space& space, int cell, const Voigt& initial_stress);

  /// The cell's entries of a vector on the space, in the order of its matrix: those that no other
  /// cell touches first, and last the pressures that the interior does not determine.
  const std::vector<int>& entries() const { return entries_; }
  int interior_count() const { return interior_count_; }
  int outline_pressures() const;
  bool is_positive_definite() const {
    return space_.material(cell_).is_linear() && !has_pressure();
  }
  bool has_pressure() const { return !pressure_slots_.empty(); }

  /// Takes the material from its committed state through `increment`, and adds the internal forces
  /// to `forces`. Returns ∫σ·σ/G dV, the scale for the work of a correction.
  double add_internal_forces(const std::vector<double>& increment, std::vector<double>& forces);

  /// Adds the nodal loads of a force per volume.
  void add_body_force(const std::function<Point(Point)>& force, std::vector<double>& loads) const;

  /// The derivative of the internal forces at the latest increment.
  void tangent_matrix(Matrix& matrix) const;

  void set_unloading(bool is_unloading);

  /// Makes the latest states the committed ones.
  void commit();

  /// The latest states, the first reference coordinate running fastest.
  std::vector<MaterialState> states() const;

 private:
  struct GaussPoint {
    Point point;
    StrainMap map;
    double volume;
    double pressure_shape;  ///< The factor on the Legendre polynomials.
    Constraint constraint;
    MaterialState committed;
    MaterialState latest;
    Voigt increment;          ///< Of the strain, from the committed state to the latest.
    double shear_compliance;  ///< At the start; it only sets a scale.
  };

  void set_displacement_blocks(Matrix& matrix) const;
  void set_pressure_blocks(Matrix& matrix) const;

  const Space& space_;
  int cell_;
  std::vector<GaussPoint> points_;
  std::vector<int> entries_;
  int interior_count_ = 0;
  std::vector<int> node_slots_;  ///< The place in `entries_` of each node's u_r; u_z follows it.
  std::vector<int> pressure_slots_;
};

}  // namespace platen::solver
