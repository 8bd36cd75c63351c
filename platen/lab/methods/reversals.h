#pragma once

#include <optional>
#include <vector>

#include "platen/lab/records/record.h"

namespace platen::lab {

/// An unloading, by the indices of its first and last readings.
struct Unloading {
  std::size_t top = 0;
  std::size_t bottom = 0;
};

/// The unloadings in a record. The deviator must fall well beyond its noise, or by `least_drop` of
/// its range, and the specimen must lengthen as it does: in softening and relaxation it does not.
std::vector<Unloading> find_unloadings(const TriaxialRecord& record,
                                       std::optional<double> least_drop = {});

/// The indices of the readings before `end` that lie outside the loops, up to the highest.
std::vector<std::size_t> first_loading_readings(const Channel& deviator,
                                                const std::vector<Unloading>& unloadings,
                                                std::size_t end);

}  // namespace platen::lab
