#pragma once

#include <cmath>
#include <string>
#include <variant>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"
#include "tests/support/random_draws.h"

namespace platen::test {

/// A linear case with random shape, material, contact, load, probes and tolerance.
class RandomCase : RandomDraws {
 public:
  /// From this seed on, the cases have contacts that open, pits, slipping layers or curved tips.
  static constexpr unsigned first_site_seed = 1'000'000;

  std::string family;
  std::variant<models::TriaxialCase, models::PunchCase> input;

  explicit RandomCase(unsigned seed) : RandomDraws(seed) {
    const double draw = between(0, 1);
    if (seed >= first_site_seed) {
      draw_site(draw);
    } else if (draw < 0.7) {
      input = specimen(draw < 0.03);
    } else {
      input = punch(draw<0.71, draw> 0.85);
    }
  }

 private:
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

  void draw_site(double draw) {
    if (draw < 0.12) {
      input = opening_specimen();
      return;
    }
    models::PunchCase ground = punch(draw < 0.17, draw < 0.55 || chance(0.6));
    ground.accuracy.tolerance = std::max(ground.accuracy.tolerance, 1e-5);
    if (draw < 0.35) {
      family = draw < 0.17 ? "lift-off with friction" : "lift-off";
      if (draw >= 0.17) ground.contact = models::PunchCase::Contact::smooth;
      ground.can_open = true;
      ground.layers.insert(ground.layers.begin(),
                           {material(log_between(3e3, 3e5)), log_between(0.1, 1)});
    } else if (draw < 0.55) {
      family = "slipping layers";
      ground.layers.insert(ground.layers.begin(),
                           {material(log_between(100, 1e4)), log_between(0.2, 2)});
      for (std::size_t i = 0; i + 1 < ground.layers.size(); ++i) {
        if (i == 0 || chance(0.5)) ground.layers[i].interface = models::Layer::Interface::smooth;
      }
    } else if (draw < 0.8) {
      dig_pit(ground);
    } else {
      curve_tip(ground);
    }
    input = ground;
  }

  void dig_pit(models::PunchCase& ground) {
    family = "pit";
    double base = 0;
    for (const models::Layer& layer : ground.layers) base += layer.thickness.value_or(HUGE_VAL);
    const double depth = chance(0.2) && ground.layers.size() > 1
                             ? *ground.layers[0].thickness
                             : std::min(log_between(0.1, 30), 0.8 * base);
    ground.pit = {depth, chance(0.4) ? 2 : 2 + log_between(0.05, 20)};
    if (edge_exponent(ground) < 0.2) ground.pit->diameter = 2.05;  // Else it is refused.
    for (models::Probe& probe : ground.probes) {
      if (probe.z < depth) probe.r += ground.pit->diameter / 2;
    }
  }

  void curve_tip(models::PunchCase& ground) {
    family = "curved tip";
    ground.contact = models::PunchCase::Contact::smooth;
    ground.shape =
        chance(0.5) ? models::PunchCase::Shape::cone : models::PunchCase::Shape::paraboloid;
    ground.diameter = 40;
    ground.tip_radius = 500;
    ground.half_angle = std::atan(1000);
    const double settlement = log_between(1e-5, 4e-3);
    ground.load = chance(0.5) ? models::PunchLoad{.settlement = settlement}
                              : models::PunchLoad{.force = 300 * settlement};
  }

  models::TriaxialCase opening_specimen() {
    models::TriaxialCase tested = specimen(true);
    family = "opening platens with friction";
    tested.height = 2 * log_between(0.25, 2);
    tested.gauges = {};
    tested.probes = {{between(0, 1), between(0, tested.height)}};
    tested.top.friction_coefficient = log_between(0.4, 2);
    tested.top.can_open = true;
    tested.bottom = chance(0.7) ? tested.top : models::Platen{};
    tested.load = {.axial_stress = log_between(0.01, 0.5), .cell_pressure = 1};
    return tested;
  }
};

}  // namespace platen::test
