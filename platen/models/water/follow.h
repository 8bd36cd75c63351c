#pragma once

#include "platen/models/water/history.h"

namespace platen::models {

/// A linear body's history, with no steps.
History follow_exactly(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                       solver::Resolution resolution);

/// Any body's history.
History follow_in_steps(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                        solver::Engine& engine, solver::Resolution resolution);

inline History follow_programme(const WetBody& wet, const Programme& programme,
                                const Timeline& timeline, solver::Engine& engine,
                                solver::Resolution resolution) {
  History history = programme.is_stepped
                        ? follow_in_steps(wet, programme, timeline, engine, resolution)
                        : follow_exactly(wet, programme, timeline, resolution);
  ErrorBudget& error = history.log.relative_error;
  for (const Moment& frame : history.frames)
    error = envelope_of(error, frame.solution.relative_error);
  return history;
}

}  // namespace platen::models
