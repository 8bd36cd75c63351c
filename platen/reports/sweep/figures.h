#pragma once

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

}  // namespace platen::reports
