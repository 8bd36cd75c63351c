#pragma once

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/fe_values.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/full_matrix.h>

#include "platen/solver/adaptive/grid.h"
#include "platen/solver/adaptive/linear_solver.h"

namespace platen::solver::adaptive {

using Index = dealii::types::global_dof_index;

inline Vector entries_of(const Vector& vector, const std::vector<Index>& dofs) {
  Vector entries(dofs.size());
  vector.extract_subvector_to(dofs.begin(), dofs.end(), entries.begin());
  return entries;
}

/// Of the element, after the two displacements.
inline constexpr unsigned pressure_component = 2;

/// How the materials answer an increment. If `frozen`, by their moduli in the committed state.
enum class Response { loading, unloading, frozen };

/// A node on the outline.
struct OutlineNode {
  Point point;
  std::array<Index, 2> dofs{};  ///< By Direction.
  int face = 0;                 ///< The first face along the line that has it.
  int side = 1;                 ///< 1 if the solid lies at greater radii or depths, else −1.
};

/// The weak form on a grid: continuous Q(p) displacements and, if a material has a constraint,
/// discontinuous P(p − 1) pressures, a pair that does not lock. Vectors may be longer than size().
class Assembly {
 public:
  Assembly(const Body& body, const Grid& grid, int degree);

  /// Numbers the grid's present cells. They take their stress from `committed`, if there is one.
  void set_up(const Conditions& conditions, const Field* committed);

  Index size() const { return handler_.n_dofs(); }
  const dealii::DoFHandler<2>& handler() const { return handler_; }
  /// Hanging nodes, supports and the far boundary, all homogeneous.
  const dealii::AffineConstraints<double>& constraints() const { return constraints_; }
  std::size_t cell_count() const { return cells_.size(); }
  const std::vector<Index>& dofs_of(std::size_t cell) const { return cells_[cell].dofs; }

  /// In order of rising radius or depth.
  std::vector<OutlineNode> nodes_on(const Line& line) const;

  /// Gives the supported nodes their displacements, and the hanging ones their neighbours'.
  void impose_supports(const Conditions& conditions, const Vector& committed,
                       Vector& increment) const;
  void subtract_loads(const Conditions& conditions, Vector& residual) const;

  /// Takes every Gauss point through the increment, and adds the forces of its stress. Returns the
  /// integral of stress squared over the shear modulus.
  double add_internal_forces(const Vector& increment, Response response, Vector& residual);

  /// The inverse of the elastic stiffness's diagonal; zero for a pressure.
  Vector compliances() const;

  /// The tangent at the last increment, plus `damping` times the elastic stiffness there.
  void cell_tangent(std::size_t index, double damping, dealii::FullMatrix<double>& matrix) const;

  void commit();

  std::shared_ptr<const Field> field(const Vector& displacement) const;

 private:
  struct GaussPoint {
    Point point;
    double volume = 0;
    /// Where a material has none, this only holds the pressure at zero.
    Constraint constraint{.compliance = 1};
    double shear_compliance = 0;
    MaterialState committed;
    MaterialState latest;
    Voigt increment{};
  };

  struct Cell {
    Box box;
    std::vector<Index> dofs;
    /// For each Gauss point, the four strains and any pressure that a unit of each unknown causes.
    dealii::FullMatrix<double> strains;
    std::vector<GaussPoint> points;
  };

  Cell make_cell(const dealii::DoFHandler<2>::active_cell_iterator& cell,
                 dealii::FEValues<2>& values, const Field* committed) const;

  unsigned rows_per_point() const { return element_.n_components() + 2; }

  const Body& body_;
  const Grid& grid_;
  const dealii::FESystem<2>& element_;
  const dealii::QGauss<2> rule_;
  dealii::DoFHandler<2> handler_;
  dealii::AffineConstraints<double> hanging_nodes_;
  dealii::AffineConstraints<double> constraints_;
  std::vector<Cell> cells_;
  Response response_ = Response::loading;  ///< To the last increment.
  dealii::FullMatrix<double> shapes_;      ///< For each Gauss point, u_r and u_z likewise.
};

}  // namespace platen::solver::adaptive
