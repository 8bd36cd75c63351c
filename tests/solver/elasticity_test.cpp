#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "platen/meshes/graded.h"
#include "platen/solver/error.h"
#include "platen/solver/materials/elastic.h"
#include "platen/solver/spectral/analysis.h"

namespace platen::solver {
namespace {

using meshes::Mesh;

Mesh even_grid(double inner, double outer, double depth, int cells) {
  meshes::Block block;
  for (int i = 0; i <= cells; ++i) {
    block.radii.push_back(std::lerp(inner, outer, 1.0 * i / cells));
    block.depths.push_back(depth * i / cells);
  }
  Mesh mesh = meshes::mesh_block(block, {});
  for (meshes::Cell& cell : mesh.cells) cell.region = 0;
  return mesh;
}

Materials isotropic(double nu) { return {elastic_material(as_cross_anisotropic({1, nu}))}; }

template <typename Check>
void for_points_in_every_cell(const Solution& solution, Check check) {
  const auto& field = dynamic_cast<const Field&>(*solution.field);
  for (int cell = 0; cell < field.space().cell_count(); ++cell) {
    for (const meshes::Local local : {meshes::Local{0.3, 0.6}, {0.9, 0.2}, {1, 1}})
      check(field.in_cell(cell, local));
  }
}

/// A unit cylinder under σ_z = 3 and σ_r = 1 must have the uniform state, whatever the mesh.
void expect_uniform_state(const Mesh& mesh, int degree, double nu) {
  const Conditions conditions{.supports = {{at_radius(0), outward}, {at_depth(1), downward}},
                              .tractions = {{at_radius(1),
                                             [](Point) {
                                               return Point{-1, 0};
                                             }},
                                            {at_depth(0), [](Point) {
                                               return Point{0, 3};
                                             }}}};
  const Solution solution = Analysis(mesh, degree, isotropic(nu)).equilibrate(conditions);
  for_points_in_every_cell(solution, [&](const Sample& at) {
    EXPECT_NEAR(at.u_r, -(1 - 4 * nu) * at.point.r, 1e-11);
    EXPECT_NEAR(at.u_z, (3 - 2 * nu) * (1 - at.point.z), 1e-11);
    for (int k = 0; k < 4; ++k) EXPECT_NEAR(at.stress[k], (Voigt{1, 1, 3, 0})[k], 1e-8);
  });
}

TEST(Patch, DistortedCellsHoldAUniformState) {
  Mesh mesh = even_grid(0, 1, 1, 3);
  for (Point& p : mesh.vertices) {
    p = {p.r + 0.5 * p.r * (1 - p.r) * (p.z - 0.4),
         p.z + 0.4 * p.z * (1 - p.z) * std::sin(5 * p.r)};
  }
  for (const double nu : {-0.99, 0.0, 0.3, 0.4999, 0.5}) {
    for (const int degree : {2, 3, 6}) expect_uniform_state(mesh, degree, nu);
  }
}

TEST(Patch, StretchedRingsAndACollapsedCoreHoldAUniformState) {
  const Mesh mesh = meshes::mesh_block({{0, 1}, {0, 1}, {{{1, 0}}}, 0, 0.4}, {{0.15, 0.05}, 3});
  for (const double nu : {0.3, 0.5}) expect_uniform_state(mesh, 5, nu);
}

// u_r = −r·e^(−r²)·cos z and u_z = 2(1 − r²)·e^(−r²)·sin z keep the volume. Then any pressure makes
// an exact solution at ν = 0.5, and no pressure at all does at any other ν.
struct Manufactured {
  double nu;

  static Point displacement(Point p) {
    const double bell = std::exp(-p.r * p.r);
    return {-p.r * bell * std::cos(p.z), 2 * (1 - p.r * p.r) * bell * std::sin(p.z)};
  }

  Voigt stress(Point p) const {
    const double rr = p.r * p.r;
    const double g = std::exp(-rr) / (2 * (1 + nu));
    const double pressure = nu == 0.5 ? std::cos(rr + p.z) : 0;
    return {pressure + 2 * g * (1 - 2 * rr) * std::cos(p.z), pressure + 2 * g * std::cos(p.z),
            pressure - 4 * g * (1 - rr) * std::cos(p.z), g * p.r * (7 - 4 * rr) * std::sin(p.z)};
  }

  /// With compression positive, the force per volume is the divergence of the stress.
  Point force(Point p) const {
    constexpr double h = 1e-5;
    const Voigt by_r = plus(stress({p.r + h, p.z}), -1, stress({p.r - h, p.z}));
    const Voigt by_z = plus(stress({p.r, p.z + h}), -1, stress({p.r, p.z - h}));
    const Voigt s = stress(p);
    return {(by_r[radial] + by_z[shear]) / (2 * h) + (s[radial] - s[hoop]) / p.r,
            (by_r[shear] + by_z[axial]) / (2 * h) + s[shear] / p.r};
  }

