#include "platen/verification/formula/verdict.h"

#include <algorithm>

#include "platen/io/files.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/solver/launch.h"
#include "platen/verification/formula/values.h"

namespace platen::verification {
namespace {

using cases::Value;

constexpr std::int64_t most_checked_cases = 200'000;

Variables starting_values(const std::string& list) {
  Variables start;
  if (list.empty()) return start;
  for (const std::string& item : io::split(list, ',')) {
    const std::vector<std::string> parts = io::split(item, '=');
    const std::string name(io::trim(parts[0]));
    const auto value = parts.size() == 2 ? io::parse_number(parts[1]) : 1.0;
    const bool is_name =
        !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
        std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
    if (!is_name || !value || parts.size() > 2 || name == "pi") {
      io::reject("{}: found \"{}\"; expected names such as a,b or a=0.5,b=2", io::option("fit"),
                 io::excerpt(item));
    }
    start[name] = *value;
  }
  return start;
}

class FormulaCheck {
 public:
  explicit FormulaCheck(const CheckRequest& request) : request_(request) {}

  /// Everything that can be found wrong before a case is solved.
  void prepare(const sweeps::SweepPlan& plan) {
    if (plan.size() > most_checked_cases) {
      io::reject("{}: found {} cases; the limit of a check is {}", plan.file(), plan.size(),
                 most_checked_cases);
    }
    if (request_.job.is_collective && solver::find_launch().offers_mpi &&
        request_.job.folder.empty()) {
      io::reject("under mpirun or srun, check needs {} on a shared file system",
                 io::option("output", {"DIR"}));
    }
    read_bound();
    start_ = starting_values(request_.fit);
    std::map<std::string, std::int64_t> counts;  // Of the cases in which each name has a value.
    std::int64_t valid = 0;
    std::map<std::string, cases::NamedResult> results;
    for (std::int64_t index = 0; index < plan.size(); ++index) {
      try {
        io::allow_interruption();
        const cases::Case input = plan.make_case(index);
        ++valid;
        for (const auto& [name, value] :
             all_symbols(input, [](const char* /*unsolved*/) { return 1.0; }))
          counts[name] += std::isnan(value) ? 0 : 1;
        for (const cases::NamedResult& result : all_results(unsolved_case(input)))
          results.emplace(result.name, result);
      } catch (const cases::CaseError&) {
        continue;  // It is counted as failed when the results are read.
      }
    }
    choose_result(results);
    verdict_.formula = request_.function ? request_.function->name : request_.formula;
    verdict_.values_file = request_.values;
    if (request_.values.empty()) {
      read_formula(std::move(counts), valid);
    } else {
      own_values_ = read_own_values(plan.axes().front().table->file, verdict_.against);
    }
  }

  void add(const sweeps::SweepPlan& plan, const sweeps::SweepRow& row) {
    const models::Estimate truth = row.result(verdict_.against.name);
    if (!row.is_ok()) {
      if (unsolved_.empty()) first_failure_ = row.stored.status;
      unsolved_.push_back(row.values);
    } else if (std::abs(truth.value) > truth.error) {
      const auto result = [&](const char* name) { return row.result(name).value; };
      verdict_.cases.push_back({row.values,
                                {all_symbols(plan.make_case(row.index), result), truth},
                                own_values_.empty() ? NAN : own_values_.at(row.index)});
    }
  }

  FormulaVerdict conclude(const sweeps::SweepPlan& plan) {
    if (std::ssize(unsolved_) == plan.size())
      throw std::runtime_error("every case failed: " + first_failure_);
    note_left_out(
        plan.size() - verdict_.cases.size() - unsolved_.size(),
        verdict_.against.name + " is zero or undefined, so that there is no relative error");
    note_left_out(unsolved_.size(), "they failed, the first because " + first_failure_);
    if (evaluate_) evaluate_formula();
    find_worst();
    find_range(plan);
    verdict_.plan = plan;
    verdict_.has_failed = !unsolved_.empty() || !verdict_.fit.has_converged;
    return std::move(verdict_);
  }

 private:
  void read_formula(std::map<std::string, std::int64_t> counts, std::int64_t count) {
    for (const auto& [name, value] : start_) counts[name] = count;
    std::vector<std::string> names;
    names.reserve(counts.size());
    for (const auto& [name, having] : counts) names.push_back(name);
    if (request_.function) {
      evaluate_ = request_.function->evaluate;
    } else {
      evaluate_ = std::cref(formula_.emplace(request_.formula, names));
      verdict_.warnings = formula_->warnings();
    }
    const std::vector<std::string>& needs = formula_ ? formula_->names() : request_.function->needs;
    for (const auto& [name, value] : start_) {
      if (std::ranges::count(needs, name) == 0) {
        io::reject("{}: the formula does not use {}", io::option("fit"), name);
      }
    }
    for (const std::string& name : needs) {
      if (!counts.contains(name)) throw io::InputError(io::describe_unknown("name", name, names));
      if (counts[name] == count) continue;
      io::reject(
          "{}: {} has no value in {} of the {} cases; docs/checking.md says where each "
          "name has one",
          io::option("formula"), name, count - counts[name], count);
    }
  }

  void read_bound() {
    try {
      verdict_.bound = io::parse_quantity(request_.bound, io::Dimension::ratio);
    } catch (const io::InputError& error) {
      io::reject("{}: {}", io::option("bound"), error.what());
    }
    if (verdict_.bound <= 0)
      throw io::InputError(io::option("bound") +
                           ": expected a relative error above zero, such as 1%");
  }

