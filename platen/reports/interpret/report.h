#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platen/io/html.h"
#include "platen/lab/interpretation.h"
#include "platen/reports/interpret/listing.h"

namespace platen::reports::interpret {

struct TestReport {
  std::string id;
  std::string file;
  std::string_view kind;       ///< "triaxial", "plate", "oedometer" or "consolidation"
  std::string drainage;        ///< Only of a triaxial test.
  lab::Provenance provenance;  ///< With the methods' warnings too.
  Entry headline;              ///< Its row in the table that opens a report.
  std::vector<Listing> listings;
  std::vector<io::Figure> figures;
  std::optional<io::Figure> raw_figure;
  std::optional<Entry> consolidation_headline;  ///< Of a triaxial test that has such steps.
};

struct Report {
  std::vector<TestReport> tests;
  std::optional<Listing> laws;
  std::string material;  ///< A [material] table, if a law could be fitted.
  std::vector<io::Figure> figures;
  std::vector<std::string> warnings;
  std::vector<lab::Refusal> refusals;
  bool has_failed = false;                 ///< Through no fault of the input.
  std::vector<std::string> spared_inputs;  ///< A message for each that an output would replace.
  std::optional<Listing> envelope;

  /// The envelope and the laws, as far as there are any.
  std::vector<Listing> across_tests() const;
};

/// Interprets the files. If `folder` is not empty, it gets result.json, results.csv, report.html,
/// columns.map and material.toml, unless one of them is an input.
Report interpret(const std::vector<std::string>& files, const lab::GivenOptions& options,
                 const std::filesystem::path& folder);

std::vector<io::HtmlTable> headline_tables(const Report& report);
std::string report_text(const Report& report);
std::string report_html(const Report& report);
std::string report_json(const Report& report);
/// A row for each number.
std::string report_csv(const Report& report);

}  // namespace platen::reports::interpret
