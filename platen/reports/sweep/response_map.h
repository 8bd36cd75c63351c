#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platen/io/chart.h"

namespace platen::reports {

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
