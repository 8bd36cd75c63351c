#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platen/models/readings.h"
#include "platen/solver/limit_load.h"

/// What the load paths of the specimen and of the punch have in common.
namespace platen::models {

/// Throws KeyError if there are too many stages, or the mesh keys ask for too many steps.
void validate_path(std::size_t stages, const Accuracy& accuracy, bool has_time);

/// As solver::grading_for(), without the stretch of the core: a stress-dependent law would take the
/// noise that it magnifies for a stress. The core is smaller instead.
meshes::Grading grading_with_history(solver::Resolution resolution, double strength,
                                     double focus_size);

/// What happened along a path on one mesh.
struct PathLog {
  std::string collapse;
  std::vector<Snapshot> snapshots;
  solver::LimitedShares shares;  ///< The largest so far.
  ErrorBudget relative_error{};  ///< See solver::Solution. The largest at the end of a stage.
  double end = 0;                ///< See Quality, as for the next.
  double last_rate = 0;
  solver::LimitLoad limit;  ///< Of a push to collapse, in SI units.
};

/// Takes one body through the stages of a path, and keeps the log.
class PathFollower {
 public:
  struct Plan {
    int stages;
    solver::Resolution resolution;
    int coarsest_steps;  ///< In a stage.
    bool has_history;
    double tolerance;
    double reach;  ///< Of the volume whose shares are logged.
    ProgressListener on_progress;
    int waits = 0;  ///< Of the stages: those at the end that only hold the last one's load.
  };

  PathFollower(solver::Discretisation& analysis, Plan plan)
      : analysis_(analysis), stepper_(analysis, 0.01 * plan.tolerance), plan_(std::move(plan)) {}

  /// Runs the next stage. `field` is that of the last equilibrium that the ramp was told of, and
  /// `where` describes its load. Returns whether the stage was completed.
  bool follow(solver::Ramp ramp, const std::function<Field()>& field,
              const std::function<std::string()>& where, std::optional<int> own_steps = {});

  /// In place of all stages: pushes until the load stops rising. The ramp's share is the
  /// displacement. The growth and the tolerance of `push` need not be set.
  void push_to_collapse(solver::Ramp ramp, solver::Push push, const std::function<Field()>& field);

  const PathLog& log() const { return log_; }

 private:
  void log_shares(const solver::Solution& solution);
  void log_advance(double time, const solver::Solution& solution);
  std::string objection_to(const solver::Solution& solution) const;
  bool has_coarser_estimate() const;

  solver::Discretisation& analysis_;
  solver::Stepper stepper_;
  Plan plan_;
  PathLog log_;
  int stage_ = 0;
  double settlement_ = 0;  ///< At the centre of the loaded face.
  double largest_settlement_ = 0;
};

/// Of the solution along a path. `has_kinks` says whether edges of plastic flow or of contact pass
/// through its cells.
Quality quality_of_path(const PathLog& log, bool has_kinks);

/// Reads the shares of the soil in tension and at failure.
void read_shares(const PathLog& log, Readings& readings, Outcome& outcome);

void deliver_log(const PathLog& log, Outcome& outcome);

}  // namespace platen::models
