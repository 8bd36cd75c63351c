// Perfect plasticity and large strain have no linear twin. So a displacement is chosen, its stress
// is found here by other means than the solver's, and the body force that balances it is applied.

#include "platen/models/readings.h"
#include "platen/solver/stepping.h"
#include "tests/models/cases.h"

namespace platen::models::test {
namespace {

constexpr double lame_lambda = 0.6;
constexpr double shear_modulus = 0.4;  // With λ, E = 1.04 and ν = 0.3.

/// A tensor of a body of revolution. Extension is positive here.
struct Tensor {
  double rr = 0, rz = 0, zr = 0, zz = 0, hoop = 0;

  Tensor operator+(const Tensor& b) const {
    return {rr + b.rr, rz + b.rz, zr + b.zr, zz + b.zz, hoop + b.hoop};
  }
  Tensor operator*(double k) const { return {k * rr, k * rz, k * zr, k * zz, k * hoop}; }
  Tensor operator*(const Tensor& b) const {
    return {rr * b.rr + rz * b.zr, rr * b.rz + rz * b.zz, zr * b.rr + zz * b.zr,
            zr * b.rz + zz * b.zz, hoop * b.hoop};
  }
  Tensor transposed() const { return {rr, zr, rz, zz, hoop}; }
  Tensor symmetric() const { return (*this + transposed()) * 0.5; }
  Tensor inverse() const {
    const double area = rr * zz - rz * zr;
    return {zz / area, -rz / area, -zr / area, rr / area, 1 / hoop};
  }
  double trace() const { return rr + zz + hoop; }
  double determinant() const { return (rr * zz - rz * zr) * hoop; }
};
constexpr Tensor identity{1, 0, 0, 1, 1};

/// A cylinder of radius 1 and height 1, held all round, whose displacement grows in proportion.
class Manufactured {
 public:
  /// At small strain it is von Mises's material without hardening, and at large strain elastic.
  double amplitude;
  std::optional<double> yield_stress;

  Point displacement(Point at) const {
    const double bubble = 4 * amplitude * (1 - at.r * at.r) * at.z * (1 - at.z);
    return {2 * at.r * bubble, bubble};
  }

  /// Cauchy's, under this share of the load.
  Tensor stress(Point at, double share) const {
    return yield_stress ? plastic_stress(gradient(at) * share)
                        : hypoelastic_stress(gradient(at), share);
  }

  /// Minus the divergence of the nominal stress, by central differences.
  Point body_force(Point at, double share) const {
    constexpr double h = 1e-6;
    const Tensor here = nominal_stress(at, share);
    const Tensor by_r =
        (nominal_stress({at.r + h, at.z}, share) + nominal_stress({at.r - h, at.z}, share) * -1) *
        (0.5 / h);
    const Tensor by_z =
        (nominal_stress({at.r, at.z + h}, share) + nominal_stress({at.r, at.z - h}, share) * -1) *
        (0.5 / h);
    return {-by_r.rr - by_z.rz - (here.rr - here.hoop) / at.r, -by_r.zr - by_z.zz - here.zr / at.r};
  }

 private:
  Tensor gradient(Point at) const {
    const double across = 1 - at.r * at.r;
    const double down = at.z * (1 - at.z);
    const double slope = 1 - 2 * at.z;
    return Tensor{2 * (1 - 3 * at.r * at.r) * down, 2 * at.r * across * slope, -2 * at.r * down,
                  across * slope, 2 * across * down} *
           (4 * amplitude);
  }

  static Tensor hooke(const Tensor& strain) {
    return identity * (lame_lambda * strain.trace()) + strain * (2 * shear_modulus);
  }

  /// The strain keeps its direction, so the deviator is the elastic one, cut down to the surface.
  Tensor plastic_stress(const Tensor& gradient) const {
    const Tensor elastic = hooke(gradient.symmetric());
    const Tensor mean = identity * (elastic.trace() / 3);
    const Tensor deviator = elastic + mean * -1;
    const double q = std::sqrt(1.5 * (deviator * deviator).trace());
    return mean + deviator * (q > *yield_stress ? *yield_stress / q : 1);
  }

  /// Jaumann's rate, σ̇ = C:D + W·σ − σ·W, by Runge and Kutta's method.
  static Tensor hypoelastic_stress(const Tensor& gradient, double share) {
    const auto rate = [&](double time, const Tensor& stress) {
      const Tensor velocity = gradient * (identity + gradient * time).inverse();
      const Tensor spin = (velocity + velocity.transposed() * -1) * 0.5;
      return hooke(velocity.symmetric()) + spin * stress + stress * spin * -1;
    };
    constexpr int steps = 4;  // They leave less than 1e-6.
    const double h = share / steps;
    Tensor stress;
    for (int i = 0; i < steps; ++i) {
      const Tensor a = rate(i * h, stress);
      const Tensor b = rate((i + 0.5) * h, stress + a * (h / 2));
      const Tensor c = rate((i + 0.5) * h, stress + b * (h / 2));
      const Tensor d = rate((i + 1) * h, stress + c * h);
      stress = stress + (a + b * 2 + c * 2 + d) * (h / 6);
    }
    return stress;
  }

