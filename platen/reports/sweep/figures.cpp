#include "platen/reports/sweep/figures.h"

#include <fmt/format.h>

#include <map>
#include <set>

namespace platen::reports {
namespace {

constexpr std::int64_t most_plotted_cases = 2000;
constexpr std::size_t most_curves = 10;
constexpr std::size_t most_abscissae = 2;
constexpr std::size_t most_maps = 4;

std::set<double> distinct_numbers(const std::vector<PlottedCase>& cases, int key) {
  std::set<double> numbers;
  for (const PlottedCase& plotted : cases) {
    if (const double* number = std::get_if<double>(&plotted.values[key])) numbers.insert(*number);
  }
  return numbers;
}

/// The axis for a swept key, and the SI value of its unit.
std::pair<io::Axis, double> axis_of(const sweeps::SweepPlan& plan,
                                    const std::vector<PlottedCase>& cases, int key) {
  const std::set<double> places = distinct_numbers(cases, key);
  const std::string name = plan.keys()[key];
  const io::DisplayUnit unit = io::engineering_unit(plan.dimension_of(name), *places.rbegin());
  // Values that span decades with none near zero were swept on a log scale.
  const bool is_logarithmic =
      *places.begin() > 0 && *places.rbegin() > 30 * *places.begin() &&
      *std::next(places.begin(), std::ssize(places) / 2) < *places.rbegin() / 4;
  return {{with_unit(name, unit), is_logarithmic}, unit.factor};
}

/// A map over two keys for each combination of the others, if those are few.
std::vector<io::Figure> map_figures(const sweeps::SweepPlan& plan,
                                    const std::vector<PlottedCase>& cases, int x_key, int y_key,
                                    std::size_t ordinate, const std::string& name,
                                    const io::DisplayUnit& unit) {
  const auto [x_axis, x_unit] = axis_of(plan, cases, x_key);
  const auto [y_axis, y_unit] = axis_of(plan, cases, y_key);
  std::map<std::string, std::vector<Response>> slices;
  for (const PlottedCase& plotted : cases) {
    const double* x = std::get_if<double>(&plotted.values[x_key]);
    const double* y = std::get_if<double>(&plotted.values[y_key]);
    if (x == nullptr || y == nullptr) continue;
    std::vector<Value> others = plotted.values;
    others[y_key] = std::string();
    slices[plan.describe(others, x_key)].push_back(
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

io::Figure figure_against(const sweeps::SweepPlan& plan, const std::vector<PlottedCase>& cases,
                          int abscissa, std::size_t ordinate, const std::string& name,
                          const io::DisplayUnit& unit) {
  const std::string key = plan.keys()[abscissa];
  std::vector<std::string> labels;
  std::map<std::string, std::multimap<double, double>> curves;
  for (const PlottedCase& plotted : cases) {
    const double* x = std::get_if<double>(&plotted.values[abscissa]);
    if (x == nullptr) continue;
    const std::string label = plan.describe(plotted.values, abscissa);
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
    for (const auto& [x, y] : curves[label]) chart.series.back().add(x / x_unit, y);
  }
  return {chart, fmt::format("{} against {}.", name, key)};
}

}  // namespace

bool is_plotted(std::int64_t index, std::int64_t count) {
  return index * sweeps::sampling_stride % count < most_plotted_cases;
}

std::vector<io::Figure> sweep_figures(const sweeps::SweepPlan& plan,
                                      const std::vector<PlottedCase>& cases, std::size_t ordinate,
                                      const std::string& name, const io::DisplayUnit& unit) {
  std::multimap<std::size_t, int, std::greater<>> by_variety;
  for (int key = 0; key < std::ssize(plan.keys()); ++key) {
    const std::size_t variety = distinct_numbers(cases, key).size();
    if (variety > 1) by_variety.emplace(variety, key);
  }
  std::vector<int> keys;
  for (const auto& [variety, key] : by_variety) {
    if (keys.size() < most_abscissae) keys.push_back(key);
  }
  std::vector<io::Figure> figures;
  if (keys.size() == 2)
    figures = map_figures(plan, cases, keys.front(), keys.back(), ordinate, name, unit);
  const bool has_maps = !figures.empty();
  for (const int key : keys) {
    io::Figure figure = figure_against(plan, cases, key, ordinate, name, unit);
    const bool is_cloud = figure.chart.series.front().stroke == io::Stroke::markers;
    if (!has_maps || !is_cloud) figures.push_back(std::move(figure));
  }
  return figures;
}

}  // namespace platen::reports
