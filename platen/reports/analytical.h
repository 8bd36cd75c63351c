#pragma once

#include "platen/verification/catalogue/grid.h"

namespace platen::reports::analytical {

using verification::catalogue::Evaluation, verification::catalogue::Formula;

std::string catalogue_text(const std::vector<Formula>& formulas);
std::string catalogue_json(const std::vector<Formula>& formulas);
std::string keys_text(const Formula& formula);

std::string as_text(const Evaluation& table);
std::string as_json(const Evaluation& table);

/// The parameters, and then each result and its error.
using Columns = std::vector<std::pair<std::string, std::vector<double>>>;
Columns as_columns(const Evaluation& table);
std::string as_csv(const Evaluation& table);

}  // namespace platen::reports::analytical
