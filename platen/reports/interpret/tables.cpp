#include "platen/reports/interpret/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "platen/io/text.h"

namespace platen::reports::interpret {
namespace {

constexpr std::size_t entries_across = 4;

struct TextGrid {
  std::vector<std::string> header;  ///< May be empty.
  std::vector<std::vector<std::string>> rows;
  std::string alignment;
};

io::DisplayUnit unit_of(const Quantity& quantity, double magnitude) {
  using enum Quantity::Form;
  const io::DisplayUnit unit =
      display_unit(quantity.measure, quantity.form == inverse ? 1e6 : magnitude);
  if (quantity.form == inverse) return {"1/" + unit.name, 1 / unit.factor};
  return quantity.form == rate ? io::DisplayUnit{unit.name + "/h", unit.factor / 3600} : unit;
}

/// An error below `negligible` units is rounding.
std::string format_estimate(const lab::Estimate& estimate, double unit, double negligible) {
  if (!estimate.known()) return "-";
  const double value = estimate.value / unit;
  const double error = estimate.error / unit;
  if (error <= 1e-6 * std::abs(value) || error < negligible)
    return fmt::format("{:.6g}", value + 0.0);
  return io::format_to_error(value, error) + " ± " + io::format_error(error);
}

/// One tag or quantity through all the entries.
struct GridLine {
  std::string label;
  std::string unit;
  std::vector<std::string> cells;
};

/// A quantity that no entry determines gets no line.
std::vector<GridLine> grid_lines(const std::vector<Entry>& entries) {
  const auto as_text = [](const auto& value) { return fmt::format("{}", value); };
  std::vector<GridLine> lines;
  for (std::size_t i = 0; i < entries.front().tags.size(); ++i) {
    GridLine& line = lines.emplace_back(GridLine{std::string(entries.front().tags[i].label)});
    for (const Entry& entry : entries)
      line.cells.push_back(std::visit(as_text, entry.tags[i].value));
  }
  for (std::size_t i = 0; i < entries.front().quantities.size(); ++i) {
    std::vector<double> sizes;
    for (const Entry& entry : entries) {
      const lab::Estimate& estimate = entry.quantities[i].estimate;
      if (estimate.known()) sizes.push_back(std::abs(estimate.value));
    }
    if (sizes.empty()) continue;
    const Quantity& first = entries.front().quantities[i];
    const io::DisplayUnit unit = unit_of(first, lab::median(sizes));
    const double negligible = first.measure.dimension == io::Dimension::velocity ? 0 : 1e-12;
    GridLine& line = lines.emplace_back(GridLine{std::string(first.label), unit.name});
    for (const Entry& entry : entries)
      line.cells.push_back(format_estimate(entry.quantities[i].estimate, unit.factor, negligible));
  }
  return lines;
}

TextGrid entries_as_rows(const std::vector<GridLine>& lines, std::size_t count) {
  TextGrid grid{{""}, {}, std::string(lines.size() + 1, 'r')};
  for (const GridLine& line : lines) grid.header.push_back(io::with_unit(line.label, {line.unit}));
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<std::string>& row = grid.rows.emplace_back(1, std::to_string(i + 1));
    for (const GridLine& line : lines) row.push_back(line.cells[i]);
  }
  return grid;
}

TextGrid entries_as_columns(const std::vector<GridLine>& lines, std::size_t first,
                            std::size_t end) {
  TextGrid grid{{""}, {}, "l" + std::string(end - first, 'r') + "l"};
  for (std::size_t i = first; i < end; ++i) grid.header.push_back(std::to_string(i + 1));
  grid.header.emplace_back();
  for (const GridLine& line : lines) {
    std::vector<std::string>& row = grid.rows.emplace_back(1, line.label);
    row.insert(row.end(), line.cells.begin() + first, line.cells.begin() + end);
    row.push_back(line.unit);
  }
  return grid;
}

TextGrid headlines_of(const std::vector<Entry>& headlines) {
  std::vector<GridLine> lines = grid_lines(headlines);
  std::rotate(lines.begin() + 2, lines.begin() + 3, lines.end());  // The method goes last.
  TextGrid grid = entries_as_rows(lines, headlines.size());
  grid.header.erase(grid.header.begin());
  for (std::vector<std::string>& row : grid.rows) row.erase(row.begin());
  grid.alignment = "ll" + std::string(lines.size() - 3, 'r') + 'l';
  return grid;
}

/// The listing as one table, or as several if it is wide. What no entry determines is left out.
std::vector<TextGrid> tabulate(const Listing& listing) {
  const std::size_t count = listing.entries.size();
  if (count == 0 || listing.key == "recommended") return {};  // That is in the headline.
  const std::vector<GridLine> lines = grid_lines(listing.entries);
  if (lines.empty()) return {};
  if (listing.shape == Listing::Shape::rows) {
    TextGrid grid = entries_as_rows(lines, count);
    const std::vector<Tag>& tags = listing.entries.front().tags;
    if (!tags.empty() && std::holds_alternative<std::string>(tags[0].value))
      grid.alignment[1] = 'l';
    return {grid};
  }
  std::vector<TextGrid> grids;
  for (std::size_t first = 0; first < count; first += entries_across) {
    TextGrid& grid = grids.emplace_back(
        entries_as_columns(lines, first, std::min(first + entries_across, count)));
    if (listing.key != "consolidation") continue;
    grid.header = grid.rows.front();  // Its steps have numbers of their own.
    grid.rows.erase(grid.rows.begin());
  }
  if (listing.shape == Listing::Shape::single) grids.front().header.clear();
  return grids;
}

/// A plate's steps are too wide with their corrected moduli. Those get a table of their own, each
/// beside the plain one.
std::vector<Listing> part_corrected_steps(const std::vector<Listing>& listings) {
  constexpr std::string_view prefix = "corrected.";
  const auto is_corrected = [&](const Quantity& quantity) {
    return quantity.key.starts_with(prefix);
  };
  std::vector<Listing> parted;
  for (const Listing& listing : listings) {
    parted.push_back(listing);
    if (listing.key != "steps" ||
        std::ranges::none_of(listing.entries.front().quantities, is_corrected))
      continue;
    Listing pairs{listing.key, "Steps, by the formula for the surface and FE-corrected for the pit",
                  listing.shape};
    for (Entry& step : parted.back().entries) {
      Entry& pair = pairs.entries.emplace_back(Entry{step.tags});
      for (const Quantity& quantity : step.quantities) {
        if (!is_corrected(quantity)) continue;
        pair.quantities.push_back(*std::ranges::find(
            step.quantities, quantity.key.substr(prefix.size()), &Quantity::key));
        pair.quantities.push_back(quantity);
        pair.quantities.back().label = "Corrected";
      }
      std::erase_if(step.quantities, is_corrected);
    }
    parted.push_back(std::move(pairs));
  }
  return parted;
}

/// One row a test: a table for each kind that there is.
std::vector<TextGrid> tabulate_headlines(const std::vector<TestReport>& tests) {
  std::vector<TextGrid> grids;
  for (const std::string_view kind : {"triaxial", "plate", "oedometer", "consolidation"}) {
    std::vector<Entry> alike;
    for (const TestReport& test : tests) {
      if (test.kind == kind) alike.push_back(test.headline);
      if (kind == "consolidation" && test.consolidation_headline)
        alike.push_back(*test.consolidation_headline);
    }
    if (!alike.empty()) grids.push_back(headlines_of(alike));
  }
  return grids;
}

bool gives_elastic_constants(const Report& report) {
  return std::ranges::any_of(report.tests, [](const TestReport& test) {
    return test.kind == "triaxial" || test.kind == "plate";
  });
}

TextGrid tabulate_columns(const lab::Provenance& provenance) {
  TextGrid grid{{"Role", "Column", "Unit", "Sign"}};
  for (const lab::ColumnUse& use : provenance.columns) {
    const std::string sign =
        use.sign_basis.empty() ? "" : (use.sign < 0 ? "reversed: " : "kept: ") + use.sign_basis;
    grid.rows.push_back({std::string(lab::term_of(use.role).name),
                         use.heading.empty() ? use.reference : use.heading,
                         use.unit + (use.is_unit_assumed ? " (assumed)" : ""), sign});
  }
  return grid;
}

/// Such as "drained triaxial test".
std::string describe_kind(const TestReport& test) {
  const bool is_stated = !test.drainage.empty() && test.drainage != "unknown";
  return fmt::format("{}{} test", is_stated ? test.drainage + ' ' : "", test.kind);
}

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
  for (const Listing& listing : part_corrected_steps(listings)) {
    for (const TextGrid& grid : tabulate(listing)) {
      text += fmt::format("\n{}\n{}", listing.title, grid_text(grid));
    }
    if (listing.key == "cycles" && listing.entries.empty()) text += "\nNo cycles of unloading.\n";
  }
  return text + items_text("Not determined", explain_gaps(listings, false));
}

