#pragma once

#include "platen/lab/records/readings.h"

namespace platen::lab {

/// Makes contraction positive in the radial and volume channels of `readings`, which start at the
/// first shear reading and have their load and deformation oriented. `axial_sign` is the sign that
/// the deformation took, and `end` is one past the last reading at the first cell pressure.
/// Throws InputError if the evidence on the volume's sign conflicts.
void orient_lateral(Readings& readings, int axial_sign, std::size_t end,
                    const ReadOptions& options);

}  // namespace platen::lab
