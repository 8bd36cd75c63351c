#pragma once

#include "platen/solver/engine.h"

namespace platen::solver::adaptive {

/// For a Task that flows. Each resolution takes the whole path on one grid, which is the last
/// one's, cut where that path left most error.
std::unique_ptr<Engine> make_flow_engine(const Task& task);

}  // namespace platen::solver::adaptive
