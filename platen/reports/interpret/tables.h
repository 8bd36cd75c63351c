#pragma once

#include <string>
#include <vector>

#include "platen/reports/interpret/report.h"

/// Listings set out for people, in engineering units.
namespace platen::reports::interpret {

struct TextGrid {
  std::vector<std::string> header;  ///< May be empty.
  std::vector<std::vector<std::string>> rows;
  std::string alignment;
};

/// The listing as one table, or as several if it is wide. What no entry determines is left out.
std::vector<TextGrid> tabulate(const Listing& listing);

/// One row a test: a table of the triaxial tests, and one of the plates, if there are such.
std::vector<TextGrid> tabulate_headlines(const std::vector<TestReport>& tests);

/// The warnings of all tests, each once and with the tests that it is about, and then the report's.
std::vector<std::string> gather_warnings(const Report& report);

TextGrid tabulate_columns(const lab::Provenance& provenance);

/// A line for each reason why something is undetermined, naming what by its key or by its label.
std::vector<std::string> explain_gaps(const std::vector<Listing>& listings, bool by_key);

/// Such as "drained triaxial test".
std::string describe_kind(const TestReport& test);

io::DisplayUnit display_unit(Measure measure, double magnitude);

}  // namespace platen::reports::interpret
