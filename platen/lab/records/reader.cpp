#include "platen/lab/records/reader.h"

#include <algorithm>
#include <functional>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/formats/ags.h"
#include "platen/lab/records/formats/sheets.h"
#include "platen/lab/records/formats/table_finder.h"
#include "platen/lab/records/phases/blocks.h"
#include "platen/lab/records/phases/oedometer.h"
#include "platen/lab/records/steps/steps.h"
#include "platen/lab/records/table.h"

namespace platen::lab {
namespace {

std::vector<Table> read_tables(std::string bytes, const ReadOptions& options) {
  if (bytes.starts_with("PK\3\4")) return read_workbook_tables(bytes, options);
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) return read_old_workbook_tables(bytes, options);
  const std::string text = io::is_unicode(bytes)
                               ? io::decode_text(bytes)
                               : io::decode_text(bytes, code_page_of(bytes, options));
  std::string().swap(bytes);
  if (io::trim(text).empty()) throw io::InputError("the file is empty");
  if (text.starts_with("%PDF") || text.find('\0') < std::min<std::size_t>(text.size(), 512)) {
    throw io::InputError("found a binary file; expected text, GDSLAB, AGS4, xlsx or xls");
  }
  if (auto tables = read_ags_tables(text, options)) return *std::move(tables);
  return read_text_tables(text, options);
}

/// A sheet of facts, a row of them under headings, or what stands above the first table alone.
std::vector<Fact> shared_facts(const std::vector<Table>& tables) {
  std::vector<Fact> shared;
  for (const Table& table : tables) {
    if (is_test(table)) continue;
    shared.insert(shared.end(), table.facts.begin(), table.facts.end());
    for (const Column& column : table.columns) {
      if (term_of(column.role).content != Content::quantity || table.row_count > 20) continue;
      Fact& fact = shared.emplace_back(Fact{column.role, column.heading, {}});
      for (const double value : column.values) fact.values.push_back(fmt::format("{:.16e}", value));
    }
  }
  const auto first = std::ranges::find_if(tables, is_test);
  for (const Fact& fact : first->facts) {
    const bool is_stated_again = std::any_of(first + 1, tables.end(), [&](const Table& table) {
      return std::ranges::count(table.facts, fact.role, &Fact::role) > 0;
    });
    const bool is_size = term_of(fact.role).dimension == io::Dimension::length;
    if (is_size && !is_stated_again && !first->is_named) {
      shared.push_back(fact);
      shared.back().is_borrowed = true;
    }
  }
  std::erase_if(shared, [](const Fact& fact) { return fact.values.empty(); });
  return shared;
}

[[noreturn]] void refuse_without_tests(const std::vector<Table>& tables,
                                       const ReadOptions& options) {
  const auto longest = std::ranges::max_element(tables, {}, &Table::row_count);
  if (longest == tables.end() || longest->row_count == 0) {
    throw io::InputError("found no rows of readings; expected two or more columns of numbers");
  }
  throw io::InputError(longest->fault.empty() ? describe_lack(*longest, options) : longest->fault);
}

std::string about(std::string_view name, const std::exception& error) {
  return name.empty() ? error.what() : fmt::format("{}: {}", name, error.what());
}

/// Tests that would share a name are numbered.
void name_tests(std::vector<Readings>& tests, const std::string& name) {
  std::map<std::string, int> counts;
  for (Readings& test : tests) {
    if (test.name.empty() && !test.has(Role::test))
      test.name = io::excerpt(label_of(test, Role::test));
    if (test.name.empty()) test.name = name;
    ++counts[test.name];
  }
  std::map<std::string, int> seen;
  for (Readings& test : tests) {
    if (counts[test.name] > 1) test.name += fmt::format(" #{}", ++seen[test.name]);
  }
}

/// Returns a warning for each table that it drops.
std::vector<std::string> drop_summaries(std::vector<Table>& tables) {
  const auto rows_of_test = [](const Table& table) { return is_test(table) ? table.row_count : 0; };
  const Table& longest = *std::ranges::max_element(tables, {}, rows_of_test);
  std::vector<std::string> warnings;
  for (Table& table : tables) {
    if (!is_test(table) || !is_summary(table, longest)) continue;
    warnings.push_back(fmt::format("the {} rows from row {} were passed over as a summary",
                                   table.row_count, table.lines.front()));
    table = {{.facts = std::move(table.facts)}};
  }
  return warnings;
}

std::vector<Readings> gather_tests(std::vector<Table> tables, const ReadOptions& options,
                                   std::vector<std::string>& errors) {
  if (std::ranges::none_of(tables, is_test)) complete_oedometer_blocks(tables);
  if (std::ranges::none_of(tables, is_test)) {
    for (Table& table : tables) complete_time_curve(table, options);
  }
  if (std::ranges::none_of(tables, is_test)) refuse_without_tests(tables, options);
  std::vector<std::string> passed_over = drop_summaries(tables);
  for (std::size_t i = tables.size(); i-- > 1;) complete_block(tables[i - 1], tables[i]);
  const std::vector<Fact> shared = shared_facts(tables);
  const bool is_alone = std::ranges::count_if(tables, is_test) == 1;
  std::vector<Readings> tests;
  for (Table& table : tables) {
    const std::string name = table.name;
    if (!is_test(table)) {
      if (table.row_count < 10) continue;
      passed_over.push_back(fmt::format("a table of {} rows{} was passed over: {}", table.row_count,
                                        name.empty() ? "" : fmt::format(" (\"{}\")", name),
                                        describe_lack(table, options)));
      continue;
    }
    try {
      if (!table.fault.empty()) throw io::InputError(table.fault);
      if (is_alone && !table.is_named) table.name.clear();
      fill_oedometer_loads(table);
      for (const Table& selected : select_columns(std::move(table), options)) {
        for (Readings& test : split_tests(selected, options)) tests.push_back(std::move(test));
      }
    } catch (const io::InputError& error) {
      errors.push_back(about(is_alone ? "" : name, error));
    }
    check_limit(tests.size(), limits::tests, "the file has more tests");
  }
  // The unused rows or blocks of a template.
  const auto is_blank = [](const Readings& test) {
    return test.lacking.empty() &&
           std::ranges::all_of(std::array{test.load, test.deformation}, [&](Role role) {
             return first_reading(test[role].values) == 0 && extent(test[role].values) == 0;
           });
  };
  tests = join_blocks(std::move(tests));
  if (!std::ranges::all_of(tests, is_blank)) std::erase_if(tests, is_blank);
  if (tests.size() == 1 && tests[0].is_in_blocks && !tests[0].is_named) tests[0].name.clear();
  for (std::size_t i = 0; i < tests.size(); ++i) {
    tests[i].facts.insert(tests[i].facts.end(), shared.begin(), shared.end());
    tests[i].place = i;
    // With a table lost, a value for each test can no longer be matched to its test.
    tests[i].place_count = errors.empty() ? tests.size() : 0;
  }
  if (!tests.empty()) {
    std::vector<std::string>& warnings = tests.front().provenance.warnings;
    warnings.insert(warnings.end(), passed_over.begin(), passed_over.end());
  }
  return tests;
}

/// Long columns are thinned to the lowest and the highest reading of each run.
std::vector<RawTrace> raw_traces(const Readings& readings) {
  constexpr std::size_t most_runs = 600;
  const std::size_t count = readings.rows.size();
  const std::size_t run = count / most_runs + 1;
  std::vector<RawTrace> traces;
  for (const auto& [role, channel] : readings.channels) {
    const Content content = term_of(role).content;
    if (content == Content::label || content == Content::number) continue;
    RawTrace& trace = traces.emplace_back(RawTrace{role});
    const auto begin = channel.values.begin();
    for (std::size_t start = 0; start < count; start += run) {
      const auto [low, high] =
          std::minmax_element(begin + start, begin + std::min(start + run, count));
      for (const auto extreme : {std::min(low, high), std::max(low, high)}) {
        if (!trace.rows.empty() && trace.rows.back() == readings.rows[extreme - begin]) continue;
        trace.rows.push_back(readings.rows[extreme - begin]);
        trace.values.push_back(*extreme);
      }
    }
  }
  return traces;
}

AnyTest::Record assemble_record(Readings& readings, const ReadOptions& options, RawLog& raw) {
  // The rules that mend a triaxial log would spoil an oedometer's.
  Readings unmended = readings.load == Role::deviator ? Readings{} : readings;
  if (const auto evidence = oedometer_by_setup(readings, options))
    return assemble_oedometer(readings, *evidence, options, raw);
  try {
    if (readings.kind == TestKind::plate) return assemble_plate(readings, options, raw);
    return assemble_triaxial(readings, options, raw);
  } catch (const IsOedometer& found) {
    const bool is_in_cell =
        readings.has(Role::cell_pressure) || readings.has(Role::effective_cell_pressure);
    if (unmended.rows.empty() || (is_in_cell && unmended.load == Role::force)) {
      io::reject(
          "this is one-dimensional consolidation, as in an oedometer: {}. Its load is a deviator; "
          "give {} if it is in a triaxial cell, or {} with a column of the vertical stress. If it "
          "is shear, give {}",
          found.evidence, io::option("kind", {"consolidation"}), io::option("kind", {"oedometer"}),
          io::option("rows", {"FROM:TO"}));
    }
    readings = std::move(unmended);
    return assemble_oedometer(readings, found.evidence, options, raw);
  }
}

AnyTest assemble_test(Readings readings, const ReadOptions& options) {
  if (readings[readings.load].size() < (readings.kind == TestKind::plate ? 1 : 2)) {
    throw io::InputError("there are too few rows with both a load and a deformation");
  }
  AnyTest test{.id = readings.name, .raw = {.traces = raw_traces(readings)}};
  test.record = assemble_record(readings, options, test.raw);
  forget_lacking_columns(readings, test.raw);
  for (RawTrace& trace : test.raw.traces) {
    const int sign = readings.use_of(trace.role)->sign;
    for (double& value : trace.values) value *= sign;
  }
  test.raw.rows = std::move(readings.rows);
  test.provenance = std::move(readings.provenance);
  std::ranges::stable_sort(test.provenance.columns, {}, &ColumnUse::role);
  return test;
}

LabFile shear_and_plate_tests(AnyLabFile any) {
  LabFile file{.errors = std::move(any.errors)};
  for (AnyTest& test : any.tests) {
    const auto take = [&]<typename Record>(Record& record) {
      if constexpr (std::is_constructible_v<decltype(LabTest::record), Record>) {
        file.tests.push_back(
            {test.id, std::move(record), std::move(test.provenance), std::move(test.raw)});
      } else {
        file.errors.push_back(
            test.id +
            ": this is an oedometer test or a consolidation, which read_any_lab_file() reads");
      }
    };
    std::visit(take, test.record);
  }
  return file;
}

}  // namespace

