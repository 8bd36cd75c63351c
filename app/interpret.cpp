// platen interpret
#include <fmt/format.h>

#include <memory>

#include "app/command.h"
#include "platen/reports/interpret/report.h"

namespace platen::app {
namespace {

struct InterpretOptions {
  std::vector<std::string> files;
  lab::GivenOptions given;
  std::string folder;
  bool json = false;
};

ExitStatus run_interpret(const InterpretOptions& options) {
  const auto report = reports::interpret::interpret(options.files, options.given, options.folder);
  fmt::print("{}", options.json ? report_json(report) : report_text(report));
  std::fflush(stdout);
  for (const lab::Refusal& refusal : report.refusals) {
    fmt::print(stderr, "platen: {}: {}\n", refusal.file, refusal.message);
  }
  for (const std::string& message : report.spared_inputs)
    fmt::print(stderr, "platen: {}\n", message);
  if (report.has_failed) return ExitStatus::failed;
  return report.refusals.empty() ? ExitStatus::done : ExitStatus::bad_input;
}

Command interpret_command() {
  const auto options = std::make_shared<InterpretOptions>();
  std::vector<Option> all{{"FILE", "", "Lab records: delimited text, xlsx, xls, GDSLAB or AGS4",
                           &options->files, true}};
  for (const lab::SettingOption& setting : lab::setting_options()) {
    std::vector<std::string>& texts = options->given[setting.name];
    all.push_back({"--" + setting.name, setting.value_name, setting.help, &texts});
    if (!setting.repeats) all.back().target = &texts.emplace_back();
  }
  all.insert(
      all.end(),
      {json_option(options->json), units_option(),
       output_option(options->folder,
                     "Write the results, the report, the fitted law and the column map here")});
  return {
      "interpret", "Turn lab records into E, ν, strength and cv, corrected by FE",
      "Reads triaxial, oedometer and plate tests as the laboratory saved them, and says what it\n"
      "took each column, unit and sign to be. Common roles: axial_strain, radial_strain,\n"
      "volumetric_strain, deviator, cell_pressure, force, shortening, diameter_change, "
      "settlement,\n"
      "pressure, time.\n"
      "With -o it writes result.json, results.csv, report.html, material.toml and columns.map.\n\n"
      "Example: platen interpret examples/lab/sand.csv -o out",
      all, [options] { return run_interpret(*options); }};
}

const CommandRegistration interpret_registration(45, interpret_command);

}  // namespace
}  // namespace platen::app
