#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "platen/io/key.h"
#include "platen/solver/estimate.h"
#include "platen/verification/formula/formula.h"

namespace platen::verification {

/// A case at which a formula is held against the finite-element value.
struct FormulaTrial {
  Variables variables;
  solver::Estimate truth;
};

/// The value of a formula, from a case's variables and any coefficients.
using Evaluator = std::function<double(const Variables&, const Variables& coefficients)>;

struct Fit {
  /// Each error is a standard error. It is undefined if the trials do not determine the
  /// coefficient, or the fit has not converged.
  std::map<std::string, solver::Estimate> coefficients;
  bool has_converged = true;
};

/// Minimises the squares of the relative errors, by Eigen's port of MINPACK from `start`. Throws
/// io::InputError if there are too few trials, or the formula is not finite there.
Fit fit_coefficients(const Evaluator& formula, const std::vector<FormulaTrial>& trials,
                     const Variables& start);

/// For each coordinate, its least and greatest value.
using Box = std::vector<io::Range>;

struct ScoredPoint {
  std::vector<double> place;
  bool is_good = false;
};

/// A box in which every point is good, found greedily: each step moves in the face that drops the
/// most bad points for each good one. Empty if no point is left.
Box good_box(std::vector<ScoredPoint> points);

}  // namespace platen::verification
