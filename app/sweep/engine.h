#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "platen/app/command.h"
#include "platen/app/sweep/plan.h"
#include "platen/app/sweep/store.h"

namespace platen::app {

/// Every `count`-th case, starting from the case `index`.
struct Shard {
  std::int64_t index = 0;
  std::int64_t count = 1;
};

struct SweepJob {
  std::string file;
  std::filesystem::path folder;
  int jobs = 0;  ///< 0 takes every core.
  Shard shard;
  bool writes_fields = false;
  bool solves = true;  ///< False leaves the folder as it is.
  /// A further check of the plan, made before any work. It may throw io::InputError.
  std::function<void(const SweepPlan&)> approve;
  std::optional<ValueTable> table;
};

/// What one run did.
struct SweepTally {
  Shard shard;
  std::int64_t cases = 0;    ///< In this shard.
  std::int64_t missing = 0;  ///< Of those, the valid ones that were not stored before.
  std::int64_t invalid = 0;
  int workers = 0;
};

/// Solves what the folder lacks, with all processes of the job. Then one of them calls `conclude`,
/// whose status is the job's; the others return ExitStatus::done.
ExitStatus run_sweep(
    const SweepJob& given,
    const std::function<ExitStatus(const SweepPlan&, const SweepTally&)>& conclude);

/// One case of a sweep, as its folder has it.
struct SweepRow {
  std::vector<Value> values;  ///< Of the swept keys.
  std::optional<Case> input;  ///< Nothing if the case is invalid.
  StoredCase stored;          ///< The status of an invalid or unsolved case says so.
  bool is_missing = false;

  bool is_ok() const { return stored.status == "ok"; }
};

SweepRow read_row(const SweepPlan& plan, std::int64_t index, StoreReader& store);

/// The fields of a case, relative to the sweep's folder.
std::filesystem::path field_file(const CaseKey& key);

}  // namespace platen::app
