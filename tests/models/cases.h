#pragma once

#include <gtest/gtest.h>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace platen::models::test {

/// Radius 1 and E = 1000, between rough platens, under an axial stress of 1.
inline TriaxialCase specimen_of(double slenderness, double nu, double gamma = 0) {
  return {.diameter = 2,
          .height = 2 * slenderness,
          .material = Isotropic{1000, nu},
          .load = {1, {}, gamma}};
}

/// Radius 1, E = 1 and a pressure of 1.
inline PunchCase punch_of(double nu, PunchCase::Contact contact = PunchCase::Contact::smooth) {
  return {.diameter = 2, .contact = contact, .layers = {{Isotropic{1, nu}}}, .load = {1}};
}

inline Platen coulomb(double mu) {
  return {.contact = Platen::Contact::coulomb, .friction_coefficient = mu};
}

/// Whether `truth`, itself known to `doubt`, lies within the estimate's error, and that is no wider
/// than `widest`: by default a twentieth of the truth, unless that is zero.
inline testing::AssertionResult covers(const Estimate& estimate, double truth, double doubt = 0,
                                       std::optional<double> widest = {}) {
  if (!widest) widest = std::abs(truth) > doubt ? std::abs(truth) / 20 : HUGE_VAL;
  if (estimate.error > *widest)
    return testing::AssertionFailure() << "± " << estimate.error << " is wider than " << *widest;
  if (std::abs(estimate.value - truth) <= estimate.error + doubt)
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << estimate.value << " ± " << estimate.error << " misses "
                                     << truth << " by " << estimate.value - truth;
}

inline testing::AssertionResult agree(const Estimate& a, const Estimate& b,
                                      std::optional<double> widest = {}) {
  return covers(a, b.value, b.error, widest);
}

inline bool warns(const Outcome& outcome, std::string_view text) {
  for (const std::string& warning : outcome.warnings) {
    if (warning.find(text) != std::string::npos) return true;
  }
  return false;
}

}  // namespace platen::models::test
