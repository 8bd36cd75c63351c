// platen solve
#include "platen/app/command.h"

#include <fmt/format.h>

#include <memory>

#include "platen/app/progress.h"
#include "platen/app/solve/json.h"
#include "platen/app/solve/record.h"
#include "platen/app/solve/report.h"
#include "platen/app/solve/section.h"
#include "platen/app/solve/summary.h"
#include "platen/io/files.h"
#include "platen/paraview/vtu.h"

namespace platen::app {
namespace {

struct SolveOptions {
  std::string file;
  std::vector<std::string> assignments;
  bool json = false;
  std::string folder;
  bool revolve = false;
};

Case load_case(const SolveOptions& options) {
  CaseFile file = read_case_file(options.file);
  if (file.has_sweep) {
    throw io::InputError(options.file +
                         ": sweep: this file is a sweep; run it with `platen sweep`");
  }
  for (const std::string& assignment : options.assignments) {
    apply_assignment(file.settings, assignment);
  }
  const std::vector<std::string> doubts = normalise(file.settings);
  try {
    Case read = read_case(file.settings);
    read.warnings.insert(read.warnings.begin(), doubts.begin(), doubts.end());
    return read;
  } catch (const io::InputError&) {
    // A forgotten unit is often what the error comes from.
    for (const std::string& doubt : doubts) fmt::print(stderr, "warning: {}\n", doubt);
    throw;
  }
}

void write_path(const std::filesystem::path& folder, const Case& input, const Solved& solved) {
  io::write_atomically(folder / "record.csv", record_csv(input, solved));
  io::prepare_folder(folder / "steps");
  std::vector<paraview::SeriesEntry> series;
  for (const auto& [time, field] : solved.outcome.snapshots) {
    series.push_back({time, fmt::format("steps/{:03}.vtu", series.size())});
    paraview::write_section(folder / series.back().file, section_of(input, solved, field));
  }
  paraview::write_series(folder / "fields.pvd", series);
}

Solved solve_with_progress(const Case& input) {
  Progress progress;
  return solve_case(input, [&](double share, int degree) {
    progress.show(share, fmt::format("degree {}: {:.0f} % of the load path", degree, 100 * share));
  });
}

void write_solution(const SolveOptions& options, const Case& input, Solved& solved) {
  const std::filesystem::path folder = options.folder;
  const paraview::Section section = section_of(input, solved, accurate_field(input, solved));
  const std::vector<Profile> profiles = profiles_of(input, section);
  io::write_atomically(folder / "result.json", result_json(input, solved));
  // What an earlier case left here would be taken for this one's.
  for (const char* stale : {"fields_3d.vtu", "fixtures_3d.vtu", "side.csv", "surface.csv",
                            "record.csv", "fields.pvd"}) {
    std::filesystem::remove(folder / stale);
  }
  paraview::write_section(folder / "fields.vtu", section);
  if (options.revolve) {
    paraview::write_revolved(folder / "fields_3d.vtu", section);
    if (!section.fixtures.empty()) paraview::write_fixtures(folder / "fixtures_3d.vtu", section);
  }
  for (const Profile& profile : profiles) {
    io::write_atomically(folder / (profile.name + ".csv"), profile_csv(profile));
  }
  if (!solved.outcome.snapshots.empty()) write_path(folder, input, solved);
  io::write_atomically(folder / "report.html", solve_report(input, solved, section, profiles));
}

ExitStatus run_solve(const SolveOptions& options) {
  if (options.revolve && options.folder.empty()) throw io::InputError("--revolve needs -o DIR");
  const Case input = load_case(options);
  if (!options.folder.empty()) io::prepare_folder(options.folder);
  Solved solved = solve_with_progress(input);
  if (!options.folder.empty()) write_solution(options, input, solved);

  fmt::print("{}", options.json ? result_json(input, solved) : summary_text(input, solved));
  if (!options.json && !options.folder.empty()) {
    fmt::print(
        "Wrote {0}/report.html, result.json{1} and fields.vtu; `platen view {0}` shows it.\n",
        options.folder, solved.outcome.snapshots.empty() ? "" : ", record.csv");
  }
  std::fflush(stdout);
  for (const std::string& warning : solved.outcome.warnings)
    fmt::print(stderr, "warning: {}\n", warning);
  return solved.outcome.is_accurate ? ExitStatus::done : ExitStatus::failed;
}

Command solve_command() {
  const auto options = std::make_shared<SolveOptions>();
  return {"solve",
          "Solve one specimen or punch",
          "To start from an example:\n  platen example triaxial-rough > case.toml\n"
          "  platen solve case.toml --set material.poissons_ratio=0.4 -o out",
          {{"CASE", "", "A case file, in TOML", &options->file, true},
           {"--set", "KEY=VALUE", "Set a key of the case; an empty value removes it",
            &options->assignments},
           json_option(options->json),
           units_option(),
           output_option(options->folder,
                         "Write result.json, fields.vtu, report.html and profiles here"),
           {"--revolve", "", "Also write a 3D cut-away, fields_3d.vtu", &options->revolve}},
          [options] { return run_solve(*options); }};
}

const CommandRegistration solve_registration(0, solve_command);

}  // namespace
}  // namespace platen::app
