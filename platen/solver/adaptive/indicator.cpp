#include "platen/solver/adaptive/indicator.h"

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>

#include <algorithm>

#include "platen/solver/adaptive/grid.h"

namespace platen::solver::adaptive {
namespace {

/// Row k turns values at the Gauss points into the coefficient of Legendre's k-th polynomial.
std::vector<std::vector<double>> legendre_transform(const dealii::QGauss<1>& rule) {
  std::vector<std::vector<double>> rows(rule.size());
  for (unsigned k = 0; k < rule.size(); ++k) {
    const dealii::Polynomials::Legendre polynomial(k);
    for (unsigned q = 0; q < rule.size(); ++q)
      rows[k].push_back(rule.weight(q) * polynomial.value(rule.point(q)[0]));
  }
  return rows;
}

}  // namespace

Indicators indicate(const Field& field, bool flows) {
  const int degree = field.mesh().degree;
  const int n = field.points_each_way();
  const dealii::QGauss<1> rule(n);
  const std::vector<std::vector<double>> transform = legendre_transform(rule);
  Indicators indicators(field.boxes().size());
  for (std::size_t box = 0; box < indicators.size(); ++box) {
    const std::span<const GaussValue> values = field.values(box);
    double work = 0;
    double strained = std::numeric_limits<double>::min();
    for (const GaussValue& at : values) {
      work += at.work();
      strained += at.volume * dot(at.sample.strain, at.sample.strain);
    }
    const double secant = work / strained;
    for (const Direction along : {outward, downward}) {
      const auto work_in_mode = [&](int mode) {
        double stress_squared = 0;
        double strain_squared = 0;
        for (int line = 0; line < n; ++line) {
          Voigt stress{};
          Voigt strain{};
          double volume = 0;
          for (int q = 0; q < n; ++q) {
            const GaussValue& at = values[along == outward ? q + n * line : line + n * q];
            stress = plus(stress, transform[mode][q], at.sample.stress);
            strain = plus(strain, transform[mode][q], at.sample.strain);
            volume += at.volume;
          }
          stress_squared += volume * dot(stress, stress);
          strain_squared += volume * dot(strain, strain);
        }
        return values.front().is_nonlinear && !flows ? secant * strain_squared
                                                     : std::sqrt(stress_squared * strain_squared);
      };
      // A strain along the direction has one degree less than the displacement.
      const double last = work_in_mode(degree) + work_in_mode(degree - 1);
      const double before = work_in_mode(degree - 2);
      indicators[box][along] = last < before ? last * last / before : last;
    }
  }
  return indicators;
}

void mark_ripples(std::span<GaussValue> values, int n, int pressure_degree) {
  const std::vector<std::vector<double>> modes = legendre_transform(dealii::QGauss<1>(n));
  const std::vector<double>& highest = modes.back();
  const double at_end = std::sqrt(2 * n - 1);
  // A pressure of a lower degree lacks the mixed modes too, and errs by up to its highest one.
  const double pressure_weight =
      std::sqrt(2 * pressure_degree + 1) * (pressure_degree < n - 1 ? 2.5 : 1);
  const std::size_t count = highest.size() * highest.size();
  for (std::size_t first = 0; first < values.size(); first += count) {
    const std::span<GaussValue> cell = values.subspan(first, count);
    double stress_ripple = 0;
    double pressure_ripple = 0;
    for (const Direction along : {outward, downward}) {
      for (int line = 0; line < n; ++line) {
        Voigt stress{};
        double pressure = 0;
        for (int q = 0; q < n; ++q) {
          const Sample& at = cell[along == outward ? q + n * line : line + n * q].sample;
          stress = plus(stress, at_end * highest[q], at.stress);
          pressure += pressure_weight * modes[pressure_degree][q] * at.pore_pressure;
        }
        for (const double own : stress) stress_ripple = std::max(stress_ripple, std::abs(own));
        pressure_ripple = std::max(pressure_ripple, std::abs(pressure));
      }
    }
    for (GaussValue& at : cell) {
      at.sample.stress_ripple = std::max(stress_ripple, pressure_ripple);
      at.sample.pressure_ripple = pressure_ripple;
    }
  }
}

double sum_of(const Indicators& indicators) {
  double sum = 0;
  for (const auto [across, down] : indicators) sum += across + down;
  return sum;
}

Cuts choose_cuts(const Field& field, const Indicators& indicators, double allowed) {
  constexpr double kept_share = 0.5;
  std::vector<double> sizes;
  double sum = 0;
  for (std::size_t i = 0; i < indicators.size(); ++i) {
    for (const Direction along : {outward, downward}) {
      if (can_cut(field.boxes()[i], along)) sum += sizes.emplace_back(indicators[i][along]);
    }
  }
  Cuts cuts(indicators.size());
  if (!(sum > allowed)) return cuts;
  std::ranges::sort(sizes);
  auto least_cut = sizes.begin();
  for (double kept = *least_cut; kept <= kept_share * allowed;) kept += *++least_cut;
  for (std::size_t i = 0; i < indicators.size(); ++i) {
    for (const Direction along : {outward, downward})
      cuts[i][along] = can_cut(field.boxes()[i], along) && indicators[i][along] >= *least_cut;
  }
  return cuts;
}

}  // namespace platen::solver::adaptive
