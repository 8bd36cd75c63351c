#pragma once

#include <functional>
#include <vector>

#include "platen/models/accuracy.h"
#include "platen/solver/convergence.h"

namespace platen::models {

using solver::ErrorBudget, solver::Quantity;

/// The sizes that errors are measured against.
struct LoadScale {
  double displacement = 0;
  double stress = 0;
  /// On a load path a result may pass through zero or return to it, so all errors are relative to
  /// the largest values along it.
  bool is_of_path = false;
};

/// What is known of a solution as a whole. It holds for every reading alike.
struct Quality {
  solver::Convergence of_integrals = solver::Convergence::smooth;
  solver::Convergence at_points = solver::Convergence::smooth;
  ErrorBudget relative_error{};  ///< See solver::Solution.
  /// Of a path: where it ended, in stages.
  double end = 0;
  /// If that was early: how fast the displacements were growing, relative to their size.
  std::optional<double> last_rate{};
  bool has_tolerance = true;  ///< Without one, only a limit load is held to it.
  bool is_unique = true;
  bool has_unique_shape = true;  ///< If not, the values at points have no tolerance.
};

/// Collects what one solution says about each result, with the error that the tolerance allows it.
/// A Quantity that is returned may be amended until the next one is added.
class Readings {
 public:
  using Gauge = std::function<double(const Sample&)>;
  using Kind = Quantity::Kind;

  Readings(const Field& field, double tolerance, LoadScale scale, const Quality& quality);

  LoadScale scale() const { return scale_; }
  /// The error of a load or a mean displacement is relative, down to this share of its scale.
  double least_share() const { return scale_.is_of_path ? 1 : 1e-3; }

  /// A load-displacement result.
  Quantity& add_global(Estimate& target, double value, double scale);

  /// Likewise, for one that is taken from the field at one point.
  Quantity& add_global_at_point(Estimate& target, double value, double scale);

  /// A force or a mean stress on the loaded face. One that the case gives has no error, unless the
  /// path ended short of it.
  Quantity& add_load(Estimate& target, double value, double scale, bool is_given);

  /// A result that the input fixes.
  void add_given(Estimate& target, double value);

  /// Of a push to collapse. `remainder` is what a further push might add.
  void add_limit_load(Estimate& target, double value, double remainder, bool has_tolerance);

  /// A value whose error may reach `allowance` times the tolerance, of `scale`. Without a target it
  /// is only held to that.
  Quantity& add(Estimate* target, double value, double scale, double allowance,
                Kind kind = Kind::integral);

  /// A result made from the field at one point. `conditioning` is the factor by which it magnifies
  /// the solution's errors, relative to `scale`.
  Quantity& add_at(Estimate* target, Point point, const Gauge& gauge, double scale,
                   double allowance, double conditioning = 1);

  void add_pore_pressure(Estimate* target, Point point);
  /// For one that is not at hand as a field.
  void add_pore_pressure(Estimate* target, double value);

  /// `is_on_plate` tells of a probe whether a rigid plate prescribes its settlement.
  void add_probes(const std::vector<Probe>& probes, std::vector<ProbeResult>& results,
                  const std::function<bool(const Probe&)>& is_on_plate = {});
  void add_tractions(std::vector<ContactTraction>& tractions);

  /// Points all over the body, which hold the field to a probe's accuracy.
  void add_whole_field();

  /// Calls `read` for what the path had passed before it ended, which does not depend on where.
  void before_the_end(const std::function<void()>& read);

  /// Likewise, with another field of the same body, which is that of another time. If the path
  /// did not get there, what it adds is undefined.
  void at_another_time(const Field& field, bool was_reached, const std::function<void()>& read);

  /// A point as close to one of these as to a singular edge is promised no accuracy.
  void excuse_near(const std::vector<Point>& dimensionless_points);

  /// Friction holds a zone around the axis, but a low one holds far less than a cell. Refinement
  /// then does not show that the stresses there differ by as much as the load, so those that are
  /// added after this call get that error.
  /// On a path no mesh is graded into the zone's edge, and the points near that are excused too.
  void note_stick_zone(const solver::ContactOutcome& contact, double depth);

  /// See solver::Observation. The first one counts.
  void take_as_control(const Quantity& quantity);

  solver::Observation take();

  static constexpr double displacement_allowance = 10;
  static constexpr double stress_allowance = 100;
  /// Stresses magnify round-off and residuals, being derivatives in cells much smaller than the
  /// body.
  static constexpr double stress_conditioning = 10;
  static constexpr double unchecked = std::numeric_limits<double>::infinity();

 private:
  /// Around a centre on the axis.
  struct UnresolvedZone {
    double depth;
    double radius;
  };

  const std::vector<Sample>& samples_around(Point point);
  bool is_excused(Point point) const;
  Quantity& add_stress(Estimate* target, Point point, const Gauge& gauge, double allowance,
                       double conditioning);
  void add_probe_stress(Estimate* target, Point point, const Gauge& gauge);
  void add_components(ProbeResult* result, Point point, bool is_on_plate);
  void add_sensor(const Probe& probe, const Quantity& centre, Estimate& target);
  bool has_stepped_pressure() const;

  const Field* field_;
  double tolerance_;
  LoadScale scale_;
  Quality quality_;
  std::vector<Point> excused_;
  std::vector<UnresolvedZone> unresolved_;
  std::vector<Sample> around_;  ///< The latest point first, and then its neighbours.
  std::vector<Quantity> list_;
  Quantity control_;
};

}  // namespace platen::models
