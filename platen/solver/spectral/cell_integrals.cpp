#include "platen/solver/spectral/cell_integrals.h"

#include <cmath>
#include <numbers>

#include "platen/solver/spectral/tables.h"

namespace platen::solver {
namespace {

/// A channel's displacement, and whether it is a derivative by each reference coordinate.
struct ChannelKind {
  Direction direction;
  int by_first;
  int by_second;
};
constexpr std::array<ChannelKind, 5> channel_kinds{
    {{outward, 0, 0}, {outward, 1, 0}, {outward, 0, 1}, {downward, 1, 0}, {downward, 0, 1}}};

/// Bᵀ·D·B. Entry [b][a] is the work on channel a of the stress that a unit of channel b causes.
std::array<Channels, 5> channel_stiffness(const StrainMap& map, const Tangent& tangent) {
  std::array<Channels, 4> stress_by_channel{};
  for (int i = 0; i < 4; ++i) stress_by_channel[i] = map.work(tangent[i]);
  std::array<Channels, 5> transposed{};
  for (int b = 0; b < 5; ++b) {
    transposed[b] = map.work({stress_by_channel[0][b], stress_by_channel[1][b],
                              stress_by_channel[2][b], stress_by_channel[3][b]});
  }
  return transposed;
}

/// The interior's displacements cannot change a cell's volume, and can barely change the thickness
/// of a slender cell. The pressures that resist these must stay on the outline: eliminated, they
/// would leave a stiffness that is infinite, or that grows as the cube of the slenderness.
std::vector<bool> pressures_on_outline(const Space& space, int cell) {
  constexpr double slender = 12;
  const int m = space.pressure_modes();
  const auto [first, second] =
      meshes::map_point(space.mesh, space.mesh.cells[cell], {0.5, 0.5}).tangents;
  const double aspect = std::hypot(first.r, first.z) / std::hypot(second.r, second.z);
  std::vector<bool> on_outline(m * m);
  for (int i = 0; i < m; ++i) {
    if (i == 0 || aspect > slender) on_outline[i] = true;
    if (aspect < 1 / slender) on_outline[m * i] = true;
  }
  return on_outline;
}

}  // namespace

CellIntegrals::CellIntegrals(const Space& space, int cell, const Voigt& initial_stress)
    : space_(space), cell_(cell) {
  const int degree = space.degree;
  const int first_pressure = space.first_pressure[cell];
  const std::vector<int>& nodes = space.nodes->of_cell[cell];
  node_slots_.resize(nodes.size());
  const auto add_nodes = [&](bool interior) {
    for (int a = 0; a < std::ssize(nodes); ++a) {
      const int i = a % (degree + 1);
      const int j = a / (degree + 1);
      if (interior != (i > 0 && i < degree && j > 0 && j < degree)) continue;
      node_slots_[a] = static_cast<int>(entries_.size());
      entries_.push_back(Space::entry(nodes[a], outward));
      entries_.push_back(Space::entry(nodes[a], downward));
    }
  };
  const auto on_outline =
      first_pressure >= 0 ? pressures_on_outline(space, cell) : std::vector<bool>{};
  pressure_slots_.resize(on_outline.size());
  const auto add_pressures = [&](bool interior) {
    for (int mode = 0; mode < std::ssize(on_outline); ++mode) {
      if (on_outline[mode] == interior) continue;
      pressure_slots_[mode] = static_cast<int>(entries_.size());
      entries_.push_back(first_pressure + mode);
    }
  };
  add_nodes(true);
  add_pressures(true);
  interior_count_ = static_cast<int>(entries_.size());
  add_nodes(false);
  add_pressures(false);

  const elements::Rule& rule = elements::gauss_rule(space.gauss_points());
  const Material& material = space.material(cell);
  points_.reserve(rule.points.size() * rule.points.size());
  for (int j = 0; j < space.gauss_points(); ++j) {
    for (int i = 0; i < space.gauss_points(); ++i) {
      const meshes::Mapped mapped =
          meshes::map_point(space.mesh, space.mesh.cells[cell], {rule.points[i], rule.points[j]});
      const double area = rule.weights[i] * rule.weights[j] * mapped.determinant();
      points_.push_back({mapped.point,
                         StrainMap(mapped),
                         2 * std::numbers::pi * mapped.point.r * area,
                         1 / mapped.slope,
                         has_pressure() ? *material.constraint(mapped.point) : Constraint{},
                         {initial_stress},
                         {initial_stress},
                         {},
                         1 / material.tangent(mapped.point, {initial_stress}, {})[shear][shear]});
    }
  }
}

int CellIntegrals::outline_pressures() const {
  return static_cast<int>(entries_.size()) - interior_count_ - 8 * space_.degree;
}

double CellIntegrals::add_internal_forces(const std::vector<double>& increment,
                                          std::vector<double>& forces) {
  const Tables& tables = tables_for(space_.degree);
  const int n = space_.degree + 1;
  const int m = space_.pressure_modes();
  const int points = space_.gauss_points();
  const std::vector<int>& nodes = space_.nodes->of_cell[cell_];
  const int first_pressure = space_.first_pressure[cell_];

  // Each array at the Gauss points first holds the field, and then the work done on it.
  thread_local Matrix nodal;
  thread_local Matrix pressure;
  thread_local std::array<Matrix, 2> displacement;
  for (const Direction direction : {outward, downward}) {
    nodal.reshape(n, n);
    for (int a = 0; a < n * n; ++a) nodal(a, 0) = increment[Space::entry(nodes[a], direction)];
    sandwich(tables.shapes, Use::plain, nodal, displacement[direction]);
  }
  if (has_pressure()) {
    nodal.reshape(m, m);
    for (int a = 0; a < m * m; ++a) nodal(a, 0) = increment[first_pressure + a];
    sandwich(tables.legendre, Use::plain, nodal, pressure);
  }

  const Material& material = space_.material(cell_);
  double scale = 0;
  for (int j = 0; j < points; ++j) {
    for (int i = 0; i < points; ++i) {
      GaussPoint& at = points_[i + points * j];
      const auto channel = [&](int c) -> double& {
        const ChannelKind kind = channel_kinds[c];
        return displacement[kind.direction](i + points * kind.by_first,
                                            j + points * kind.by_second);
      };
      at.increment = at.map.strain({channel(0), channel(1), channel(2), channel(3), channel(4)});
      at.latest = material.respond(at.point, at.committed, at.increment);
      Voigt& stress = at.latest.stress;
      if (has_pressure()) {
        const double p = at.pressure_shape * pressure(i, j);
        stress = plus(stress, p, at.constraint.direction);
        pressure(i, j) =
            at.volume * at.pressure_shape *
            (dot(at.constraint.direction, at.increment) - at.constraint.compliance * p);
      }
      const Channels work = at.map.work(stress);
      for (int c = 0; c < 5; ++c) channel(c) = at.volume * work[c];
      displacement[downward](i, j) = 0;
      for (Matrix& unused : displacement) unused(i + points, j + points) = 0;
      scale += at.volume * dot(stress, stress) * at.shear_compliance;
    }
  }

  for (const Direction direction : {outward, downward}) {
    sandwich(tables.shapes, Use::transposed, displacement[direction], nodal);
    for (int a = 0; a < n * n; ++a) forces[Space::entry(nodes[a], direction)] += nodal(a, 0);
  }
  if (has_pressure()) {
    sandwich(tables.legendre, Use::transposed, pressure, nodal);
    for (int a = 0; a < m * m; ++a) forces[first_pressure + a] += nodal(a, 0);
  }
  return scale;
}

void CellIntegrals::add_body_force(const std::function<Point(Point)>& force,
                                   std::vector<double>& loads) const {
  const int points = space_.gauss_points();
  const std::vector<int>& nodes = space_.nodes->of_cell[cell_];
  for (const Direction direction : {outward, downward}) {
    Matrix weighted(2 * points, 2 * points);
    for (int q = 0; q < std::ssize(points_); ++q) {
      const Point density = force(points_[q].point);
      weighted(q % points, q / points) =
          points_[q].volume * (direction == outward ? density.r : density.z);
    }
    Matrix nodal;
    sandwich(tables_for(space_.degree).shapes, Use::transposed, weighted, nodal);
    for (int a = 0; a < std::ssize(nodes); ++a) {
      loads[Space::entry(nodes[a], direction)] += nodal(a, 0);
    }
  }
}

void CellIntegrals::tangent_matrix(Matrix& matrix) const {
  const int size = static_cast<int>(entries_.size());
  matrix.reshape(size, size);
  set_displacement_blocks(matrix);
  if (has_pressure()) set_pressure_blocks(matrix);
}

// K[(i,j),(k,l)] = Σ pairs[(i,k), p] · C[p, q] · pairs[(j,l), q], where p and q run over the Gauss
// points of one direction and the four ways to differentiate two functions along it.
void CellIntegrals::set_displacement_blocks(Matrix& matrix) const {
  const int n = space_.degree + 1;
  const int points = space_.gauss_points();
  thread_local std::array<std::array<Matrix, 2>, 2> coefficients;
  std::array<std::array<double*, 5>, 5> block_of{};
  for (auto& row : coefficients) {
    for (Matrix& block : row) {
      // The same entries are set for every cell, so the others stay zero.
      if (block.rows() != 4 * points) block.reset(4 * points, 4 * points);
    }
  }
  const Material& material = space_.material(cell_);
  for (int a = 0; a < 5; ++a) {
    for (int b = 0; b < 5; ++b) {
      const ChannelKind test = channel_kinds[a];
      const ChannelKind trial = channel_kinds[b];
      block_of[b][a] = &coefficients[test.direction][trial.direction](
          points * (2 * test.by_first + trial.by_first),
          points * (2 * test.by_second + trial.by_second));
    }
  }
  for (int q = 0; q < std::ssize(points_); ++q) {
    const GaussPoint& at = points_[q];
    const auto stiffness =
        channel_stiffness(at.map, material.tangent(at.point, at.committed, at.increment));
    const int place = q % points + 4 * points * (q / points);
    for (int b = 0; b < 5; ++b) {
      for (int a = 0; a < 5; ++a) block_of[b][a][place] = at.volume * stiffness[b][a];
    }
  }

  thread_local std::array<Matrix, 2> products;
  for (const Direction trial : {outward, downward}) {
    for (const Direction test : {outward, downward}) {
      sandwich(tables_for(space_.degree).shape_pairs, Use::plain, coefficients[test][trial],
               products[test]);
    }
    for (int b = 0; b < n * n; ++b) {
      double* const column = &matrix(0, node_slots_[b] + trial);
      for (int j = 0; j < n; ++j) {
        const double* const radial_rows = &products[outward](n * (b % n), j + n * (b / n));
        const double* const axial_rows = &products[downward](n * (b % n), j + n * (b / n));
        for (int i = 0; i < n; ++i) {
          column[node_slots_[i + n * j]] = radial_rows[i];
          column[node_slots_[i + n * j] + 1] = axial_rows[i];
        }
      }
    }
  }
}

void CellIntegrals::set_pressure_blocks(Matrix& matrix) const {
  const Tables& tables = tables_for(space_.degree);
  const int n = space_.degree + 1;
  const int m = space_.pressure_modes();
  const int points = space_.gauss_points();
  std::array coupling{Matrix(2 * points, 2 * points), Matrix(2 * points, 2 * points)};
  Matrix compliance(points, points);
  for (int q = 0; q < std::ssize(points_); ++q) {
    const GaussPoint& at = points_[q];
    const double weight = at.volume * at.pressure_shape;
    const Channels work = at.map.work(at.constraint.direction);
    for (int c = 0; c < 5; ++c) {
      const ChannelKind kind = channel_kinds[c];
      coupling[kind.direction](q % points + points * kind.by_first,
                               q / points + points * kind.by_second) = weight * work[c];
    }
    compliance(q, 0) = -weight * at.pressure_shape * at.constraint.compliance;
  }

  thread_local Matrix product;
  const auto for_each_entry = [&](int size, auto store) {
    for (int b = 0; b < size * size; ++b) {
      for (int a = 0; a < m * m; ++a) {
        store(pressure_slots_[a], b, product(a % m + m * (b % size), a / m + m * (b / size)));
      }
    }
  };
  for (const Direction direction : {outward, downward}) {
    sandwich(tables.mixed_pairs, Use::plain, coupling[direction], product);
    for_each_entry(n, [&](int row, int node, double entry) {
      const int column = node_slots_[node] + direction;
      matrix(row, column) = matrix(column, row) = entry;
    });
  }
  sandwich(tables.legendre_pairs, Use::plain, compliance, product);
  for_each_entry(
      m, [&](int row, int mode, double entry) { matrix(row, pressure_slots_[mode]) = entry; });
}

void CellIntegrals::set_unloading(bool is_unloading) {
  for (GaussPoint& at : points_) at.committed.is_unloading = is_unloading;
}

void CellIntegrals::commit() {
  for (GaussPoint& at : points_) at.committed = at.latest;
}

std::vector<MaterialState> CellIntegrals::states() const {
  std::vector<MaterialState> latest;
  latest.reserve(points_.size());
  for (const GaussPoint& at : points_) latest.push_back(at.latest);
  return latest;
}

}  // namespace platen::solver
