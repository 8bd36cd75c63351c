#pragma once

#include <string>

#include "platen/cases/results.h"

namespace platen::reports {

/// The resolved input, nested as in a case file.
std::string input_json(const cases::Case& input);

/// The whole of result.json.
std::string result_json(const cases::Case& input, const cases::Solved& solved);

}  // namespace platen::reports
