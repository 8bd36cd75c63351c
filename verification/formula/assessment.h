#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "platen/solver/estimate.h"
#include "platen/verification/formula/formula.h"

namespace platen::verification {

/// A case at which a formula is held against the finite-element value.
struct FormulaTrial {
  Variables variables;
  solver::Estimate truth;
};

/// The coefficients that minimise the squares of the relative errors, by Levenberg and Marquardt's
/// method from `start`. Each error is a standard error, undefined if the trials do not determine
/// the coefficient. Throws io::InputError if there are too few trials, or the formula is not
/// finite.
std::map<std::string, solver::Estimate> fit_coefficients(const Formula& formula,
                                                         const std::vector<FormulaTrial>& trials,
                                                         const Variables& start);

/// For each coordinate, its least and greatest value.
using Box = std::vector<std::array<double, 2>>;

/// A box in which every point is good, found by paring away, each time, the face that drops the
/// most bad points for each good one. Empty if none is left.
Box good_box(std::vector<std::pair<std::vector<double>, bool>> points);

}  // namespace platen::verification