  /// The root-mean-square errors of displacement and stress.
  std::array<double, 2> errors(int cells, int degree) const {
    const Mesh mesh = even_grid(0, 1, 1, cells);
    Conditions conditions{.supports = {{at_radius(0), outward}},
                          .tractions = {{at_radius(1),
                                         [&](Point p) {
                                           return Point{-stress(p)[radial], -stress(p)[shear]};
                                         }}},
                          .body_force = [&](Point p) { return force(p); }};
    for (const double depth : {0, 1}) {
      conditions.supports.push_back(
          {at_depth(depth), outward, [](Point p) { return displacement(p).r; }});
      conditions.supports.push_back(
          {at_depth(depth), downward, [](Point p) { return displacement(p).z; }});
    }
    const Solution solution = Analysis(mesh, degree, isotropic(nu)).equilibrate(conditions);
    std::array<double, 2> sums{};
    for_points_in_every_cell(solution, [&](const Sample& at) {
      sums[0] += std::pow(at.u_r - displacement(at.point).r, 2) +
                 std::pow(at.u_z - displacement(at.point).z, 2);
      const Voigt miss = plus(at.stress, -1, stress(at.point));
      sums[1] += dot(miss, miss);
    });
    return {std::sqrt(sums[0] / 3) / cells, std::sqrt(sums[1] / 3) / cells};
  }
};

TEST(ManufacturedSolution, ConvergesAtTheRateOfTheDegree) {
  for (const double nu : {0.3, 0.5}) {
    for (const int degree : {2, 3, 4}) {
      const auto coarse = Manufactured{nu}.errors(6, degree);
      const auto fine = Manufactured{nu}.errors(12, degree);
      const int lost = nu == 0.5 ? 1 : 0;  // The pressure has degree p − 2.
      EXPECT_GT(std::log2(coarse[0] / fine[0]), degree + 1 - lost - 0.25) << nu << ' ' << degree;
      EXPECT_GT(std::log2(coarse[1] / fine[1]), degree - lost - 0.25) << nu << ' ' << degree;
    }
  }
}

TEST(ManufacturedSolution, ConvergesExponentiallyWithTheDegree) {
  for (const double nu : {-0.9, 0.3, 0.5}) {
    EXPECT_GT(Manufactured{nu}.errors(1, 4)[1], 1e-4);
    EXPECT_LT(Manufactured{nu}.errors(1, 14)[1], 1e-7);
  }
}

TEST(Lame, ThickTubeUnderInnerPressure) {
  const Mesh mesh = even_grid(1, 2, 1, 2);
  const Conditions conditions{.supports = {{at_depth(0), downward}, {at_depth(1), downward}},
                              .tractions = {{at_radius(1), [](Point) {
                                               return Point{1, 0};
                                             }}}};
  for (const double nu : {-0.5, 0.25, 0.499999, 0.5}) {
    const Solution solution = Analysis(mesh, 12, isotropic(nu)).equilibrate(conditions);
    for_points_in_every_cell(solution, [&](const Sample& at) {
      const double r = at.point.r;
      EXPECT_NEAR(at.u_r, (1 + nu) / 3 * ((1 - 2 * nu) * r + 4 / r), 1e-10);
      EXPECT_NEAR(at.stress[radial], (4 / (r * r) - 1) / 3, 1e-8);
      EXPECT_NEAR(at.stress[hoop], -(4 / (r * r) + 1) / 3, 1e-8);
      EXPECT_NEAR(at.stress[axial], -2 * nu / 3, 1e-8);
    });
  }
}

TEST(Failure, ABodyThatNothingHoldsIsAnError) {
  const Mesh mesh = even_grid(0, 1, 1, 2);
  const Conditions adrift{.supports = {{at_radius(0), outward}},
                          .tractions = {{at_depth(0), [](Point) {
                                           return Point{0, 1};
                                         }}}};
  for (const int degree : {2, 3, 5, 8}) {
    EXPECT_THROW(Analysis(mesh, degree, isotropic(0.3)).equilibrate(adrift), SolveError);
  }
}

TEST(Failure, AMaterialWithoutStiffnessIsAnError) {
  const Mesh mesh = even_grid(0, 1, 1, 1);
  const Conditions held{.contacts = {{.line = at_depth(0), .force = 1}, {at_depth(1)}}};
  const Materials limp{elastic_material(as_cross_anisotropic({1, 0.3}), {.at_top = 0})};
  EXPECT_THROW(Analysis(mesh, 3, limp).equilibrate(held), SolveError);
}

}  // namespace
}  // namespace platen::solver
