#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>
#include <memory>

#include "platen/app/command.h"
#include "platen/app/interpret/figures.h"
#include "platen/app/interpret/material.h"
#include "platen/app/interpret/report.h"
#include "platen/app/interpret/settings.h"
#include "platen/io/error.h"
#include "platen/io/files.h"
#include "platen/io/text.h"

namespace platen::app::interpret {
namespace {

/// Beyond this the page would take minutes to draw, and a browser as long to show.
constexpr std::size_t most_tests_drawn = 60;

/// The results so far. A record is let go as soon as it is interpreted.
struct Batch {
  Report report;
  std::deque<lab::TriaxialResult> drained;
  bool has_failed = false;  ///< Through no fault of the input.
};

void add_test(lab::LabTest test, const std::string& file, const Settings& settings, bool draws,
              Batch& batch) {
  TestReport report{.id = test.id, .file = file, .provenance = std::move(test.provenance)};
  std::vector<std::string>& warnings = report.provenance.warnings;
  if (const auto* plate = std::get_if<lab::PlateRecord>(&test.record)) {
    const lab::PlateResult result = lab::interpret_plate(*plate, settings.plate);
    report.kind = "plate";
    const auto pressure = [](const lab::StepResult& step) { return step.pressure.value; };
    report.headline = {.peak = std::ranges::max(result.steps, {}, pressure).pressure,
                       .first_strain_modulus = result.first_loading.modulus,
                       .second_strain_modulus = result.second_loading.modulus,
                       .recommended = result.recommended};
    report.listings = list_plate(result);
    if (draws) report.figures = plate_figures(result);
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
  } else {
    constexpr std::array drainages{"unknown", "drained", "undrained"};
    const auto& record = std::get<lab::TriaxialRecord>(test.record);
    lab::TriaxialResult result = lab::interpret_triaxial(record, settings.triaxial);
    report.kind = "triaxial";
    report.drainage = drainages.at(static_cast<std::size_t>(record.drainage));
    report.headline = {result.cell_pressure, result.peak_deviator, result.secant_modulus_50};
    report.headline.recommended = result.recommended;
    lab::mark_unloadings(result, test.raw);
    report.listings = list_triaxial(result, record.drainage);
    if (draws) report.figures = triaxial_figures(record, result);
    warnings.insert(warnings.end(), result.warnings.begin(), result.warnings.end());
    if (record.drainage != lab::Drainage::undrained) batch.drained.push_back(std::move(result));
  }
  report.listings.insert(report.listings.begin(), list_phases(test.raw));
  if (draws) report.raw_figure = raw_figure(test.id, test.raw);
  batch.report.tests.push_back(std::move(report));
}

void add_file(const std::string& path, const Settings& settings, bool draws, Batch& batch) {
  const std::string name = io::excerpt(io::decode_text(path), 4096);
  lab::LabFile file = lab::read_lab_file(path, settings.reading);
  for (const std::string& error : file.errors) batch.report.refusals.push_back({name, error});
  for (lab::LabTest& test : file.tests) {
    const std::string prefix = file.tests.size() > 1 ? test.id + ": " : "";
    try {
      add_test(std::move(test), name, settings,
               draws && batch.report.tests.size() < most_tests_drawn, batch);
    } catch (const std::runtime_error& error) {
      batch.report.refusals.push_back({name, prefix + error.what()});
      batch.has_failed |= dynamic_cast<const io::InputError*>(&error) == nullptr;
    }
  }
}

void add_laws(const Settings& settings, Batch& batch) {
  Report& report = batch.report;
  if (batch.drained.empty()) {
    if (settings.law)
      report.refusals.push_back({"--law", "there is no drained triaxial test to fit"});
    return;
  }
  std::vector<const lab::TriaxialResult*> tests;
  tests.reserve(batch.drained.size());
  for (const lab::TriaxialResult& result : batch.drained) tests.push_back(&result);
  const lab::Laws laws =
      lab::fit_laws(tests, settings.reference_pressure, settings.triaxial.poissons_ratio);
  report.laws = list_laws(laws);
  report.figures = law_figures(tests, laws);
  report.warnings = laws.warnings;
  try {
    report.material = material_table(laws, settings.law, report.warnings);
  } catch (const io::InputError& error) {
    report.refusals.push_back({"--law", error.what()});
  }
}

void write_files(const Report& report, const Settings& settings, const Arguments& arguments) {
  const std::filesystem::path folder = arguments.folder;
  std::vector<std::string> inputs = arguments.files;
  inputs.push_back(arguments.column_map);
  const auto write = [&](const char* name, const std::string& text) {
    for (const std::string& input : inputs) {
      std::error_code absent;
      if (!std::filesystem::equivalent(input, folder / name, absent)) continue;
      fmt::print(stderr, "platen: {} is an input, so it was not written over\n", input);
      return;
    }
    io::write_atomically(folder / name, text);
  };
  write("result.json", report_json(report));
  write("results.csv", report_csv(report));
  write("report.html", report_html(report));
  write("columns.map",
        lab::format_column_map(report.tests.front().provenance, settings.reading.map));
  // Written even when empty, so that no law from an earlier run passes for this one's.
  write("material.toml", report.material.empty() ? "# No law could be fitted.\n" : report.material);
}

ExitStatus run(const Arguments& arguments) {
  const Settings settings = parse_settings(arguments);
  const bool writes = !arguments.folder.empty();
  if (writes) io::prepare_folder(arguments.folder);
  Batch batch;
  for (const std::string& file : arguments.files) add_file(file, settings, writes, batch);
  add_laws(settings, batch);
  Report& report = batch.report;
  if (writes && report.tests.size() > most_tests_drawn) {
    report.warnings.push_back(fmt::format("only the first {} tests are drawn", most_tests_drawn));
  }

  fmt::print("{}", arguments.json ? report_json(report) : report_text(report));
  if (std::fflush(stdout) != 0) throw io::OutputError("cannot write to standard output");
  for (const Refusal& refusal : report.refusals) {
    fmt::print(stderr, "platen: {}: {}\n", refusal.file, refusal.message);
  }
  if (writes && !report.tests.empty()) write_files(report, settings, arguments);
  if (batch.has_failed) return ExitStatus::failed;
  return report.refusals.empty() ? ExitStatus::done : ExitStatus::bad_input;
}

Command make_command() {
  const auto arguments = std::make_shared<Arguments>();
  return {
      "interpret", "Turn lab records into E and ν by each method, corrected by FE",
      "Reads triaxial and plate tests as the laboratory saved them, and says what it took each\n"
      "column, unit and sign to be. Common roles: axial_strain, radial_strain, volumetric_strain,\n"
      "deviator, cell_pressure, force, shortening, diameter_change, settlement, pressure.\n"
      "With -o it writes result.json, results.csv, report.html, material.toml and columns.map.\n\n"
      "Example: platen interpret examples/lab/sand.csv -o out",
      declare_options(*arguments), [arguments] { return run(*arguments); }};
}

const CommandRegistration registration(50, make_command);

}  // namespace
}  // namespace platen::app::interpret
