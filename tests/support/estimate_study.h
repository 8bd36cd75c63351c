#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "platen/cases/results.h"
#include "tests/support/random_cases.h"
#include "tests/support/random_twins.h"

namespace platen::test {

/// Holds the error of every result against its distance from a much better solution, which is
/// always the spectral engine's.
class EstimateStudy {
 public:
  struct Row {
    int values = 0;
    /// Estimate over true error, wherever the better solution is good enough to show the error.
    std::vector<double> ratios;
  };

  std::map<std::string, Row> rows;
  std::vector<std::string> understated;
  int short_of_tolerance = 0;

  explicit EstimateStudy(solver::EngineName engine = solver::EngineName::spectral)
      : engine_(engine) {}

  /// A random linear case.
  void add(unsigned seed) {
    const RandomCase drawn(seed);
    std::visit([&](const auto& input) { add(drawn.family, fmt::format("seed {}", seed), input); },
               drawn.input);
  }

  /// A linear case, against a tolerance that is at least a hundred times tighter.
  template <typename Case>
  void add(const std::string& family, const std::string& name, Case input) {
    Case finer = input;
    input.accuracy.engine = engine_;
    const bool is_slow = family != "specimen" && family != "half-space";
    finer.accuracy.tolerance = is_slow ? std::min(1e-2 * input.accuracy.tolerance, 1e-6)
                                       : std::min(1e-3 * input.accuracy.tolerance, 1e-8);
    compare(family, name, input, finer);
  }

  void add_twins(unsigned seed) {
    const RandomTwins drawn(seed);
    compare(drawn.family, fmt::format("twins {}", seed), drawn.nonlinear, drawn.linear);
  }

  void compare(const std::string& family, const std::string& name, const cases::ModelCase& tried,
               const cases::ModelCase& better) {
    const cases::Solved found = cases::solve_case({tried});
    short_of_tolerance += found.outcome.is_accurate ? 0 : 1;
    const cases::NamedResults truths = every_result(cases::solve_case({better}));
    for (const cases::NamedResult& result : every_result(found)) {
      const auto twin = std::ranges::find(truths, result.name, &cases::NamedResult::name);
      if (twin == truths.end()) continue;
      const auto [value, error] = result.estimate;
      const auto [truth, truth_error] = twin->estimate;
      const double distance = std::abs(value - truth);
      if (!std::isfinite(distance) || (error == 0 && distance <= 1e-11 * std::abs(truth))) continue;
      Row& row = rows[family + ": " + kind_of(result)];
      ++row.values;
      if (distance > truth_error) row.ratios.push_back(error / distance);
      // Near round-off, and under friction, the other solution may be little better.
      if (distance <= error + (3 * truth_error < error ? 0 : truth_error)) continue;
      understated.push_back(
          fmt::format("{}, {}: {} = {:.7g} ± {:.2g} for {:.7g} ± {:.2g}, by {:.3g}", name, family,
                      result.name, value, error, truth, truth_error, distance / error));
    }
  }

  Row whole() const {
    Row all;
    for (const auto& [name, row] : rows) {
      all.values += row.values;
      all.ratios.insert(all.ratios.end(), row.ratios.begin(), row.ratios.end());
    }
    return all;
  }

  static double quantile(Row row, double share) {
    std::ranges::sort(row.ratios);
    return row.ratios.empty() ? NAN
                              : row.ratios[static_cast<std::size_t>(
                                    share * static_cast<double>(row.ratios.size() - 1))];
  }

 private:
  static std::string kind_of(const cases::NamedResult& result) {
    const auto has_any = [&](std::initializer_list<const char*> words) {
      return std::ranges::any_of(
          words, [&](const char* word) { return result.name.find(word) != std::string::npos; });
    };
    if (has_any({"sigma", "tau", "traction", "pore", "uniformity"})) return "stresses";
    if (has_any(
            {"u_r", "u_z", "radial", "beta", "local", "friction", "edge", "radius", "area", "gap"}))
      return "displacements";
    return "loads and means";
  }

  solver::EngineName engine_;
};

}  // namespace platen::test
