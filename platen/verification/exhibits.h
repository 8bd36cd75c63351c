#pragma once

#include <functional>
#include <string>
#include <vector>

#include "platen/io/html.h"

namespace platen::verification {

/// What a check or a finding adds to the report.
struct Exhibits {
  std::vector<io::Figure> figures;
  std::vector<io::HtmlTable> tables;
};

/// `y` at each of `x`.
io::Series curve(std::string label, const std::vector<double>& x,
                 const std::function<double(double)>& y, io::Stroke stroke, int colour);

/// Adds a curve in the next colour. One without a label takes the colour of the curve before it.
void add_curve(io::Chart& chart, std::string label, const std::vector<double>& x,
               const std::function<double(double)>& y, io::Stroke stroke);

/// `count` values from `first` to `last` in a constant ratio.
std::vector<double> log_spaced(double first, double last, int count);

/// The symbol that reports show for a name in the data files, such as ν for "nu".
std::string symbol(const std::string& name);

/// With this many decimals, for a table's cell.
std::string fixed(double value, int decimals);

}  // namespace platen::verification
