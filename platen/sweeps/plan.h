#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platen/cases/case.h"
#include "platen/cases/schema.h"
#include "platen/sweeps/case_table.h"

namespace platen::sweeps {

inline constexpr std::int64_t most_sweep_cases = 10'000'000;

/// Keys that vary together: a list or a range of one key, a table's rows, or a set of samples.
struct SweepAxis {
  using Values = std::function<std::vector<Value>(std::int64_t)>;

  std::vector<std::string> keys;
  std::string origin;
  std::int64_t size = 0;
  /// The keys' values, in normal form, at a place on the axis. Empty text leaves a key as it is.
  Values values;
  /// Of samples: the team makes their `values`, and may keep them in the folder.
  std::function<Values(Team&, const std::filesystem::path&)> prepare;
  std::shared_ptr<CaseTable> table;  ///< If it is one. Its size is not known until it is indexed.
};

/// The axes that the [sweep] table of `file` describes. Throws io::InputError for a mistake in it,
/// and adds to `warnings` where a bare number is implausible. A table may have an `own_column` that
/// is no key.
std::vector<SweepAxis> read_axes(const cases::CaseFile& file, const cases::KeyTables& tables,
                                 const std::string& own_column, std::vector<std::string>& warnings);

/// A prime stride: stepping through the cases by it varies every axis, however they are nested.
inline constexpr std::int64_t sampling_stride = 15'485'863;

/// A table whose rows stand in for the [sweep] of a case file. One column is the user's own.
struct ValueTable {
  std::filesystem::path file;
  std::string own_column;
};

/// A sweep file. Its cases are numbered with the last axis running fastest, and made on demand.
class SweepPlan {
 public:
  /// Throws io::InputError for a mistake in the file. It has no cases before complete().
  explicit SweepPlan(const cases::CaseSource& source, const std::optional<ValueTable>& table = {});

  std::int64_t size() const { return size_; }
  const std::string& file() const { return base_.file; }
  const std::vector<SweepAxis>& axes() const { return axes_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Reads a table and draws samples, each member a part; `folder` is a shared one, or empty.
  /// Throws io::InputError for a mistake in a row, if the members have read different files, or if
  /// no case can be solved.
  void complete(Team& team, const std::filesystem::path& folder);

  /// The swept keys, in the order of the file.
  std::vector<std::string> keys() const;

  io::Dimension dimension_of(const std::string& key) const {
    return find_key(*tables_, key, "").dimension;
  }

  /// Their values in one case.
  std::vector<Value> values(std::int64_t index) const;

  /// Throws io::InputError if this case's values are not allowed.
  cases::Case make_case(std::int64_t index) const;

  /// Such as "specimen.height = 76 mm, material.poissons_ratio = 0.3", for all keys but `except`.
  std::string describe(const std::vector<Value>& values, int except = -1) const;

 private:
  void require_one_plan(Team& team) const;
  void check_rows(const CaseTable& table, Team& team);
  void require_a_valid_case() const;

  cases::Settings base_;
  const cases::KeyTables* tables_;
  std::vector<SweepAxis> axes_;
  std::vector<std::string> warnings_;
  std::int64_t size_ = 0;
};

}  // namespace platen::sweeps
