#pragma once

#include "platen/lab/records/phases/labels.h"

/// The size of a triaxial specimen: as it is stated, at the start of shear, and during shear.
namespace platen::lab {

/// What the user or the file states of it.
struct SizeAtShear {
  std::optional<double> diameter;
  std::optional<double> height;
};

/// Gives the record its stated size, gauges and platens.
/// Throws InputError if the readings need a size that is not known.
SizeAtShear read_specimen(Readings& readings, const ReadOptions& options, TriaxialRecord& record);

/// Changes the record's size to that at the start of shear, and says so.
void consolidate(TriaxialRecord& record, const SizeAtShear& stated, const Consolidation& strains,
                 const ReadOptions& options, Readings& readings);

/// Divides a deviator that is a force over the area at the start of shear by the growth of that
/// area.
void correct_area(TriaxialRecord& record, AreaRule rule, Readings& readings);

/// Takes the membrane's share off the deviator. Throws InputError if the diameter is not known.
void correct_membrane(TriaxialRecord& record, const MembraneSize& membrane, Readings& readings);

}  // namespace platen::lab
