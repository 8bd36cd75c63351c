#pragma once

#include <cstddef>

#include "platen/lab/records/channel.h"

/// Where shear starts and stops in a triaxial record. The cell pressure may be empty throughout.
namespace platen::lab {

/// The last reading before the load rises, if the cell pressure was changed before that; else 0.
std::size_t shear_start(const Channel& load, const Channel& cell_pressure);

/// The first reading of the first stage in which the load changes, or the reading before it if the
/// stage carries straight on from there.
std::size_t shear_start_by_stage(const Channel& load, const Channel& strain, const Channel& stage);

/// One past the last reading before the cell pressure is changed under a steady load, as it is
/// between the stages of a multi-stage test.
std::size_t first_leg_end(const Channel& load, const Channel& cell_pressure);

}  // namespace platen::lab
