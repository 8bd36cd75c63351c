#pragma once

#include "platen/lab/records/steps/holds.h"

/// An oedometer's readings become its vertical stress and strain.
namespace platen::lab {

/// On the specimen, and less any back pressure.
Channel vertical_stress(Readings& readings, const ReadOptions& options);

struct OedometerLoading {
  const Channel& stress;
  std::span<const Piece> holds;
  const LogClock& clock;
  bool starts_loaded;  ///< Whether the first reading is one of a specimen that has settled already.
};

/// Gives the record its height and void ratio too.
Channel vertical_strain(Readings& readings, const OedometerLoading& loading,
                        const ReadOptions& options, OedometerRecord& record);

}  // namespace platen::lab
