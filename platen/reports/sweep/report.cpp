#include "platen/reports/sweep/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "platen/io/files.h"
#include "platen/paraview/vtu.h"
#include "platen/reports/sweep/figures.h"
#include "platen/version.h"

namespace platen::reports {
namespace {

/// Gathers the rows of a sweep as they pass, and makes its report.html.
class SweepReport {
 public:
  SweepReport(const sweeps::SweepPlan& plan, const cases::NamedResults& columns) : plan_(plan) {
    for (const cases::NamedResult& column : columns) spans_.push_back({column});
  }

  void add(std::int64_t index, const sweeps::SweepRow& row) {
    if (!row.is_ok()) {
      if (++failures_ <= 20)
        first_failures_.rows.push_back({plan_.describe(row.values), row.stored.status});
      return;
    }
    PlottedCase plotted{row.values};
    for (Span& span : spans_) {
      const solver::Estimate estimate = row.result(span.column.name);
      plotted.ordinates.push_back(estimate.value);
      span.least = std::fmin(span.least, estimate.value);
      span.most = std::fmax(span.most, estimate.value);
      span.worst_error = std::fmax(span.worst_error, estimate.error);
    }
    if (is_plotted(index, plan_.size())) plotted_.push_back(std::move(plotted));
  }

  std::string html(const std::string& file) const {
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
      const io::DisplayUnit unit = column.measure.unit_for(std::max(-least, most));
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
      if (std::ssize(plotted_) + failures_ < plan_.size())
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

 private:
  struct Span {
    cases::NamedResult column;
    double least = HUGE_VAL;
    double most = -HUGE_VAL;
    double worst_error = 0;
  };

  const sweeps::SweepPlan& plan_;
  std::vector<Span> spans_;
  std::vector<PlottedCase> plotted_;
  std::int64_t failures_ = 0;
  io::HtmlTable first_failures_{.header = {"Case", "Status"}};
};

}  // namespace

void write_sweep(const sweeps::SweepJob& job, const sweeps::SweepPlan& plan,
                 const cases::NamedResults& columns, sweeps::StoreReader& store) {
  io::AtomicFile csv(job.folder / "results.csv");
  csv.write(io::csv_line(table_header(plan, columns)));
  SweepReport report(plan, columns);
  std::vector<paraview::SeriesEntry> series;
  for (std::int64_t index = 0; index < plan.size(); ++index) {
    const sweeps::SweepRow row = read_row(plan, index, store);
    csv.write(io::csv_line(table_row(row, columns)));
    report.add(index, row);
    if (!job.fields || !row.input) continue;
    const std::filesystem::path fields = sweeps::field_file(sweeps::key_of(*row.input));
    if (std::filesystem::exists(job.folder / fields))
      series.push_back({static_cast<double>(index), fields});
  }
  csv.commit();
  io::write_atomically(job.folder / "report.html",
                       report.html(std::filesystem::path(plan.file()).filename()));
  if (job.fields) {
    paraview::write_series(job.folder / "fields.pvd", series);
  } else {
    std::filesystem::remove(job.folder / "fields.pvd");  // Its steps would be another sweep's rows.
  }
}

}  // namespace platen::reports
