#include "platen/verification/exhibits.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "platen/verification/analytical/numerics.h"

namespace platen::verification {

io::Series curve(std::string label, const std::vector<double>& x,
                 const std::function<double(double)>& y, io::Stroke stroke, int colour) {
  io::Series series{.label = std::move(label), .x = x, .y = x, .stroke = stroke, .colour = colour};
  for (double& value : series.y) value = y(value);
  return series;
}

void add_curve(io::Chart& chart, std::string label, const std::vector<double>& x,
               const std::function<double(double)>& y, io::Stroke stroke) {
  const int last = chart.series.empty() ? -1 : chart.series.back().colour.value_or(-1);
  const int colour = label.empty() ? last : last + 1;
  chart.series.push_back(curve(std::move(label), x, y, stroke, colour));
}

std::vector<double> log_spaced(double first, double last, int count) {
  std::vector<double> values = analytical::evenly_spaced(0, 1, count);
  for (double& value : values) value = first * std::pow(last / first, value);
  return values;
}

std::string symbol(const std::string& name) {
  const std::map<std::string, std::string> symbols{
      {"S", "slenderness S"}, {"nu", "ν"}, {"beta", "β"}, {"E0", "E₀"}};
  return symbols.contains(name) ? symbols.at(name) : name;
}

std::string fixed(double value, int decimals) {
  return std::isfinite(value) ? fmt::format("{:.{}f}", value, decimals) : "–";
}

}  // namespace platen::verification
