#pragma once

#include "platen/solver/stepping.h"

namespace platen::solver {

/// How a body is pushed, by ever longer steps of a displacement, until its load stops rising.
struct Push {
  std::function<double(const Solution&)> load;
  double first_step = 0;
  /// A body that hardens slowly looks level long before its limit, and so is pushed at least this
  /// far.
  double least_reach = 0;
  double growth = 0;     ///< Each later step is this share of the displacement so far.
  double tolerance = 0;  ///< For the limit load.
  /// Told, after each step, about how much of the way is behind.
  std::function<void(double share)> on_progress;
};

struct LimitLoad {
  double load = 0;       ///< The greatest.
  double remainder = 0;  ///< What a further push might add.
  double last_load = 0;
  double reach = 0;
  std::string failure;  ///< Why the load had not stopped rising at the end, if it had not.
};

/// The ramp's share is the displacement here, and its collapse ends the push as a failure.
LimitLoad find_limit_load(Discretisation& analysis, const Ramp& ramp, const Push& push);

}  // namespace platen::solver
