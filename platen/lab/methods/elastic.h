#pragma once

#include "platen/lab/methods/triaxial.h"

namespace platen::lab {

/// The constants of a uniform specimen, and the stresses, without the FE correction.
ElasticResult apparent_constants(const TriaxialRecord& record, Stretch stretch,
                                 std::optional<double> known_ratio);

/// What the methods know of a record before they fit any part of it.
struct FitSetting {
  const TriaxialRecord& record;
  const TriaxialOptions& options;
  Lateral gauge;
  Correlations correlations;

  Stretch fit(std::span<const std::size_t> readings) const {
    return fit_stretch(record, gauge, readings, correlations);
  }
};

/// All that a straight stretch of these readings gives.
ElasticResult elastic_constants(const FitSetting& setting, Stretch stretch,
                                std::span<const std::size_t> readings);

/// The first stage of an unloading, and its secant.
Cycle interpret_cycle(const FitSetting& setting, Unloading unloading);

}  // namespace platen::lab
