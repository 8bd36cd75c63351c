#include "platen/cases/cross_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"

namespace platen::cases {
namespace {

/// A punch already costs the adaptive engine seconds and up to a gigabyte at this tolerance.
constexpr double finest_second_opinion = 1e-6;
/// Likewise, where it takes steps of time.
constexpr double finest_in_steps = 1e-2;

solver::EngineName engine_of(const Solved& solved) {
  return solved.outcome.field.dimensionless().mesh().engine;
}

bool are_consistent(const solver::Estimate& a, const solver::Estimate& b) {
  if (!a.is_defined() || !b.is_defined()) return a.is_defined() == b.is_defined();
  return std::abs(a.value - b.value) <= a.error + b.error + 1e-14 * std::abs(a.value);
}

}  // namespace

void require_two_engines(const Case& input) {
  const auto has_one_engine = [](auto model) {
    model.accuracy.engine = solver::EngineName::spectral;
    return needs_flow_engine(model);
  };
  if (!std::visit(has_one_engine, input.model)) return;
  io::reject(
      "{}: only the adaptive engine has laws that yield, large strain and membranes, and water in "
      "a case that is not linear; a finer tolerance gives a second opinion",
      io::option("cross-check"));
}

void cross_check(const Case& input, Solved& solved, const models::ProgressListener& on_progress) {
  using enum solver::EngineName;
  require_two_engines(input);
  Case again = input;
  std::visit(
      [&](auto& model) {
        const double tolerance = model.accuracy.tolerance;
        model.accuracy =
            engine_of(solved) == adaptive
                ? models::Accuracy{.tolerance = tolerance, .engine = spectral}
                : models::Accuracy{
                      .tolerance = std::max(
                          tolerance, seeps(model.water) ? finest_in_steps : finest_second_opinion),
                      .engine = adaptive};
      },
      again.model);
  compare_engines(solved, solve_case(again, on_progress));
}

void compare_engines(Solved& solved, const Solved& other) {
  CrossCheck& check = solved.cross_check.emplace(CrossCheck{engine_of(other), every_result(other)});
  const NamedResults own = every_result(solved);
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (!are_consistent(own[i].estimate, check.results.at(i).estimate))
      check.differing.push_back(own[i].name);
  }
  const bool one_collapses = solved.outcome.collapse.empty() != other.outcome.collapse.empty();
  if (one_collapses) check.differing.emplace_back("collapse");

  std::vector<std::string>& warnings = solved.outcome.warnings;
  if (!other.outcome.is_accurate) {
    warnings.push_back(
        fmt::format("in the cross-check, the {} engine {}", engine_word(check.engine),
                    other.outcome.collapse.empty()
                        ? "misses the tolerance; its errors say how sharp the check is"
                        : "finds that " + other.outcome.collapse));
  }
  if (check.agrees() || one_collapses) return;
  warnings.push_back(
      fmt::format("the two engines differ by more than their errors in {}, so one of them "
                  "understates its error",
                  fmt::join(check.differing, ", ")));
}

}  // namespace platen::cases
