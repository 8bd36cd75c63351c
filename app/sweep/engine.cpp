#include "platen/app/sweep/engine.h"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>

#include "platen/app/cases/results.h"
#include "platen/app/progress.h"
#include "platen/app/solve/section.h"
#include "platen/app/sweep/team.h"
#include "platen/io/files.h"
#include "platen/paraview/vtu.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"

namespace platen::app {
namespace {

constexpr int most_jobs = 4096;

bool lacks_fields(const SweepJob& job, const CaseKey& key, StoreReader& store) {
  return job.writes_fields && !std::filesystem::exists(job.folder / field_file(key)) &&
         !store.find(key).value_or(StoredCase{}).results.empty();
}

std::vector<std::int32_t> missing_cases(const SweepPlan& plan, const SweepJob& job,
                                        SweepTally& tally) {
  StoreReader store(job.folder);
  std::vector<std::int32_t> missing;
  for (std::int64_t index = job.shard.index; index < plan.size(); index += job.shard.count) {
    ++tally.cases;
    try {
      const CaseKey key = key_of(plan.make_case(index));
      if (!store.contains(key) || lacks_fields(job, key, store)) {
        missing.push_back(static_cast<std::int32_t>(index));
      }
    } catch (const io::InputError&) {
      ++tally.invalid;
    }
  }
  tally.missing = std::ssize(missing);
  return missing;
}

StoredCase solve_for_store(const SweepJob& job, Case input, const CaseKey& key) {
  input.warnings.clear();  // They are about keys that the case does not use, and so not part of it.
  try {
    Solved solved = solve_case(input);
    const std::vector<std::string>& warnings = solved.outcome.warnings;
    StoredCase stored{solved.outcome.is_accurate        ? "ok"
                      : solved.outcome.collapse.empty() ? "the tolerance was not reached"
                                                        : solved.outcome.collapse,
                      fmt::format("{}", fmt::join(warnings, "; "))};
    for (const NamedResult& result : all_results(solved))
      stored.results[result.name] = result.estimate;
    if (job.writes_fields) {
      paraview::write_section(job.folder / field_file(key),
                              section_of(input, solved, accurate_field(input, solved)));
    }
    return stored;
  } catch (const solver::SolveError& error) {
    return {error.what()};
  } catch (const io::InputError& error) {
    return {error.what()};
  }
}

void solve_share(const SweepPlan& plan, const SweepJob& job,
                 const std::vector<std::int32_t>& missing, Team& team) {
  const std::int64_t total = std::ssize(missing);
  // Pieces small enough to end together, and large enough that a thousand ranks do not queue.
  const std::int64_t piece =
      std::clamp<std::int64_t>(total / (64 * team.size()), 1, 1 + team.size() / 8);
  JournalWriter journal(job.folder);
  Progress progress;
  try {
    for (std::int64_t first = 0; (first = team.add(Team::claimed, piece)) < total;) {
      const std::int64_t end = std::min(first + piece, total);
      for (std::int64_t i = first; i < end; ++i) {
        Case input = plan.make_case(missing[i]);
        const CaseKey key = key_of(input);
        journal.append(key, solve_for_store(job, std::move(input), key));
        if (!team.is_leader()) continue;
        const std::int64_t done = team.add(Team::finished, 0) + i + 1 - first;
        if (progress.is_due()) {
          progress.show(static_cast<double>(done) / static_cast<double>(total),
                        fmt::format("{} of {} cases", done, total));
        }
      }
      team.add(Team::finished, end - first);
    }
    journal.finish();
  } catch (const std::exception&) {
    team.add(Team::claimed, total);  // Leaves nothing for the others to claim.
    throw;
  }
}

/// srun without an MPI plugin starts tasks that know nothing of each other. They act as shards.
SweepJob divided_among_tasks(SweepJob job) {
  const char* const tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  const char* const task = std::getenv("SLURM_PROCID");
  if (solver::is_launched() || tasks == nullptr || task == nullptr || std::atoi(tasks) < 2)
    return job;
  job.shard = {job.shard.index + job.shard.count * std::atoi(task),
               job.shard.count * std::atoi(tasks)};
  job.jobs = std::max(job.jobs, 1);
  return job;
}

}  // namespace

ExitStatus run_sweep(
    const SweepJob& given,
    const std::function<ExitStatus(const SweepPlan&, const SweepTally&)>& conclude) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then an error to report, like a full disk.
  const SweepJob job = divided_among_tasks(given);
  const std::unique_ptr<Team> team = join_team(job.jobs > 0 ? job.jobs : available_cores());
  try {
    std::optional<SweepPlan> plan;
    SweepTally tally{.shard = job.shard, .workers = team->size()};
    const std::vector<std::int32_t> missing = team->decide([&] {
      if (job.jobs < 0 || job.jobs > most_jobs) {
        throw io::InputError(fmt::format("--jobs: found {}; expected 1 to {}, or 0 for every core",
                                         job.jobs, most_jobs));
      }
      plan.emplace(job.file, job.table);
      if (job.approve) job.approve(*plan);
      for (const std::string& warning : plan->warnings())
        fmt::print(stderr, "warning: {}\n", warning);
      if (job.solves) io::prepare_folder(job.folder / "store");
      if (job.solves && job.writes_fields) io::prepare_folder(job.folder / "fields");
      return missing_cases(*plan, job, tally);
    });
    if (job.solves && !missing.empty()) {
      team->work([&] {
        if (!plan) plan.emplace(job.file, job.table);
        solve_share(*plan, job, missing, *team);
      });
    }
    return team->is_leader() ? conclude(*plan, tally) : ExitStatus::done;
  } catch (const Dismissed&) {
    return ExitStatus::done;
  }
}

SweepRow read_row(const SweepPlan& plan, std::int64_t index, StoreReader& store) {
  SweepRow row{plan.values(index)};
  try {
    row.input = plan.make_case(index);
  } catch (const CaseError& error) {
    row.stored.status = error.without_origin;
    return row;
  }
  std::optional<StoredCase> stored = store.find(key_of(*row.input));
  row.is_missing = !stored;
  row.stored = std::move(stored).value_or(StoredCase{"not solved yet"});
  return row;
}

std::filesystem::path field_file(const CaseKey& key) {
  return std::filesystem::path("fields") / (to_hex(key) + ".vtu");
}

}  // namespace platen::app
