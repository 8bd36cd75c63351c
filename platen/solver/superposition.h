#pragma once

#include <utility>
#include <vector>

#include "platen/solver/engine.h"

namespace platen::solver {

/// The weighted sum of solutions of one linear body, on any meshes. Each has the body's uniform
/// `initial_stress`, and so has the sum.
Solution superpose(const std::vector<std::pair<double, Solution>>& parts,
                   const Voigt& initial_stress);

}  // namespace platen::solver
