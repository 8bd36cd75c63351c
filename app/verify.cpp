// platen verify
#include <fmt/format.h>

#include <memory>

#include "app/command.h"
#include "platen/io/files.h"
#include "platen/reports/verify/outputs.h"

namespace platen::app {
namespace {

struct VerifyOptions {
  std::vector<std::string> only;
  bool full = false;
  bool json = false;
  std::string folder;
};

ExitStatus run_verify(const VerifyOptions& options) {
  const std::filesystem::path folder = options.folder;
  if (!folder.empty()) io::prepare_folder(folder);
  verification::Bench bench;
  bench.is_full = options.full;
  const verification::SuiteResult suite = verification::run_suite(bench, options.only);
  if (!folder.empty()) reports::verify::write_outputs(suite, folder);
  if (options.json) {
    fmt::print("{}", reports::verify::results_json(suite));
  } else {
    fmt::print("{}\n{}\n", reports::verify::summary_text(suite),
               folder.empty() ? "Add -o DIR for the report, with every number and chart."
                              : "Report: " + (folder / "report.html").string());
  }
  return suite.passed() ? ExitStatus::done : ExitStatus::failed;
}

Command verify_command() {
  const auto options = std::make_shared<VerifyOptions>();
  return {
      "verify",
      "Check the solver against exact results, and judge the published formulas",
      "Checks must pass, and set the exit status. Findings give a verdict on each published\n"
      "claim. Example:\n"
      "  platen verify -o out",
      {{"--only", "ID", "Run only the ids that start with this; may be repeated", &options->only},
       {"--full", "", "Take minutes: add the slow entries on plastic flow, and finer maps",
        &options->full},
       json_option(options->json),
       output_option(options->folder,
                     "Write report.html, verify.json, CSV files and the fields there")},
      [options] { return run_verify(*options); }};
}

const CommandRegistration verify_registration(20, verify_command);

}  // namespace
}  // namespace platen::app
