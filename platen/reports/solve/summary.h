#pragma once

#include <string>

#include "platen/cases/results.h"

namespace platen::reports {

/// One line that says what was solved.
std::string describe_case(const cases::Case& input);

/// The discretisation, whether it met the tolerance, and what ± means.
std::string describe_accuracy(const cases::Case& input, const cases::Solved& solved);

/// What `platen solve` prints.
std::string summary_text(const cases::Case& input, const cases::Solved& solved);

/// The parts of each computed result's error.
io::HtmlTable budget_table(const cases::Solved& solved);

}  // namespace platen::reports
