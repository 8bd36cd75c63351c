#include "platen/sweeps/engine.h"

#include <algorithm>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/paraview/vtu.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"
#include "platen/sweeps/team.h"

namespace platen::sweeps {
namespace {

constexpr int most_jobs = 4096;

bool lacks_fields(const SweepJob& job, const CaseKey& key, StoreReader& store) {
  return job.fields && !std::filesystem::exists(job.folder / field_file(key)) &&
         !store.find(key).value_or(StoredCase{}).results.empty();
}

std::vector<std::int32_t> missing_cases(const SweepPlan& plan, const SweepJob& job,
                                        SweepTally& tally) {
  StoreReader store(job.folder);
  std::vector<std::int32_t> missing;
  for (std::int64_t index = job.shard.index; index < plan.size(); index += job.shard.count) {
    io::allow_interruption();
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

StoredCase solve_for_store(const SweepJob& job, cases::Case input, const CaseKey& key) {
  input.warnings.clear();  // They are about keys that the case does not use, and so not part of it.
  try {
    cases::Solved solved = solve_case(input);
    const std::vector<std::string>& warnings = solved.outcome.warnings;
    StoredCase stored{solved.outcome.is_accurate        ? "ok"
                      : solved.outcome.collapse.empty() ? "the tolerance was not reached"
                                                        : solved.outcome.collapse,
                      fmt::format("{}", fmt::join(warnings, "; "))};
    for (const cases::NamedResult& result : all_results(solved))
      stored.results[result.name] = result.estimate;
    if (job.fields) {
      paraview::write_section(job.folder / field_file(key), job.fields(input, solved));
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
  try {
    for (std::int64_t first = 0; (first = team.add(Team::claimed, piece)) < total;) {
      const std::int64_t end = std::min(first + piece, total);
      for (std::int64_t i = first; i < end; ++i) {
        cases::Case input = plan.make_case(missing[i]);
        const CaseKey key = key_of(input);
        journal.append(key, solve_for_store(job, std::move(input), key));
        if (!team.is_leader()) continue;
        const std::int64_t done = team.add(Team::finished, 0) + i + 1 - first;
        if (job.on_progress) job.on_progress(done, total);
      }
      team.add(Team::finished, end - first);
    }
    journal.finish();
  } catch (...) {
    team.add(Team::claimed, total);  // Leaves nothing for the others to claim.
    throw;
  }
}

/// srun without an MPI plugin starts tasks that know nothing of each other. They act as shards.
SweepJob divided_among_tasks(SweepJob job) {
  const char* const tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  const char* const task = std::getenv("SLURM_PROCID");
  if (!job.is_collective || solver::is_launched() || tasks == nullptr || task == nullptr ||
      std::atoi(tasks) < 2)
    return job;
  job.shard = {job.shard.index + job.shard.count * std::atoi(task),
               job.shard.count * std::atoi(tasks)};
  job.jobs = std::max(job.jobs, 1);
  return job;
}

}  // namespace

std::optional<SweepRun> run_sweep(const SweepJob& given) {
  const SweepJob job = divided_among_tasks(given);
  const std::unique_ptr<Team> team = join_team(job.jobs, job.is_collective);
  try {
    std::optional<SweepPlan> plan;
    SweepTally tally{.shard = job.shard, .workers = team->size()};
    const std::vector<std::int32_t> missing = team->decide([&] {
      if (job.jobs < 0 || job.jobs > most_jobs) {
        io::reject("{}: found {}; expected 1 to {}, or 0 for every core", io::option("jobs"),
                   job.jobs, most_jobs);
      }
      plan.emplace(job.source, job.table);
      if (job.approve) job.approve(*plan);
      if (job.solves) io::prepare_folder(job.folder / "store");
      if (job.solves && job.fields) io::prepare_folder(job.folder / "fields");
      return missing_cases(*plan, job, tally);
    });
    if (job.solves && !missing.empty()) {
      team->work([&] {
        if (!plan) plan.emplace(job.source, job.table);
        solve_share(*plan, job, missing, *team);
      });
    }
    if (!team->is_leader()) return {};
    return SweepRun{std::move(*plan), tally};
  } catch (const Dismissed&) {
    return {};
  }
}

std::filesystem::path field_file(const CaseKey& key) {
  return std::filesystem::path("fields") / (to_hex(key) + ".vtu");
}

}  // namespace platen::sweeps
