#include "platen/app/sweep/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "platen/app/sweep/response_map.h"
#include "platen/version.h"

namespace platen::app {
namespace {

constexpr std::int64_t most_plotted_cases = 2000;
constexpr std::size_t most_curves = 10;
constexpr std::size_t most_abscissae = 2;
constexpr std::size_t most_maps = 4;

io::Dimension dimension_of_key(const SweepPlan& plan, const std::string& key) {
  return find_key(plan.model(), key, "").dimension;
}

/// The axis for a swept key, and the SI value of its unit.
std::pair<io::Axis, double> axis_of(const SweepPlan& plan, const std::vector<PlottedCase>& cases,
                                    int key) {
  std::set<double> places;
  for (const PlottedCase& plotted : cases) {
    if (const double* number = std::get_if<double>(&plotted.values[key])) places.insert(*number);
  }
  const std::string name = plan.keys()[key];
  const io::DisplayUnit unit = io::engineering_unit(dimension_of_key(plan, name), *places.rbegin());
  // Values that span decades with none near zero were swept on a log scale.
  const bool is_logarithmic =
      *places.begin() > 0 && *places.rbegin() > 30 * *places.begin() &&
      *std::next(places.begin(), std::ssize(places) / 2) < *places.rbegin() / 4;
  return {{with_unit(name, unit), is_logarithmic}, unit.factor};
}

/// A map over two keys for each combination of the others, if those are few.
std::vector<io::Figure> map_figures(const SweepPlan& plan, const std::vector<PlottedCase>& cases,
                                    std::array<int, 2> keys, std::size_t ordinate,
                                    const std::string& name, const io::DisplayUnit& unit) {
  const auto [x_axis, x_unit] = axis_of(plan, cases, keys[0]);
  const auto [y_axis, y_unit] = axis_of(plan, cases, keys[1]);
  std::map<std::string, std::vector<Response>> slices;
  for (const PlottedCase& plotted : cases) {
    const double* x = std::get_if<double>(&plotted.values[keys[0]]);
    const double* y = std::get_if<double>(&plotted.values[keys[1]]);
    if (x == nullptr || y == nullptr) continue;
    std::vector<Value> others = plotted.values;
    others[keys[1]] = std::string();
    slices[describe_values(plan, others, keys[0])].push_back(
        {*x / x_unit, *y / y_unit, plotted.ordinates[ordinate] / unit.factor});
    if (slices.size() > most_maps) return {};
  }
  std::vector<io::Figure> figures;
  for (const auto& [label, responses] : slices) {
    if (auto chart = response_map(responses, x_axis, y_axis, with_unit(name, unit))) {
      figures.push_back(
          {std::move(*chart), fmt::format("{}, interpolated between the cases{}{}.", name,
                                          label.empty() ? "" : ", at ", label)});
    }
  }
  return figures;
}

io::Figure figure_against(const SweepPlan& plan, const std::vector<PlottedCase>& cases,
                          int abscissa, std::size_t ordinate, const std::string& name,
                          const io::DisplayUnit& unit) {
  const std::string key = plan.keys()[abscissa];
  std::vector<std::string> labels;
  std::map<std::string, std::multimap<double, double>> curves;
  for (const PlottedCase& plotted : cases) {
    const double* x = std::get_if<double>(&plotted.values[abscissa]);
    if (x == nullptr) continue;
    const std::string label = describe_values(plan, plotted.values, abscissa);
    if (!curves.contains(label)) labels.push_back(label);
    curves[label].emplace(*x, plotted.ordinates[ordinate] / unit.factor);
  }
  const auto [x_axis, x_unit] = axis_of(plan, cases, abscissa);
  io::Chart chart{.x = x_axis, .y = {with_unit(name, unit)}};
  const bool draws_curves = labels.size() <= most_curves && labels.size() < cases.size();
  if (!draws_curves) chart.series.push_back({.stroke = io::Stroke::markers});
  for (const std::string& label : labels) {
    if (draws_curves) {
      const bool is_sparse = curves[label].size() <= 40;
      chart.series.push_back(
          {label, {}, {}, is_sparse ? io::Stroke::line_and_markers : io::Stroke::line});
    }
    for (const auto& [x, y] : curves[label]) {
      chart.series.back().x.push_back(x / x_unit);
      chart.series.back().y.push_back(y);
    }
  }
  return {chart, fmt::format("{} against {}.", name, key)};
}

}  // namespace

bool is_plotted(std::int64_t index, std::int64_t count) {
  // A prime stride, so that the sample does not fall in step with an axis.
  return index * 15'485'863 % count < most_plotted_cases;
}

std::vector<io::CsvCell> csv_cells(const std::vector<Value>& values) {
  std::vector<io::CsvCell> cells;
  for (const Value& value : values) {
    const double* number = std::get_if<double>(&value);
    cells.push_back(number != nullptr ? io::CsvCell(*number) : io::CsvCell(to_text(value)));
  }
  return cells;
}

std::string describe_values(const SweepPlan& plan, const std::vector<Value>& values, int except) {
  const std::vector<std::string> keys = plan.keys();
  std::vector<std::string> parts;
  for (int i = 0; i < std::ssize(keys); ++i) {
    const double* number = std::get_if<double>(&values[i]);
    const std::string text = number != nullptr
                                 ? io::format_quantity(*number, dimension_of_key(plan, keys[i]))
                                 : to_text(values[i]);
    // In a legend, the table's name is clutter unless it tells layers or ends apart.
    const bool is_plain = except >= 0 && std::ranges::count(keys[i], '.') == 1;
    const std::string name = is_plain ? keys[i].substr(keys[i].find('.') + 1) : keys[i];
    if (i != except && !text.empty()) parts.push_back(fmt::format("{} = {}", name, text));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<io::Figure> sweep_figures(const SweepPlan& plan, const std::vector<PlottedCase>& cases,
                                      std::size_t ordinate, const std::string& name,
                                      const io::DisplayUnit& unit) {
  std::multimap<std::size_t, int, std::greater<>> by_variety;
  for (int key = 0; key < std::ssize(plan.keys()); ++key) {
    std::set<double> distinct;
    for (const PlottedCase& plotted : cases) {
      if (const double* number = std::get_if<double>(&plotted.values[key]))
        distinct.insert(*number);
    }
    if (distinct.size() > 1) by_variety.emplace(distinct.size(), key);
  }
  std::vector<int> keys;
  for (const auto& [variety, key] : by_variety) {
    if (keys.size() < most_abscissae) keys.push_back(key);
  }
  std::vector<io::Figure> figures;
  if (keys.size() == 2)
    figures = map_figures(plan, cases, {keys[0], keys[1]}, ordinate, name, unit);
  const bool has_maps = !figures.empty();
  for (const int key : keys) {
    io::Figure figure = figure_against(plan, cases, key, ordinate, name, unit);
    const bool is_cloud = figure.chart.series.front().stroke == io::Stroke::markers;
    if (!has_maps || !is_cloud) figures.push_back(std::move(figure));
  }
  return figures;
}

SweepReport::SweepReport(const SweepPlan& plan, const NamedResults& columns) : plan_(plan) {
  for (const NamedResult& column : columns) spans_.push_back({column});
}

void SweepReport::add(std::int64_t index, const SweepRow& row) {
  if (!row.is_ok()) {
    if (++failures_ <= 20)
      first_failures_.rows.push_back({describe_values(plan_, row.values), row.stored.status});
    return;
  }
  PlottedCase plotted{row.values};
  for (Span& span : spans_) {
    const auto found = row.stored.results.find(span.column.name);
    const models::Estimate estimate =
        found != row.stored.results.end() ? found->second : models::Estimate{};
    plotted.ordinates.push_back(estimate.value);
    span.least = std::fmin(span.least, estimate.value);
    span.most = std::fmax(span.most, estimate.value);
    span.worst_error = std::fmax(span.worst_error, estimate.error);
  }
  if (is_plotted(index, plan_.size())) plotted_.push_back(std::move(plotted));
}

std::string SweepReport::html(const std::string& file) const {
  io::HtmlPage page("Sweep of " + file,
                    fmt::format("Platen {}. {} cases of {}; results.csv has every one.", version,
                                plan_.size(), fmt::join(plan_.keys(), ", ")));
  if (failures_ > 0) {
    page.note(
        fmt::format("{} cases have no accurate result. The first are listed below.", failures_));
  }
  const std::set<std::string> charted{"eta", "beta", "stiffness", "settlement"};
  io::HtmlTable ranges{.header = {"Result", "Least", "Greatest", "Largest error bound", "Unit"},
                       .alignment = "lrrr"};
  std::vector<io::Figure> figures;
  for (std::size_t i = 0; i < spans_.size(); ++i) {
    const auto& [column, least, most, worst_error] = spans_[i];
    if (least > most) continue;
    const io::DisplayUnit unit = display_unit(column.kind, std::max(-least, most));
    const auto shown = [&](double value) {
      return fmt::format("{:.6g}", value / unit.factor + 0.0);
    };
    ranges.rows.push_back({column.name, shown(least), shown(most),
                           io::format_error(worst_error / unit.factor), unit.name});
    if (charted.contains(column.name) && most - least > worst_error) {
      std::ranges::move(sweep_figures(plan_, plotted_, i, column.name, unit),
                        std::back_inserter(figures));
    }
  }
  if (!figures.empty()) {
    page.heading("Charts");
    if (plan_.size() > most_plotted_cases)
      page.paragraph(fmt::format("They show {} of the cases.", plotted_.size()));
    page.figures(figures);
  }
  page.heading("Range of each result");
  page.table(ranges);
  if (failures_ > 0) {
    page.heading("Cases without an accurate result");
    page.table(first_failures_);
  }
  return page.html();
}

}  // namespace platen::app
