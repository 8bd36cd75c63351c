#pragma once

#include <optional>
#include <string>

#include "platen/app/interpret/settings.h"
#include "platen/lab/methods/laws.h"

namespace platen::app::interpret {

/// The fitted law as a [material] table that a case file accepts. Without a choice, it is the first
/// of Duncan and Chang's, the power and the linear law that the tests bear out, or empty.
/// Throws io::InputError if the chosen one could not be fitted.
std::string material_table(const lab::Laws& laws, std::optional<LawChoice> choice,
                           std::vector<std::string>& warnings);

}  // namespace platen::app::interpret
