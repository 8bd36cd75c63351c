// What a program may do with this release, beyond naming things.
#include <cmath>
#include <type_traits>

#include "platen/lab/estimate.h"
#include "platen/models/key.h"
#include "platen/models/triaxial.h"
#include "platen/verification/analytical/farzin.h"

using namespace platen;
using verification::analytical::Bounded;

static_assert(
    std::is_same_v<std::variant_alternative_t<0, models::Law>, models::Isotropic> &&
    std::is_same_v<std::variant_alternative_t<1, models::Law>, models::CrossAnisotropic> &&
    std::is_same_v<std::variant_alternative_t<2, models::Law>, models::PowerLaw> &&
    std::is_same_v<std::variant_alternative_t<3, models::Law>, models::LadeNelson> &&
    std::is_same_v<std::variant_alternative_t<4, models::Law>, models::DuncanChang>);

// The three kinds of value with an error differ as types, in their members and in their defaults.
double error_of(solver::Estimate solved) {
  const auto [value, error] = solved;
  return error;
}
double error_of(Bounded summed) {
  const auto [value, error] = summed;
  return error;
}
double error_of(const lab::Estimate& measured) {
  const auto& [value, error, reason] = measured;
  return error;
}

int main() {
  if (!std::isnan(error_of(solver::Estimate{.value = 1}))) return 1;
  if (error_of(Bounded{.value = 1}) != 0 || error_of(lab::Estimate{.value = 1}) != 0) return 2;
  try {
    models::validate(models::Isotropic{1, 0.6}, "material");
  } catch (const models::KeyError& error) {
    return error.path == "material.poissons_ratio" ? 0 : 3;
  }
  return 4;
}
