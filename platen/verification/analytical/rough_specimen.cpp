#include "platen/verification/analytical/rough_specimen.h"

#include <cmath>
#include <numbers>

#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {

double fitted_eta0(double s, double nu) {
  require_within("S", s, 0.5, 1e6);
  require_within("nu", nu, 0, 0.5);
  const double ends_apart = 0.518 - 0.424 * nu + 0.085 * nu * nu;
  const double overlap = 0.211 * (nu + 2 * s - 1) * std::exp(-5.76 * s * s);
  return 1 - nu * nu / ((1 - nu) * s) * (ends_apart + overlap);
}

double eta_at_stress_ratio(double eta0, double nu, double gamma, double phi) {
  // 1 − η₀ vanishes as ν², so the limit is no correction.
  if (nu == 0) return 1;
  return 1 - phi * (1 - eta0) * (1 - gamma * (1 - nu) / nu) / (1 - 2 * nu * gamma);
}

double flat_specimen_eta(double nu) { return (1 + nu) * (1 - 2 * nu) / (1 - nu); }

double rough_rim_exponent(double nu) {
  require_within("nu", nu, 1e-6, 0.5);
  // The eigenvalues of a right-angled wedge in plane strain, with one face fixed and one free.
  const auto wedge = [&](double lambda) {
    const double sine = std::sin(std::numbers::pi * lambda / 2);
    return (3 - 4 * nu) * sine * sine + lambda * lambda - 4 * (1 - nu) * (1 - nu);
  };
  return find_root(wedge, 0.5, 1);
}

}  // namespace platen::verification::analytical