io::HtmlTable html_table(const std::string& caption, const TextGrid& grid) {
  return io::text_table(caption, grid.header, grid.rows, grid.alignment);
}

void add_listings(io::HtmlPage& page, const std::vector<Listing>& listings) {
  for (const Listing& listing : part_corrected_steps(listings)) {
    for (const TextGrid& grid : tabulate(listing)) page.table(html_table(listing.title, grid));
  }
  if (const std::vector<std::string> gaps = explain_gaps(listings, false); !gaps.empty()) {
    page.subheading("Not determined");
    page.list(gaps);
  }
}

}  // namespace

io::DisplayUnit display_unit(Measure measure, double magnitude) {
  // Settlements stay in mm, and reactions in MPa/m, whatever their size.
  if (measure.dimension == io::Dimension::length) magnitude = 0;
  if (measure.dimension == io::Dimension::stress_gradient) magnitude = 1e6;
  return measure.unit_for(magnitude);
}

std::vector<std::string> gather_warnings(const Report& report) {
  std::vector<std::string> texts;
  std::map<std::string, std::vector<std::string_view>> tests_with;
  for (const TestReport& test : report.tests) {
    for (const std::string& warning : test.provenance.warnings) {
      if (!tests_with.contains(warning)) texts.push_back(warning);
      tests_with[warning].push_back(test.id);
    }
  }
  for (std::string& text : texts) {
    const std::vector<std::string_view>& ids = tests_with[text];
    if (report.tests.size() == 1) continue;
    text = ids.size() == report.tests.size() ? fmt::format("all tests: {}", text)
                                             : fmt::format("{}: {}", fmt::join(ids, ", "), text);
  }
  texts.insert(texts.end(), report.warnings.begin(), report.warnings.end());
  return texts;
}

