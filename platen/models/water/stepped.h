#pragma once

#include "platen/models/water/history.h"

namespace platen::models {

/// Any body's history. The steps halve with each resolution.
History follow_in_steps(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                        solver::Engine& engine, solver::Resolution resolution);

}  // namespace platen::models
