#pragma once

#include "platen/lab/records/readings.h"

namespace platen::lab {

/// Makes contraction positive in the radial and volume channels of `readings`, which start at the
/// first shear reading and have their deviator and deformation oriented. `axial_sign` is the sign
/// that the deformation took; `confinement` is the applied cell pressure, and may be empty.
/// Throws InputError if the evidence on the volume's sign conflicts.
void orient_lateral(Readings& readings, int axial_sign, const Channel& confinement,
                    const ReadOptions& options);

}  // namespace platen::lab