std::vector<std::string> explain_gaps(const std::vector<Listing>& listings, bool by_key) {
  struct Gap {
    std::string reason;
    std::vector<std::string> names;
  };
  std::vector<Gap> gaps;
  for (const Listing& listing : listings) {
    for (const Entry& entry : listing.entries) {
      for (const Quantity& quantity : entry.quantities) {
        if (quantity.estimate.known()) continue;
        const std::string& reason = quantity.estimate.reason;
        auto gap = std::ranges::find(gaps, reason, &Gap::reason);
        if (gap == gaps.end()) gap = gaps.insert(gap, {reason, {}});
        const std::string name =
            by_key ? fmt::format("{}.{}", listing.key, quantity.key) : std::string(quantity.label);
        if (std::ranges::count(gap->names, name) == 0) gap->names.push_back(name);
      }
    }
  }
  std::vector<std::string> lines;
  lines.reserve(gaps.size());
  for (const auto& [reason, names] : gaps) {
    lines.push_back(fmt::format("{}: {}", fmt::join(names, by_key ? ", " : "; "), reason));
  }
  return lines;
}

std::string report_text(const Report& report) {
  if (report.tests.empty()) return "";
  std::string text;
  for (const TextGrid& grid : tabulate_headlines(report.tests)) text += grid_text(grid) + '\n';
  text +=
      gives_elastic_constants(report)
          ? "E and ν are the recommended values. ± is half the 95 % interval, shown above 0.1 %.\n"
          : "± is half the 95 % interval.\n";
  text += items_text("Warnings", gather_warnings(report));
  for (const TestReport& test : report.tests) {
    text += fmt::format("\n== {}: {}, from {} ==\n\nRead as\n", test.id, describe_kind(test),
                        test.file);
    text += grid_text(tabulate_columns(test.provenance)) + items_text("", test.provenance.notes);
    text += listings_text(test.listings);
  }
  if (report.laws || report.envelope) {
    text += "\n== Across the tests ==\n" + listings_text(report.across_tests());
    if (!report.material.empty()) text += '\n' + report.material;
  }
  return text;
}

std::vector<io::HtmlTable> headline_tables(const Report& report) {
  std::vector<io::HtmlTable> tables;
  for (const TextGrid& grid : tabulate_headlines(report.tests)) {
    const bool is_of_steps = grid.header.back() == "From";
    tables.push_back(html_table(
        is_of_steps ? "" : "E and ν are the recommended values; a ± is shown above 0.1 %", grid));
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
    page.figures(test.figures);
    add_listings(page, test.listings);
    page.subheading("How the file was read");
    page.table(html_table("", tabulate_columns(test.provenance)));
    if (!test.provenance.notes.empty()) page.list(test.provenance.notes);
  }
  if (report.laws || report.envelope) page.heading("Across the tests");
  page.figures(report.figures);
  add_listings(page, report.across_tests());
  if (!report.material.empty()) page.preformatted(report.material);
  return page.html();
}

}  // namespace platen::reports::interpret
