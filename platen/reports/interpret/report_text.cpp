#include <fmt/format.h>

#include "platen/io/text.h"
#include "platen/reports/interpret/report.h"
#include "platen/reports/interpret/tables.h"

namespace platen::reports::interpret {
namespace {

std::string grid_text(TextGrid grid) {
  if (!grid.header.empty()) grid.rows.insert(grid.rows.begin(), grid.header);
  return io::format_columns(grid.rows, grid.alignment);
}

/// A list whose items are wrapped at 100 characters.
std::string items_text(std::string_view title, const std::vector<std::string>& items) {
  if (items.empty()) return "";
  std::string text = title.empty() ? "" : fmt::format("\n{}\n", title);
  for (const std::string& item : items) {
    std::string line = "  -";
    for (const std::string& word : io::split(item, ' ')) {
      if (line.size() > 3 && io::display_width(line + word) >= 100) {
        text += std::exchange(line, "   ") + '\n';
      }
      line += ' ' + word;
    }
    text += line + '\n';
  }
  return text;
}

std::string listings_text(const std::vector<Listing>& listings) {
  std::string text;
  for (const Listing& listing : listings) {
    for (const TextGrid& grid : tabulate(listing)) {
      text += fmt::format("\n{}\n{}", listing.title, grid_text(grid));
    }
    if (listing.key == "cycles" && listing.entries.empty()) text += "\nNo cycles of unloading.\n";
  }
  return text + items_text("Not determined", explain_gaps(listings, false));
}

}  // namespace

std::string report_text(const Report& report) {
  if (report.tests.empty()) return "";
  std::string text;
  for (const TextGrid& grid : tabulate_headlines(report.tests)) text += grid_text(grid) + '\n';
  text += "E and ν are the recommended values. ± is half the 95 % interval, shown above 0.1 %.\n";
  text += items_text("Warnings", gather_warnings(report));
  for (const TestReport& test : report.tests) {
    text += fmt::format("\n== {}: {}, from {} ==\n\nRead as\n", test.id, describe_kind(test),
                        test.file);
    text += grid_text(tabulate_columns(test.provenance)) + items_text("", test.provenance.notes);
    text += listings_text(test.listings);
  }
  if (report.laws) {
    text += "\n== Across the tests ==\n" + listings_text({*report.laws});
    if (!report.material.empty()) text += '\n' + report.material;
  }
  return text;
}

}  // namespace platen::reports::interpret
