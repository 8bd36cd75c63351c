#pragma once

#include <string>
#include <variant>
#include <vector>

#include "platen/verification/bench.h"
#include "platen/verification/check.h"
#include "platen/verification/finding.h"

namespace platen::verification {

struct Entry {
  std::string id;  ///< Permanent: scripts look results up by it.
  std::variant<Check (*)(Bench&), Finding (*)(Bench&)> run;
  bool is_slow = false;  ///< It runs only in a full suite, or if a prefix selects it.
};

/// Adds entries to the suite under a heading; `rank` orders the headings. Define one at namespace
/// scope, in the file that holds the entries.
struct Registration {
  Registration(int rank, const std::string& topic, const std::vector<Entry>& entries);
};

struct SuiteResult {
  std::vector<Check> checks;
  std::vector<Finding> findings;

  bool passed() const;
};

/// Runs the entries whose id starts with one of `prefixes`, or if there are none, all but the slow.
/// An entry that throws becomes a failed check. Throws io::InputError for a prefix that no id has.
SuiteResult run_suite(Bench& bench, const std::vector<std::string>& prefixes = {});

}  // namespace platen::verification
