#include "platen/sweeps/plan.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::sweeps {

SweepPlan::SweepPlan(const cases::CaseSource& source, const std::optional<ValueTable>& table) {
  cases::CaseFile read = cases::read_case_file(source);
  tables_ = &cases::key_tables(model_of(read.settings));
  warnings_ = normalise(read.settings);
  if (table) {
    if (!read.sweep.empty()) {
      warnings_.push_back(fmt::format("{}: its [sweep] is not used; the cases are the rows of {}",
                                      source.file, table->file.string()));
    }
    read.sweep = {
        {"table", io::option("values"), Value(std::filesystem::absolute(table->file).string())}};
  }
  if (read.sweep.empty()) {
    io::reject(
        "{}: sweep: missing; expected a [sweep] table with lists or ranges of keys, or a table of "
        "cases",
        source.file);
  }
  axes_ = read_axes(read, *tables_, table ? table->own_column : "", warnings_);
  base_ = std::move(read.settings);
}

void SweepPlan::complete(Team& team, const std::filesystem::path& folder) {
  require_one_plan(team);
  double count = 1;
  for (SweepAxis& axis : axes_) {
    if (axis.table) {
      axis.table->file.index(team);
      axis.size = axis.table->file.size();
      if (axis.size == 0)
        io::reject("{}: sweep.table: {} has a header and no cases", file(), axis.origin);
    }
    count *= static_cast<double>(axis.size);
  }
  if (count > most_sweep_cases)
    io::reject("{}: sweep: found {:.4g} cases; the limit is {}", file(), count, most_sweep_cases);
  size_ = static_cast<std::int64_t>(count);
  for (SweepAxis& axis : axes_) {
    if (axis.table) check_rows(*axis.table, team);
    if (axis.prepare) axis.values = axis.prepare(team, folder);
  }
  require_one_plan(team);  // Now with the samples.
  require_a_valid_case();
}

// Each process has read the files for itself. A table's rows are compared as they are read.
void SweepPlan::require_one_plan(Team& team) const {
  std::size_t fingerprint = 0;
  for (const auto& [path, setting] : base_.entries)
    boost::hash_combine(fingerprint, path + cases::to_text(setting.value));
  for (const SweepAxis& axis : axes_) {
    boost::hash_combine(fingerprint, axis.keys);
    boost::hash_combine(fingerprint, axis.table ? axis.table->file.bytes() : axis.size);
    for (std::int64_t i = 0; i < 16 && axis.values && !axis.table; ++i) {
      for (const Value& value : axis.values(i * sampling_stride % axis.size))
        boost::hash_combine(fingerprint, cases::to_text(value));
    }
  }
  if (std::ranges::count(team.gather(std::vector{fingerprint}), fingerprint) == team.size()) return;
  io::reject("{}: the ranks found different sweeps in it; it must lie on a shared file system",
             file());
}

void SweepPlan::check_rows(const CaseTable& table, Team& team) {
  std::vector<std::string> first(table.columns.size());
  const auto keep_first = [&](const std::vector<std::string>& warnings) {
    for (std::size_t i = 0; i < warnings.size() && !first.empty(); ++i) {
      if (first[i % first.size()].empty()) first[i % first.size()] = warnings[i];
    }
  };
  const auto start_for = [&](int member) { return table.file.size() * member / team.size(); };
  for (std::int64_t row = start_for(team.rank()); row < start_for(team.rank() + 1); ++row) {
    io::allow_interruption();
    std::vector<std::string> warnings(first.size());
    table.values(row, &warnings);
    keep_first(warnings);
  }
  const std::string own = fmt::format("{}\n", fmt::join(first, "\n"));
  const Team::Bytes all = team.send_to_leader(Team::Bytes(own.begin(), own.end()));
  keep_first(io::split({all.data(), all.size()}, '\n'));
  std::erase(first, "");
  warnings_.insert(warnings_.end(), first.begin(), first.end());
}

// Some cases may lie outside what can be solved, and fail alone. If all do, the file is at fault.
void SweepPlan::require_a_valid_case() const {
  const std::int64_t trials = std::min<std::int64_t>(size_, 2000);
  std::string first_fault;
  for (std::int64_t trial = 0; trial < trials; ++trial) {
    try {
      make_case(trials == size_ ? trial : trial * sampling_stride % size_);
      return;
    } catch (const cases::CaseError& error) {
      if (trial == 0) first_fault = error.what();
    }
  }
  throw io::InputError(first_fault);
}

std::vector<std::string> SweepPlan::keys() const {
  std::vector<std::string> keys;
  for (const SweepAxis& axis : axes_) keys.insert(keys.end(), axis.keys.begin(), axis.keys.end());
  return keys;
}

std::vector<Value> SweepPlan::values(std::int64_t index) const {
  std::vector<Value> values;
  std::int64_t stride = size_;
  for (const SweepAxis& axis : axes_) {
    stride /= axis.size;
    std::vector<Value> own = axis.values(index / stride % axis.size);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const auto in_base = base_.entries.find(axis.keys[i]);
      const bool is_left = own[i] == Value(std::string()) && in_base != base_.entries.end();
      values.push_back(is_left ? in_base->second.value : own[i]);
    }
  }
  return values;
}

cases::Case SweepPlan::make_case(std::int64_t index) const {
  cases::Settings settings = base_;
  const std::vector<Value> swept = values(index);
  auto value = swept.begin();
  for (const SweepAxis& axis : axes_) {
    for (const std::string& key : axis.keys) {
      if (*value != Value(std::string())) settings.entries[key] = {*value, axis.origin};
      ++value;
    }
  }
  return read_case(settings);
}

std::string SweepPlan::describe(const std::vector<Value>& values, int except) const {
  const std::vector<std::string> keys = this->keys();
  std::vector<std::string> parts;
  for (int i = 0; i < std::ssize(keys); ++i) {
    const double* number = std::get_if<double>(&values[i]);
    const std::string text = number != nullptr ? io::format_quantity(*number, dimension_of(keys[i]))
                                               : cases::to_text(values[i]);
    // In a legend, the table's name is clutter unless it tells layers or ends apart.
    const bool is_plain = except >= 0 && std::ranges::count(keys[i], '.') == 1;
    const std::string name = is_plain ? keys[i].substr(keys[i].find('.') + 1) : keys[i];
    if (i != except && !text.empty()) parts.push_back(fmt::format("{} = {}", name, text));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace platen::sweeps
