#pragma once

#include "platen/cases/results.h"

namespace platen::cases {

/// Solves the case again with the other engine, and compares.
void cross_check(const Case& input, Solved& solved,
                 const models::ProgressListener& on_progress = {});

/// Gives `solved` its cross-check against `other`, and warns of what weakens or fails it.
void compare_engines(Solved& solved, const Solved& other);

/// Throws io::InputError if only one engine can solve the case.
void require_two_engines(const Case& input);

}  // namespace platen::cases
