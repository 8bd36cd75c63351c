#pragma once

#include "platen/lab/records/phases/cell_log.h"

namespace platen::lab {

/// The ram meets a stop, or the pieces of a broken specimen: the load shoots up within few
/// readings, though the specimen has failed before. Returns the last reading before that.
std::optional<std::size_t> start_of_spike(const CellLog& log, std::size_t last);

}  // namespace platen::lab
