#pragma once

#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "platen/solver/estimate.h"

namespace platen::lab {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// A number read from a record, or the reason why the record cannot give it.
struct Estimate {
  double value = missing;
  double error = 0;  ///< Half the width of the 95 % interval.
  std::string reason;

  bool known() const { return std::isfinite(value) && std::isfinite(error); }
  operator solver::Estimate() const {
    return known() ? solver::Estimate{value, error} : solver::Estimate{};
  }
};

/// The E and ν to use, of all that a test gives.
struct Recommendation {
  Estimate youngs_modulus;
  Estimate poissons_ratio;
  std::string method;
  Estimate plate_modulus;  ///< Of a plate: E/(1 − ν²), which needs no ν.
};

inline Estimate undetermined(std::string reason) { return {missing, 0, std::move(reason)}; }

}  // namespace platen::lab
