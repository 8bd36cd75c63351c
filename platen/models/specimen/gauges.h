#pragma once

#include "platen/models/specimen/case.h"

namespace platen::models {

/// The largest departure of a stress component from `uniform` in the middle third of a specimen.
double largest_departure(const Field& field, double height, const solver::Voigt& uniform);

/// Sets `minimum_slenderness`, by solving the case at other heights.
void find_minimum_slenderness(const TriaxialCase& specimen,
                              TriaxialResult (*solve)(const TriaxialCase&), TriaxialResult& result);

}  // namespace platen::models
