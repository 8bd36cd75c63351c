#pragma once

#include <array>
#include <string_view>

#include "platen/solver/estimate.h"

namespace platen::verification::analytical {

/// Displacements and stresses at a point. Compression is positive, u_r outward and u_z downward.
/// A stress that is unbounded at the point is NaN.
struct State {
  double u_r = 0;
  double u_z = 0;
  double sigma_r = 0;
  double sigma_theta = 0;
  double sigma_z = 0;
  double tau_rz = 0;
};

struct Component {
  std::string_view name;
  double State::*member;
  bool is_stress;
};

inline constexpr std::array<Component, 6> components{{{"u_r", &State::u_r, false},
                                                      {"u_z", &State::u_z, false},
                                                      {"sigma_r", &State::sigma_r, true},
                                                      {"sigma_theta", &State::sigma_theta, true},
                                                      {"sigma_z", &State::sigma_z, true},
                                                      {"tau_rz", &State::tau_rz, true}}};

/// A number, and the absolute error that truncating its series or integral may have left in it.
/// Released programs can tell it from solver::Estimate, so it cannot be another name for that.
struct Bounded {
  double value = 0;
  double error = 0;

  operator solver::Estimate() const { return {value, error}; }
};

}  // namespace platen::verification::analytical
