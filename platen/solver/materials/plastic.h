#pragma once

#include "platen/solver/materials/stress_dependent.h"

namespace platen::solver {

/// A material with a yield surface. A law derives from this and gives its return to that surface,
/// in SI units and with the stress at rest included. Each point unloads by itself.
class Plastic : public Material {
 public:
  Update update(Point at, const MaterialState& before, const Voigt& increment) const final;
  MaterialState respond(Point at, const MaterialState& before, const Voigt& increment) const final {
    return update(at, before, increment).state;
  }
  Tangent tangent(Point at, const MaterialState& before, const Voigt& increment) const final {
    return update(at, before, increment).tangent;
  }
  bool is_linear() const final { return false; }

  /// Why the law cannot start from the stress that is there before any load; empty if it can.
  std::string objection_to_start(Point at) const;

 protected:
  explicit Plastic(Surroundings surroundings) : surroundings_(std::move(surroundings)) {}

  struct Place {
    double depth = 0;  ///< Below the top of the layer.
    Voigt start{};     ///< The stress before any load.
  };

  struct Step {
    Voigt change{};  ///< Of the stress.
    Tangent tangent{};
    Voigt plastic{};  ///< The plastic part of the strain increment.
    double hardening = 0;
    bool is_plastic = false;
    bool is_cut_off = false;
    bool is_softening = false;
    bool has_no_voids = false;
  };

  virtual Step step(const Place& place, const Voigt& stress, double hardening,
                    const Voigt& increment) const = 0;

  /// By default, that the start lies outside the yield surface.
  virtual std::string objection_to(const Place& place) const;

  /// A yield function this far above zero, as a share of the stress, is only round-off.
  static constexpr double on_surface = 1e-12;

 private:
  Voigt rest_at(Point at) const;
  Place place_of(Point at, const Voigt& rest) const;

  Surroundings surroundings_;
};

/// √(⅔·ε:ε) of an engineering strain.
double equivalent_strain(const Voigt& strain);

namespace keys {
/// The bulk modulus has no unknown of its own, and so must be finite.
inline constexpr io::Key plastic_poissons_ratio{"poissons_ratio", "ν", ratio, {-1, 0.499, true}};
}  // namespace keys

}  // namespace platen::solver
