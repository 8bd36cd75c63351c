#pragma once

#include <string>

#include "platen/cases/case.h"
#include "tests/support/random_draws.h"

namespace platen::test {

/// Two cases with the same exact solution. The nonlinear solver takes the first, and the spectral
/// engine the second, which is linear.
///
/// Von Mises's law is Hooke's if its yield stress is never reached. With no yield stress and a
/// hardening modulus H, it is linear under a proportional load, with 1/G′ = 1/G + 3/H. And linear
/// consolidation, which the spectral engine solves with no steps, can be taken in steps too.
class RandomTwins : RandomDraws {
 public:
  std::string family;
  cases::ModelCase nonlinear;
  cases::ModelCase linear;

  explicit RandomTwins(unsigned seed) : RandomDraws(seed), flows_everywhere_(chance(0.5)) {
    const double draw = between(0, 1);
    if (draw < 0.35) {
      pair_up("specimen", gripped_specimen());
    } else if (draw < 0.62) {
      pair_up("specimen with friction", sliding_specimen());
    } else if (draw < 0.68) {
      pair_up("specimen in time", draining_specimen());
    } else if (draw < 0.91) {
      pair_up("ground", loaded_ground());
    } else if (draw < 0.99) {
      pair_up("ground with friction or a gap", ground_with_contact());
    } else {
      pair_up("ground in time", draining_ground());
    }
  }

 private:
  using Specimen = models::TriaxialCase;
  using Punch = models::PunchCase;
  using Grip = models::Platen::Contact;

  models::Isotropic soil(double modulus) {
    return {modulus, chance(0.1) ? 0.499 : between(0, 0.49)};
  }

  /// Turns `law` into von Mises's, and `twin` into the linear law that responds like it.
  void make_plastic(models::Law& law, models::Law& twin) {
    const auto [modulus, nu] = std::get<models::Isotropic>(law);
    if (!flows_everywhere_) {
      law = models::VonMises{modulus, nu, 1e9};
      return;
    }
    const double hardening = modulus * log_between(0.1, 3);
    law = models::VonMises{modulus, nu, 1e-13, hardening};
    const double bulk = modulus / (3 * (1 - 2 * nu));
    const double shear = 1 / (2 * (1 + nu) / modulus + 3 / hardening);
    twin = models::Isotropic{9 * bulk * shear / (3 * bulk + shear),
                             (3 * bulk - 2 * shear) / (6 * bulk + 2 * shear)};
  }

  void make_plastic(Specimen& specimen, Specimen& twin) {
    make_plastic(specimen.material, twin.material);
  }

  void make_plastic(Punch& punch, Punch& twin) {
    for (std::size_t i = 0; i < punch.layers.size(); ++i) {
      if (i > 0 && chance(0.3)) continue;
      models::Layer& layer = twin.layers[i];
      const double modulus = top_modulus(layer);
      make_plastic(punch.layers[i].material, layer.material);
      layer.modulus_gradient *= top_modulus(layer) / modulus;
    }
  }

  template <typename Case>
  void pair_up(const std::string& name, Case input) {
    family = name;
    Case twin = input;
    if (seeps(input.water)) {
      input.accuracy = {.tolerance = 1e-2, .engine = solver::EngineName::adaptive};
      twin.accuracy.tolerance = 1e-4;
    } else {
      // A law with water has a ν of 0.499 at most, which its twin's would pass.
      if (input.water) flows_everywhere_ = false;
      make_plastic(input, twin);
      input.accuracy.tolerance = chance(0.7) ? 1e-2 : chance(0.7) ? 3e-3 : 1e-3;
      twin.accuracy.tolerance = name.find("friction") != std::string::npos ? 1e-5 : 1e-6;
    }
    nonlinear = input;
    linear = twin;
  }

  Specimen specimen() {
    Specimen drawn{.diameter = 2, .height = 2 * log_between(0.3, 3), .material = soil(1000)};
    drawn.load.cell_pressure = chance(0.5) ? 0 : between(0, 0.8);
    drawn.load.axial_stress = 1;
    if (chance(0.4)) drawn.gauges.length = drawn.height * between(0.2, 0.8);
    while (chance(0.4)) drawn.probes.push_back({between(0, 1), between(0, drawn.height)});
    return drawn;
  }

  Specimen gripped_specimen() {
    Specimen drawn = specimen();
    if (chance(0.2)) drawn.bottom = {Grip::smooth};
    if (chance(0.1)) {
      drawn.elastic_platens = {{1000 * log_between(2, 200), 0.3}, between(0.3, 2)};
    } else if (chance(0.3)) {
      drawn.load = {{}, 2e-3, drawn.load.cell_pressure};
    }
    drawn.gauges.uniformity = chance(0.05);
    if (chance(0.15)) {
      drawn.water = models::Water{.is_undrained = true};
      if (chance(0.5)) drawn.pores.biot_modulus = log_between(1e3, 1e5);
    }
    return drawn;
  }

