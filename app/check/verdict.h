#pragma once

#include <map>
#include <string>
#include <vector>

#include "platen/app/cases/results.h"
#include "platen/app/sweep/plan.h"
#include "platen/verification/formula/assessment.h"

namespace platen::app {

/// A formula, or a value of the user's own, against the finite-element result in one case.
struct CheckedCase {
  std::vector<Value> values;  ///< Of the swept keys.
  verification::FormulaTrial trial;
  double formula = 0;

  double relative_error() const { return formula / trial.truth.value - 1; }
};

struct FormulaVerdict {
  std::string formula;  ///< Empty if the values come from a file.
  std::string values_file;
  NamedResult against;
  double bound = 0;
  verification::Fit fit;
  std::vector<CheckedCase> cases;
  std::size_t worst = 0;  ///< Among the cases with a finite value, of which there is at least one.
  std::size_t without_value = 0;
  std::size_t within_bound = 0;
  /// For each numeric swept key, a range; all cases inside all of them keep the bound.
  std::vector<std::pair<std::string, std::array<double, 2>>> range;
  std::vector<std::string> warnings;
};

std::string verdict_text(const SweepPlan& plan, const FormulaVerdict& verdict);
std::string verdict_json(const SweepPlan& plan, const FormulaVerdict& verdict);
std::string verdict_csv(const SweepPlan& plan, const FormulaVerdict& verdict);
std::string verdict_html(const SweepPlan& plan, const FormulaVerdict& verdict);

}  // namespace platen::app
