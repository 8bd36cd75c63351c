#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "platen/lab/material_table.h"
#include "platen/lab/methods/consolidation/oedometer.h"
#include "platen/lab/records/reader.h"

namespace platen::lab {

struct InterpretedTest : AnyTest {
  std::string file;
  std::variant<TriaxialResult, PlateResult, OedometerResult, ConsolidationResult> result;
  std::optional<ConsolidationResult> consolidation;  ///< Before the shear of a triaxial test.
};

struct Refusal {
  std::string file;
  std::string message;
};

/// What the tests give together.
struct Interpretation {
  std::deque<TriaxialResult> drained;
  std::optional<Laws> laws;
  std::string material;  ///< A [material] table, if a law could be fitted.
  std::vector<std::string> warnings;
  std::vector<Refusal> refusals;
  bool has_failed = false;          ///< Through no fault of the input.
  std::vector<Strength> strengths;  ///< Of every triaxial test.
  std::optional<Envelope> envelope;

  std::vector<const TriaxialResult*> drained_tests() const;
};

/// Reads and interprets every test in the files. Each is shown to `on_test`, and then its record is
/// let go.
Interpretation interpret_files(const std::vector<std::string>& files, const Settings& settings,
                               const std::function<void(const InterpretedTest&)>& on_test);

}  // namespace platen::lab
