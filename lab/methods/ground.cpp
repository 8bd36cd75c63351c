#include "platen/lab/methods/ground.h"

#include <algorithm>

#include "platen/io/error.h"
#include "platen/lab/methods/formulas.h"
#include "platen/lab/methods/simulations.h"

namespace platen::lab {

void check_profile(const Profile& profile) {
  const std::vector<ProfileLayer>& layers = profile.layers;
  const auto is_unknown = [](const ProfileLayer& layer) { return !layer.youngs_modulus; };
  if (std::count_if(layers.begin(), layers.end(), is_unknown) != 1) {
    throw io::InputError("exactly one layer must have \"?\" for its modulus");
  }
  for (const ProfileLayer& layer : layers) {
    if (!layer.thickness && &layer != &layers.back()) {
      throw io::InputError("only the last layer may be a half-space");
    }
    if (!(layer.thickness.value_or(1) > 0 && layer.youngs_modulus.value_or(1) > 0 &&
          layer.poissons_ratio > -1 && layer.poissons_ratio <= 0.5)) {
      throw io::InputError("a layer needs a positive thickness and modulus, and −1 < ν ≤ 0.5");
    }
  }
}

LayeredGround::LayeredGround(const Profile& profile, double plate_diameter)
    : diameter_(plate_diameter),
      response_(
          [=](double log_modulus) {
            const Estimate reaction =
                simulate_layered_plate(profile, plate_diameter, std::exp(log_modulus));
            return std::vector{std::log(reaction.value), reaction.error / reaction.value};
          },
          0.5, 0, 40) {
  check_profile(profile);
}

Estimate LayeredGround::modulus_for(const Estimate& reaction) {
  if (!reaction.known()) return reaction;
  const double apparent = std::log(rigid_plate_modulus(reaction.value, diameter_ / 2, 1, 0.3));
  const double reach = std::log(1000.0);
  const auto misfit = [&](double x) { return response_(x)[0] - std::log(reaction.value); };
  const auto root = apparent > reach && apparent < 40 - reach
                        ? root_near(misfit, apparent, apparent - reach, apparent + reach)
                        : std::nullopt;
  if (!root) {
    return undetermined(
        "no modulus within 1000 times the plate's gives this settlement; check the other layers");
  }
  constexpr double interpolation_error = 1e-4;
  const double sensitivity = (misfit(*root + 0.01) - misfit(*root - 0.01)) / 0.02;
  const double error =
      std::hypot(reaction.error / reaction.value, response_(*root)[1], interpolation_error);
  return {std::exp(*root), std::exp(*root) * error / std::abs(sensitivity)};
}

}  // namespace platen::lab
