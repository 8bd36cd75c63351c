#pragma once

#include <string>

#include "platen/app/cases/results.h"

namespace platen::app {

/// The resolved input, nested as in a case file.
std::string input_json(const Case& input);

/// The whole of result.json.
std::string result_json(const Case& input, const Solved& solved);

}  // namespace platen::app
