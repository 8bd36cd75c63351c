#pragma once

#include <cmath>
#include <limits>
#include <tuple>

namespace platen::solver {

/// The parts of a numerical error, by their causes.
struct ErrorBudget {
  double mesh = 0;       ///< The cells, and their polynomial degree.
  double steps = 0;      ///< The steps of load or of time.
  double iteration = 0;  ///< What the searches for equilibrium have left, and round-off.
  /// What was cut short: the ground at a far boundary, or a push before its load was level.
  double truncation = 0;
  /// How far the answer depends on the mesh, where the problem has no unique solution.
  double spread = 0;

  double total() const { return mesh + steps + iteration + truncation + spread; }

  friend ErrorBudget operator+(const ErrorBudget& a, const ErrorBudget& b) {
    return {a.mesh + b.mesh, a.steps + b.steps, a.iteration + b.iteration,
            a.truncation + b.truncation, a.spread + b.spread};
  }
  friend ErrorBudget operator*(double factor, const ErrorBudget& a) {
    return {factor * a.mesh, factor * a.steps, factor * a.iteration, factor * a.truncation,
            factor * a.spread};
  }
};

/// A computed number and its estimated absolute error. Both are NaN if it is undefined or infinite.
struct Estimate {
  double value = std::numeric_limits<double>::quiet_NaN();
  double error = std::numeric_limits<double>::quiet_NaN();
  ErrorBudget budget{};  ///< In the result of a model, these parts add up to `error`.

  bool is_defined() const { return std::isfinite(value); }

  /// `auto [value, error] = estimate` leaves the budget out.
  template <std::size_t index>
  double& get() {
    return index == 0 ? value : error;
  }
  template <std::size_t index>
  const double& get() const {
    return index == 0 ? value : error;
  }
};

/// Undefined unless the value and its error are both finite.
inline Estimate estimate_of(double value, const ErrorBudget& budget) {
  return std::isfinite(value + budget.total()) ? Estimate{value, budget.total(), budget}
                                               : Estimate{};
}

}  // namespace platen::solver

template <>
struct std::tuple_size<platen::solver::Estimate> : std::integral_constant<std::size_t, 2> {};

template <std::size_t index>
struct std::tuple_element<index, platen::solver::Estimate> : std::type_identity<double> {};
