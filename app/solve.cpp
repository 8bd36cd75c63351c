// platen solve
#include <fmt/format.h>

#include <memory>

#include "app/command.h"
#include "app/progress.h"
#include "platen/cases/cross_check.h"
#include "platen/io/files.h"
#include "platen/reports/solve/json.h"
#include "platen/reports/solve/report.h"
#include "platen/reports/solve/summary.h"

namespace platen::app {
namespace {

struct SolveOptions {
  cases::CaseSource source;
  bool json = false;
  std::string folder;
  bool revolve = false;
  bool cross_check = false;
};

/// Shows how far one engine has got.
models::ProgressListener progress_line() {
  // Its clock starts with the first step, once the engine has loaded.
  return [progress = std::shared_ptr<Progress>()](double share, int degree) mutable {
    if (!progress) progress = std::make_shared<Progress>();
    progress->show(
        share, fmt::format("resolution {}: {:.0f} % of the load path", degree - 2, 100 * share));
  };
}

ExitStatus run_solve(const SolveOptions& options) {
  if (options.revolve && options.folder.empty()) throw io::InputError("--revolve needs -o DIR");
  const cases::Case input = load_case(options.source);
  if (options.cross_check) require_two_engines(input);
  if (!options.folder.empty()) io::prepare_folder(options.folder);
  cases::Solved solved = solve_case(input, progress_line());
  if (options.cross_check) cross_check(input, solved, progress_line());
  if (!options.folder.empty())
    reports::write_solution(options.folder, input, solved, options.revolve);

  fmt::print("{}", options.json ? reports::result_json(input, solved)
                                : reports::summary_text(input, solved));
  if (!options.json && !options.folder.empty()) {
    fmt::print(
        "Wrote {0}/report.html, result.json{1} and fields.vtu; `platen view {0}` shows it.\n",
        options.folder, solved.outcome.snapshots.empty() ? "" : ", record.csv");
  }
  print_warnings(solved.outcome.warnings);
  return solved.is_sound() ? ExitStatus::done : ExitStatus::failed;
}

Command solve_command() {
  const auto options = std::make_shared<SolveOptions>();
  return {"solve",
          "Solve one specimen or punch",
          "To start from an example:\n  platen example triaxial-rough > case.toml\n"
          "  platen solve case.toml --set material.poissons_ratio=0.4 -o out",
          {{"CASE", "", "A case file, in TOML", &options->source.file, true},
           {"--set", "KEY=VALUE", "Set a key of the case; an empty value removes it",
            &options->source.assignments},
           {"--cross-check", "",
            "Solve with both engines, and fail if they differ by more than their errors",
            &options->cross_check},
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
