#pragma once

#include <functional>
#include <vector>

#include "platen/models/cautions.h"
#include "platen/models/outcome.h"
#include "platen/solver/engine.h"

namespace platen::models {

/// The sizes that errors are measured against.
struct LoadScale {
  double displacement = 0;
  double stress = 0;
};

/// Collects what one solution says about each result, with the error that the tolerance allows it.
class Readings {
 public:
  using Gauge = std::function<double(const Sample&)>;
  using Kind = solver::Reading::Kind;

  /// `unsettled` is the solution's: see solver::Solution.
  Readings(const Field& field, double tolerance, LoadScale scale, double unsettled);

  /// A load-displacement result: its error is relative, until it falls below 1/1000 of `scale`.
  void add_global(Estimate& target, double value, double scale);

  /// On a load path, where a result may pass through zero or return to it, add_global() bounds
  /// errors relative to the whole of `scale`.
  void measure_against_scale() { least_share_ = 1; }
  LoadScale scale() const { return scale_; }
  double least_share() const { return least_share_; }

  /// Lets every reading so far have any error.
  void waive_tolerance();

  /// A result whose error may reach `allowance` times the tolerance, of `scale`.
  void add(Estimate& target, double value, double scale, double allowance);

  /// A result made from the field at one point. `conditioning` is the factor by which it magnifies
  /// round-off, relative to `scale`.
  void add_at(Estimate* target, Point point, const Gauge& gauge, double scale, double allowance,
              double conditioning = 1);

  void add_pore_pressure(Estimate* target, Point point);

  /// As add_unlisted(), for a pore pressure that is not at hand as a field.
  void add_pore_pressure(double value);

  /// As add(), for a value that is held to the tolerance and has no error of its own to deliver.
  void add_unlisted(double value, double scale, double allowance);

  /// Calls `read` with another field of the same body, which is that of another time. If the path
  /// did not get there, what it adds is undefined.
  void at_another_time(const Field& field, bool was_reached, const std::function<void()>& read);

  /// A result that the input fixes.
  void add_given(Estimate& target, double value);

  void add_probes(const std::vector<Probe>& probes, std::vector<ProbeResult>& results);
  void add_tractions(std::vector<ContactTraction>& tractions);

  /// Points all over the body, which hold the field to a probe's accuracy.
  void add_whole_field();

  /// A point as close to one of these as to a singular edge is promised no accuracy.
  void excuse_near(const std::vector<Point>& dimensionless_points);

  /// Friction holds a zone around the axis, but a low one holds far less than a cell. Refinement
  /// then does not show that the stresses there differ by as much as the load, so they get that
  /// error.
  void doubt_unseen_stick(const solver::ContactOutcome& contact, double depth);

  /// The latest reading, or one `back` places before it.
  solver::Reading& last(int back = 0) { return *(list_.end() - 1 - back); }
  /// The latest reading magnifies the solution's errors, and round-off, by this factor more.
  void magnify_last(double factor);
  /// A reading that a rigid body prescribes has that body's error, and not its neighbours'.
  void take_as_rigid(const Estimate& target);
  /// Widens the errors of all readings so far, where convergence is slow or uneven.
  void raise_cautions(const Cautions& cautions);

  /// No reading so far has an error below this share of its scale.
  void raise_least_errors(double share);

  /// Likewise, for the readings of one kind.
  void raise_least_errors(Kind kind, double share);

  /// Likewise, where no finer mesh would remove it: see solver::Reading.
  void mark_mesh_dependent(double share);

  /// The same for the values at points alone, which may then have any error.
  void free_shape(double share);

  std::vector<solver::Reading> take();

  static constexpr double displacement_allowance = 10;
  static constexpr double stress_allowance = 100;
  static constexpr double unchecked = std::numeric_limits<double>::infinity();

 private:
  struct Doubt {
    double depth;  ///< Of a centre on the axis.
    double reach;
  };

  const std::vector<Sample>& samples_around(Point point);
  /// Gives it the least error of its cell, or of a stick zone that is not seen.
  void take_last_as_stress(Point point, double Sample::*ripple);
  bool is_excused(Point point) const;
  void add_stress(Estimate* target, Point point, const Gauge& gauge);
  bool has_stepped_pressure() const;
  void add_components(ProbeResult* result, Point point);

  const Field* field_;
  double tolerance_;
  LoadScale scale_;
  double noise_;
  double least_share_ = 1e-3;
  std::vector<Point> excused_;
  std::vector<Doubt> doubts_;
  std::vector<Sample> around_;  ///< The latest point first, and then its neighbours.
  std::vector<solver::Reading> list_;
};

/// Throws KeyError unless the tolerance and the mesh keys are allowed.
void validate(const Accuracy& accuracy, bool flows = false);

std::unique_ptr<solver::Engine> engine_for(const Accuracy& accuracy, bool has_history,
                                           bool flows = false);

/// Throws KeyError unless each probe and its sensor face lie within `radii` and `depths`.
void validate(const std::vector<Probe>& probes, meshes::Span radii, meshes::Span depths);

/// The distance from `edge` to the nearest probe that is not on it; infinite if there is none.
double nearest_probe(const std::vector<Probe>& probes, Point edge);

/// Sets `is_accurate`, and warns of a tolerance that was missed and of probes on a singular edge.
/// The outcome must have its field.
void conclude(const solver::Refined& refined, const Accuracy& accuracy, Outcome& outcome);

}  // namespace platen::models
