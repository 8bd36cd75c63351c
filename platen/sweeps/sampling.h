#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <vector>

#include "platen/sweeps/team.h"

namespace platen::sweeps {

/// Points of the unit cube, by index. The same seed gives the same points on every machine.
using UnitPoints = std::function<std::vector<double>(std::int64_t)>;

/// Sobol's sequence under a random digital shift. More points leave the earlier ones as they are.
UnitPoints sobol_points(std::size_t dimensions, std::uint64_t seed);

/// One point in each of `count` equal slices of every dimension. The points depend on each other,
/// so all are made at once. Of many, each member makes a part, and they stay in a hidden file in
/// the shared `folder` for as long as the leader has them. Without a folder they stay in memory.
UnitPoints latin_hypercube_points(std::size_t dimensions, std::int64_t count, std::uint64_t seed,
                                  Team& team, const std::filesystem::path& folder);

}  // namespace platen::sweeps
