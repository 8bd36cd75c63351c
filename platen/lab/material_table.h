#pragma once

#include "platen/lab/methods/laws.h"
#include "platen/lab/settings.h"

namespace platen::lab {

/// The fitted law as a [material] table that a case file accepts. Without a choice, it is the first
/// of Duncan and Chang's, the power and the linear law that the tests bear out, or empty.
/// Throws io::InputError if the chosen one could not be fitted.
std::string material_table(const Laws& laws, std::optional<LawChoice> choice,
                           std::vector<std::string>& warnings);

/// The same for Mohr–Coulomb's law, with the mean E50. Tests that have only total stresses give
/// Tresca's. Throws io::InputError if a constant cannot be found.
std::string mohr_coulomb_table(std::span<const Strength> tests, const Envelope& envelope,
                               const Estimate& poissons_ratio);

}  // namespace platen::lab
