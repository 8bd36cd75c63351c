#include "platen/solver/spectral/element.h"

#include <boost/math/special_functions/legendre.hpp>
#include <boost/math/tools/roots.hpp>
#include <map>
#include <numeric>

namespace platen::solver::elements {
namespace {

/// What `make` gives for `key`, made once for each call site.
template <typename Make>
const auto& remembered(int key, Make make) {
  static std::map<int, decltype(make())> known;
  auto found = known.find(key);
  if (found == known.end()) found = known.emplace(key, make()).first;
  return found->second;
}

/// Lagrange's polynomials through some points.
class LagrangeBasis {
 public:
  explicit LagrangeBasis(std::vector<double> points) : points_(std::move(points)) {
    for (const double own : points_) {
      double& scale = scales_.emplace_back(1);
      for (const double other : points_) scale *= other == own ? 1 : own - other;
    }
  }

  /// Each is a product of the factors before its own point and of those after it.
  Values at(double s) const {
    Values values{};
    double product = 1;
    double slope = 0;
    const auto multiply = [&](std::size_t i) {
      slope = slope * (s - points_[i]) + product;
      product *= s - points_[i];
    };
    for (std::size_t i = 0; i < points_.size(); multiply(i++)) {
      values.value[i] = product;
      values.slope[i] = slope;
    }
    product = 1;
    slope = 0;
    for (std::size_t i = points_.size(); i-- > 0; multiply(i)) {
      values.slope[i] = (values.slope[i] * product + values.value[i] * slope) / scales_[i];
      values.value[i] = values.value[i] * product / scales_[i];
    }
    return values;
  }

 private:
  std::vector<double> points_;
  std::vector<double> scales_;
};

Rule make_gauss_rule(int size) {
  Rule rule{std::vector<double>(size), std::vector<double>(size)};
  int i = size / 2;
  for (const long double x : boost::math::legendre_p_zeros<long double>(size)) {
    const long double slope = boost::math::legendre_p_prime(size, x);
    rule.points[i] = static_cast<double>((1 + x) / 2);
    rule.points[size - 1 - i] = static_cast<double>((1 - x) / 2);
    rule.weights[i] = rule.weights[size - 1 - i] =
        static_cast<double>(1 / ((1 - x * x) * slope * slope));
    ++i;
  }
  return rule;
}

/// The ends, and the zeros of the Legendre polynomial's slope, one between each two of its own.
std::vector<double> lobatto_points(int degree) {
  const std::vector<double> zeros = make_gauss_rule(degree).points;
  const auto slope = [&](long double s) {
    return boost::math::legendre_p_prime(degree, 2 * s - 1);
  };
  std::vector<double> points{0};
  for (int i = 1; i < degree; ++i) {
    std::uintmax_t most_steps = 100;
    const auto bracket = boost::math::tools::toms748_solve<decltype(slope), long double>(
        slope, zeros[i - 1], zeros[i], boost::math::tools::eps_tolerance<long double>(),
        most_steps);
    points.push_back(static_cast<double>(bracket.first));
  }
  points.push_back(1);
  return points;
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

/// A node goes by its vertex, by its edge and its place along that, or by its cell.
Nodes distribute(const meshes::Mesh& mesh, int degree) {
  Nodes nodes;
  std::map<std::array<int, 3>, int> shared;
  const auto number_of = [&](int from, int to, int place) {
    const std::array key = place == 0 || place == degree ? std::array{place == 0 ? from : to, -1, 0}
                                                         : std::array{from, to, place};
    const auto [entry, is_new] = shared.try_emplace(key, nodes.count);
    return is_new ? nodes.count++ : entry->second;
  };
  for (const meshes::Cell& cell : mesh.cells) {
    std::vector<int>& own = nodes.of_cell.emplace_back();
    const std::array<int, 4>& corner = cell.vertices;
    for (int j = 0; j <= degree; ++j) {
      for (int i = 0; i <= degree; ++i) {
        own.push_back(j % degree == 0
                          ? number_of(corner[2 * j / degree], corner[2 * j / degree + 1], i)
                      : i % degree == 0 ? number_of(corner[i / degree], corner[i / degree + 2], j)
                                        : nodes.count++);
      }
    }
  }
  merge_collapsed_sides(mesh, degree, nodes);
  return nodes;
}

}  // namespace

const Rule& gauss_rule(int size) {
  return remembered(size, [&] { return make_gauss_rule(size); });
}

const std::vector<double>& node_positions(int degree) {
  return remembered(degree, [&] { return lobatto_points(degree); });
}

Values shape_functions(int degree, double s) {
  return remembered(degree, [&] { return LagrangeBasis(node_positions(degree)); }).at(s);
}

Values gauss_interpolants(int size, double s) {
  return remembered(size, [&] { return LagrangeBasis(gauss_rule(size).points); }).at(s);
}

Values legendre_polynomials(int count, double s) {
  const double x = 2 * s - 1;
  Values values{{1, x}, {0, 2}};
  for (int k = 2; k < count; ++k) {
    values.value[k] =
        boost::math::legendre_next(k - 1, x, values.value[k - 1], values.value[k - 2]);
    values.slope[k] = values.slope[k - 2] + 2 * (2 * k - 1) * values.value[k - 1];
  }
  for (int k = 0; k < count; ++k) {
    values.value[k] *= std::sqrt(2 * k + 1);
    values.slope[k] *= std::sqrt(2 * k + 1);
  }
  return values;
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
