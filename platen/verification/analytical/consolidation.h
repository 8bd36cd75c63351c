#pragma once

#include <functional>

#include "platen/verification/analytical/state.h"

/// Consolidation of a layer and of a cylinder, under a load that goes on at once and stays. Grains
/// and water are incompressible, and cv = k·M/γw with the constrained modulus M. A degree is the
/// share of the final change of volume, and a pressure is over the undrained one, which it is
/// everywhere at T = 0. Arguments out of range throw io::InputError.
namespace platen::verification::analytical {

/// Terzaghi's layer, with T = cv·t/d². The depth is below the drain, over the drainage path d.
Bounded terzaghi_degree(double time);
Bounded terzaghi_pressure(double depth, double time);

/// A cylinder that drains at its side alone, between smooth platens, with T = cv·t/a².
class RadialConsolidation {
 public:
  /// Plain diffusion, as if the mean total stress stayed the same at every point.
  static RadialConsolidation uncoupled() { return RadialConsolidation(0); }
  /// Under any cell pressure, with the axial force held: Armstrong, Lai and Mow's creep.
  static RadialConsolidation under_force(double nu);
  /// With the height held: De Leeuw's plane strain, and Armstrong, Lai and Mow's relaxation.
  static RadialConsolidation at_fixed_height(double nu);

  Bounded degree(double time) const;
  /// The radius is over a.
  Bounded pressure(double radius, double time) const;

  struct Peak {
    Bounded time;
    Bounded pressure;
  };
  /// The highest pressure on the axis. With no coupling that is the first.
  Peak peak() const;

 private:
  explicit RadialConsolidation(double coupling) : coupling_(coupling) {}

  double coupling_;
};

/// Unconfined compression after Armstrong, Lai and Mow, with a drained Young's modulus of 1.
struct Unconfined {
  Bounded axial_stress;
  Bounded axial_strain;
  Bounded radial_strain;
  Bounded pore_pressure;  ///< On the axis.
};

/// Under an axial stress of 1.
Unconfined unconfined_creep(double nu, double time);
/// Under an axial strain of 1.
Unconfined unconfined_relaxation(double nu, double time);

/// When a degree that rises with the time factor reaches `share`.
Bounded time_to_degree(const std::function<Bounded(double)>& degree, double share);

}  // namespace platen::verification::analytical
