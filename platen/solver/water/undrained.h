#pragma once

#include "platen/solver/engine.h"

/// Linear bodies whose water cannot move.
namespace platen::solver {

/// The same linear laws without their constraints, whose place the pore pressure takes. None may be
/// incompressible.
Materials skeletons_of(const Materials& materials);

/// The engine, for linear bodies with water too. It takes them to be undrained, and their fields
/// have the pore pressure.
std::unique_ptr<Engine> with_undrained_water(std::unique_ptr<Engine> engine);

}  // namespace platen::solver
