#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platen/app/cases/case_reader.h"

namespace platen::app {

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

/// A table whose rows stand in for the [sweep] of a case file. One column is the user's own.
struct ValueTable {
  std::filesystem::path file;
  std::string own_column;
};

/// A sweep file. Its cases are numbered with the last axis running fastest, and made on demand.
class SweepPlan {
 public:
  /// Throws io::InputError for any mistake in the file, and if it has no case that can be solved.
  explicit SweepPlan(const std::filesystem::path& file,
                     const std::optional<ValueTable>& table = {});

  std::int64_t size() const { return size_; }
  Model model() const { return model_; }
  const std::vector<SweepAxis>& axes() const { return axes_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// The swept keys, in the order of the file.
  std::vector<std::string> keys() const;

  /// Their values in one case.
  std::vector<Value> values(std::int64_t index) const;

  /// Throws io::InputError if this case's values are not allowed.
  Case make_case(std::int64_t index) const;

 private:
  void require_a_valid_case() const;

  Settings base_;
  Model model_;
  std::vector<SweepAxis> axes_;
  std::vector<std::string> warnings_;
  std::int64_t size_ = 1;
};

}  // namespace platen::app