  void choose_result(const std::map<std::string, cases::NamedResult>& results) {
    if (const auto found = results.find(io::lower(request_.against)); found != results.end()) {
      verdict_.against = found->second;
      return;
    }
    std::vector<std::string> names;
    names.reserve(results.size());
    for (const auto& [name, result] : results) names.push_back(name);
    throw io::InputError(io::option("against") + ": " +
                         io::describe_unknown("result", request_.against, names));
  }

  void note_left_out(std::size_t count, const std::string& reason) {
    if (count > 0)
      verdict_.warnings.push_back(fmt::format("{} cases are left out: {}", count, reason));
    if (verdict_.cases.empty() && count > 0)
      throw io::InputError("no case is left to compare: " + reason);
  }

  void evaluate_formula() {
    Variables coefficients;
    if (!start_.empty()) {
      std::vector<FormulaTrial> trials;
      for (const CheckedCase& checked : verdict_.cases) trials.push_back(checked.trial);
      verdict_.fit = fit_coefficients(evaluate_, trials, start_);
    }
    if (!verdict_.fit.has_converged) {
      verdict_.warnings.emplace_back(
          "the fit did not converge, so these coefficients are not the best; start it from others, "
          "as in " +
          io::option("fit", {"a=0.5,b=2"}));
    }
    for (const auto& [name, fitted] : verdict_.fit.coefficients) {
      coefficients[name] = fitted.value;
      if (std::isnan(fitted.error) && verdict_.fit.has_converged)
        verdict_.warnings.push_back("these cases do not determine the coefficient " + name);
    }
    for (CheckedCase& checked : verdict_.cases)
      checked.formula = evaluate_(checked.trial.variables, coefficients);
  }

  void find_worst() {
    verdict_.without_value = std::ranges::count_if(
        verdict_.cases, [](const CheckedCase& c) { return !std::isfinite(c.formula); });
    const char* const fault = evaluate_ ? "the formula is not finite" : "the file has no value";
    if (verdict_.without_value == verdict_.cases.size()) {
      io::reject("no case is left to compare: {}", fault);
    }
    if (verdict_.without_value > 0) {
      verdict_.warnings.push_back(fmt::format(
          "in {} cases {}; they count as misses, and the errors are those of the others",
          verdict_.without_value, fault));
    }
    const auto size_of_error = [](const CheckedCase& checked) {
      return std::isfinite(checked.formula) ? std::abs(checked.relative_error()) : -1;
    };
    verdict_.worst =
        std::ranges::max_element(verdict_.cases, {}, size_of_error) - verdict_.cases.begin();
  }

  void find_range(const sweeps::SweepPlan& plan) {
    std::vector<std::size_t> numeric;
    for (std::size_t key = 0; key < plan.keys().size(); ++key) {
      const auto is_number = [&](const CheckedCase& c) {
        return std::holds_alternative<double>(c.values[key]);
      };
      if (std::ranges::all_of(verdict_.cases, is_number)) numeric.push_back(key);
    }
    std::vector<ScoredPoint> points;
    const auto add_point = [&](const std::vector<Value>& values, bool is_good) {
      std::vector<double> place;
      for (const std::size_t key : numeric) {
        if (const double* number = std::get_if<double>(&values[key])) place.push_back(*number);
      }
      if (place.size() == numeric.size()) points.push_back({std::move(place), is_good});
    };
    for (const CheckedCase& checked : verdict_.cases)
      add_point(checked.values, std::abs(checked.relative_error()) <= verdict_.bound);
    verdict_.within_bound = std::ranges::count_if(points, &ScoredPoint::is_good);
    // A case that could not be solved is not known to keep the bound.
    for (const std::vector<Value>& values : unsolved_) add_point(values, false);
    const Box box = good_box(std::move(points));
    for (std::size_t k = 0; k < box.size(); ++k)
      verdict_.range.emplace_back(plan.keys()[numeric[k]], box[k]);
  }

  const CheckRequest& request_;
  Variables start_;
  std::optional<Formula> formula_;
  Evaluator evaluate_;
  std::vector<double> own_values_;
  std::vector<std::vector<Value>> unsolved_;
  std::string first_failure_;
  FormulaVerdict verdict_;
};

}  // namespace

std::optional<FormulaVerdict> check_formula(const CheckRequest& request) {
  if ((request.function || !request.formula.empty()) != request.values.empty()) {
    io::reject("check needs either {} or {}", io::option("formula", {"EXPR"}),
               io::option("values", {"FILE.csv"}));
  }
  if (!request.values.empty() && !request.fit.empty()) {
    throw io::InputError(io::option("fit") + ": only a formula has coefficients to fit");
  }
  // A verdict needs every case, so tasks that cannot join each other leave it to the first.
  const solver::Launch launch = solver::find_launch();
  if (request.job.is_collective && !launch.offers_mpi && launch.rank > 0) return {};
  sweeps::SweepJob job = request.job;
  job.shard.emplace();
  std::optional<io::TemporaryFolder> scratch;
  if (job.folder.empty()) job.folder = scratch.emplace().path();
  if (!request.values.empty()) {
    job.table = {request.values, cases::normal_path(request.against)};
    require_own_column(job.table->file, job.table->own_column);
  }
  FormulaCheck check(request);
  job.approve = [&](const sweeps::SweepPlan& plan) {
    check.prepare(plan);
    if (request.job.approve) request.job.approve(plan);
  };
  job.read = [&](sweeps::CaseIndex& index) {
    return read_rows(index, true,
                     [&](const sweeps::SweepRow& row) { check.add(index.plan(), row); });
  };
  const std::optional<sweeps::SweepRun> run = run_sweep(job);
  if (!run) return {};
  return check.conclude(run->plan);
}

}  // namespace platen::verification
