#pragma once

#include "platen/io/csv.h"
#include "platen/sweeps/engine.h"

/// A sweep's folder, read as a table with a row for each case.
namespace platen::sweeps {

/// One case of a sweep, as its folder has it.
struct SweepRow {
  std::vector<Value> values;         ///< Of the swept keys.
  std::optional<cases::Case> input;  ///< Nothing if the case is invalid.
  StoredCase stored;                 ///< The status of an invalid or unsolved case says so.
  bool is_missing = false;

  solver::Estimate result(const std::string& name) const {
    const auto found = stored.results.find(name);
    return found != stored.results.end() ? found->second : solver::Estimate{};
  }
  bool is_ok() const { return stored.status == "ok"; }
};

SweepRow read_row(const SweepPlan& plan, std::int64_t index, StoreReader& store);

/// What a first pass over the folder finds.
struct Survey {
  cases::NamedResults columns;  ///< Of all cases together.
  std::int64_t missing = 0;
  std::int64_t failed = 0;
  std::int64_t failed_in_shard = 0;
  std::string first_failure;

  std::string describe_failures() const {
    return std::to_string(failed) + " failed; the first is " + first_failure;
  }
};

Survey survey_rows(const SweepPlan& plan, Shard shard, StoreReader& store);

std::vector<io::CsvCell> csv_cells(const std::vector<Value>& values);

/// The swept keys, the status, each result and its error, and the warnings.
std::vector<io::CsvCell> table_header(const SweepPlan& plan, const cases::NamedResults& columns);
std::vector<io::CsvCell> table_row(const SweepRow& row, const cases::NamedResults& columns);

}  // namespace platen::sweeps
