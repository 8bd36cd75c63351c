#pragma once

#include <complex>
#include <functional>

#include "platen/verification/analytical/state.h"

namespace platen::verification::analytical {

/// Throws io::InputError unless the time factor is 0, or from 1e-30 to 1e30.
void require_time_factor(double time);

/// s times a Laplace transform, as a function of x = √s, where |arg x| < 75°.
using Transfer = std::function<std::complex<double>(std::complex<double> x)>;

/// The inverse of transfer/s at a time above zero, to about 1e-13 of the transfer's size. Its
/// singularities must lie on the negative real axis of s, as those of diffusion do.
Bounded step_response(const Transfer& transfer, double time);

}  // namespace platen::verification::analytical
