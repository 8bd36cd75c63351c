#pragma once

#include "platen/verification/analytical/state.h"

/// McNamee and Gibson's half-space, which drains over its whole surface, under a pressure p on a
/// circle that goes on at once and stays. The point and the scales are those of half_space.h, and
/// T = cv·t/a² is that of consolidation.h. Arguments out of range throw io::InputError.
namespace platen::verification::analytical {

/// Of the surface.
Bounded mcnamee_gibson_settlement(double rho, double nu, double time);

Bounded mcnamee_gibson_pressure(double rho, double zeta, double nu, double time);

}  // namespace platen::verification::analytical
