// platen check
#include "platen/app/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "platen/app/check/values.h"
#include "platen/app/check/variables.h"
#include "platen/app/check/verdict.h"
#include "platen/io/files.h"
#include "platen/io/text.h"
#include "platen/solver/runtime.h"

namespace platen::app {
namespace {

constexpr std::int64_t most_checked_cases = 200'000;

struct CheckOptions {
  std::string file;
  std::string formula;
  std::string values;
  std::string against;
  std::string fit;
  std::string bound = "1 %";
  int jobs = 0;
  bool json = false;
  std::string folder;
};

/// "a,b=0.5" names the coefficients, and starts each at its value or at 1.
verification::Variables starting_values(const std::string& list) {
  verification::Variables start;
  if (list.empty()) return start;
  for (const std::string& item : io::split(list, ',')) {
    const std::vector<std::string> parts = io::split(item, '=');
    const std::string name(io::trim(parts[0]));
    const auto value = parts.size() == 2 ? io::parse_number(parts[1]) : 1.0;
    const bool is_name =
        !name.empty() && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
        std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; });
    if (!is_name || !value || parts.size() > 2 || name == "pi") {
      throw io::InputError(fmt::format(
          "--fit: found \"{}\"; expected names such as a,b or a=0.5,b=2", io::excerpt(item)));
    }
    start[name] = *value;
  }
  return start;
}

class FormulaCheck {
 public:
  explicit FormulaCheck(const CheckOptions& options) : options_(options) {}

  /// Everything that can be found wrong before a case is solved.
  void prepare(const SweepPlan& plan) {
    if (plan.size() > most_checked_cases) {
      throw io::InputError(fmt::format("{}: found {} cases; the limit of a check is {}",
                                       options_.file, plan.size(), most_checked_cases));
    }
    if (solver::is_launched() && options_.folder.empty()) {
      throw io::InputError("under mpirun or srun, check needs -o DIR on a shared file system");
    }
    read_bound();
    start_ = starting_values(options_.fit);
    std::map<std::string, std::int64_t> counts;  // Of the cases in which each name has a value.
    std::int64_t valid = 0;
    std::map<std::string, NamedResult> results;
    for (std::int64_t index = 0; index < plan.size(); ++index) {
      try {
        const Case input = plan.make_case(index);
        ++valid;
        for (const auto& [name, value] : variables_of(input, {}))
          counts[name] += std::isnan(value) ? 0 : 1;
        for (const NamedResult& result : all_results(unsolved_case(input)))
          results.emplace(result.name, result);
      } catch (const CaseError&) {
        continue;  // It is counted as failed when the results are read.
      }
    }
    choose_result(results);
    verdict_.formula = options_.formula;
    verdict_.values_file = options_.values;
    if (options_.values.empty()) {
      read_formula(std::move(counts), valid);
    } else {
      own_values_ = read_own_values(options_.values, verdict_.against);
    }
  }

  ExitStatus conclude(const SweepPlan& plan, const std::filesystem::path& folder) {
    const bool has_failures = gather_cases(plan, folder);
    if (formula_) evaluate_formula(*formula_);
    find_worst();
    find_range(plan);
    if (!options_.folder.empty()) {
      io::write_atomically(folder / "check.json", verdict_json(plan, verdict_));
      io::write_atomically(folder / "check.csv", verdict_csv(plan, verdict_));
      io::write_atomically(folder / "report.html", verdict_html(plan, verdict_));
    }
    fmt::print("{}", options_.json ? verdict_json(plan, verdict_) : verdict_text(plan, verdict_));
    std::fflush(stdout);
    for (const std::string& warning : verdict_.warnings)
      fmt::print(stderr, "warning: {}\n", warning);
    return has_failures || !verdict_.fit.has_converged ? ExitStatus::failed : ExitStatus::done;
  }

