#pragma once

#include <cmath>
#include <random>
#include <string>
#include <variant>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace platen::test {

/// A linear case with random shape, material, contact, load, probes and tolerance. A seed gives the
/// same one on every platform.
class RandomCase {
 public:
  std::string family;
  std::variant<models::TriaxialCase, models::PunchCase> input;

  explicit RandomCase(unsigned seed) : generator_(seed) {
    const double draw = between(0, 1);
    if (draw < 0.7) {
      input = specimen(draw < 0.03);
    } else {
      input = punch(draw<0.71, draw> 0.85);
    }
  }

 private:
  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(generator_()) / std::mt19937::max());
  }
  double log_between(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  bool chance(double probability) { return between(0, 1) < probability; }

  double tolerance(int most_digits) {
    return std::pow(10, -std::floor(between(3, most_digits + 0.999)));
  }

  /// Users dwell on ν = 1/2, and so does this.
  models::Law material(double modulus) {
    if (chance(0.8)) {
      return models::Isotropic{modulus, chance(0.2)   ? 0.5
                                        : chance(0.1) ? between(-0.8, 0)
                                                      : between(0, 0.5)};
    }
    models::CrossAnisotropic law;
    law.vertical_modulus = modulus;
    law.horizontal_modulus = modulus * log_between(0.4, 3);
    law.shear_modulus_vh = modulus * between(0.2, 0.6);
    law.poissons_ratio_hh = between(0, 0.4);
    law.poissons_ratio_vh = between(0, 0.95) * std::sqrt((1 - law.poissons_ratio_hh) * modulus /
                                                         law.horizontal_modulus / 2);
    return law;
  }

  models::Platen platen() {
    using enum models::Platen::Contact;
    return chance(0.7)   ? models::Platen{rough}
           : chance(0.7) ? models::Platen{balla, between(0, 1)}
                         : models::Platen{smooth};
  }

  models::TriaxialCase specimen(bool has_friction) {
    family = has_friction ? "specimen with friction" : "specimen";
    models::TriaxialCase specimen{
        .diameter = 2, .height = 2 * log_between(0.25, 10), .material = material(1000)};
    specimen.load = {.axial_stress = 1, .cell_pressure = chance(0.5) ? 0 : between(0, 0.9)};
    if (has_friction) {
      specimen.top = specimen.bottom = {.contact = models::Platen::Contact::coulomb,
                                        .friction_coefficient = between(0.02, 0.6)};
    } else if (chance(0.12)) {
      specimen.elastic_platens =
          models::ElasticPlatens{{1000 * log_between(2, 200), 0.3}, between(0.3, 2)};
    } else if (chance(0.3)) {
      specimen.top = platen();
      specimen.bottom = chance(0.5) ? specimen.top : platen();
    }
    if (chance(0.2)) specimen.gauges.length = specimen.height * between(0.2, 0.8);
    while (chance(0.35)) specimen.probes.push_back({between(0, 1), between(0, specimen.height)});
    specimen.accuracy.tolerance = tolerance(has_friction ? 4 : 7);
    return specimen;
  }

  models::PunchCase punch(bool has_friction, bool is_layered) {
    using enum models::PunchCase::Contact;
    family = has_friction ? "punch with friction" : is_layered ? "layered ground" : "half-space";
    models::PunchCase punch{.diameter = 2, .load = {.pressure = 1}};
    punch.contact = has_friction ? coulomb : chance(0.5) ? smooth : chance(0.5) ? rough : flexible;
    if (has_friction) punch.friction_coefficient = between(0.05, 0.6);
    double depth = 0;
    do {
      punch.layers.push_back({material(log_between(100, 1e4))});
      if (is_layered) depth += *(punch.layers.back().thickness = log_between(0.2, 5));
    } while (is_layered && punch.layers.size() < 3 && chance(0.4));
    if (!is_layered || chance(0.7)) {
      if (is_layered) punch.layers.push_back({material(log_between(100, 1e4))});
      if (!has_friction && chance(0.15))
        punch.layers.back().modulus_gradient = log_between(10, 1000);
      depth += 3;
    } else if (chance(0.4)) {
      punch.base = models::PunchCase::Base::smooth;
    }
    while (chance(0.5))
      punch.probes.push_back(
          {chance(0.2) ? 0 : between(0, 4), chance(0.2) ? 0 : between(0, depth)});
    punch.accuracy.tolerance = tolerance(has_friction ? 4 : is_layered ? 5 : 6);
    return punch;
  }

  std::mt19937 generator_;
};

}  // namespace platen::test
