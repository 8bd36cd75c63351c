#pragma once

#include <array>

#include "platen/cases/results.h"

namespace platen::reports {

/// The parts of an error, under their names in the JSON and the report.
inline constexpr std::array<std::pair<const char*, double solver::ErrorBudget::*>, 5> budget_parts{
    {{"mesh", &solver::ErrorBudget::mesh},
     {"steps", &solver::ErrorBudget::steps},
     {"iteration", &solver::ErrorBudget::iteration},
     {"truncation", &solver::ErrorBudget::truncation},
     {"spread", &solver::ErrorBudget::spread}}};

}  // namespace platen::reports
