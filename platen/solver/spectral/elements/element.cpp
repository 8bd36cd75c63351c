#include "platen/solver/spectral/elements/element.h"

#include <deal.II/base/multithread_info.h>
#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/grid/tria.h>

#include <map>
#include <numeric>

namespace platen::solver::elements {
namespace {

using Polynomials = std::vector<dealii::Polynomials::Polynomial<double>>;

/// What `make` gives for `key`, made once for each call site.
template <typename Make>
const auto& remembered(int key, Make make) {
  static std::map<int, decltype(make())> known;
  auto found = known.find(key);
  if (found == known.end()) found = known.emplace(key, make()).first;
  return found->second;
}

Rule as_rule(const dealii::Quadrature<1>& quadrature) {
  Rule rule{{}, quadrature.get_weights()};
  for (const auto& point : quadrature.get_points()) rule.points.push_back(point[0]);
  return rule;
}

Values evaluate(const Polynomials& polynomials, double s) {
  Values values{};
  for (std::size_t i = 0; i < polynomials.size(); ++i) {
    std::array<double, 2> derivatives{};
    polynomials[i].value(s, 1, derivatives.data());
    values.value[i] = derivatives[0];
    values.slope[i] = derivatives[1];
  }
  return values;
}

dealii::Triangulation<2> triangulate(const meshes::Mesh& mesh) {
  std::vector<dealii::Point<2>> vertices;
  vertices.reserve(mesh.vertices.size());
  for (const meshes::Point& vertex : mesh.vertices) vertices.emplace_back(vertex.r, vertex.z);
  std::vector<dealii::CellData<2>> cells(mesh.cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    cells[i].vertices.assign(mesh.cells[i].vertices.begin(), mesh.cells[i].vertices.end());
  }
  dealii::Triangulation<2> triangulation;
  triangulation.create_triangulation(vertices, cells, {});
  return triangulation;
}

/// Makes one node of all those on the collapsed sides at a focus, and closes the gaps.
void merge_collapsed_sides(const meshes::Mesh& mesh, int degree, Nodes& nodes) {
  std::vector<int> parent(nodes.count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int node) {
    while (parent[node] != node) node = parent[node];
    return node;
  };
  for (std::size_t cell = 0; cell < mesh.cells.size(); ++cell) {
    for (int axis = 0; axis < 2; ++axis) {
      if (!mesh.cells[cell].stretch[axis].collapsed) continue;
      const std::vector<int>& own = nodes.of_cell[cell];
      for (int i = 1; i <= degree; ++i) {
        parent[root(own[axis == 0 ? i * (degree + 1) : i])] = root(own[0]);
      }
    }
  }
  std::vector<int> number(nodes.count, -1);
  nodes.count = 0;
  for (std::vector<int>& own : nodes.of_cell) {
    for (int& node : own) {
      int& merged = number[root(node)];
      if (merged < 0) merged = nodes.count++;
      node = merged;
    }
  }
}

Nodes distribute(const meshes::Mesh& mesh, int degree) {
  const auto& element = *remembered(degree, [&] {
    dealii::MultithreadInfo::set_thread_limit(1);  // Meshes are small, and sweeps fill the cores.
    return std::make_unique<dealii::FE_Q<2>>(degree);
  });
  const dealii::Triangulation<2> triangulation = triangulate(mesh);
  dealii::DoFHandler<2> handler(triangulation);
  handler.distribute_dofs(element);

  Nodes nodes{static_cast<int>(handler.n_dofs()), {}};
  const std::vector<unsigned> row_by_row = element.get_poly_space_numbering_inverse();
  std::vector<dealii::types::global_dof_index> indices(element.n_dofs_per_cell());
  for (const auto& cell : handler.active_cell_iterators()) {
    cell->get_dof_indices(indices);
    std::vector<int>& own = nodes.of_cell.emplace_back();
    for (const unsigned local : row_by_row) own.push_back(static_cast<int>(indices[local]));
  }
  merge_collapsed_sides(mesh, degree, nodes);
  return nodes;
}

}  // namespace

const Rule& gauss_rule(int size) {
  return remembered(size, [&] { return as_rule(dealii::QGauss<1>(size)); });
}

const std::vector<double>& node_positions(int degree) {
  return remembered(degree, [&] { return as_rule(dealii::QGaussLobatto<1>(degree + 1)).points; });
}

Values shape_functions(int degree, double s) {
  const auto make = [&] {
    return dealii::Polynomials::generate_complete_Lagrange_basis(
        dealii::QGaussLobatto<1>(degree + 1).get_points());
  };
  return evaluate(remembered(degree, make), s);
}

Values gauss_interpolants(int size, double s) {
  const auto make = [&] {
    return dealii::Polynomials::generate_complete_Lagrange_basis(
        dealii::QGauss<1>(size).get_points());
  };
  return evaluate(remembered(size, make), s);
}

Values legendre_polynomials(int count, double s) {
  const auto make = [&] {
    return dealii::Polynomials::Legendre::generate_complete_basis(count - 1);
  };
  return evaluate(remembered(count, make), s);
}

std::shared_ptr<const Nodes> number_nodes(const meshes::Mesh& mesh, int degree) {
  constexpr std::size_t most_remembered = 64;
  static std::map<std::vector<int>, std::shared_ptr<const Nodes>> known;
  std::vector<int> topology{degree};
  for (const meshes::Cell& cell : mesh.cells) {
    topology.insert(topology.end(), cell.vertices.begin(), cell.vertices.end());
    for (const auto& stretch : cell.stretch) topology.push_back(stretch.collapsed ? 1 : 0);
  }
  if (const auto found = known.find(topology); found != known.end()) return found->second;
  if (known.size() >= most_remembered) known.clear();
  return known[topology] = std::make_shared<const Nodes>(distribute(mesh, degree));
}

}  // namespace platen::solver::elements
