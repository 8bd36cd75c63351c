#pragma once

#include <optional>

#include "platen/io/html.h"
#include "platen/sweeps/plan.h"

namespace platen::reports {

using cases::Value;

/// A case reduced to what a chart needs.
struct PlottedCase {
  std::vector<Value> values;  ///< Of the swept keys.
  std::vector<double> ordinates;
};

/// Whether a case is among the few thousand that the charts of a large sweep show.
bool is_plotted(std::int64_t index, std::int64_t count);

/// Charts of one of the cases' ordinates against the numeric keys that vary: a map over two of
/// them, and curves for a small grid. Where neither can be drawn, points.
std::vector<io::Figure> sweep_figures(const sweeps::SweepPlan& plan,
                                      const std::vector<PlottedCase>& cases, std::size_t ordinate,
                                      const std::string& name, const io::DisplayUnit& unit);

struct Response {
  double x = 0;
  double y = 0;
  double value = 0;
};

/// Filled contours through the responses: bilinear on a grid, where a missing one leaves a hole,
/// and a thin-plate spline between scattered points. Nothing if the points do not span an area.
std::optional<io::Chart> response_map(std::vector<Response> responses, const io::Axis& x,
                                      const io::Axis& y, std::string label);

}  // namespace platen::reports
