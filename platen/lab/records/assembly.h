#pragma once

#include "platen/lab/records/readings.h"

/// A test's readings become a record. Both functions add to the readings' provenance, give `raw`
/// its phases, and throw InputError if the readings are not those of such a test, or need a size
/// that is not known.
namespace platen::lab {

TriaxialRecord assemble_triaxial(Readings& readings, const ReadOptions& options, RawLog& raw);

PlateRecord assemble_plate(Readings& readings, const ReadOptions& options, RawLog& raw);

}  // namespace platen::lab
