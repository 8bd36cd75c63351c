#pragma once

#include <Eigen/Core>
#include <unsupported/Eigen/AutoDiff>

namespace platen::solver {

/// A number with its derivatives by `Count` variables.
template <int Count>
using Dual = Eigen::AutoDiffScalar<Eigen::Matrix<double, Count, 1>>;

template <int Count>
Dual<Count> variable(double value, int index) {
  return {value, Count, index};
}

}  // namespace platen::solver
