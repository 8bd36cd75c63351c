#pragma once

#include <optional>
#include <string>

#include "platen/app/interpret/settings.h"
#include "platen/lab/methods/laws.h"

namespace platen::app::interpret {

/// The fitted law as the [material] table of a case file. Without a choice, it is the first of
/// LawChoice that could be fitted, or empty. Throws io::InputError if the chosen one could not.
std::string material_table(const lab::Laws& laws, std::optional<LawChoice> choice);

}  // namespace platen::app::interpret
