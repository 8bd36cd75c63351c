#pragma once

#include "platen/lab/records/readings.h"

namespace platen::lab {

/// Finds the readings of a triaxial log that only a gauge can have caused: a spike, a gauge that is
/// set to zero, and one that jumps. Takes them out, and says so. Within the user's rows they are
/// only reported. Works whatever the signs of the channels.
void mend_gauges(Readings& readings, const ReadOptions& options);

}  // namespace platen::lab
