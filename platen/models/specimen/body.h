#pragma once

#include <array>

#include "platen/models/contact_edges.h"
#include "platen/models/specimen/case.h"
#include "platen/models/water/pores.h"
#include "platen/solver/engine.h"

namespace platen::models {

/// One solution of a specimen, in SI units.
struct SpecimenState {
  Field field;
  TriaxialLoad load;
  double axial_stress = 0;
  double axial_strain = 0;
  double overall_axial_strain = 0;
  double volumetric_strain = 0;
  std::array<solver::ContactOutcome, 2> ends;  ///< Top and bottom, dimensionless.
  solver::ErrorBudget relative_error{};        ///< See solver::Solution.
  bool has_adapted = false;
  double force = 0;  ///< On the top platen.
};

/// Of the law; but of the law and its water, if that cannot move.
CrossAnisotropic constants_in_total_stress(const TriaxialCase& specimen);

/// The boundary-value problem of a triaxial case, in units of its radius and vertical modulus.
/// With like platens and drains only the upper half is solved.
///
///     z = 0  ├── top platen ──┤●   ● singular edges, unless the platen is smooth
///            ┊                │◄
///       axis ┊    specimen    │◄ cell pressure
///            ┊                │◄
///     z = 2S ├─ bottom platen ┤●
class Specimen {
 public:
  /// Where water flows, the mesh resolves a front of this width.
  explicit Specimen(const TriaxialCase& input, double front_width = 1);

  /// Under each of the loads, on one mesh. With friction or opening there must be only one.
  std::vector<SpecimenState> solve(solver::Engine& engine, solver::Resolution resolution,
                                   const std::vector<TriaxialLoad>& loads);

  /// The parts of a solve, for a caller that takes the load in steps.
  solver::Body body() const;
  solver::Conditions conditions(const TriaxialLoad& load) const;
  SpecimenState measure(const TriaxialLoad& load, const solver::Solution& solution) const;
  double modulus() const { return modulus_; }
  WaterUnits water_units() const {
    return {radius_, modulus_, input_.pores.permeability.value_or(1)};
  }
  double body_depth() const { return is_symmetric_ ? height_ / 2 : height_; }

  /// The edges of stick and of contact that the last mesh was graded into.
  std::vector<Point> contact_boundaries() const;

 private:
  enum Region { soil, top_platen, bottom_platen };

  const Platen& platen(int end) const { return end == 0 ? input_.top : input_.bottom; }
  int solved_ends() const { return is_symmetric_ ? 1 : 2; }
  double depth_of(int end) const { return end == 0 ? 0 : height_; }
  std::vector<Point> edges() const;
  solver::PoreWater pore_water() const;
  meshes::Mesh make_mesh(solver::Resolution resolution) const;
  SpecimenState solve_on(solver::Discretisation& analysis, const TriaxialLoad& load) const;

  const TriaxialCase& input_;
  double radius_;
  double modulus_;
  double height_;
  double platen_thickness_;
  bool is_symmetric_;
  double front_width_;
  std::array<ContactEdges, 2> contact_edges_;
};

}  // namespace platen::models
