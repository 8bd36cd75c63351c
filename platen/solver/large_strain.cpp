#include "platen/solver/large_strain.h"

#include <cmath>

#include "platen/solver/dual.h"

namespace platen::solver {
namespace {

template <typename Number>
struct Polar {
  std::array<Number, 4> strain;
  Number cosine;
  Number sine;
};

template <typename Number>
Polar<Number> decompose(const Gradient& before, const std::array<Number, 6>& h) {
  using std::log, std::sqrt;
  // f = 1 + h·F⁻¹, with the F before the step.
  const double area = (1 + before[0]) * (1 + before[2]) - before[3] * before[4];
  const Number rr = 1 + (h[0] * (1 + before[2]) - h[3] * before[4]) / area;
  const Number rz = (h[3] * (1 + before[0]) - h[0] * before[3]) / area;
  const Number zr = (h[4] * (1 + before[2]) - h[2] * before[4]) / area;
  const Number zz = 1 + (h[2] * (1 + before[0]) - h[4] * before[3]) / area;
  const Number trace = sqrt((rr + zz) * (rr + zz) + (zr - rz) * (zr - rz));
  const Number c = (rr + zz) / trace;
  const Number s = (zr - rz) / trace;
  // U is half its trace times 1 + [[a, b], [b, −a]], whose logarithm needs atanh(t)/t.
  const Number a = (c * (rr - zz) + s * (zr + rz)) / trace;
  const Number b = 2 * (c * rz + s * zz) / trace;
  const Number t2 = a * a + b * b;
  const Number factor = t2 < 1e-4 ? Number(1 + t2 * (1.0 / 3 + t2 * (0.2 + t2 / 7)))
                                  : Number(log((1 + sqrt(t2)) / (1 - sqrt(t2))) / (2 * sqrt(t2)));
  const Number mean = log(rr * zz - rz * zr) / 2 + h[5];
  return {{-mean - factor * a, -log(1 + h[1] / (1 + before[1])) - h[5], factor * a - mean,
           -2 * factor * b},
          c,
          s};
}

template <typename Number>
std::array<Number, 4> turn(const Polar<Number>& polar, const std::array<Number, 4>& stress) {
  const Number c = polar.cosine * polar.cosine - polar.sine * polar.sine;
  const Number s = 2 * polar.cosine * polar.sine;
  const Number centre = (stress[radial] + stress[axial]) / 2;
  const Number half = (stress[radial] - stress[axial]) / 2;
  const Number along = c * half - s * stress[shear];
  return {centre + along, stress[hoop], centre - along, s * half + c * stress[shear]};
}

/// Piola's stress, J·σ·F⁻ᵀ.
template <typename Number>
std::array<Number, 6> nominal(const Gradient& before, std::array<Number, 6> h,
                              const std::array<Number, 4>& s) {
  using std::exp;
  for (int k = 0; k < 6; ++k) h[k] += before[k] + (k < 3 ? 1 : 0);
  const Number swelling = -exp(3 * h[5]);
  const Number ring = swelling * h[1];
  const Number area = h[0] * h[2] - h[3] * h[4];
  return {
      ring * (s[radial] * h[2] - s[shear] * h[3]), swelling * area * s[hoop],
      ring * (s[axial] * h[0] - s[shear] * h[4]),  ring * (s[shear] * h[0] - s[radial] * h[4]),
      ring * (s[shear] * h[2] - s[axial] * h[3]),  ring * area * (s[radial] + s[hoop] + s[axial])};
}

}  // namespace

GradientTangent small_strain_tangent(const Tangent& tangent) {
  GradientTangent found{};
  std::array<Gradient, 4> rows{};
  for (int k = 0; k < 4; ++k) rows[k] = small_strain_force(tangent[k]);
  for (int j = 0; j < 6; ++j) {
    const Gradient column = small_strain_force({rows[0][j], rows[1][j], rows[2][j], rows[3][j]});
    for (int i = 0; i < 6; ++i) found[i][j] = column[i];
  }
  return found;
}

Voigt LargeStep::strain() const { return decompose(before_, increment_).strain; }

Voigt LargeStep::turned(const Voigt& stress) const {
  return turn(decompose(before_, increment_), stress);
}

Gradient LargeStep::force(const Voigt& stress) const {
  return nominal(before_, increment_, turned(stress));
}

GradientTangent LargeStep::tangent(const Voigt& stress, const Tangent& tangent) const {
  std::array<Dual<6>, 6> h;
  for (int k = 0; k < 6; ++k) h[k] = variable<6>(increment_[k], k);
  const Polar<Dual<6>> polar = decompose(before_, h);
  std::array<Dual<6>, 4> linearised;
  for (int i = 0; i < 4; ++i) {
    linearised[i] = stress[i];
    for (int j = 0; j < 4; ++j)
      linearised[i].derivatives() += tangent[i][j] * polar.strain[j].derivatives();
  }
  const std::array<Dual<6>, 6> forces = nominal(before_, h, turn(polar, linearised));
  GradientTangent found{};
  for (int i = 0; i < 6; ++i) std::copy_n(forces[i].derivatives().data(), 6, found[i].begin());
  return found;
}

}  // namespace platen::solver
