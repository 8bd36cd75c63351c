#include "platen/solver/adaptive/condensed_system.h"

#include <deal.II/lac/dynamic_sparsity_pattern.h>

#include <algorithm>

#include "platen/solver/error.h"

namespace platen::solver::adaptive {
namespace {

dealii::FullMatrix<double> block_of(const dealii::FullMatrix<double>& matrix,
                                    const std::vector<unsigned>& rows,
                                    const std::vector<unsigned>& columns) {
  dealii::FullMatrix<double> block(rows.size(), columns.size());
  block.extract_submatrix_from(matrix, rows, columns);
  return block;
}

}  // namespace

CondensedSystem::CondensedSystem(const Assembly& assembly, const std::vector<ContactLine>& contacts,
                                 Index size)
    : assembly_(assembly), contacts_(contacts) {
  // Pressures stay: in a slender cell the inner displacements hardly hold some of them.
  const dealii::FiniteElement<2>& element = assembly.handler().get_fe();
  for (unsigned i = 0; i < element.n_dofs_per_cell(); ++i) {
    const bool is_inner = i >= element.get_first_quad_index() &&
                          element.system_to_component_index(i).first != pressure_component;
    (is_inner ? inner_ : outer_).push_back(i);
  }
  dealii::DynamicSparsityPattern pattern(size);
  cells_.resize(assembly.cell_count());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    for (const unsigned k : inner_) cells_[i].inner_dofs.push_back(assembly.dofs_of(i)[k]);
    for (const unsigned k : outer_) cells_[i].outer_dofs.push_back(assembly.dofs_of(i)[k]);
    assembly.constraints().add_entries_local_to_global(cells_[i].outer_dofs, pattern, false);
  }
  for (const ContactLine& contact : contacts) {
    for (const ContactLine::Term& term : contact.terms()) pattern.add(term.row, term.column);
  }
  pattern_.copy_from(pattern);
  body_matrix_.reinit(pattern_);
  matrix_.reinit(pattern_);
  solver_.emplace(pattern_);
}

void CondensedSystem::factorise(double damping) {
  body_matrix_ = 0;
  dealii::FullMatrix<double> tangent;
  dealii::FullMatrix<double> lost(outer_.size(), outer_.size());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    Cell& cell = cells_[i];
    assembly_.cell_tangent(i, damping, tangent);
    cell.inner_inverse = block_of(tangent, inner_, inner_);
    try {
      cell.inner_inverse.gauss_jordan();
    } catch (const dealii::ExceptionBase&) {
      throw SolveError("a cell's stiffness matrix is singular");
    }
    cell.outer_by_inner = block_of(tangent, outer_, inner_);
    cell.inner_response.reinit(inner_.size(), outer_.size());
    cell.inner_inverse.mmult(cell.inner_response, block_of(tangent, inner_, outer_));
    cell.outer_by_inner.mmult(lost, cell.inner_response);
    dealii::FullMatrix<double> condensed = block_of(tangent, outer_, outer_);
    condensed.add(-1, lost);
    assembly_.constraints().distribute_local_to_global(condensed, cell.outer_dofs, body_matrix_);
    for (const Index dof : cell.inner_dofs) body_matrix_.diag_element(dof) = 1;
  }
  refactorise();
}

void CondensedSystem::refactorise() {
  matrix_.copy_from(body_matrix_);
  for (const ContactLine& contact : contacts_) {
    for (const auto [row, column, weight] : contact.terms()) matrix_.add(row, column, weight);
  }
  solver_->factorise(matrix_);
}

Vector CondensedSystem::solve(const Vector& right_side) {
  Vector reduced = right_side;
  Vector inner(inner_.size());
  Vector outer(outer_.size());
  for (const Cell& cell : cells_) {
    cell.inner_inverse.vmult(inner, entries_of(right_side, cell.inner_dofs));
    // The inner rows are those of the identity, and so hand these values through.
    for (std::size_t k = 0; k < inner_.size(); ++k) reduced[cell.inner_dofs[k]] = inner[k];
    cell.outer_by_inner.vmult(outer, inner);
    outer *= -1;
    assembly_.constraints().distribute_local_to_global(outer, cell.outer_dofs, reduced);
  }
  Vector solution = solver_->solve(reduced);
  assembly_.constraints().distribute(solution);
  for (const Cell& cell : cells_) {
    cell.inner_response.vmult(inner, entries_of(solution, cell.outer_dofs));
    for (std::size_t k = 0; k < inner_.size(); ++k) solution[cell.inner_dofs[k]] -= inner[k];
  }
  return solution;
}

}  // namespace platen::solver::adaptive
