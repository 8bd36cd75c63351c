#pragma once

#include <memory>
#include <vector>

#include "platen/meshes/mesh.h"

/// The Lagrange elements Q(p) of the spectral engine.
namespace platen::solver::elements {

inline constexpr int highest_degree = 20;

/// A quadrature rule on [0, 1].
struct Rule {
  std::vector<double> points;
  std::vector<double> weights;
};

/// The Gauss rule of `size` points.
const Rule& gauss_rule(int size);

/// The values of a family of polynomials on [0, 1] at one point, and their derivatives.
struct Values {
  std::array<double, highest_degree + 2> value;
  std::array<double, highest_degree + 2> slope;
};

/// The Gauss–Lobatto points of Q(degree), in one direction.
const std::vector<double>& node_positions(int degree);

/// The Lagrange polynomials through node_positions(degree).
Values shape_functions(int degree, double s);

/// The Lagrange polynomials through the points of gauss_rule(size).
Values gauss_interpolants(int size, double s);

/// The first `count` Legendre polynomials, each with a mean square of 1.
Values legendre_polynomials(int count, double s);

/// The nodes of Q(p) on a mesh. The nodes of a collapsed side count as one.
struct Nodes {
  int count = 0;
  /// For each cell, its nodes row by row, the first reference coordinate running fastest.
  std::vector<std::vector<int>> of_cell;
};

/// Meshes that differ only in their geometry share one numbering.
std::shared_ptr<const Nodes> number_nodes(const meshes::Mesh& mesh, int degree);

}  // namespace platen::solver::elements
