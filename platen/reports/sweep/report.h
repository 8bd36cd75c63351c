#pragma once

#include "platen/sweeps/table.h"

namespace platen::reports {

/// Writes results.csv and report.html into the sweep's folder, and fields.pvd if the job has
/// fields.
void write_sweep(const sweeps::SweepJob& job, const sweeps::SweepPlan& plan,
                 const cases::NamedResults& columns, sweeps::StoreReader& store);

}  // namespace platen::reports
