#pragma once

#include "platen/models/water/history.h"

namespace platen::models {

/// A linear body's history, with no steps.
History follow_exactly(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                       solver::Resolution resolution);

}  // namespace platen::models
