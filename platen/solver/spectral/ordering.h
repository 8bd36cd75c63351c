#pragma once

#include <vector>

#include "platen/solver/spectral/sparse_system.h"

namespace platen::solver {

/// The turn of each unknown in the elimination: by minimum degree, but with each pressure put off
/// until its block's displacements are gone. Then no pivot vanishes, even where the material is
/// incompressible, and the factorisation needs no pivoting.
std::vector<int> elimination_turns(const Pattern& pattern);

}  // namespace platen::solver
