#include "platen/sweeps/table.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/front_end.h"

namespace platen::sweeps {

SweepRow read_row(const SweepPlan& plan, std::int64_t index, StoreReader& store) {
  io::allow_interruption();
  SweepRow row{plan.values(index)};
  try {
    row.input = plan.make_case(index);
  } catch (const cases::CaseError& error) {
    row.stored.status = error.without_origin;
    return row;
  }
  std::optional<StoredCase> stored = store.find(key_of(*row.input));
  row.is_missing = !stored;
  row.stored = std::move(stored).value_or(StoredCase{"not solved yet"});
  return row;
}

Survey survey_rows(const SweepPlan& plan, Shard shard, StoreReader& store) {
  Survey survey;
  for (std::int64_t index = 0; index < plan.size(); ++index) {
    const SweepRow row = read_row(plan, index, store);
    if (row.is_missing) {
      ++survey.missing;
    } else if (!row.is_ok()) {
      if (survey.failed++ == 0) {
        survey.first_failure = fmt::format("{}: {}", plan.describe(row.values), row.stored.status);
      }
      if (index % shard.count == shard.index) ++survey.failed_in_shard;
    }
    if (!row.input) continue;
    for (cases::NamedResult& result : all_results(unsolved_case(*row.input))) {
      if (std::ranges::count(survey.columns, result.name, &cases::NamedResult::name) == 0) {
        survey.columns.push_back(std::move(result));
      }
    }
  }
  return survey;
}

std::vector<io::CsvCell> csv_cells(const std::vector<Value>& values) {
  std::vector<io::CsvCell> cells;
  for (const Value& value : values) {
    const double* number = std::get_if<double>(&value);
    cells.push_back(number != nullptr ? io::CsvCell(*number) : io::CsvCell(cases::to_text(value)));
  }
  return cells;
}

std::vector<io::CsvCell> table_header(const SweepPlan& plan, const cases::NamedResults& columns) {
  std::vector<io::CsvCell> header;
  for (const std::string& key : plan.keys()) header.emplace_back(key);
  header.emplace_back("status");
  for (const cases::NamedResult& column : columns)
    header.insert(header.end(), {column.name, column.name + "_error"});
  header.emplace_back("warnings");
  return header;
}

std::vector<io::CsvCell> table_row(const SweepRow& row, const cases::NamedResults& columns) {
  std::vector<io::CsvCell> cells = csv_cells(row.values);
  cells.emplace_back(row.stored.status);
  for (const cases::NamedResult& column : columns) {
    const auto [value, error] = row.result(column.name);
    cells.insert(cells.end(), {value, error});
  }
  cells.emplace_back(row.stored.warnings);
  return cells;
}

}  // namespace platen::sweeps
