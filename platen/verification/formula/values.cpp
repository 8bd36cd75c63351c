#include "platen/verification/formula/values.h"

#include <cmath>
#include <set>

#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/sweeps/case_table.h"

namespace platen::verification {
namespace {

using cases::Value;

std::size_t column_named(const sweeps::TableFile& table, const std::string& name) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < table.header().size(); ++i) {
    if (sweeps::read_heading(table.header()[i]).name == name) found.push_back(i);
  }
  if (found.size() == 1) return found[0];
  io::reject(
      "{}: found {} columns named \"{}\"; expected one, with your values. The columns are {}",
      table.name(), found.size(), io::excerpt(name),
      io::excerpt(fmt::format("{}", fmt::join(table.header(), ", ")), 200));
}

bool says_no_value(const std::string& cell) {
  static const std::set<std::string> words{"",    "-",   "nan",  "-nan",     "na",
                                           "n/a", "inf", "-inf", "infinity", "-infinity"};
  return words.contains(io::lower(cell)) || cell.starts_with('#');  // A spreadsheet's error.
}

}  // namespace

void require_own_column(const std::filesystem::path& file, const std::string& name) {
  column_named(sweeps::TableFile(file), name);
}

std::vector<double> read_own_values(const sweeps::TableFile& table,
                                    const cases::NamedResult& result) {
  const std::size_t column = column_named(table, result.name);
  std::string unit = sweeps::read_heading(table.header()[column]).unit;
  if (unit == "-") unit.clear();
  std::vector<double> values;
  for (std::int64_t row = 0; row < table.size(); ++row) {
    const auto [cells, line] = table.row(row);
    const std::string& cell = cells[column];
    const Value value =
        says_no_value(cell) ? Value(std::nan("")) : sweeps::cell_value(cell, unit, table.mark());
    try {
      const double* number = std::get_if<double>(&value);
      values.push_back(number != nullptr
                           ? *number
                           : io::parse_quantity(cases::to_text(value), result.measure.dimension));
    } catch (const io::InputError& error) {
      io::reject("{}:{}: {}: {}", table.name(), line, result.name, error.what());
    }
  }
  return values;
}

}  // namespace platen::verification
