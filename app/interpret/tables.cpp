#include "platen/app/interpret/tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace platen::app::interpret {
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

std::vector<GridLine> grid_lines(const std::vector<Entry>& entries) {
  std::vector<GridLine> lines;
  for (std::size_t i = 0; i < entries.front().tags.size(); ++i) {
    GridLine& line = lines.emplace_back(GridLine{std::string(entries.front().tags[i].label)});
    for (const Entry& entry : entries) line.cells.push_back(format_tag(entry.tags[i]));
  }
  for (std::size_t i = 0; i < entries.front().quantities.size(); ++i) {
    std::vector<double> sizes;
    for (const Entry& entry : entries) {
      const lab::Estimate& estimate = entry.quantities[i].estimate;
      if (estimate.known()) sizes.push_back(std::abs(estimate.value));
    }
    if (sizes.empty()) continue;
    const Quantity& first = entries.front().quantities[i];
    const io::DisplayUnit unit = display_unit(first.measure, lab::median(sizes));
    GridLine& line = lines.emplace_back(GridLine{std::string(first.label), unit.name});
    for (const Entry& entry : entries) {
      line.cells.push_back(format_estimate(entry.quantities[i].estimate, unit.factor));
    }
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

}  // namespace

io::DisplayUnit display_unit(Measure measure, double magnitude) {
  switch (measure) {
    case Measure::stress:
      return io::engineering_unit(io::Dimension::stress, magnitude);
    case Measure::strain:
      return io::percent();
    case Measure::length:
      return {"mm", 1e-3};
    case Measure::reaction:
      return {"MPa/m", 1e6};
    case Measure::angle:
      return io::engineering_unit(io::Dimension::angle, magnitude);
    case Measure::number:
      break;
  }
  return {};
}

std::vector<TextGrid> tabulate(const Listing& listing) {
  const std::size_t count = listing.entries.size();
  if (count == 0) return {};
  const std::vector<GridLine> lines = grid_lines(listing.entries);
  if (lines.empty()) return {};
  if (listing.shape == Listing::Shape::rows) return {entries_as_rows(lines, count)};
  std::vector<TextGrid> grids;
  for (std::size_t first = 0; first < count; first += entries_across) {
    grids.push_back(entries_as_columns(lines, first, std::min(first + entries_across, count)));
  }
  if (listing.shape == Listing::Shape::single) grids.front().header.clear();
  return grids;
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
  std::vector<std::pair<std::string, std::vector<std::string>>> gaps;
  for (const Listing& listing : listings) {
    for (const Entry& entry : listing.entries) {
      for (const Quantity& quantity : entry.quantities) {
        if (quantity.estimate.known()) continue;
        const std::string& reason = quantity.estimate.reason;
        auto gap =
            std::find_if(gaps.begin(), gaps.end(), [&](auto& g) { return g.first == reason; });
        if (gap == gaps.end()) gap = gaps.insert(gap, {reason, {}});
        std::vector<std::string>& names = gap->second;
        const std::string name =
            by_key ? fmt::format("{}.{}", listing.key, quantity.key) : std::string(quantity.label);
        if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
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
  return fmt::format("{}{}{} test", is_stated ? test.drainage : "", is_stated ? " " : "",
                     test.kind);
}

}  // namespace platen::app::interpret
