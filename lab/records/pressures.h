#pragma once

#include "platen/lab/records/readings.h"

/// The cell, pore and back pressures of a triaxial test.
namespace platen::lab {

/// Makes compression positive in the pressures, and turns a pressure that the file states once, or
/// the user gives, into a channel.
void prepare_pressures(Readings& readings, const ReadOptions& options);

/// Replaces an axial stress by the deviator. Throws InputError if it seems to be one already.
void derive_deviator(Readings& readings);

/// The column that shows when the cell pressure is changed: empty if there is none.
Channel applied_pressure(const Readings& readings);

/// From the user, the file's word for it, or the volume and the pore pressure, in that order.
Drainage find_drainage(Readings& readings, const ReadOptions& options);

/// σ3', or an empty channel if the file has no pressures.
Channel effective_cell_pressure(Readings& readings, const Channel& deviator, Drainage drainage);

}  // namespace platen::lab