 private:
  void read_formula(std::map<std::string, std::int64_t> counts, std::int64_t cases) {
    for (const auto& [name, value] : start_) counts[name] = cases;
    std::vector<std::string> names;
    names.reserve(counts.size());
    for (const auto& [name, count] : counts) names.push_back(name);
    const verification::Formula& formula = formula_.emplace(options_.formula, names);
    verdict_.warnings = formula.warnings();
    for (const auto& [name, value] : start_) {
      if (std::ranges::count(formula.names(), name) == 0) {
        throw io::InputError(fmt::format("--fit: the formula does not use {}", name));
      }
    }
    for (const std::string& name : formula.names()) {
      if (counts[name] == cases) continue;
      throw io::InputError(
          fmt::format("--formula: {} has no value in {} of the {} cases; docs/checking.md says "
                      "where each name has one",
                      name, cases - counts[name], cases));
    }
  }

  void read_bound() {
    try {
      verdict_.bound = io::parse_quantity(options_.bound, io::Dimension::ratio);
    } catch (const io::InputError& error) {
      throw io::InputError(fmt::format("--bound: {}", error.what()));
    }
    if (verdict_.bound <= 0)
      throw io::InputError("--bound: expected a relative error above zero, such as 1%");
  }

  void choose_result(const std::map<std::string, NamedResult>& results) {
    if (const auto found = results.find(io::lower(options_.against)); found != results.end()) {
      verdict_.against = found->second;
      return;
    }
    std::vector<std::string> names;
    names.reserve(results.size());
    for (const auto& [name, result] : results) names.push_back(name);
    const auto nearest = io::nearest_word(options_.against, names);
    throw io::InputError(fmt::format(
        "--against: unknown result \"{}\"{}; the results are {}", io::excerpt(options_.against),
        nearest ? fmt::format(" (did you mean {}?)", *nearest) : "", fmt::join(names, ", ")));
  }

  void note_left_out(std::size_t count, const std::string& reason) {
    if (count > 0)
      verdict_.warnings.push_back(fmt::format("{} cases are left out: {}", count, reason));
    if (verdict_.cases.empty() && count > 0)
      throw io::InputError("no case is left to compare: " + reason);
  }

  /// Returns whether any case failed.
  bool gather_cases(const SweepPlan& plan, const std::filesystem::path& folder) {
    StoreReader store(folder);
    std::size_t failed = 0;
    std::size_t undefined = 0;
    std::string first_failure;
    for (std::int64_t index = 0; index < plan.size(); ++index) {
      SweepRow row = read_row(plan, index, store);
      const models::Estimate truth = row.stored.results[verdict_.against.name];
      if (!row.is_ok()) {
        if (failed++ == 0) first_failure = row.stored.status;
        unsolved_.push_back(row.values);
      } else if (std::abs(truth.value) > truth.error) {
        verdict_.cases.push_back({row.values,
                                  {variables_of(*row.input, row.stored), truth},
                                  own_values_.empty() ? NAN : own_values_.at(index)});
      } else {
        ++undefined;
      }
    }
    if (failed == static_cast<std::size_t>(plan.size()))
      throw std::runtime_error("every case failed: " + first_failure);
    note_left_out(undefined, verdict_.against.name +
                                 " is zero or undefined, so that there is no relative error");
    note_left_out(failed, "they failed, the first because " + first_failure);
    return failed > 0;
  }

  void evaluate_formula(const verification::Formula& formula) {
    verification::Variables coefficients;
    if (!start_.empty()) {
      std::vector<verification::FormulaTrial> trials;
      for (const CheckedCase& checked : verdict_.cases) trials.push_back(checked.trial);
      verdict_.fit = fit_coefficients(formula, trials, start_);
    }
    if (!verdict_.fit.has_converged) {
      verdict_.warnings.emplace_back(
          "the fit did not converge, so these coefficients are not the best; start it from others, "
          "as in --fit a=0.5,b=2");
    }
    for (const auto& [name, fitted] : verdict_.fit.coefficients) {
      coefficients[name] = fitted.value;
      if (std::isnan(fitted.error) && verdict_.fit.has_converged)
        verdict_.warnings.push_back("these cases do not determine the coefficient " + name);
    }
    for (CheckedCase& checked : verdict_.cases)
      checked.formula = formula(checked.trial.variables, coefficients);
  }

