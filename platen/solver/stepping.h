#pragma once

#include <functional>
#include <optional>
#include <string>

#include "platen/solver/engine.h"

namespace platen::solver {

/// A load that changes evenly, as a share runs from 0 to 1. The other functions are called with the
/// equilibrium under the latest conditions.
struct Ramp {
  std::function<Conditions(double share)> conditions;
  /// Why an equilibrium counts as a collapse; empty if it does not.
  std::function<std::string(const Solution&)> collapse;
  /// Told of each equilibrium that is committed. `is_regular` marks the ends of the equal steps.
  std::function<void(double share, const Solution&, bool is_regular)> reached;
  /// For laws with an unloading branch: a measure of the load, zero at the start, that may fall and
  /// then rise along a ramp. The whole body is unloading or reloading while it is below its highest
  /// so far. Point by point, such a switch has no solution where loading is neutral.
  std::function<double(const Solution&)> level;
};

/// No step is cut to less than this share of its ramp.
inline constexpr double shortest_share_of_ramp = 1e-3;

/// Takes a body along one ramp after another.
class Stepper {
 public:
  Stepper(Discretisation& analysis, double tolerance)
      : analysis_(analysis), tolerance_(tolerance) {}

  /// Takes `steps` equal steps, each split as far as the bend of the path and Newton's method need,
  /// and where reloading turns into first loading. Twice the steps halve all the parts. Returns
  /// nothing on arrival; else why not even a thousandth of the ramp more can be carried.
  std::optional<std::string> follow(const Ramp& ramp, int steps);

  /// Whether that reason is a search that failed, and not the ramp's own.
  bool has_lost_equilibrium() const { return has_lost_equilibrium_; }

 private:
  /// The part of an unloading step, with this level at its end, that is not first loading.
  double part_below_highest(double level) const;

  Discretisation& analysis_;
  double tolerance_;
  bool has_lost_equilibrium_ = false;
  double level_ = 0;
  double highest_level_ = 0;
};

}  // namespace platen::solver
