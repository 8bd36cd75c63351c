#pragma once

#include <span>

#include "platen/solver/adaptive/flow/layout.h"
#include "platen/solver/engine.h"
#include "platen/solver/large_strain.h"

namespace platen::solver::adaptive {

/// The balance of water that flows through the cells, over one step of time.
///
/// The pressures have the displacements' nodes. They stay stable in the shortest step all the same,
/// since their last modes work on the cells' free swelling. The steps are Gear's of second order
/// (BDF2), which damp what a jump of the load excites.
class Seepage {
 public:
  /// What the balance needs of a Gauss point.
  struct Site {
    double volume = 0;  ///< At the start.
    double shear_modulus = 0;
    Gradient deformation{};  ///< At large strain; else zero.
    double squeeze = 0;      ///< The volume lost in this step, over that at the start.
    double rise = 0;         ///< Of the pressure.
  };

  Seepage(const PoreWater& water, const Layout& layout);

  bool is_wet(std::size_t cell) const { return pores_of(cell).mobility.z > 0; }
  /// The value at a Gauss point of each of a cell's pressures.
  std::span<const double> shapes(std::size_t point) const {
    return {&values_[point * count_], count_};
  }

  /// Without `continues`, the last step tells nothing about this one.
  void start_step(double duration, bool continues);

  /// If not, the pressures here mean nothing: they may jump from point to point.
  bool takes_time() const { return duration_ > 0; }

  /// Takes the cell's pressures from their increments.
  void advance(std::size_t cell, const Values& increment);
  double pressure(std::size_t cell, std::size_t point) const {
    return points_[cell * count_ + point].pressure;
  }

  /// After advance(): adds the water that a point gives up, less what flows away.
  void add_balance(std::size_t cell, std::size_t point, const Site& site, Values& residual);

  /// Adds its derivative by the pressures, which start at row `first`.
  void add_tangent(std::size_t cell, std::size_t point, const Site& site, int first,
                   Matrix& matrix) const;

  /// Adds the size of that derivative's diagonal, and of what the soil adds to it.
  void add_diagonal(std::size_t cell, std::size_t point, const Site& site, Values& diagonal) const;

  void commit(const Values& increment);

 private:
  struct State {
    double pressure = 0;
    double expelled = 0;       ///< In this step.
    double last_expelled = 0;  ///< In the one before.
  };

  const Pores& pores_of(std::size_t cell) const { return water_.pores[layout_.boxes[cell].region]; }
  int unknown(std::size_t cell, std::size_t node) const {
    return layout_.first_pressure + layout_.nodes[cell][node];
  }
  /// Of each shape in the body as it now is, weighted so that their products are the conduction.
  const std::vector<Point>& weighted_slopes(std::size_t cell, std::size_t point,
                                            const Site& site) const;

  const PoreWater& water_;
  const Layout& layout_;
  std::size_t count_;  ///< Of a cell's nodes, and of its points.
  std::vector<double> values_;
  std::vector<Point> slopes_;  ///< On the unit square.
  std::vector<State> points_;
  Values committed_;
  Values nodal_;  ///< Of the cell that was last advanced.
  double duration_ = 0;
  double last_duration_ = 0;
  double memory_ = 0;     ///< The weight of the last step's water.
  double flow_time_ = 0;  ///< That of the flow at this one's end.
};

}  // namespace platen::solver::adaptive
