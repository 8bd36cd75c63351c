#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace platen::sweeps {

/// Points of the unit cube, by index. The same seed gives the same points on every machine.
using UnitPoints = std::function<std::vector<double>(std::int64_t)>;

/// Sobol's sequence under a random digital shift. More points leave the earlier ones as they are.
UnitPoints sobol_points(std::size_t dimensions, std::uint64_t seed);

/// One point in each of `count` equal slices of every dimension.
UnitPoints latin_hypercube_points(std::size_t dimensions, std::int64_t count, std::uint64_t seed);

}  // namespace platen::sweeps
