#pragma once

#include <utility>
#include <vector>

#include "platen/solver/conditions.h"
#include "platen/solver/spectral/space.h"

/// Loads and supports, as entries of a vector on a space.
namespace platen::solver {

std::vector<int> nodes_at_infinity(const Space& space);

void add_traction(const Space& space, const Traction& traction, std::vector<double>& loads);

/// The entries that the supports and infinity hold, each with its displacement.
std::vector<std::pair<int, double>> held_entries(const Space& space, const Conditions& conditions);

}  // namespace platen::solver
