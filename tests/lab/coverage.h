#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <map>

#include "platen/lab/estimate.h"
#include "platen/lab/records/channel.h"

namespace platen::lab {

/// `usual`, or as many as PLATEN_LOGS asks for.
inline int case_count(int usual) {
  const char* const wanted = std::getenv("PLATEN_LOGS");
  return wanted == nullptr ? usual : std::stoi(wanted);
}

/// Whether the interval holds the truth, and is no wider than this share of it.
inline testing::AssertionResult holds(const Estimate& estimate, double truth, double widest) {
  if (std::abs(estimate.value - truth) <= estimate.error &&
      estimate.error <= widest * std::abs(truth))
    return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << estimate.value << " ± " << estimate.error << " for " << truth << ' ' << estimate.reason;
}

/// Counts how often each result is given, and how often its interval then holds the truth.
class CoverageTally {
 public:
  void add(const std::string& name, const Estimate& estimate, double truth) {
    Count& count = counts_[name];
    ++count.tried;
    if (!estimate.known()) return;
    count.widths.push_back(estimate.error / std::abs(truth));
    count.covered += std::abs(estimate.value - truth) <= estimate.error ? 1 : 0;
  }

  /// A true 95 % would fall below these counts less than once in 200 trials.
  void expect(double least_given, double widest_median) const {
    for (const auto& [name, count] : counts_) {
      const auto given = static_cast<double>(count.widths.size());
      fmt::print("{}: {} of {} given, {} cover, median ±{:.2g} %\n", name, given, count.tried,
                 count.covered, 100 * median(count.widths));
      EXPECT_GE(given, least_given * count.tried) << name;
      EXPECT_GE(count.covered, 0.95 * given - 3 * std::sqrt(0.95 * 0.05 * given)) << name;
      EXPECT_LE(median(count.widths), widest_median) << name;
    }
  }

 private:
  struct Count {
    int tried = 0;
    int covered = 0;
    std::vector<double> widths;
  };
  std::map<std::string, Count> counts_;
};

}  // namespace platen::lab
