#pragma once

#include <string>
#include <vector>

#include "platen/cases/results.h"

namespace platen::reports {

/// One line that says what was solved.
std::string describe_case(const cases::Case& input);

/// Such as "Probe 0 at r = 10 mm, z = 38 mm".
std::string describe_probe(const cases::Case& input, std::size_t index);

/// The discretisation, whether it met the tolerance, and what ± means.
std::string describe_accuracy(const cases::Case& input, const cases::Solved& solved);

/// A row for each result: name, value, "± error", unit, meaning.
std::vector<std::vector<std::string>> result_rows(const cases::NamedResults& results);

/// A header and a row for each stage of a path; nothing without stages.
std::vector<std::vector<std::string>> stage_rows(const cases::Solved& solved);

/// What `platen solve` prints.
std::string summary_text(const cases::Case& input, const cases::Solved& solved);

/// A header, and each computed result from both engines. None without a cross-check.
std::vector<std::vector<std::string>> cross_check_rows(const cases::Solved& solved);
std::string describe_cross_check(const cases::CrossCheck& check);

}  // namespace platen::reports
