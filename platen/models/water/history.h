#pragma once

#include "platen/models/path.h"
#include "platen/models/water/timeline.h"

/// What becomes of a body that consolidates, on one mesh.
namespace platen::models {

/// What a model reads of a solution. In a linear body, each is linear in it.
struct Gauged {
  double force = 0;  ///< Of the ram, dimensionless.
  double travel = 0;
  double progress = 0;         ///< What t50 and t90 are of.
  std::vector<double> others;  ///< The model's own.
};

/// A model's body, in the terms that both ways through time need.
struct WetBody {
  using Conditions = std::function<solver::Conditions(const solver::Loading&)>;

  solver::Body body;
  /// One, of weight 1; or several, whose solutions are summed.
  std::vector<std::pair<double, Conditions>> conditions;
  std::function<Gauged(const solver::Loading&, const solver::Solution&)> gauge;
  /// For steps: see solver::Ramp and PathFollower::Plan.
  std::function<std::string(const solver::Loading&, const solver::Solution&)> collapse;
  std::function<double(const solver::Loading&, const solver::Solution&)> level;
  double tolerance = 0;
  double reach = HUGE_VAL;
  ProgressListener on_progress;
};

/// A point of the curve.
struct Row {
  int stage = 0;
  double time = 0;  ///< In seconds.
  double pressure = 0;
  Gauged gauged;
};

/// The whole state at one time.
struct Moment {
  double time = 0;  ///< In seconds.
  solver::Loading loading;
  solver::Solution solution;
  bool is_driven =
      false;  ///< Whether the case gives the ram's travel then, whatever `loading` has.
};

struct History {
  std::vector<Row> record;      ///< From the unloaded start on.
  std::vector<Row> marks;       ///< One for each mark of the timeline that was reached.
  std::vector<Row> stage_ends;  ///< Of the stages that were completed.
  std::vector<std::optional<Moment>> reports;
  std::vector<Moment> frames;
  Moment last;
  double t50 = NAN;  ///< In seconds.
  double t90 = NAN;
  double change = 0;  ///< The one of which those are.
  PathLog log;        ///< Without its snapshots.
};

/// Keeps the History as a body goes along its timeline.
class Chronicle {
 public:
  Chronicle(const Programme& programme, const Timeline& timeline, const Row& first,
            const Moment& start);

  /// Of a state in a leg, which is at a mark or between two. `moment` is called if it is to be
  /// kept.
  void note(std::size_t leg, double elapsed, const Mark* mark, double pressure,
            const Gauged& gauged, const std::function<Moment()>& moment);

  /// Finds t50 and t90 too. `progress` is that at a time since the start of a leg, if it is known
  /// between the states that were noted.
  History finish(const std::function<double(std::size_t leg, double elapsed)>& progress = {});

 private:
  struct Progress {
    std::size_t leg;
    double elapsed;
    double value;
  };

  double time_to(double share, const std::function<double(std::size_t, double)>& progress) const;

  const Programme& programme_;
  const Timeline& timeline_;
  History history_;
  std::vector<Progress> course_;  ///< From the start of the last change on.
};

}  // namespace platen::models
