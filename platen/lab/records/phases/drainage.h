#pragma once

#include "platen/lab/records/phases/shear.h"

namespace platen::lab {

/// The user's word, or the file's, or else what the volume and the pore pressure do in shear, each
/// by its size. Notes the evidence, and warns if it is in conflict.
Drainage find_drainage(Readings& readings, const CellLog& log, const Shear& shear,
                       const ReadOptions& options);

}  // namespace platen::lab
