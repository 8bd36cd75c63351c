// platen sweep
#include "platen/app/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/app/sweep/engine.h"
#include "platen/app/sweep/report.h"
#include "platen/io/csv.h"
#include "platen/io/files.h"
#include "platen/io/text.h"
#include "platen/paraview/vtu.h"

namespace platen::app {
namespace {

struct SweepOptions {
  std::string file;
  std::string folder;
  int jobs = 0;
  std::string shard;
  bool fields = false;
  bool dry_run = false;
  bool collect = false;
};

/// Shards may be counted from 0 or from 1, as job arrays are: N/N is the same shard as 0/N.
std::optional<Shard> parse_shard(const std::string& text) {
  if (text.empty()) return Shard{};
  const std::vector<std::string> parts = io::split(text, '/');
  const double index = io::parse_number(parts.front()).value_or(-1);
  const double count = io::parse_number(parts.back()).value_or(-1);
  if (parts.size() != 2 || index < 0 || index > count || count < 1 || count > most_sweep_cases ||
      index != std::round(index) || count != std::round(count)) {
    return {};
  }
  return Shard{std::llround(index) % std::llround(count), std::llround(count)};
}

/// What a first pass over the folder finds.
struct Survey {
  NamedResults columns;  ///< Of all cases together.
  std::int64_t missing = 0;
  std::int64_t failed = 0;
  std::int64_t failed_in_shard = 0;
  std::string first_failure;
};

Survey survey_rows(const SweepPlan& plan, Shard shard, StoreReader& store) {
  Survey survey;
  for (std::int64_t index = 0; index < plan.size(); ++index) {
    const SweepRow row = read_row(plan, index, store);
    if (row.is_missing) {
      ++survey.missing;
    } else if (!row.is_ok()) {
      if (survey.failed++ == 0) {
        survey.first_failure =
            fmt::format("{}: {}", describe_values(plan, row.values), row.stored.status);
      }
      if (index % shard.count == shard.index) ++survey.failed_in_shard;
    }
    if (!row.input) continue;
    for (NamedResult& result : all_results(unsolved_case(*row.input))) {
      if (std::ranges::count(survey.columns, result.name, &NamedResult::name) == 0) {
        survey.columns.push_back(std::move(result));
      }
    }
  }
  return survey;
}

std::string csv_row(const SweepRow& row, const NamedResults& columns) {
  std::vector<io::CsvCell> cells = csv_cells(row.values);
  cells.emplace_back(row.stored.status);
  for (const NamedResult& column : columns) {
    const auto found = row.stored.results.find(column.name);
    const models::Estimate estimate =
        found != row.stored.results.end() ? found->second : models::Estimate{};
    cells.insert(cells.end(), {estimate.value, estimate.error});
  }
  cells.emplace_back(row.stored.warnings);
  return io::csv_line(cells);
}

void write_results(const SweepPlan& plan, const SweepJob& job, const NamedResults& columns,
                   StoreReader& store) {
  std::vector<io::CsvCell> header;
  for (const std::string& key : plan.keys()) header.emplace_back(key);
  header.emplace_back("status");
  for (const NamedResult& column : columns)
    header.insert(header.end(), {column.name, column.name + "_error"});
  header.emplace_back("warnings");

  io::AtomicFile csv(job.folder / "results.csv");
  csv.write(io::csv_line(header));
  SweepReport report(plan, columns);
  std::vector<paraview::SeriesEntry> series;
  for (std::int64_t index = 0; index < plan.size(); ++index) {
    const SweepRow row = read_row(plan, index, store);
    csv.write(csv_row(row, columns));
    report.add(index, row);
    if (!job.writes_fields || !row.input) continue;
    const std::filesystem::path fields = field_file(key_of(*row.input));
    if (std::filesystem::exists(job.folder / fields))
      series.push_back({static_cast<double>(index), fields});
  }
  csv.commit();
  io::write_atomically(job.folder / "report.html",
                       report.html(std::filesystem::path(job.file).filename()));
  if (job.writes_fields) {
    paraview::write_series(job.folder / "fields.pvd", series);
  } else {
    std::filesystem::remove(job.folder / "fields.pvd");  // Its steps would be another sweep's rows.
  }
}

ExitStatus print_plan(const SweepPlan& plan, const SweepTally& tally) {
  std::vector<std::vector<std::string>> rows;
  for (const SweepAxis& axis : plan.axes()) {
    rows.push_back({std::to_string(axis.size), "×", fmt::format("{}", fmt::join(axis.keys, ", "))});
  }
  fmt::print("{}{} cases: {} to solve, {} stored already, {} invalid.\nFirst: {}\nLast:  {}\n",
             io::format_columns(rows, "r"), tally.cases, tally.missing,
             tally.cases - tally.missing - tally.invalid, tally.invalid,
             describe_values(plan, plan.values(0)),
             describe_values(plan, plan.values(plan.size() - 1)));
  return ExitStatus::done;
}

ExitStatus conclude_sweep(const SweepOptions& options, const SweepJob& job, const SweepPlan& plan,
                          const SweepTally& tally) {
  if (options.dry_run) return print_plan(plan, tally);
  StoreReader store(job.folder);
  const Survey survey = survey_rows(plan, tally.shard, store);
  if (!options.collect) {
    fmt::print("{} cases: {} solved now ({} process{}), {} stored already.\n", tally.cases,
               tally.missing, tally.workers, tally.workers == 1 ? "" : "es",
               tally.cases - tally.missing - tally.invalid);
  }
  // A shard that ends early must not overwrite the whole table that a later one has written.
  if (survey.missing == 0 || options.collect) {
    write_results(plan, job, survey.columns, store);
    fmt::print("Wrote {} and report.html.\n", (job.folder / "results.csv").string());
  }
  if (survey.missing > 0) {
    fmt::print(
        "{} of all {} cases are not solved yet; the job that solves the last writes results.csv.\n",
        survey.missing, plan.size());
  }
  std::fflush(stdout);
  if (survey.failed > 0)
    fmt::print(stderr, "{} failed; the first is {}\n", survey.failed, survey.first_failure);
  const bool is_unfinished = survey.missing > 0 && tally.shard.count == 1;
  return survey.failed_in_shard > 0 || is_unfinished ? ExitStatus::failed : ExitStatus::done;
}

ExitStatus run_sweep_command(const SweepOptions& options) {
  const std::optional<Shard> shard = parse_shard(options.shard);
  SweepJob job{options.file,   options.folder,
               options.jobs,   shard.value_or(Shard{}),
               options.fields, !options.dry_run && !options.collect};
  job.approve = [&](const SweepPlan& /*plan*/) {
    if (!shard) {
      throw io::InputError(fmt::format("--shard: found \"{}\"; expected I/N, with I from 0 to N",
                                       io::excerpt(options.shard)));
    }
    if (options.collect && !std::filesystem::is_directory(job.folder / "store")) {
      throw io::InputError(fmt::format("--collect: found no sweep in \"{}\"", options.folder));
    }
    if (options.folder.empty() && !options.dry_run) throw io::InputError("sweep needs -o DIR");
  };
  return run_sweep(job, [&](const SweepPlan& plan, const SweepTally& tally) {
    return conclude_sweep(options, job, plan, tally);
  });
}

Command sweep_command() {
  const auto options = std::make_shared<SweepOptions>();
  return {"sweep",
          "Solve every case of a sweep, on all cores or under mpirun or srun",
          "Run again, it solves only what is missing. To start from an example:\n"
          "  platen example sweep > sweep.toml\n  platen sweep sweep.toml -o out",
          {{"SWEEP", "", "A case file with a [sweep] table", &options->file, true},
           output_option(options->folder,
                         "Keep the finished cases here, and write results.csv and report.html"),
           units_option(),
           {"-j,--jobs", "N", "Processes on this machine; every core if not given", &options->jobs},
           {"--shard", "I/N", "Solve one of N parts; count them from 0 or from 1", &options->shard},
           {"--fields", "", "Also write each case's fields, and fields.pvd", &options->fields},
           {"--dry-run", "", "Check the file and count the cases; solve and write nothing",
            &options->dry_run},
           {"--collect", "", "Write results.csv from what is stored; solve nothing",
            &options->collect}},
          [options] { return run_sweep_command(*options); }};
}

const CommandRegistration sweep_registration(50, sweep_command);

}  // namespace
}  // namespace platen::app
