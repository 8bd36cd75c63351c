#pragma once

#include <optional>
#include <vector>

#include "platen/solver/water/consolidation.h"

/// When a body that consolidates is loaded, and when it is read. All is dimensionless.
namespace platen::models {

/// What is not given stays.
struct TimedStage {
  std::optional<double> ram;
  bool is_driven = false;
  std::optional<double> pressure;
  double duration = 0;

  bool changes_load() const { return ram || pressure; }

  /// The load at a share of the way, from a start at which the ram has this force and travel.
  solver::Loading loading_at(double share, double force, double travel,
                             double start_pressure) const;
};

/// How soon and how late a body's water moves.
struct TimeScales {
  double fastest = 1;      ///< The least path² over cv.
  double rest = 1;         ///< After this long, next to nothing happens.
  double diffusivity = 1;  ///< The least cv beside a drain or an interface.
  double thinnest = 1;     ///< Of the layers, or the radius.
};

struct Programme {
  double start_pressure = 0;
  std::vector<TimedStage> stages;
  std::vector<double> reports;
  TimeScales scales;
  double unit = 1;  ///< Of time, in seconds.
  bool drains = true;
  bool has_half_time = false;
  bool is_stepped = false;
  bool holds_travel = false;  ///< After the last stage, in place of the force.

  /// To 13 digits, so that a time that was given comes back as it was.
  double in_seconds(double time) const;

  /// Whether the results are those at rest, and not at the end of the last stage.
  bool ends_at_rest() const { return drains && stages.back().duration == 0; }
};

/// A time at which the body is read.
struct Mark {
  double elapsed = 0;  ///< In its leg; infinite at rest.
  std::optional<std::size_t> report;
  bool is_frame = false;  ///< Of the series of fields.
};

/// A stage, or the wait after the last.
struct Leg {
  TimedStage stage;
  double start = 0;
  std::vector<Mark> marks;  ///< The last is its end.

  double share_at(double elapsed) const {
    return elapsed < stage.duration ? elapsed / stage.duration : 1;
  }
};

/// The same at every resolution, so that each can be compared with the last.
struct Timeline {
  std::vector<Leg> legs;
  meshes::Span times;      ///< The shortest and the longest that count, from the start of a leg.
  double front_width = 1;  ///< See solver::PoreWater.
  std::size_t last_change = 0;  ///< The leg from which t50 and t90 count.
};

/// Throws KeyError if a time to report is too early for any mesh.
Timeline plan_timeline(const Programme& programme, double tolerance);

}  // namespace platen::models