  Specimen sliding_specimen() {
    Specimen drawn = specimen();
    drawn.top = {.contact = Grip::coulomb, .friction_coefficient = between(0.03, 0.6)};
    if (chance(0.08)) {
      drawn.top = {
          .contact = Grip::coulomb, .friction_coefficient = between(0.4, 1), .can_open = true};
      drawn.load = {.axial_stress = between(0.05, 0.5), .cell_pressure = 1};
    }
    drawn.bottom =
        chance(0.85) ? drawn.top : models::Platen{chance(0.5) ? Grip::rough : Grip::smooth};
    return drawn;
  }

  /// With k/γw = 1/1000, cv is about 1.
  models::Water water() {
    const double time = log_between(0.01, 0.3);
    return {.times = chance(0.5) ? std::vector{0.0, time} : std::vector{time}, .unit_weight = 1000};
  }

  Specimen draining_specimen() {
    Specimen drawn = specimen();
    drawn.material = models::Isotropic{1000, between(0, 0.45)};
    drawn.top = chance(0.7) ? models::Platen{Grip::rough} : models::Platen{Grip::smooth};
    drawn.bottom = drawn.top;
    drawn.water = water();
    drawn.pores.permeability = 1;
    drawn.drains = {.top = chance(0.6), .side = chance(0.5)};
    drawn.drains.bottom = drawn.drains.top && chance(0.7);
    if (!drawn.drains.has_any()) drawn.drains.side = true;
    if (chance(0.25)) {
      drawn.path = {0, {{.axial_strain = 1e-3, .duration = log_between(0.3, 10)}}};
      drawn.load = {};
    }
    return drawn;
  }

  Punch ground() {
    Punch drawn{.diameter = 2, .layers = {{soil(1000)}}, .load = {.pressure = 1}};
    while (drawn.layers.size() < 3 && chance(0.35)) {
      drawn.layers.back().thickness = log_between(0.3, 4);
      drawn.layers.push_back({soil(log_between(100, 1e4))});
    }
    if (chance(0.3)) {
      drawn.layers.back().thickness = log_between(0.5, 6);
      if (chance(0.4)) drawn.base = Punch::Base::smooth;
    }
    double depth = 0;
    for (const models::Layer& layer : drawn.layers) depth += layer.thickness.value_or(3);
    while (chance(0.35))
      drawn.probes.push_back(
          {chance(0.2) ? 0 : between(0, 3), chance(0.2) ? 0 : between(0, depth)});
    return drawn;
  }

  Punch loaded_ground() {
    using enum Punch::Contact;
    Punch drawn = ground();
    drawn.contact = chance(0.35) ? smooth : chance(0.5) ? rough : flexible;
    if (drawn.contact != flexible && chance(0.3)) drawn.load = {.settlement = 1e-3};
    if (drawn.layers.size() > 1 && chance(0.2))
      drawn.layers[0].interface = models::Layer::Interface::smooth;
    if (chance(0.1)) drawn.layers.back().modulus_gradient = log_between(10, 1000);
    if (chance(0.1)) {
      drawn.water = models::Water{.is_undrained = true};
    } else if (drawn.probes.empty() && drawn.layers.size() == 1 && !has_base(drawn) &&
               chance(0.3)) {
      drawn.pit = {log_between(0.3, 5), chance(0.4) ? 2 : 2 + log_between(0.2, 5)};
    }
    return drawn;
  }

  Punch ground_with_contact() {
    Punch drawn = ground();
    if (chance(0.8)) {
      drawn.contact = Punch::Contact::coulomb;
      drawn.friction_coefficient = between(0.05, 0.6);
    } else {
      drawn.can_open = true;
      drawn.layers.insert(drawn.layers.begin(), {soil(log_between(1e4, 1e5)), between(0.2, 1)});
    }
    return drawn;
  }

  Punch draining_ground() {
    using enum Punch::Contact;
    Punch drawn{.diameter = 2,
                .contact = chance(0.5)   ? flexible
                           : chance(0.5) ? smooth
                                         : rough,
                .layers = {{models::Isotropic{1000, between(0, 0.45)}, log_between(0.4, 4)}},
                .load = {.pressure = 1}};
    drawn.layers[0].pores.permeability = 1;
    drawn.water = water();
    drawn.drains = {true, chance(0.5), chance(0.5)};
    if (chance(0.5))
      drawn.probes.push_back({between(0, 2), between(0, *drawn.layers[0].thickness)});
    return drawn;
  }

  bool flows_everywhere_;
};

}  // namespace platen::test
