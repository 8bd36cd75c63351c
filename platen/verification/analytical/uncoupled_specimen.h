#pragma once

#include "platen/verification/analytical/state.h"

namespace platen::verification::analytical {

struct Drainage {
  int ends = 0;  ///< A single one is the top.
  bool side = false;
};

/// A specimen whose pore pressure only diffuses, which is what the laboratory's rules rest on.
/// Lengths are in radii a, so that half the height is h = S, and T = cv·t/a². Arguments out of
/// range throw io::InputError.
class UncoupledSpecimen {
 public:
  UncoupledSpecimen(double slenderness, Drainage drainage);

  /// Both are as in consolidation.h. The depth is below the top.
  Bounded degree(double time) const;
  Bounded pressure(double radius, double depth, double time) const;

  Bounded half_time() const;
  /// Bishop and Henkel's λ: the first tangent against √t reaches the end at t100 = πh²/(λ·cv).
  double root_time_factor() const;
  /// Gibson and Henkel's η: under a steadily rising load, the mean pressure comes to what the load
  /// would raise without drainage in the time h²/(η·cv).
  Bounded equalisation_factor() const;

  /// That t100, and Gibson and Henkel's time to failure, 20h²/(η·cv).
  double root_time() const;
  double failure_time() const;

 private:
  /// Along the axis, where an end drains.
  double drainage_path() const { return 2 * slenderness_ / drainage_.ends; }

  double slenderness_;
  Drainage drainage_;
};

}  // namespace platen::verification::analytical
