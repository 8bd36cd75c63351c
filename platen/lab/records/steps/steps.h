#pragma once

#include "platen/lab/records/phases/cell_log.h"

/// The readings of an oedometer, or of consolidation in a triaxial cell, become steps of load.
namespace platen::lab {

/// An oedometer's steps may each have a table of their own. Gives each the stress in its title.
void complete_oedometer_blocks(std::vector<Table>& tables);

/// Gives a table that has only times and a settlement, or a change of volume, the load and the
/// deformation that it lacks, as zeros.
void complete_time_curve(Table& table, const ReadOptions& options);

/// An oedometer's load is often typed once for each step. Gives it to the step's other rows.
void fill_oedometer_loads(Table& table);

/// Takes the columns of zeros out of the provenance again.
void forget_lacking_columns(Readings& readings, RawLog& raw);

/// As assemble_triaxial. `evidence` is why the test is taken for an oedometer's.
OedometerRecord assemble_oedometer(Readings& readings, std::string_view evidence,
                                   const ReadOptions& options, RawLog& raw);

/// The steps among the first `count` readings of a triaxial log, whose `phases` are known. `volume`
/// is a strain of either sign, with its missing readings. The record gets no size. If it has no
/// steps, `lack` says why.
ConsolidationRecord find_consolidation(Readings& readings, const CellLog& log, Channel volume,
                                       std::span<const Phase> phases, std::size_t count,
                                       const ReadOptions& options, std::string& lack);

}  // namespace platen::lab
