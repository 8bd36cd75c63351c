#pragma once

#include "platen/models/water/history.h"

namespace platen::models {

/// A linear body's history, with no steps.
History follow_exactly(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                       solver::Resolution resolution);

/// Any body's history. The steps halve with each resolution.
History follow_in_steps(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                        solver::Engine& engine, solver::Resolution resolution);

inline History follow_programme(const WetBody& wet, const Programme& programme,
                                const Timeline& timeline, solver::Engine& engine,
                                solver::Resolution resolution) {
  return programme.is_stepped ? follow_in_steps(wet, programme, timeline, engine, resolution)
                              : follow_exactly(wet, programme, timeline, resolution);
}

}  // namespace platen::models
