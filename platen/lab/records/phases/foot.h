#pragma once

#include "platen/lab/records/phases/cell_log.h"

namespace platen::lab {

/// A load below this share of the rise to the peak may be that of seating.
inline constexpr double seating_share = 0.1;

/// The last reading at rest before the load rises from `from` to `peak`: after any wait, travel of
/// the ram, seating load or seating cycle. A soft toe belongs to the loading.
std::size_t foot_of_loading(const CellLog& log, std::size_t from, std::size_t peak);

}  // namespace platen::lab
