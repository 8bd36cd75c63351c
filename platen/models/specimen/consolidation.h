#pragma once

#include "platen/models/specimen/path.h"
#include "platen/models/water/history.h"

namespace platen::models {

/// A specimen's way through time on one mesh.
struct SpecimenHistory {
  SpecimenRun run;
  std::vector<std::optional<SpecimenState>> times;  ///< None if it was not reached.
  std::vector<TriaxialReading> marks;
  History history;
};

/// A specimen whose water flows.
class SpecimenConsolidation {
 public:
  /// Throws KeyError if a time is too early.
  explicit SpecimenConsolidation(const TriaxialCase& specimen);

  SpecimenHistory follow(solver::Engine& engine, solver::Resolution resolution) const;

  /// Adds t50 and t90, and holds the curve and the fronts to the tolerance.
  void read(const SpecimenHistory& found, Readings& readings, TriaxialResult& result) const;

 private:
  TriaxialLoad load_of(const solver::Loading& loading) const;
  SpecimenState state_of(const solver::Loading& loading, const solver::Solution& solution) const;
  WetBody wet_body() const;
  TriaxialReading reading_from(const Row& row) const;

  const TriaxialCase& specimen_;
  Programme programme_;
  Timeline timeline_;
  Specimen model_;
};

}  // namespace platen::models
