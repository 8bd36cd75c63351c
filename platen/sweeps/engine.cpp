#include "platen/sweeps/engine.h"

#include <algorithm>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/paraview/vtu.h"
#include "platen/solver/error.h"
#include "platen/solver/launch.h"
#include "platen/solver/runtime.h"
#include "platen/sweeps/cores.h"

namespace platen::sweeps {
namespace {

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

/// Returns this member's journal, if it has written one.
std::filesystem::path solve_missing(const SweepJob& job, const SweepPlan& plan,
                                    const CaseIndex::Missing& missing, Team& team) {
  const models::Reuse reuse;
  JournalWriter journal(job.folder);
  const auto solve = [&](std::int32_t index) {
    io::allow_interruption();
    cases::Case input = plan.make_case(index);
    const CaseKey key = key_of(input);
    journal.append(key, solve_for_store(job, std::move(input), key));
  };
  try {
    team.share_out(missing.own, solve, [&](std::int64_t done) {
      if (job.on_progress) job.on_progress(done, missing.distinct);
    });
  } catch (const io::Interrupted&) {
    journal.finish();
    throw;
  }
  journal.finish();
  return journal.file();
}

/// After a shard's own work. A sample spares all but the last shards a look at every case.
std::optional<CaseIndex> index_of_whole(const SweepJob& job, const SweepPlan& plan, Team& team,
                                        const std::filesystem::path& journal) {
  constexpr std::int64_t sample = 1000;
  std::optional<CaseIndex> index;
  for (const Selection selection : {Selection{0, sampling_stride, std::min(sample, plan.size())},
                                    Selection{0, 1, plan.size()}}) {
    index.emplace(plan, selection, team).locate(job.folder, journal);
    // A shard that ends early must not overwrite the whole table that a later one has written.
    if (job.solves && index->count_missing() > 0) return {};
  }
  return index;
}

void take_part(const SweepJob& job, Team& team, SweepRun& run) {
  SweepPlan& plan = run.plan;
  SweepTally& tally = run.tally;
  tally.workers = team.size();
  plan.complete(team, job.solves ? job.folder : "");
  if (team.is_leader()) {
    if (job.approve) job.approve(plan);
    if (job.solves) io::prepare_folder(job.folder / "store");
    if (job.solves && job.fields) io::prepare_folder(job.folder / "fields");
  }

  const auto [first, step] = tally.shard;
  tally.cases = (plan.size() - first + step - 1) / step;
  CaseIndex index(plan, {first, step, tally.cases}, team);
  tally.invalid = index.invalid();
  index.locate(job.folder);
  std::filesystem::path journal;
  {
    const CaseIndex::Missing missing = index.missing([&](const CaseKey& key) {
      return job.fields && !std::filesystem::exists(job.folder / field_file(key));
    });
    tally.missing = missing.count;
    if (!job.solves && !job.read) return;
    if (job.solves && missing.count > 0) journal = solve_missing(job, plan, missing, team);
  }
  if (job.solves && tally.missing > 0) index.locate(job.folder, journal);

  run.was_read = job.read && step == 1;
  run.survey = run.was_read ? job.read(index) : read_rows(index);
  tally.has_failures = run.survey->failed > 0;
  if (run.was_read || !job.read) return;
  if (std::optional<CaseIndex> whole = index_of_whole(job, plan, team, journal)) {
    run.survey = job.read(*whole);
    run.was_read = true;
  }
}

}  // namespace

std::optional<SweepRun> run_sweep(const SweepJob& job, Team& team, Shard shard) {
  solver::keep_freed_memory();
  std::optional<SweepRun> run;
  // Before any fork, since the file may be a pipe. A rank must still tell the others of its error.
  std::exception_ptr mistake;
  try {
    if (job.jobs < 0 || job.jobs > most_jobs) {
      io::reject("{}: found {}; expected 1 to {}, or 0 for every core", io::option("jobs"),
                 job.jobs, most_jobs);
    }
    run = {SweepPlan(job.source, job.table), {shard}};
  } catch (const std::exception&) {
    mistake = std::current_exception();
  }
  team.run([&] { mistake ? std::rethrow_exception(mistake) : take_part(job, team, *run); });
  if (!team.is_leader()) run.reset();
  return run;
}

std::optional<SweepRun> run_sweep(const SweepJob& job) {
  const solver::Launch launch = solver::find_launch();
  if (job.is_collective && launch.offers_mpi) {
    // MPI starts alone where it finds no way to its launcher.
    const std::unique_ptr<Team> ranks = mpi_team();
    if (ranks->size() > 1 || (launch.size <= 1 && launch.rank == 0))
      return run_sweep(job, *ranks, job.shard.value_or(Shard{}));
  }
  const bool is_task = !launch.rank_variable.empty() && launch.size != 1;
  const bool takes_shard = is_task && job.is_collective && !job.shard;
  if (takes_shard && launch.rank >= launch.size) {
    io::reject(
        "{} is set, but Platen cannot join this launcher's other processes, or count them. Use the "
        "mpirun of the MPI that it was built with, or give each its {} \"${}/N\"",
        launch.rank_variable, io::option("shard"), launch.rank_variable);
  }
  const bool has_own_cores = !is_task || std::getenv("SLURM_CPUS_PER_TASK") != nullptr;
  const int jobs = job.jobs != 0                         ? job.jobs
                   : has_own_cores && !launch.offers_mpi ? available_cores()
                                                         : 1;
  std::optional<SweepRun> run =
      run_sweep(job, *local_team(jobs <= most_jobs ? jobs : 1),
                takes_shard ? Shard{launch.rank, launch.size} : job.shard.value_or(Shard{}));
  if (takes_shard) run->tally.shard_origin = launch.rank_variable;
  return run;
}

std::filesystem::path field_file(const CaseKey& key) {
  return std::filesystem::path("fields") / (to_hex(key) + ".vtu");
}

}  // namespace platen::sweeps
