#pragma once

#include <functional>

#include "platen/solver/materials/elastic.h"

namespace platen::solver {

/// Where a nonlinear material stands.
struct Surroundings {
  double stress_unit = 1;  ///< The law's constants are in SI; the solver's stresses in this unit.
  /// The stress in SI at a depth, to which the solver's own adds. None if empty.
  std::function<Voigt(double)> at_rest;
  double tolerance = 1e-3;  ///< A step is integrated to well within this.

  // For the laws that yield.
  double length_unit = 1;
  Variation variation{};      ///< Its `top` is also where a rising strength counts from.
  double start_pressure = 0;  ///< In SI: an isotropic stress that the solver's own starts from.
};

/// Hooke's law in increments, dσ = D(σ)·dε, with tangent moduli that depend on the stress.
/// A law derives from this and gives its moduli; the integration is done here.
class StressDependent : public Material {
 public:
  MaterialState respond(Point at, const MaterialState& before, const Voigt& increment) const final;
  Tangent tangent(Point at, const MaterialState& before, const Voigt& increment) const final;
  bool is_linear() const final { return false; }

  /// `is_loading` in first loading, not in unloading or reloading. Stresses are in SI.
  virtual Isotropic moduli(const Voigt& stress, bool is_loading) const = 0;

  /// The deviator as a share of the strength; zero for a law that has none.
  virtual double stress_level(const Voigt& /*stress*/) const { return 0; }

  double reference_pressure() const { return reference_pressure_; }

 protected:
  StressDependent(Surroundings surroundings, double reference_pressure);

  /// The pressure that the moduli depend on. Below 2 % of the reference, it is the rule for tension
  /// that applies.
  virtual double confinement(const Voigt& stress) const = 0;

  /// confinement(), but levelling off smoothly at 1 % of the reference pressure, which it has in
  /// tension.
  double floored(double pressure) const;

 private:
  Voigt rest_at(Point at) const;

  Surroundings surroundings_;
  double reference_pressure_;
  double floor_;
  double largest_change_;
};

}  // namespace platen::solver
