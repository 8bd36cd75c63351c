#include <fmt/format.h>

#include "platen/reports/interpret/report.h"
#include "platen/reports/interpret/tables.h"

namespace platen::reports::interpret {
namespace {

void add_grid(io::HtmlPage& page, const std::string& caption, const TextGrid& grid) {
  page.table(io::text_table(caption, grid.header, grid.rows, grid.alignment));
}

void add_listings(io::HtmlPage& page, const std::vector<Listing>& listings) {
  for (const Listing& listing : listings) {
    for (const TextGrid& grid : tabulate(listing)) add_grid(page, listing.title, grid);
  }
  if (const std::vector<std::string> gaps = explain_gaps(listings, false); !gaps.empty()) {
    page.subheading("Not determined");
    page.list(gaps);
  }
}

}  // namespace

std::vector<io::HtmlTable> headline_tables(const Report& report) {
  std::vector<io::HtmlTable> tables;
  for (const TextGrid& grid : tabulate_headlines(report.tests)) {
    tables.push_back(io::text_table("E and ν are the recommended values; a ± is shown above 0.1 %",
                                    grid.header, grid.rows, grid.alignment));
  }
  return tables;
}

std::string report_html(const Report& report) {
  io::HtmlPage page("Interpretation of laboratory records",
                    "Compression is positive. ± is half the 95 % interval, from the readings, "
                    "the fit and the FE model.");
  for (const lab::Refusal& refusal : report.refusals) {
    page.note(fmt::format("Not interpreted: {}: {}", refusal.file, refusal.message), io::Tone::bad);
  }
  for (const io::HtmlTable& table : headline_tables(report)) page.table(table);
  std::vector<io::Figure> logs;
  for (const TestReport& test : report.tests) {
    if (test.raw_figure) logs.push_back(*test.raw_figure);
  }
  // Many records would push the warnings out of sight.
  const bool are_few = logs.size() <= 3;
  if (are_few) page.figures(logs);
  for (const std::string& warning : gather_warnings(report)) page.note(warning);
  if (!are_few) page.figures(logs);
  for (const TestReport& test : report.tests) {
    page.heading(test.id);
    page.paragraph(fmt::format("From {}: {}.", test.file, describe_kind(test)));
    if (!test.figures.empty()) page.figures(test.figures);
    add_listings(page, test.listings);
    page.subheading("How the file was read");
    add_grid(page, "", tabulate_columns(test.provenance));
    if (!test.provenance.notes.empty()) page.list(test.provenance.notes);
  }
  if (report.laws) page.heading("Across the tests");
  if (!report.figures.empty()) page.figures(report.figures);
  if (report.laws) add_listings(page, {*report.laws});
  if (!report.material.empty()) page.preformatted(report.material);
  return page.html();
}

}  // namespace platen::reports::interpret
