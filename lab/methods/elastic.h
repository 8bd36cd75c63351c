#pragma once

#include "platen/lab/methods/triaxial.h"

namespace platen::lab {

/// The constants of a uniform specimen, and the stresses, without the FE correction.
ElasticResult apparent_constants(const TriaxialRecord& record, Stretch stretch,
                                 std::optional<double> known_ratio);

/// All that a straight stretch gives.
ElasticResult elastic_constants(const TriaxialRecord& record, Lateral gauge,
                                std::span<const std::size_t> readings,
                                std::optional<double> known_ratio);

/// The first stage of an unloading, and its secant.
Cycle interpret_cycle(const TriaxialRecord& record, Lateral gauge, Unloading unloading,
                      const TriaxialOptions& options);

}  // namespace platen::lab
