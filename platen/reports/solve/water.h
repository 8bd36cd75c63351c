#pragma once

#include "platen/cases/results.h"

/// Pictures of the pore pressure.
namespace platen::reports {

/// The snapshot that shows most of it: that nearest to t50; or on a path, that with most of it near
/// the load. None unless water flows.
const models::Snapshot* telling_snapshot(const cases::Case& input, const cases::Solved& solved);

/// Its contours in `section`, which is of that snapshot if there is one; and its isochrones.
std::vector<io::Figure> water_figures(const cases::Case& input, const cases::Solved& solved,
                                      const paraview::Section& section);

}  // namespace platen::reports
