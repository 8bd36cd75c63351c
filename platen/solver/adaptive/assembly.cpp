#include "platen/solver/adaptive/assembly.h"

#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_dgp.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/mapping_cartesian.h>

#include <algorithm>
#include <map>
#include <numbers>

namespace platen::solver::adaptive {
namespace {

constexpr unsigned pressure_row = 4;

/// An element takes a while to make, so each is kept.
const dealii::FESystem<2>& element_for(const Body& body, int degree) {
  static auto& known = *new std::map<std::pair<int, bool>, std::unique_ptr<dealii::FESystem<2>>>;
  const bool has_pressure = std::ranges::any_of(
      body.materials, [](const auto& material) { return material->constraint({}).has_value(); });
  std::unique_ptr<dealii::FESystem<2>>& element = known[{degree, has_pressure}];
  if (element) return *element;
  const dealii::FE_Q<2> displacement(degree);
  element = has_pressure ? std::make_unique<dealii::FESystem<2>>(displacement, 2,
                                                                 dealii::FE_DGP<2>(degree - 1), 1)
                         : std::make_unique<dealii::FESystem<2>>(displacement, 2);
  return *element;
}

const dealii::Mapping<2>& mapping() {
  static const auto& cartesian = *new dealii::MappingCartesian<2>;
  return cartesian;
}

Point to_point(const dealii::Point<2>& point) { return {point[0], point[1]}; }

double along(Direction direction, Point vector) {
  return direction == outward ? vector.r : vector.z;
}

}  // namespace

// A modulus that follows the stress varies within a cell. With no more points than the strain has
// values, the strain would crowd into the softest.
Assembly::Assembly(const Body& body, const Grid& grid, int degree)
    : body_(body),
      grid_(grid),
      element_(element_for(body, degree)),
      rule_(degree + 1 + (is_linear(body) ? 0 : 1)),
      handler_(grid.cells()) {
  shapes_.reinit(2 * rule_.size(), element_.n_dofs_per_cell());
  for (unsigned i = 0; i < element_.n_dofs_per_cell(); ++i) {
    const unsigned component = element_.system_to_component_index(i).first;
    for (unsigned q = 0; q < rule_.size() && component != pressure_component; ++q)
      shapes_(2 * q + component, i) = element_.shape_value(i, rule_.point(q));
  }
}

void Assembly::set_up(const Conditions& conditions, const Field* committed) {
  handler_.distribute_dofs(element_);
  hanging_nodes_.clear();
  dealii::DoFTools::make_hanging_node_constraints(handler_, hanging_nodes_);
  constraints_.copy_from(hanging_nodes_);
  hanging_nodes_.close();
  for (const Support& support : conditions.supports) {
    for (const OutlineNode& node : nodes_on(support.line))
      constraints_.add_line(node.dofs[support.direction]);
  }
  for (const Line& far : {at_radius(grid_.far()), at_depth(grid_.far())}) {
    for (const OutlineNode& node : nodes_on(far)) {
      for (const Index dof : node.dofs) constraints_.add_line(dof);
    }
  }
  constraints_.close();

  dealii::FEValues<2> values(mapping(), element_, rule_,
                             dealii::update_values | dealii::update_gradients |
                                 dealii::update_quadrature_points | dealii::update_JxW_values);
  cells_.clear();
  for (const auto& cell : handler_.active_cell_iterators())
    cells_.push_back(make_cell(cell, values, committed));
}

Assembly::Cell Assembly::make_cell(const dealii::DoFHandler<2>::active_cell_iterator& cell,
                                   dealii::FEValues<2>& values, const Field* committed) const {
  values.reinit(cell);
  Cell made{box_of(*cell),
            std::vector<Index>(values.dofs_per_cell),
            {rows_per_point() * values.n_quadrature_points, values.dofs_per_cell}};
  cell->get_dof_indices(made.dofs);
  const Material& material = *body_.materials[made.box.region];
  // This makes a pressure's equation as large as a displacement's, whatever the cell's size.
  const double pressure_scale = 1 / std::min(made.box.size(outward), made.box.size(downward));
  const std::size_t parent =
      committed != nullptr ? committed->find_box(to_point(cell->center()), made.box.region).value()
                           : 0;
  for (const unsigned q : values.quadrature_point_indices()) {
    const Point point = to_point(values.quadrature_point(q));
    GaussPoint& at =
        made.points.emplace_back(GaussPoint{point, 2 * std::numbers::pi * point.r * values.JxW(q)});
    at.constraint = material.constraint(point).value_or(at.constraint);
    at.shear_compliance = 1 / material.tangent(point, {body_.initial_stress}, {})[shear][shear];
    at.committed.stress =
        committed != nullptr ? committed->in_box(parent, point).stress : body_.initial_stress;

    // Compression is positive, so each strain is minus the usual one.
    const unsigned row = rows_per_point() * q;
    for (const unsigned i : values.dof_indices()) {
      const unsigned component = element_.system_to_component_index(i).first;
      const dealii::Tensor<1, 2>& gradient = values.shape_grad(i, q);
      if (component == pressure_component) {
        made.strains(row + pressure_row, i) = pressure_scale * values.shape_value(i, q);
        continue;
      }
      made.strains(row + (component == outward ? radial : axial), i) = -gradient[component];
      made.strains(row + shear, i) = -gradient[1 - component];
      if (component == outward) made.strains(row + hoop, i) = -values.shape_value(i, q) / point.r;
    }
  }
  return made;
}

std::vector<OutlineNode> Assembly::nodes_on(const Line& line) const {
  std::map<double, std::pair<dealii::DoFHandler<2>::active_cell_iterator, unsigned>> faces;
  for (const auto& cell : handler_.active_cell_iterators()) {
    if (const auto face = face_on(*cell, line))
      faces[cell->center()[1 - line.across]] = {cell, *face};
  }
  std::map<double, OutlineNode> nodes;
  std::vector<Index> dofs(element_.n_dofs_per_face());
  int count = 0;
  for (const auto& [middle, found] : faces) {
    const auto face = found.first->face(found.second);
    face->get_dof_indices(dofs);
    for (unsigned i = 0; i < dofs.size(); ++i) {
      const auto [component, index] = element_.face_system_to_component_index(i);
      const double share = element_.base_element(0).get_unit_face_support_points()[index][0];
      const Point point{std::lerp(face->vertex(0)[0], face->vertex(1)[0], share),
                        std::lerp(face->vertex(0)[1], face->vertex(1)[1], share)};
      const OutlineNode node{point, {}, count, found.second % 2 == 0 ? 1 : -1};
      nodes.try_emplace(line.across == outward ? point.z : point.r, node)
          .first->second.dofs.at(component) = dofs[i];
    }
    ++count;
  }
  std::vector<OutlineNode> in_order;
  in_order.reserve(nodes.size());
  for (const auto& [place, node] : nodes) in_order.push_back(node);
  return in_order;
}

void Assembly::impose_supports(const Conditions& conditions, const Vector& committed,
                               Vector& increment) const {
  for (const Support& support : conditions.supports) {
    if (!support.displacement) continue;
    for (const OutlineNode& node : nodes_on(support.line)) {
      const Index dof = node.dofs[support.direction];
      increment[dof] = support.displacement(node.point) - committed[dof];
    }
  }
  hanging_nodes_.distribute(increment);
}

void Assembly::subtract_loads(const Conditions& conditions, Vector& residual) const {
  dealii::FEFaceValues<2> values(
      mapping(), element_, dealii::QGauss<1>(element_.degree + 1),
      dealii::update_values | dealii::update_quadrature_points | dealii::update_JxW_values);
  for (const auto& cell : handler_.active_cell_iterators()) {
    const Cell& own = cells_[cell->active_cell_index()];
    Vector forces(own.dofs.size());
    for (const Traction& traction : conditions.tractions) {
      const std::optional<unsigned> face = face_on(*cell, traction.line);
      if (!face) continue;
      values.reinit(cell, *face);
      for (const unsigned q : values.quadrature_point_indices()) {
        const Point point = to_point(values.quadrature_point(q));
        const Point force = traction.force(point);
        for (const unsigned i : values.dof_indices()) {
          for (const Direction direction : {outward, downward}) {
            forces[i] -= 2 * std::numbers::pi * point.r * values.JxW(q) *
                         values.shape_value_component(i, q, direction) * along(direction, force);
          }
        }
      }
    }
    if (conditions.body_force) {
      Vector weighted(shapes_.m());
      for (unsigned row = 0; row < weighted.size(); ++row) {
        const GaussPoint& at = own.points[row / 2];
        weighted[row] =
            -at.volume * along(row % 2 == 0 ? outward : downward, conditions.body_force(at.point));
      }
      shapes_.Tvmult_add(forces, weighted);
    }
    constraints_.distribute_local_to_global(forces, own.dofs, residual);
  }
}

double Assembly::add_internal_forces(const Vector& increment, Response response, Vector& residual) {
  response_ = response;
  double scale = 0;
  Vector forces(element_.n_dofs_per_cell());
  Vector rows(cells_.front().strains.m());
  for (Cell& cell : cells_) {
    const Material& material = *body_.materials[cell.box.region];
    // Each row first holds a strain or the pressure, and then what does work on it.
    cell.strains.vmult(rows, entries_of(increment, cell.dofs));
    double* row = rows.data();
    for (GaussPoint& at : cell.points) {
      std::copy_n(row, 4, at.increment.begin());
      at.committed.is_unloading = response != Response::loading;
      if (response == Response::frozen) {
        const Tangent frozen = material.tangent(at.point, at.committed, {});
        at.latest = {plus(at.committed.stress, 1, times(frozen, at.increment))};
      } else {
        at.latest = material.respond(at.point, at.committed, at.increment);
      }
      if (rows_per_point() > pressure_row) {
        const auto& [direction, compliance] = at.constraint;
        at.latest.stress = plus(at.latest.stress, row[pressure_row], direction);
        row[pressure_row] =
            at.volume * (dot(direction, at.increment) - compliance * row[pressure_row]);
      }
      for (int k = 0; k < 4; ++k) row[k] = at.volume * at.latest.stress[k];
      scale += at.volume * at.shear_compliance * dot(at.latest.stress, at.latest.stress);
      row += rows_per_point();
    }
    cell.strains.Tvmult(forces, rows);
    constraints_.distribute_local_to_global(forces, cell.dofs, residual);
  }
  return scale;
}

Vector Assembly::compliances() const {
  Vector diagonal(size());
  for (const Cell& cell : cells_) {
    for (unsigned q = 0; q < cell.points.size(); ++q) {
      const GaussPoint& at = cell.points[q];
      for (unsigned row = rows_per_point() * q; row < rows_per_point() * q + 4; ++row) {
        for (unsigned i = 0; i < cell.dofs.size(); ++i)
          diagonal[cell.dofs[i]] +=
              at.volume / at.shear_compliance * std::pow(cell.strains(row, i), 2);
      }
    }
  }
  for (double& entry : diagonal) entry = entry > 0 ? 1 / entry : 0;
  return diagonal;
}

void Assembly::cell_tangent(std::size_t index, double damping,
                            dealii::FullMatrix<double>& matrix) const {
  const Cell& cell = cells_[index];
  const Material& material = *body_.materials[cell.box.region];
  const unsigned rows = rows_per_point();
  const unsigned columns = element_.n_dofs_per_cell();
  dealii::FullMatrix<double> stresses(cell.strains.m(), columns);
  for (unsigned q = 0; q < cell.points.size(); ++q) {
    const GaussPoint& at = cell.points[q];
    Tangent tangent = material.tangent(at.point, at.committed,
                                       response_ == Response::frozen ? Voigt{} : at.increment);
    if (damping > 0 && !material.is_linear()) {
      const Tangent elastic = material.tangent(at.point, at.latest, {});
      for (int k = 0; k < 4; ++k) tangent[k] = plus(tangent[k], damping, elastic[k]);
    }
    const auto slope = [&](unsigned a, unsigned b) {
      if (a == pressure_row && b == pressure_row) return -at.constraint.compliance;
      return std::max(a, b) == pressure_row ? at.constraint.direction[std::min(a, b)]
                                            : tangent[a][b];
    };
    for (unsigned a = 0; a < rows; ++a) {
      double* const stress = &stresses(rows * q + a, 0);
      for (unsigned b = 0; b < rows; ++b) {
        const double weight = at.volume * slope(a, b);
        const double* const strain = &cell.strains(rows * q + b, 0);
        for (unsigned i = 0; i < columns; ++i) stress[i] += weight * strain[i];
      }
    }
  }
  matrix.reinit(columns, columns);
  cell.strains.Tmmult(matrix, stresses);
}

void Assembly::commit() {
  for (Cell& cell : cells_) {
    for (GaussPoint& at : cell.points) at.committed = at.latest;
  }
}

std::shared_ptr<const Field> Assembly::field(const Vector& displacement) const {
  std::vector<Box> boxes;
  std::vector<GaussValue> values;
  values.reserve(cells_.size() * cells_.front().points.size());
  Vector strains(cells_.front().strains.m());
  Vector moved(shapes_.m());
  for (const Cell& cell : cells_) {
    boxes.push_back(cell.box);
    const Vector own = entries_of(displacement, cell.dofs);
    shapes_.vmult(moved, own);
    cell.strains.vmult(strains, own);
    const bool is_nonlinear = !body_.materials[cell.box.region]->is_linear();
    for (unsigned q = 0; q < cell.points.size(); ++q) {
      const GaussPoint& at = cell.points[q];
      Sample sample{at.point, moved[2 * q], moved[2 * q + 1], at.latest.stress};
      std::copy_n(strains.begin() + rows_per_point() * q, 4, sample.strain.begin());
      values.push_back(
          {sample, at.volume, is_nonlinear, at.latest.in_tension, at.latest.at_failure});
    }
  }
  const MeshFacts facts{EngineName::adaptive, static_cast<int>(element_.degree),
                        static_cast<int>(cells_.size()), static_cast<int>(size())};
  return std::make_shared<Field>(std::move(boxes), std::move(values), facts, body_.edges,
                                 grid_.far());
}

}  // namespace platen::solver::adaptive
