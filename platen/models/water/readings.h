#pragma once

#include "platen/models/water/history.h"
#include "platen/models/water/pores.h"

/// What the results of a saturated specimen and of saturated ground have in common.
namespace platen::models {

/// After Readings::add_probes().
void read_pore_pressures(Readings& readings, const std::vector<Probe>& probes,
                         std::vector<ProbeResult>& results);

/// A point on a drain, and the way into the body from there, as long as the front is wide.
struct Front {
  Point at;
  Point inward;
};

/// Holds the pressure beside the drains to a probe's accuracy, and so keeps it from overshooting.
/// `fields` has that of each report, or null if it was not reached.
void read_fronts(Readings& readings, const Timeline& timeline,
                 const std::vector<const Field*>& fields, const Field& last,
                 const std::vector<Front>& fronts);

/// `scale` is the size of what they are of.
void read_half_times(Readings& readings, const History& history, double scale, Outcome& outcome);

/// Holds the whole curve to the tolerance. `values` has for each mark that was reached a quantity
/// whose size is `scale`.
void read_curve(Readings& readings, const Timeline& timeline, const std::vector<double>& values,
                double scale, double allowance);

/// Warns of what a material with water does that its user may not expect.
void explain_material(const Law& law, const Pores& pores, const Water& water, Outcome& outcome);

/// Warns of a t50 that is undefined.
void explain_half_times(const char* quantity, Outcome& outcome);

}  // namespace platen::models
