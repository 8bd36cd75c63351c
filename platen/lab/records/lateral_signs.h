#pragma once

#include "platen/lab/records/readings.h"

namespace platen::lab {

/// Makes contraction positive in the radial and volume channels of `readings`, which start at the
/// first shear reading and have their deviator and deformation oriented. `axial_sign` is the sign
/// that the deformation took; `confinement` is the applied cell pressure, and may be empty.
/// `consolidation_sign` is the sign that consolidation shows the volume to need, or 0.
/// Throws InputError if the evidence on the volume's sign conflicts.
void orient_lateral(Readings& readings, int axial_sign, const Channel& confinement,
                    int consolidation_sign, const ReadOptions& options);

}  // namespace platen::lab