AnyLabFile read_any_lab_bytes(std::string bytes, const std::string& name,
                              const ReadOptions& options) {
  AnyLabFile file;
  std::vector<Readings> tests;
  try {
    tests = gather_tests(read_tables(std::move(bytes), options), options, file.errors);
  } catch (const io::InputError& error) {
    file.errors.emplace_back(error.what());
  }
  name_tests(tests, name);
  const auto is_chosen = [&](const Readings& test) {
    return std::ranges::count_if(test.rows, [&](auto row) { return options.rows->contains(row); }) >
           1;
  };
  if (options.rows && std::ranges::any_of(tests, is_chosen))
    std::erase_if(tests, std::not_fn(is_chosen));
  for (Readings& readings : tests) {
    const std::string id = tests.size() == 1 ? "" : readings.name;
    try {
      file.tests.push_back(assemble_test(std::move(readings), options));
    } catch (const io::InputError& error) {
      file.errors.push_back(about(id, error));
    }
  }
  return file;
}

AnyLabFile read_any_lab_file(const std::filesystem::path& file, const ReadOptions& options) {
  try {
    return read_any_lab_bytes(io::read_bytes(file, limits::file_bytes),
                              io::excerpt(io::decode_text(file.stem().string()), 200), options);
  } catch (const io::InputError& error) {
    return {.errors = {io::replace_all(error.what(), file.string() + ": ", "")}};
  }
}

LabFile read_lab_bytes(std::string bytes, const std::string& name, const ReadOptions& options) {
  return shear_and_plate_tests(read_any_lab_bytes(std::move(bytes), name, options));
}

LabFile read_lab_file(const std::filesystem::path& file, const ReadOptions& options) {
  return shear_and_plate_tests(read_any_lab_file(file, options));
}

std::string format_column_map(const Provenance& provenance, const ColumnMap& given) {
  std::string text = fmt::format("# The columns of one rig. Use it again with {}\n",
                                 io::option("columns", {"FILE"}));
  for (const ColumnUse& use : provenance.columns) {
    if (use.is_unit_assumed) text += "# This unit was assumed: check it.\n";
    text += fmt::format("column {}={}{}{}\n", term_of(use.role).name, use.reference,
                        use.unit.empty() ? "" : ":", use.unit);
  }
  for (const auto& [role, sign] : given.signs) {
    text += fmt::format("sign {}={}\n", term_of(role).name, sign > 0 ? "keep" : "reverse");
  }
  return text;
}

}  // namespace platen::lab
