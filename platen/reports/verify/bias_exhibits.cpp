#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/reports/verify/outputs.h"

namespace platen::reports::verify {
namespace {

using verification::BiasCurve;
using verification::symbol;
using Curves = std::vector<BiasCurve>;

std::string held(std::string_view name, std::optional<double> value) {
  return value ? fmt::format("{} = {:.3g}", name, *value) : "";
}

/// What tells a curve from the others in its chart.
std::string curve_label(const BiasCurve& curve) {
  return curve.held.empty() ? held("ν", curve.poissons_ratio) : curve.held;
}

/// Curves at one ν share a colour, if the chart has others, and the later ones are dashed.
void pair_by_poissons_ratio(const Curves& curves, io::Chart& chart) {
  if (curves.front().poissons_ratio == curves.back().poissons_ratio) return;
  int colour = -1;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const bool is_twin = i > 0 && curves[i].poissons_ratio == curves[i - 1].poissons_ratio;
    chart.series[i].colour = is_twin ? colour : ++colour;
    if (is_twin) chart.series[i].stroke = io::Stroke::dashed;
  }
}

/// Runs of neighbours that `belong` together.
std::vector<Curves> runs_of(const Curves& curves,
                            bool (*belong)(const BiasCurve&, const BiasCurve&)) {
  std::vector<Curves> runs;
  for (const BiasCurve& curve : curves) {
    if (runs.empty() || !belong(runs.back().back(), curve)) runs.emplace_back();
    runs.back().push_back(curve);
  }
  return runs;
}

std::string range_text(const BiasCurve& curve, double bound) {
  const auto range = range_within(curve, bound);
  if (!range) return "nowhere";
  if (range->from == range->to) return fmt::format("{:g}", range->from);
  return fmt::format("{:g} to {:g}", range->from, range->to);
}

/// A column for each ν, and two rows for each γ.
io::HtmlTable range_table(const std::vector<Curves>& by_stress_ratio) {
  const BiasCurve& first = by_stress_ratio[0][0];
  io::HtmlTable table{
      fmt::format("The range of {} in which {} is within the bound, among the points computed",
                  symbol(first.variable), symbol(first.quantity)),
      {"Bound", ""}};
  for (const BiasCurve& curve : by_stress_ratio[0])
    table.header.push_back(curve_label(curve).empty() ? "Range" : curve_label(curve));
  for (const double bound : range_bounds) {
    for (const Curves& curves : by_stress_ratio) {
      table.rows.push_back({fmt::format("{:g} %", 100 * bound), held("γ", curves[0].stress_ratio)});
      for (const BiasCurve& curve : curves)
        table.rows.back().emplace_back(range_text(curve, bound));
    }
  }
  return table;
}

io::Axis bias_axis(const BiasCurve& curve) {
  return {fmt::format("bias in {}, %", symbol(curve.quantity))};
}

io::Figure bias_along_curves(const Curves& curves, const verification::Finding& finding) {
  const BiasCurve& first = curves[0];
  io::Chart chart{.x = {symbol(first.variable), first.points.front() > 0}, .y = bias_axis(first)};
  const verification::Range judged = finding.scope.range_of(first);
  const double from = std::max(judged.from, first.points.front());
  const double to = std::min(judged.to, first.points.back());
  if (from < to && (from > first.points.front() || to < first.points.back())) {
    chart.bands = {{finding.is_in_use ? "the range judged" : "the author's range", from, to,
                    io::Shade::green}};
  }
  // In percent. The large bias of a flat specimen would otherwise set the scale.
  const double limit = finding.is_in_use ? HUGE_VAL : 30;
  for (const BiasCurve& curve : curves) {
    io::Series& series = chart.series.emplace_back(
        io::Series{curve_label(curve), curve.points, {}, io::Stroke::line_and_markers});
    for (const solver::Estimate bias : curve.bias) {
      series.y.push_back(100 * bias.value);
      if (series.y.back() > limit) chart.y.max = limit;
      if (series.y.back() < -limit) chart.y.min = -limit;
    }
  }
  pair_by_poissons_ratio(curves, chart);
  return {chart, fmt::format("The bias in {} against {}{}{}.", symbol(first.quantity),
                             symbol(first.variable), first.stress_ratio ? ", at " : "",
                             held("γ", first.stress_ratio))};
}

io::Figure bias_across_stress_ratios(const std::vector<Curves>& by_stress_ratio) {
  io::Chart chart{.x = {"stress ratio γ"}, .y = bias_axis(by_stress_ratio[0][0])};
  for (const Curves& curves : by_stress_ratio) {
    chart.series.resize(curves.size(), {.stroke = io::Stroke::line_and_markers});
    for (std::size_t i = 0; i < curves.size(); ++i) {
      const auto usual = std::ranges::find(curves[i].points, 2.0);
      if (usual == curves[i].points.end()) continue;
      chart.series[i].label = held("ν", curves[i].poissons_ratio);
      chart.series[i].add(curves[i].stress_ratio.value_or(NAN),
                          100 * curves[i].bias[usual - curves[i].points.begin()].value);
    }
  }
  return {chart, fmt::format("The bias in {} against γ, at S = 2.",
                             symbol(by_stress_ratio[0][0].quantity))};
}

}  // namespace

void add_bias_exhibits(const verification::Finding& finding, verification::Exhibits& exhibits) {
  const auto same_axes = [](const BiasCurve& a, const BiasCurve& b) {
    return a.quantity == b.quantity && a.variable == b.variable;
  };
  for (const Curves& map : runs_of(finding.curves, same_axes)) {
    const std::vector<Curves> by_stress_ratio = runs_of(
        map,
        [](const BiasCurve& a, const BiasCurve& b) { return a.stress_ratio == b.stress_ratio; });
    const auto holds_somewhere = [](const BiasCurve& curve) {
      return range_within(curve, std::ranges::max(range_bounds)).has_value();
    };
    if (std::ranges::any_of(map, holds_somewhere))
      exhibits.tables.push_back(range_table(by_stress_ratio));
    exhibits.figures.push_back(bias_along_curves(by_stress_ratio[0], finding));
    if (by_stress_ratio.size() >= 3)
      exhibits.figures.push_back(bias_across_stress_ratios(by_stress_ratio));
  }
}

}  // namespace platen::reports::verify
