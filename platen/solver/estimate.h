#pragma once

#include <cmath>
#include <limits>

namespace platen::solver {

/// A computed number and its estimated absolute error. Both are NaN if it is undefined or infinite.
struct Estimate {
  double value = std::numeric_limits<double>::quiet_NaN();
  double error = std::numeric_limits<double>::quiet_NaN();

  bool is_defined() const { return std::isfinite(value); }
};

}  // namespace platen::solver
