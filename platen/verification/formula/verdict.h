#pragma once

#include "platen/sweeps/engine.h"
#include "platen/verification/formula/assessment.h"

namespace platen::verification {

/// A formula that is code, such as a Python function.
struct UserFunction {
  std::string name;
  std::vector<std::string> needs;  ///< The variables and coefficients that it must be given.
  Evaluator evaluate;
};

/// Give one of `formula`, `function` and `values`.
struct CheckRequest {
  sweeps::SweepJob job;  ///< Without a folder, the cases are not kept.
  std::string formula;
  std::optional<UserFunction> function;
  std::string values;  ///< A CSV file.
  std::string against;
  std::string fit;  ///< "a,b=0.5" names the coefficients, and starts each at its value or at 1.
  std::string bound = "1 %";
};

/// A formula, or a value of the user's own, against the finite-element result in one case.
struct CheckedCase {
  std::vector<sweeps::Value> values;  ///< Of the swept keys.
  FormulaTrial trial;
  double formula = 0;

  double relative_error() const { return formula / trial.truth.value - 1; }
};

struct FormulaVerdict {
  std::optional<sweeps::SweepPlan> plan;
  std::string formula;  ///< Empty if the values come from a file.
  std::string values_file;
  cases::NamedResult against;
  double bound = 0;
  Fit fit;
  std::vector<CheckedCase> cases;
  std::size_t worst = 0;  ///< Among the cases with a finite value, of which there is at least one.
  std::size_t without_value = 0;
  std::size_t within_bound = 0;
  /// For each numeric swept key, a range; all cases inside all of them keep the bound.
  std::vector<std::pair<std::string, io::Range>> range;
  std::vector<std::string> warnings;
  bool has_failed = false;  ///< A case was not solved, or the fit did not converge.
};

/// Solves the cases, and holds the user's values against them. Of several ranks, only the leader
/// gets the verdict.
std::optional<FormulaVerdict> check_formula(const CheckRequest& request);

}  // namespace platen::verification
