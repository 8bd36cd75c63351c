#pragma once

#include <cstdint>
#include <functional>

#include "platen/cases/schema.h"

namespace platen::sweeps {

using cases::Value;

inline constexpr std::int64_t most_sweep_cases = 10'000'000;

/// Keys that vary together: a list or a range of one key, a table's rows, or a set of samples.
struct SweepAxis {
  std::vector<std::string> keys;
  std::string origin;
  std::int64_t size = 0;
  /// The keys' values, in normal form, at a place on the axis. Empty text leaves a key as it is.
  std::function<std::vector<Value>(std::int64_t)> values;
  bool is_grid = true;  ///< False for tables and samples.
};

/// The axes that the [sweep] table of `file` describes. Throws io::InputError for a mistake in it,
/// and adds to `warnings` where a bare number is implausible. A table may have an `own_column` that
/// is no key.
std::vector<SweepAxis> read_axes(const cases::CaseFile& file, const cases::KeyTables& tables,
                                 const std::string& own_column, std::vector<std::string>& warnings);

}  // namespace platen::sweeps
