#include "platen/reports/interpret/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>

namespace platen::reports::interpret {
namespace {

constexpr std::size_t entries_across = 4;

std::string format_estimate(const lab::Estimate& estimate, double unit) {
  if (!estimate.known()) return "-";
  const double value = estimate.value / unit;
  const double error = estimate.error / unit;
  if (error <= 1e-6 * std::abs(value) || error < 1e-12) return fmt::format("{:.6g}", value + 0.0);
  return io::format_to_error(value, error) + " ± " + io::format_error(error);
}

std::string format_tag(const Tag& tag) {
  return std::visit([](const auto& value) { return fmt::format("{}", value); }, tag.value);
}

/// One tag or quantity through all the entries.
struct GridLine {
  std::string label;
  std::string unit;
  std::vector<std::string> cells;
};

/// Nothing if none of them is known.
std::optional<GridLine> line_of(std::string_view label, Measure measure,
                                const std::vector<lab::Estimate>& estimates) {
  std::vector<double> sizes;
  for (const lab::Estimate& estimate : estimates) {
    if (estimate.known()) sizes.push_back(std::abs(estimate.value));
  }
  if (sizes.empty()) return {};
  const io::DisplayUnit unit = display_unit(measure, lab::median(sizes));
  GridLine line{std::string(label), unit.name};
  for (const lab::Estimate& estimate : estimates)
    line.cells.push_back(format_estimate(estimate, unit.factor));
  return line;
}

std::vector<GridLine> grid_lines(const std::vector<Entry>& entries) {
  std::vector<GridLine> lines;
  for (std::size_t i = 0; i < entries.front().tags.size(); ++i) {
    GridLine& line = lines.emplace_back(GridLine{std::string(entries.front().tags[i].label)});
    for (const Entry& entry : entries) line.cells.push_back(format_tag(entry.tags[i]));
  }
  for (std::size_t i = 0; i < entries.front().quantities.size(); ++i) {
    std::vector<lab::Estimate> estimates;
    estimates.reserve(entries.size());
    for (const Entry& entry : entries) estimates.push_back(entry.quantities[i].estimate);
    const Quantity& first = entries.front().quantities[i];
    if (auto line = line_of(first.label, first.measure, estimates))
      lines.push_back(*std::move(line));
  }
  return lines;
}

TextGrid entries_as_rows(const std::vector<GridLine>& lines, std::size_t count) {
  TextGrid grid{{""}, {}, std::string(lines.size() + 1, 'r')};
  for (const GridLine& line : lines) {
    grid.header.push_back(line.unit.empty() ? line.label
                                            : fmt::format("{} ({})", line.label, line.unit));
  }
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

/// Rounds a value that is known better than that, and drops its error.
lab::Estimate to_four_digits(lab::Estimate estimate) {
  if (!estimate.known() || estimate.error > 1e-3 * std::abs(estimate.value)) return estimate;
  return {std::stod(fmt::format("{:.3e}", estimate.value))};
}

TextGrid headlines_of(const std::vector<const TestReport*>& tests) {
  std::vector<GridLine> lines{{"Test"}, {"Kind"}};
  GridLine methods{"Method"};
  for (const TestReport* test : tests) {
    lines[0].cells.push_back(test->id);
    lines[1].cells.emplace_back(
        test->drainage.empty() || test->drainage == "unknown" ? test->kind : test->drainage);
    methods.cells.push_back(test->headline.recommended.method);
  }
  const auto add = [&](std::string_view label, Measure measure, const auto& estimate_of) {
    std::vector<lab::Estimate> estimates;
    estimates.reserve(tests.size());
    for (const TestReport* test : tests)
      estimates.push_back(to_four_digits(std::invoke(estimate_of, test->headline)));
    if (auto line = line_of(label, measure, estimates)) lines.push_back(*std::move(line));
  };
  using namespace cases::measures;
  add("σ3'", stress, &Headline::cell_pressure);
  add("Peak", stress, &Headline::peak);
  add("E50", stress, &Headline::secant_modulus_50);
  add("Ev1", stress, &Headline::first_strain_modulus);
  add("Ev2", stress, &Headline::second_strain_modulus);
  add("E/(1 − ν²)", stress, [](const Headline& h) { return h.recommended.plate_modulus; });
  add("E", stress, [](const Headline& h) { return h.recommended.youngs_modulus; });
  add("ν", number, [](const Headline& h) { return h.recommended.poissons_ratio; });
  lines.push_back(std::move(methods));

  TextGrid grid = entries_as_rows(lines, tests.size());
  grid.header.erase(grid.header.begin());
  for (std::vector<std::string>& row : grid.rows) row.erase(row.begin());
  grid.alignment = "ll" + std::string(lines.size() - 3, 'r') + 'l';
  return grid;
}

}  // namespace

io::DisplayUnit display_unit(Measure measure, double magnitude) {
  // Settlements stay in mm, and reactions in MPa/m, whatever their size.
  if (measure.dimension == io::Dimension::length) magnitude = 0;
  if (measure.dimension == io::Dimension::stress_gradient) magnitude = 1e6;
  return measure.unit_for(magnitude);
}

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
    grids.push_back(entries_as_columns(lines, first, std::min(first + entries_across, count)));
  }
  if (listing.shape == Listing::Shape::single) grids.front().header.clear();
  return grids;
}

std::vector<TextGrid> tabulate_headlines(const std::vector<TestReport>& tests) {
  std::vector<TextGrid> grids;
  for (const std::string_view kind : {"triaxial", "plate"}) {
    std::vector<const TestReport*> alike;
    for (const TestReport& test : tests) {
      if (test.kind == kind) alike.push_back(&test);
    }
    if (!alike.empty()) grids.push_back(headlines_of(alike));
  }
  return grids;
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

std::string describe_kind(const TestReport& test) {
  const bool is_stated = !test.drainage.empty() && test.drainage != "unknown";
  return fmt::format("{}{} test", is_stated ? test.drainage + ' ' : "", test.kind);
}

}  // namespace platen::reports::interpret
