#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platen/app/interpret/listing.h"
#include "platen/io/html.h"
#include "platen/lab/records/reader.h"

namespace platen::app::interpret {

/// A test's row in the table that opens a report.
struct Headline {
  lab::Estimate cell_pressure;
  lab::Estimate peak;  ///< Of a plate: its highest pressure.
  lab::Estimate secant_modulus_50;
  lab::Estimate first_strain_modulus;
  lab::Estimate second_strain_modulus;
  lab::Recommendation recommended;
};

struct TestReport {
  std::string id;
  std::string file;
  std::string_view kind;       ///< "triaxial" or "plate"
  std::string_view drainage;   ///< Empty for a plate.
  lab::Provenance provenance;  ///< With the methods' warnings too.
  Headline headline;
  std::vector<Listing> listings;
  std::vector<io::Figure> figures;
  std::optional<io::Figure> raw_figure;
};

struct Refusal {
  std::string file;
  std::string message;
};

struct Report {
  std::vector<TestReport> tests;
  std::optional<Listing> laws;
  std::string material;  ///< A [material] table, if a law could be fitted.
  std::vector<io::Figure> figures;
  std::vector<std::string> warnings;
  std::vector<Refusal> refusals;
};

std::string report_text(const Report& report);
std::string report_html(const Report& report);
std::string report_json(const Report& report);
/// A row for each number.
std::string report_csv(const Report& report);

}  // namespace platen::app::interpret
