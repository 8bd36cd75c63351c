#pragma once

#include "platen/verification/catalogue/catalogue.h"

namespace platen::verification::catalogue {

/// Consolidation, and undrained clay.
std::vector<Formula> water_formulas();

}  // namespace platen::verification::catalogue
