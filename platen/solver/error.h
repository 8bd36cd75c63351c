#pragma once

#include <stdexcept>

namespace platen::solver {

/// No equilibrium was found: a factorisation failed, or the iterations did not converge.
class SolveError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace platen::solver
