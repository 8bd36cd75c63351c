#pragma once

#include "platen/models/punch/path.h"
#include "platen/models/water/history.h"

namespace platen::models {

/// The ground's way through time on one mesh.
struct GroundHistory {
  GroundRun run;
  std::vector<std::optional<GroundRun>>
      times;  ///< Each has its state, field and load. None if it was not reached.
  History history;
};

/// Ground whose water flows.
class GroundConsolidation {
 public:
  /// Throws KeyError if a time is too early.
  explicit GroundConsolidation(const PunchCase& punch);
  GroundConsolidation(const GroundConsolidation&) = delete;
  GroundConsolidation& operator=(const GroundConsolidation&) = delete;

  GroundHistory follow(solver::Engine& engine, solver::Resolution resolution) const;

  /// Adds t50 and t90, and holds the curve and the fronts to the tolerance.
  void read(const GroundHistory& found, Readings& readings, PunchResult& result) const;

 private:
  static std::optional<double> force_in(const solver::Loading& loading) {
    return loading.is_driven ? std::nullopt : std::optional(loading.ram);
  }
  double pressure_of(double force) const;
  WetBody wet_body() const;
  GroundRun state_at(const Moment& moment) const;

  const PunchCase& punch_;
  PunchCase loaded_;  ///< With the diameter of its contact, if it has a curved tip.
  Programme programme_;
  Timeline timeline_;
  Ground ground_;
};

}  // namespace platen::models
