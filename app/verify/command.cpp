#include "platen/app/command.h"

#include <fmt/format.h>

#include <memory>

#include "platen/app/solve/section.h"
#include "platen/app/verify/outputs.h"
#include "platen/io/files.h"
#include "platen/paraview/vtu.h"

namespace platen::app::verify {
namespace {

struct Request {
  std::vector<std::string> only;
  bool full = false;
  bool json = false;
  std::string folder;
};

void write_outputs(const SuiteResult& suite, const std::filesystem::path& folder) {
  io::write_atomically(folder / "verify.json", results_json(suite));
  io::write_atomically(folder / "checks.csv", checks_csv(suite));
  io::write_atomically(folder / "findings.csv", findings_csv(suite));
  io::write_atomically(folder / "bias.csv", bias_csv(suite));
  io::write_atomically(folder / "report.html", report_html(suite));
  io::prepare_folder(folder / "fields");
  for (const verification::Check& check : suite.checks) {
    for (const verification::FieldPair& pair : check.fields) {
      paraview::Section section =
          comparison_section(pair.computed, pair.width, pair.depth, pair.exact);
      section.texts["analytical"] = check.requirement;
      paraview::write_section(folder / "fields" / (pair.name + ".vtu"), section);
    }
  }
}

ExitStatus run_verify(const Request& request) {
  const std::filesystem::path folder = request.folder;
  if (!folder.empty()) io::prepare_folder(folder);
  verification::Bench bench;
  bench.is_full = request.full;
  const SuiteResult suite = verification::run_suite(bench, request.only);
  if (!folder.empty()) write_outputs(suite, folder);
  if (request.json) {
    fmt::print("{}", results_json(suite));
  } else {
    fmt::print("{}\n{}\n", summary_text(suite),
               folder.empty() ? "Add -o DIR for the report, with every number and chart."
                              : "Report: " + (folder / "report.html").string());
  }
  return suite.passed() ? ExitStatus::done : ExitStatus::failed;
}

Command verify_command() {
  const auto request = std::make_shared<Request>();
  return {
      "verify",
      "Check the solver against exact results, and judge the published formulas",
      "Checks must pass, and set the exit status. Findings give a verdict on each published\n"
      "claim. Example:\n"
      "  platen verify -o out",
      {{"--only", "ID", "Run only the ids that start with this; may be repeated", &request->only},
       {"--full", "", "Take longer, and try the methods on more virtual tests", &request->full},
       json_option(request->json),
       output_option(request->folder,
                     "Write report.html, verify.json, CSV files and the fields there")},
      [request] { return run_verify(*request); }};
}

const CommandRegistration verify_registration(20, verify_command);

}  // namespace
}  // namespace platen::app::verify
