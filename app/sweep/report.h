#pragma once

#include <string>
#include <vector>

#include "platen/app/cases/results.h"
#include "platen/app/sweep/engine.h"
#include "platen/io/csv.h"
#include "platen/io/html.h"

namespace platen::app {

/// A case reduced to what a chart needs.
struct PlottedCase {
  std::vector<Value> values;  ///< Of the swept keys.
  std::vector<double> ordinates;
};

/// Whether a case is among the few thousand that the charts of a large sweep show.
bool is_plotted(std::int64_t index, std::int64_t count);

std::vector<io::CsvCell> csv_cells(const std::vector<Value>& values);

/// Such as "specimen.height = 76 mm, material.poissons_ratio = 0.3", for all swept keys but
/// `except`.
std::string describe_values(const SweepPlan& plan, const std::vector<Value>& values,
                            int except = -1);

/// Charts of one of the cases' ordinates against the numeric keys that vary: a map over two of
/// them, and curves for a small grid. Where neither can be drawn, points.
std::vector<io::Figure> sweep_figures(const SweepPlan& plan, const std::vector<PlottedCase>& cases,
                                      std::size_t ordinate, const std::string& name,
                                      const io::DisplayUnit& unit);

/// Gathers the rows of a sweep as they pass, and makes its report.html.
class SweepReport {
 public:
  SweepReport(const SweepPlan& plan, const NamedResults& columns);
  void add(std::int64_t index, const SweepRow& row);
  std::string html(const std::string& file) const;

 private:
  struct Span {
    NamedResult column;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    double worst_error = 0;
  };

  const SweepPlan& plan_;
  std::vector<Span> spans_;
  std::vector<PlottedCase> plotted_;
  std::int64_t failures_ = 0;
  io::HtmlTable first_failures_{.header = {"Case", "Status"}};
};

}  // namespace platen::app