  Tensor nominal_stress(Point at, double share) const {
    if (yield_stress) return stress(at, share);
    const Tensor deformation = identity + gradient(at) * share;
    return stress(at, share) * deformation.inverse().transposed() * deformation.determinant();
  }
};

Field solve_at(const Manufactured& exact, solver::Engine& engine, solver::Resolution resolution,
               double tolerance, ErrorBudget& relative_error) {
  const Law law = exact.yield_stress ? Law(VonMises{1.04, 0.3, *exact.yield_stress})
                                     : Law(Isotropic{1.04, 0.3});
  // The edge is not singular, but a body without one would be taken to be uniform.
  const solver::Body body{.solids = {{1, {0, 1}}},
                          .materials = {make_material(law, {})},
                          .edges = {{1, 0}},
                          .has_large_strain = !exact.yield_stress,
                          .gauged = solver::Rectangle{{0, 0}, {1, 1}}};
  solver::Conditions conditions{.supports = {{solver::at_radius(0), solver::outward}}};
  for (const solver::Line& face : {solver::at_radius(1), solver::at_depth(0), solver::at_depth(1)})
    conditions.supports.insert(conditions.supports.end(),
                               {{face, solver::outward}, {face, solver::downward}});
  solver::Solution last;
  const solver::Ramp ramp{[&](double share) {
                            conditions.body_force = [&exact, share](Point at) {
                              return exact.body_force(at, share);
                            };
                            return conditions;
                          },
                          [](const solver::Solution&) { return ""; },
                          [&](double, const solver::Solution& solution, bool) { last = solution; }};
  const auto analysis = engine.discretise(body, resolution);
  EXPECT_EQ(
      solver::Stepper(*analysis, 0.01 * tolerance).follow(ramp, 2 << resolution.step_halvings),
      std::nullopt);
  relative_error = last.relative_error;
  return {last.field, {}, body.edges};
}

/// Each error must cover the truth, and be within this share of the scale.
void expect_covered(const Manufactured& exact, double tolerance, LoadScale scale,
                    double displacement_share, double stress_share) {
  const std::vector<Probe> probes{{0, 0.5}, {0.3, 0.2}, {0.55, 0.45}, {0.8, 0.7}, {0.45, 0.9}};
  std::vector<ProbeResult> found;
  const auto engine = engine_for({tolerance}, true, true);
  const auto observe = [&](solver::Resolution resolution) {
    Quality quality{solver::Convergence::algebraic, solver::Convergence::algebraic};
    const Field field = solve_at(exact, *engine, resolution, tolerance, quality.relative_error);
    Readings readings(field, tolerance, scale, quality);
    readings.add_probes(probes, found);
    return readings.take();
  };
  EXPECT_TRUE(solver::converge({tolerance}, {engine->degrees(), true}, observe, [] {}).is_accurate);
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Point at{probes[i].r, probes[i].z};
    const Point u = exact.displacement(at);
    for (const auto& [estimate, truth] : {std::pair{found[i].u_r, u.r}, {found[i].u_z, u.z}}) {
      EXPECT_TRUE(covers(estimate, truth, 0, displacement_share * scale.displacement))
          << "probe " << i;
    }
    const Tensor stress = exact.stress(at, 1) * -1;
    for (const auto& [estimate, truth] : {std::pair{found[i].sigma_r, stress.rr},
                                          {found[i].sigma_theta, stress.hoop},
                                          {found[i].sigma_z, stress.zz},
                                          {found[i].tau_rz, stress.rz}}) {
      EXPECT_TRUE(covers(estimate, truth, 0, stress_share * scale.stress)) << "probe " << i;
    }
  }
}

// Most of the body yields, to three times the strain at first yield.
TEST(Manufactured, PerfectPlasticityIsWithinItsErrors) {
  expect_covered({1e-3, 1.5e-3}, 3e-3, {1e-3, 5e-3, true}, 0.03, 0.1);
}

// Strains reach 40 %, and the turns 10°.
TEST(Manufactured, LargeStrainIsWithinItsErrors) {
  expect_covered({0.1}, 1e-4, {0.1, 0.5, true}, 1e-3, 1e-2);
}

}  // namespace
}  // namespace platen::models::test
