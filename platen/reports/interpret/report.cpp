#include "platen/reports/interpret/report.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/files.h"
#include "platen/reports/interpret/figures.h"

namespace platen::reports::interpret {
namespace {

using namespace cases::measures;

/// Beyond this the page would take minutes to draw, and a browser as long to show.
constexpr std::size_t most_tests_drawn = 60;

/// Rounds a value that is known better than that, and drops its error.
lab::Estimate to_four_digits(lab::Estimate estimate) {
  if (!estimate.known() || estimate.error > 1e-3 * std::abs(estimate.value)) return estimate;
  return {std::stod(fmt::format("{:.3e}", estimate.value))};
}

void set_headline(TestReport& test, std::vector<Quantity> quantities,
                  const lab::Recommendation& best) {
  quantities.push_back({"", "E", stress, best.youngs_modulus});
  quantities.push_back({"", "ν", number, best.poissons_ratio});
  for (Quantity& quantity : quantities) quantity.estimate = to_four_digits(quantity.estimate);
  const std::string kind(test.drainage.empty() || test.drainage == "unknown" ? test.kind
                                                                             : test.drainage);
  test.headline = {{{"", "Test", test.id}, {"", "Kind", kind}, {"", "Method", best.method}},
                   std::move(quantities)};
}

Entry named_headline(const TestReport& test, std::string kind, Entry headline) {
  headline.tags.insert(headline.tags.begin(),
                       {{"", "Test", test.id}, {"", "Kind", std::move(kind)}});
  return headline;
}

void add_consolidation(const lab::ConsolidationResult& result, bool draws, TestReport& report) {
  std::ranges::move(list_consolidation(result), std::back_inserter(report.listings));
  if (draws) std::ranges::move(consolidation_figures(result), std::back_inserter(report.figures));
}

TestReport report_of(const lab::InterpretedTest& test, bool draws) {
  TestReport report{.id = test.id, .file = test.file, .provenance = test.provenance};
  if (const auto* plate = std::get_if<lab::PlateResult>(&test.result)) {
    report.kind = "plate";
    const auto pressure = [](const lab::StepResult& step) { return step.pressure.value; };
    set_headline(
        report,
        {{"", "Peak", stress, std::ranges::max(plate->steps, {}, pressure).pressure},
         {"", "Ev1", stress, plate->first_loading.modulus},
         {"", "Ev2", stress, plate->second_loading.modulus},
         {"", "Depth factor", number, plate->pit ? plate->pit->depth_factor : lab::Estimate{}},
         {"", "E/(1 − ν²)", stress, plate->recommended.plate_modulus}},
        plate->recommended);
    report.listings = list_plate(*plate);
    if (draws) report.figures = plate_figures(*plate);
  } else if (const auto* oedometer = std::get_if<lab::OedometerResult>(&test.result)) {
    report.kind = "oedometer";
    report.headline = named_headline(report, "oedometer", oedometer_headline(*oedometer));
    report.listings = list_oedometer(*oedometer);
    if (draws) report.figures = oedometer_figures(*oedometer);
  } else if (const auto* steps = std::get_if<lab::ConsolidationResult>(&test.result)) {
    report.kind = "consolidation";
    report.headline = named_headline(report, "consolidation", consolidation_headline(*steps));
    add_consolidation(*steps, draws, report);
  } else {
    const auto& record = std::get<lab::TriaxialRecord>(test.record);
    const auto& result = std::get<lab::TriaxialResult>(test.result);
    report.kind = "triaxial";
    report.drainage = io::word_for(lab::drainage_words, record.drainage);
    if (report.drainage.empty()) report.drainage = "unknown";
    set_headline(report,
                 {{"", "σ3'", stress, result.cell_pressure},
                  {"", "Peak", stress, result.peak_deviator},
                  {"", "E50", stress, result.secant_modulus_50}},
                 result.recommended);
    report.listings = list_triaxial(result, record.drainage);
    if (draws) report.figures = triaxial_figures(record, result);
  }
  if (test.consolidation) {
    report.consolidation_headline =
        named_headline(report, "consolidation", consolidation_headline(*test.consolidation));
    add_consolidation(*test.consolidation, draws, report);
  }
  report.listings.insert(report.listings.begin(), list_phases(test.raw));
  const bool is_of_steps = report.kind == "oedometer" || report.kind == "consolidation";
  if (draws) report.raw_figure = raw_figure(test.id, test.raw, is_of_steps);
  return report;
}

void write_files(Report& report, const lab::ColumnMap& map, const std::vector<std::string>& inputs,
                 const std::filesystem::path& folder) {
  if (report.tests.size() > most_tests_drawn) {
    report.warnings.push_back(fmt::format("only the first {} tests are drawn", most_tests_drawn));
  }
  const auto write = [&](const char* name, const std::string& text) {
    for (const std::string& input : inputs) {
      std::error_code absent;
      if (!std::filesystem::equivalent(input, folder / name, absent)) continue;
      report.spared_inputs.push_back(input + " is an input, so it was not written over");
      return;
    }
    io::write_atomically(folder / name, text);
  };
  write("result.json", report_json(report));
  write("results.csv", report_csv(report));
  write("report.html", report_html(report));
  write("columns.map", lab::format_column_map(report.tests.front().provenance, map));
  // Written even when empty, so that no law from an earlier run passes for this one's.
  write("material.toml", report.material.empty() ? "# No law could be fitted.\n" : report.material);
}

}  // namespace

std::vector<Listing> Report::across_tests() const {
  std::vector<Listing> listings;
  for (const std::optional<Listing>& listing : {envelope, laws}) {
    if (listing) listings.push_back(*listing);
  }
  return listings;
}

Report interpret(const std::vector<std::string>& files, const lab::GivenOptions& options,
                 const std::filesystem::path& folder) {
  const lab::Settings settings = lab::parse_settings(options);
  if (!folder.empty()) io::prepare_folder(folder);
  std::vector<TestReport> tests;
  const lab::Interpretation all = lab::interpret_files(files, settings, [&](const auto& test) {
    tests.push_back(report_of(test, !folder.empty() && tests.size() < most_tests_drawn));
  });
  Report report{std::move(tests), {}, all.material, {}, all.warnings, all.refusals, all.has_failed};
  if (all.laws) report.laws = list_laws(*all.laws);
  if (all.envelope) report.envelope = list_envelope(*all.envelope);
  if (folder.empty() || report.tests.empty()) return report;
  if (all.envelope) {
    std::vector<std::string> ids;
    for (const TestReport& test : report.tests) {
      if (test.kind == "triaxial") ids.push_back(test.id);
    }
    report.figures = envelope_figures(ids, all.strengths, *all.envelope);
  }
  if (all.laws)
    std::ranges::move(law_figures(all.drained_tests(), *all.laws),
                      std::back_inserter(report.figures));
  std::vector<std::string> inputs = files;
  if (options.contains("columns")) inputs.push_back(options.at("columns").at(0));
  write_files(report, settings.reading.map, inputs, folder);
  return report;
}

}  // namespace platen::reports::interpret
