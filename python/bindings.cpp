// platen._core: the library's calls as they are. The package around it makes them pleasant.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <mutex>

#include "platen/cases/cross_check.h"
#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/reports/analytical.h"
#include "platen/reports/check.h"
#include "platen/reports/interpret/tables.h"
#include "platen/reports/solve/json.h"
#include "platen/reports/solve/report.h"
#include "platen/reports/solve/summary.h"
#include "platen/reports/sweep/report.h"
#include "platen/reports/verify/outputs.h"
#include "platen/version.h"

namespace platen::python {
namespace {

namespace py = pybind11;
namespace catalogue = verification::catalogue;
using Words = std::vector<std::string>;
using Numbers = std::vector<double>;

/// While it lives, other Python threads run, but none enters the library: PETSc serves one thread.
/// A user's function that `check` calls may enter it again.
class LibraryCall {
  static inline std::recursive_mutex library_;
  py::gil_scoped_release released_;
  std::lock_guard<std::recursive_mutex> lock_{library_};
};

/// Runs Python's signal handlers. What they raise stays set, for when the call has unwound.
bool is_signalled() {
  static std::chrono::steady_clock::time_point next;
  const auto now = std::chrono::steady_clock::now();
  if (now < next) return false;
  next = now + std::chrono::milliseconds(50);
  const py::gil_scoped_acquire held;
  return PyErr_CheckSignals() != 0;
}

void raise(const py::handle& type, const std::exception& error) {
  PyErr_SetObject(type.ptr(), py::bytes(error.what()).attr("decode")("utf-8", "replace").ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const io::Interrupted&) {
    return;
  } catch (const py::builtin_exception&) {
    throw;
  } catch (const io::InputError& error) {
    raise(py::module_::import("platen.errors").attr("InputError"), error);
  } catch (const io::OutputError& error) {
    raise(PyExc_OSError, error);
  } catch (const std::runtime_error& error) {
    raise(py::module_::import("platen.errors").attr("SolveError"), error);
  }
}

/// What a command would print, in each of its forms.
struct Answer {
  std::string json;
  std::string text;
  std::vector<io::HtmlTable> tables;
  Words warnings;

  std::string html() const {
    std::string html;
    for (const io::HtmlTable& table : tables) html += io::table_html(table);
    return html;
  }
};

/// A table, by the names of its columns and in their order.
template <typename Cell>
using Columns = std::vector<std::pair<std::string, std::vector<Cell>>>;

class Solution {
 public:
  Solution(const cases::CaseSource& source, bool is_cross_checked)
      : input_(load_case(source)), solved_(solve_case(input_)) {
    if (is_cross_checked) cross_check(input_, solved_);
  }

  std::vector<std::tuple<std::string, double, double>> results() const {
    std::vector<std::tuple<std::string, double, double>> all;
    for (const cases::NamedResult& result : every_result(solved_)) {
      if (result.name.starts_with("traction.")) continue;  // `data` has them as a list.
      all.emplace_back(result.name, result.estimate.value, result.estimate.error);
    }
    return all;
  }

  bool is_accurate() const { return solved_.outcome.is_accurate; }
  bool is_sound() const { return solved_.is_sound(); }
  Words warnings() const { return solved_.outcome.warnings; }
  std::string record_csv() const { return solved_.record_csv; }

  Answer answer() const {
    std::vector<io::HtmlTable> tables = reports::result_tables(input_, solved_);
    tables.front().caption = reports::describe_case(input_);
    return {reports::result_json(input_, solved_), reports::summary_text(input_, solved_), tables};
  }

  Columns<double> field(const Numbers& r, const Numbers& z, std::optional<std::size_t> report) {
    if (!report && !field_) field_ = accurate_field(input_, solved_);
    const models::Field& shown = report ? reported_field(*report) : *field_;
    Columns<double> columns;
    for (const auto& component : verification::analytical::components) {
      columns.emplace_back(component.name, Numbers(r.size(), NAN));
    }
    const bool has_water =
        std::visit([](const auto& model) { return model.water.has_value(); }, input_.model);
    if (has_water) columns.emplace_back("pore_pressure", Numbers(r.size(), NAN));
    for (std::size_t i = 0; i < r.size(); ++i) {
      io::allow_interruption();
      if (!std::isfinite(r[i] + z.at(i))) continue;
      const std::optional<solver::Sample> at = shown.at({r[i], z[i]});
      if (!at) continue;
      auto column = columns.begin();
      for (const double value : {at->u_r, at->u_z}) (column++)->second[i] = value;
      for (const double value : at->stress) (column++)->second[i] = value;
      if (has_water) column->second[i] = at->pore_pressure;
    }
    return columns;
  }

  void write(const std::string& folder, bool revolves) {
    reports::write_solution(folder, input_, solved_, revolves);
  }

 private:
  const models::Field& reported_field(std::size_t report) const {
    if (report >= solved_.times.size())
      throw io::InputError("report: found " + std::to_string(report) + "; the case has " +
                           std::to_string(solved_.times.size()) + " times to report");
    const double time = solved_.times[report].time;
    for (const models::Snapshot& snapshot : solved_.outcome.snapshots) {
      if (std::abs(snapshot.time - time) <= 1e-11 * time) return snapshot.field;
    }
    throw std::runtime_error("the load was not carried to that time");
  }