  void find_worst() {
    verdict_.without_value = std::ranges::count_if(
        verdict_.cases, [](const CheckedCase& c) { return !std::isfinite(c.formula); });
    const char* const fault = formula_ ? "the formula is not finite" : "the file has no value";
    if (verdict_.without_value == verdict_.cases.size()) {
      throw io::InputError(fmt::format("no case is left to compare: {}", fault));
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

  void find_range(const SweepPlan& plan) {
    std::vector<std::size_t> numeric;
    for (std::size_t key = 0; key < plan.keys().size(); ++key) {
      const auto is_number = [&](const CheckedCase& c) {
        return std::holds_alternative<double>(c.values[key]);
      };
      if (std::ranges::all_of(verdict_.cases, is_number)) numeric.push_back(key);
    }
    std::vector<std::pair<std::vector<double>, bool>> points;
    for (const CheckedCase& checked : verdict_.cases) {
      auto& [place, is_good] = points.emplace_back();
      for (const std::size_t key : numeric) place.push_back(std::get<double>(checked.values[key]));
      is_good = std::abs(checked.relative_error()) <= verdict_.bound;
      verdict_.within_bound += is_good ? 1 : 0;
    }
    // A case that could not be solved is not known to keep the bound.
    for (const std::vector<Value>& values : unsolved_) {
      std::vector<double> place;
      for (const std::size_t key : numeric) {
        if (const double* number = std::get_if<double>(&values[key])) place.push_back(*number);
      }
      if (place.size() == numeric.size()) points.emplace_back(std::move(place), false);
    }
    const verification::Box box = verification::good_box(std::move(points));
    for (std::size_t k = 0; k < box.size(); ++k)
      verdict_.range.emplace_back(plan.keys()[numeric[k]], box[k]);
  }

  const CheckOptions& options_;
  verification::Variables start_;
  std::optional<verification::Formula> formula_;
  std::vector<double> own_values_;
  std::vector<std::vector<Value>> unsolved_;
  FormulaVerdict verdict_;
};

ExitStatus run_check(const CheckOptions& options) {
  if (options.formula.empty() == options.values.empty()) {
    throw io::InputError("check needs either --formula EXPR or --values FILE.csv");
  }
  if (!options.values.empty() && !options.fit.empty()) {
    throw io::InputError("--fit: only a formula has coefficients to fit");
  }
  std::optional<io::TemporaryFolder> scratch;
  if (options.folder.empty()) scratch.emplace();
  FormulaCheck check(options);
  SweepJob job{options.file, scratch ? scratch->path() : std::filesystem::path(options.folder),
               options.jobs};
  if (!options.values.empty()) {
    job.table = {options.values, normal_path(options.against)};
    require_own_column(job.table->file, job.table->own_column);
  }
  job.approve = [&](const SweepPlan& plan) { check.prepare(plan); };
  return run_sweep(job, [&](const SweepPlan& plan, const SweepTally& /*tally*/) {
    return check.conclude(plan, job.folder);
  });
}

Command check_command() {
  const auto options = std::make_shared<CheckOptions>();
  return {
      "check",
      "Compare your own formula or values with finite elements",
      "A formula may use S, nu, gamma, phi, mu, E, G, D, R, H, sigma1 and sigma3 for a specimen;\n"
      "a, h, p, E, nu, G, E2, nu2 and mu for a punch; and any key, as load_cell_pressure. All in "
      "SI.\n"
      "  platen check sweep.toml --formula \"1 - a*nu^2/S\" --fit a --against eta\n"
      "  platen check case.toml --values series.csv --against eta",
      {{"SWEEP", "", "A case file; with --formula, one that has a [sweep] table", &options->file,
        true},
       {"--formula", "EXPR", "The formula", &options->formula},
       {"--values", "FILE",
        "Or a CSV file of case keys, with your values in a column named as the result",
        &options->values},
       {"--against", "RESULT", "The result that it should give, such as eta", &options->against,
        true},
       {"--fit", "a,b", "Fit these coefficients first; a=0.5 sets a start", &options->fit},
       {"--bound", "ERROR", "Report the range within this relative error; 1% if not given",
        &options->bound},
       {"-j,--jobs", "N", "Processes on this machine; every core if not given", &options->jobs},
       json_option(options->json),
       units_option(),
       output_option(options->folder,
                     "Keep the cases here, and write check.json, check.csv and report.html")},
      [options] { return run_check(*options); }};
}

const CommandRegistration check_registration(30, check_command);

}  // namespace
}  // namespace platen::app
