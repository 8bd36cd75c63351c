#include "platen/solver/water/pore_space.h"

#include "platen/solver/spectral/kinematics.h"
#include "platen/solver/spectral/tables.h"

namespace platen::solver {
namespace {

/// The pressures' shapes N at the displacements' Gauss points, as Tables has those of the
/// displacements, U.
struct PoreTables {
  explicit PoreTables(int degree)
      : points(degree + 2), values(points, degree), transposed(degree, points) {
    Matrix shapes(2 * points, degree);
    for (int q = 0; q < points; ++q) {
      const elements::Values own =
          elements::shape_functions(degree - 1, elements::gauss_rule(points).points[q]);
      for (int i = 0; i < degree; ++i) {
        values(q, i) = transposed(i, q) = shapes(q, i) = own.value[i];
        shapes(points + q, i) = own.slope[i];
      }
    }
    value_pairs = pairs_of(values, values, points);
    slope_pairs = pairs_of(shapes, shapes, points);
    mixed_pairs = pairs_of(values, tables_for(degree).shapes, points);
  }

  int points;
  Matrix values;
  Matrix transposed;
  Matrix value_pairs;  ///< N·N.
  Matrix slope_pairs;  ///< N·N, N·N′, N′·N and N′·N′.
  Matrix mixed_pairs;  ///< N·U and N·U′.
};

/// Integrates the pairs of `m` and `n` functions each way, and hands over each entry with the
/// numbers of its two nodes.
template <typename Store>
void integrate_pairs(const Matrix& pairs, const Matrix& weights, int m, int n, Store store) {
  thread_local Matrix product;
  sandwich(pairs, weights, product);
  for (int l = 0; l < n; ++l) {
    for (int j = 0; j < m; ++j) {
      for (int k = 0; k < n; ++k) {
        for (int i = 0; i < m; ++i) store(i + m * j, k + n * l, product(i + m * k, j + m * l));
      }
    }
  }
}

PoreSpace::CellMatrices integrate_pores(const PoreTables& tables,
                                        const std::vector<VolumePoint>& gauss, const Pores& pores) {
  const int points = tables.points;
  const int m = tables.values.columns();
  const double alpha = pores.biot_coefficient;
  std::array coupling{Matrix(2 * points, 2 * points), Matrix(2 * points, 2 * points)};
  Matrix storage(points, points);
  Matrix conduction(4 * points, 4 * points);
  for (int q = 0; q < points * points; ++q) {
    const int i = q % points;
    const int j = q / points;
    const double volume = gauss[q].volume;
    const StrainMap map(gauss[q].mapped);
    const Channels work = map.work({volume * alpha, volume * alpha, volume * alpha, 0});
    coupling[outward](i, j) = work[0];
    for (const Direction direction : {outward, downward}) {
      coupling[direction](i + points, j) = work[1 + 2 * direction];
      coupling[direction](i, j + points) = work[2 + 2 * direction];
    }
    storage(i, j) = volume * pores.compliance;
    // The one function is differentiated by the reference coordinate a, and the other by b.
    for (int a = 0; a < 2; ++a) {
      for (int b = 0; b < 2; ++b) {
        conduction(i + points * (2 * (1 - a) + 1 - b), j + points * (2 * a + b)) =
            volume * (pores.mobility.r * map.by_r[a] * map.by_r[b] +
                      pores.mobility.z * map.by_z[a] * map.by_z[b]);
      }
    }
  }
  PoreSpace::CellMatrices matrices{Matrix(2 * (m + 1) * (m + 1), m * m), Matrix(m * m, m * m),
                                   Matrix(m * m, m * m)};
  for (const Direction direction : {outward, downward}) {
    integrate_pairs(tables.mixed_pairs, coupling[direction], m, m + 1,
                    [&](int pressure, int node, double entry) {
                      matrices.coupling(Space::entry(node, direction), pressure) = entry;
                    });
  }
  integrate_pairs(tables.value_pairs, storage, m, m,
                  [&](int a, int b, double entry) { matrices.storage(a, b) = entry; });
  integrate_pairs(tables.slope_pairs, conduction, m, m,
                  [&](int a, int b, double entry) { matrices.conduction(a, b) = entry; });
  return matrices;
}

}  // namespace

PoreSpace::PoreSpace(const Space& solid, std::vector<Pores> pores)
    : space_(solid.mesh, solid.degree - 1, solid.materials),
      pores_(std::move(pores)),
      matrices_(solid.cell_count()),
      volumes_(solid.cell_count()) {
  const PoreTables tables(solid.degree);
  Matrix weights(tables.points, tables.points);
  Matrix nodal;
  for (int cell = 0; cell < solid.cell_count(); ++cell) {
    if (!is_wet(cell)) continue;
    const std::vector<VolumePoint> gauss = volume_points(solid, cell);
    matrices_[cell] = integrate_pores(tables, gauss, pores_of(cell));
    for (int q = 0; q < std::ssize(gauss); ++q)
      weights(q % tables.points, q / tables.points) = gauss[q].volume;
    sandwich(tables.transposed, weights, nodal);
    for (int a = 0; a < solid.degree * solid.degree; ++a)
      volumes_[cell].push_back(nodal(a % solid.degree, a / solid.degree));
  }
}

double PoreSpace::value(const std::vector<double>& pressures, int cell, meshes::Local local) const {
  const elements::Values first = elements::shape_functions(space_.degree, local[0]);
  const elements::Values second = elements::shape_functions(space_.degree, local[1]);
  auto node = space_.nodes->of_cell[cell].begin();
  double pressure = 0;
  for (int j = 0; j <= space_.degree; ++j) {
    for (int i = 0; i <= space_.degree; ++i)
      pressure += first.value[i] * second.value[j] * pressures[*node++];
  }
  return pressure;
}

double PoreSpace::mean(const std::vector<double>& pressures, int region) const {
  double integral = 0;
  double volume = 0;
  for (int cell = 0; cell < space_.cell_count(); ++cell) {
    if (space_.mesh.cells[cell].region != region) continue;
    auto node = space_.nodes->of_cell[cell].begin();
    for (const double own : volumes_[cell]) {
      integral += own * pressures[*node++];
      volume += own;
    }
  }
  return integral / volume;
}

Sample WetField::in_cell(int cell, meshes::Local local) const {
  Sample sample = Field::in_cell(cell, local);
  sample.pore_pressure = pores_->value(pressures_, cell, local);
  sample.stress = plus(
      sample.stress, pores_->pores_of(cell).biot_coefficient * sample.pore_pressure, {1, 1, 1, 0});
  return sample;
}

}  // namespace platen::solver
