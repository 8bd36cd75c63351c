#include "platen/app/sweep/plan.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/app/sweep/axes.h"

namespace platen::app {

SweepPlan::SweepPlan(const std::filesystem::path& file, const std::optional<ValueTable>& table) {
  CaseFile read = read_case_file(file);
  model_ = model_of(read.settings);
  warnings_ = normalise(read.settings);
  if (table) {
    if (!read.sweep.empty()) {
      warnings_.push_back(fmt::format("{}: its [sweep] is not used; the cases are the rows of {}",
                                      file.string(), table->file.string()));
    }
    read.sweep = {{"table", "--values", Value(std::filesystem::absolute(table->file).string())}};
  }
  if (read.sweep.empty()) {
    throw io::InputError(fmt::format(
        "{}: sweep: missing; expected a [sweep] table with lists or ranges of keys, or a table of "
        "cases",
        file.string()));
  }
  axes_ = read_axes(read, model_, table ? table->own_column : "", warnings_);
  base_ = std::move(read.settings);

  double count = 1;
  for (const SweepAxis& axis : axes_) count *= static_cast<double>(axis.size);
  if (count > most_sweep_cases) {
    throw io::InputError(fmt::format("{}: sweep: found {:.4g} cases; the limit is {}",
                                     file.string(), count, most_sweep_cases));
  }
  size_ = static_cast<std::int64_t>(count);
  require_a_valid_case();
}

// Some cases may lie outside what can be solved, and fail alone. If all do, the file is at fault.
void SweepPlan::require_a_valid_case() const {
  const std::int64_t trials = std::min<std::int64_t>(size_, 2000);
  std::string first_fault;
  for (std::int64_t trial = 0; trial < trials; ++trial) {
    try {
      // A prime stride visits every axis, however they are nested.
      make_case(trials == size_ ? trial : trial * 15'485'863 % size_);
      return;
    } catch (const io::InputError& error) {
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

Case SweepPlan::make_case(std::int64_t index) const {
  Settings settings = base_;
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

}  // namespace platen::app