  cases::Case input_;
  cases::Solved solved_;
  std::optional<models::Field> field_;
};

std::pair<Columns<io::CsvCell>, Words> sweep(const cases::CaseSource& source,
                                             const std::string& folder, int jobs, bool fields) {
  sweeps::SweepJob job{source, folder, jobs};
  std::optional<io::TemporaryFolder> scratch;
  if (folder.empty()) job.folder = scratch.emplace().path();
  if (fields) job.fields = reports::accurate_section;
  Columns<io::CsvCell> table;
  job.read = [&](sweeps::CaseIndex& index) {
    if (!scratch) reports::write_sweep(job, index);
    for (const io::CsvCell& name : table_header(index.plan(), index.columns()))
      table.push_back({std::get<std::string>(name), {}});
    return read_rows(index, true, [&](const sweeps::SweepRow& row) {
      auto column = table.begin();
      for (io::CsvCell& cell : table_row(row, index.columns()))
        (column++)->second.push_back(std::move(cell));
    });
  };
  const sweeps::SweepRun run = run_sweep(job).value();
  Words warnings = run.plan.warnings();
  if (run.survey->failed > 0) warnings.push_back(run.survey->describe_failures());
  return {std::move(table), warnings};
}

/// A function is its name, the variables that it needs, and the function itself.
Answer check(const cases::CaseSource& source, const std::string& formula,
             const std::optional<std::tuple<std::string, Words, verification::Evaluator>>& function,
             const std::string& values, const std::string& against, const std::string& fit,
             const std::string& bound, const std::string& folder, int jobs) {
  verification::CheckRequest request{
      {source, folder, jobs}, formula, {}, values, against, fit, bound};
  if (function) {
    const auto& [name, needs, evaluate] = *function;
    request.function = verification::UserFunction{name, needs, evaluate};
  }
  const verification::FormulaVerdict verdict = check_formula(request).value();
  if (!folder.empty()) reports::write_verdict(verdict, folder);
  Words warnings = verdict.plan->warnings();
  warnings.insert(warnings.end(), verdict.warnings.begin(), verdict.warnings.end());
  return {reports::verdict_json(verdict),
          reports::verdict_text(verdict),
          {reports::verdict_table(verdict)},
          warnings};
}

Answer interpret(const Words& files, const lab::GivenOptions& options, const std::string& folder) {
  const reports::interpret::Report report = reports::interpret::interpret(files, options, folder);
  Words warnings = gather_warnings(report);
  warnings.insert(warnings.end(), report.spared_inputs.begin(), report.spared_inputs.end());
  return {report_json(report), report_text(report), headline_tables(report), warnings};
}

std::pair<Columns<double>, Words> analytical(const std::string& name,
                                             const catalogue::Points& points) {
  const catalogue::Evaluation table = evaluate(catalogue::find_formula(name), points);
  return {reports::analytical::as_columns(table), table.warnings};
}

Answer verify(const Words& only, bool is_full, const std::string& folder) {
  if (!folder.empty()) io::prepare_folder(folder);
  verification::Bench bench;
  bench.is_full = is_full;
  const verification::SuiteResult suite = run_suite(bench, only);
  using namespace reports::verify;
  if (!folder.empty()) write_outputs(suite, folder);
  return {results_json(suite), summary_text(suite), overview_tables(suite)};
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  io::write_options_as(io::OptionStyle::keyword);
  io::interrupt_when(is_signalled);
  py::register_local_exception_translator(translate);
  const py::call_guard<LibraryCall> call;

  module.attr("version") = version;
  py::class_<cases::CaseSource>(module, "Source")
      .def(py::init<std::string, Words, std::optional<std::string>>());
  py::class_<Answer>(module, "Answer")
      .def_readonly("json", &Answer::json)
      .def_readonly("text", &Answer::text)
      .def_readonly("warnings", &Answer::warnings)
      .def("html", &Answer::html);
  py::class_<Solution>(module, "Solution")
      .def("results", &Solution::results)
      .def("is_accurate", &Solution::is_accurate)
      .def("is_sound", &Solution::is_sound)
      .def("warnings", &Solution::warnings)
      .def("record_csv", &Solution::record_csv)
      .def("answer", &Solution::answer, call)
      .def("field", &Solution::field, call)
      .def("write", &Solution::write, call);
  module.def(
      "solve",
      [](const cases::CaseSource& source, bool cross_check) {
        return Solution(source, cross_check);
      },
      call);
  module.def("sweep", sweep, call);
  module.def("check", check, call);
  module.def("interpret", interpret, call);
  module.def("analytical", analytical, call);
  module.def(
      "parse_argument",
      [](const std::string& formula, const std::string& name, const std::string& text) {
        return parse_argument(catalogue::find_formula(formula), name, text);
      },
      call);
  module.def("verify", verify, call);
  module.def("format_to_error", io::format_to_error);
  module.def("format_error", io::format_error);
}

}  // namespace platen::python
