#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "platen/cases/results.h"
#include "platen/sweeps/plan.h"
#include "platen/sweeps/store.h"

namespace platen::sweeps {

/// Every `count`-th case, starting from the case `index`.
struct Shard {
  std::int64_t index = 0;
  std::int64_t count = 1;
};

struct SweepJob {
  cases::CaseSource source;
  std::filesystem::path folder;
  int jobs = 0;  ///< 0 takes every core.
  Shard shard;
  bool solves = true;  ///< False leaves the folder as it is.
  /// Whether all the ranks that mpirun or srun has started make this call, and share the work.
  bool is_collective = false;
  std::optional<ValueTable> table;
  /// If set, what to write of each case's fields.
  std::function<paraview::Section(const cases::Case&, cases::Solved&)> fields;
  /// Sees the plan before any work, and may throw io::InputError.
  std::function<void(const SweepPlan&)> approve;
  std::function<void(std::int64_t done, std::int64_t total)> on_progress;
};

/// What one run did.
struct SweepTally {
  Shard shard;
  std::int64_t cases = 0;    ///< In this shard.
  std::int64_t missing = 0;  ///< Of those, the valid ones that were not stored before.
  std::int64_t invalid = 0;
  int workers = 0;
};

struct SweepRun {
  SweepPlan plan;
  SweepTally tally;
};

/// Solves what the folder lacks, with all processes of the job. Only their leader gets an answer.
std::optional<SweepRun> run_sweep(const SweepJob& given);

/// The fields of a case, relative to the sweep's folder.
std::filesystem::path field_file(const CaseKey& key);

}  // namespace platen::sweeps
