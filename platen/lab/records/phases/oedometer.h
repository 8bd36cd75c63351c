#pragma once

#include "platen/lab/records/phases/cell_log.h"

namespace platen::lab {

/// Throws InputError, with the evidence, if the readings are those of an oedometer. `has_cell` is
/// whether the file gives a cell pressure.
void refuse_oedometer(const Readings& readings, const CellLog& log, bool has_cell);

/// The same for readings that were taken for a plate's.
void refuse_oedometer_as_plate(const Readings& readings, std::optional<double> diameter);

}  // namespace platen::lab
