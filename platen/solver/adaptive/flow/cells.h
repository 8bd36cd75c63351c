#pragma once

#include "platen/solver/adaptive/flow/seepage.h"
#include "platen/solver/engine.h"
#include "platen/solver/large_strain.h"
#include "platen/solver/spectral/block_system.h"

namespace platen::solver::adaptive {

/// The cells of a body that flows, with the state of their Gauss points.
///
/// Plastic flow prescribes the change of volume at each point, which would lock the displacements.
/// So a cell may swell freely in all modes beyond P(p − 1), and its mean stress has none of them
/// (an enhanced strain: Simo and Rifai, 1990). Unlike B-bar, this also serves soil that dilates.
class Cells {
 public:
  /// The cells' own unknowns start at `first`.
  Cells(const Body& body, const Layout& layout, int first);

  int end() const { return end_; }
  const std::vector<BlockUnknowns>& blocks() const { return blocks_; }
  bool is_symmetric() const { return is_symmetric_; }

  /// Integrals over the body.
  struct Sizes {
    double stress = 0;  ///< Of the square of the stress that the loads add, over the shear modulus.
    double work = 0;    ///< Of that stress on the increment, as a size.
    double floor =
        0;  ///< For both: below it they are lost in the initial stress, or in the strain.
  };

  /// Takes every point through the increment, and adds the forces of its stress.
  Sizes add_forces(const Values& increment, bool is_unloading, Values& forces);

  /// At large strain, the force is by the places and the volumes at the start.
  void subtract_body_force(const std::function<Point(Point)>& force, Values& forces) const;

  /// At the last increment. Points that flow keep `damping` times their secant stiffness.
  void tangent(std::size_t cell, double damping, Matrix& matrix);

  /// After a trial of the whole correction: each point that was stiffer than its tangent had said
  /// keeps the difference for the next tangents.
  void learn();

  /// Adds to the diagonal of the elastic stiffness.
  void add_diagonal(Values& diagonal) const;

  /// Where water flows: see Seepage. Sets the pressures' part of the diagonal.
  void start_step(double duration, bool continues, Values& diagonal);

  /// The force of a Gauss point's water on a level face, per area that this had at the start.
  double thrust(std::size_t cell, std::size_t point) const;
  /// Adds `weight` times its derivative to the row of `unknown` in the cell's tangent.
  void add_thrust_tangent(std::size_t cell, std::size_t point, int unknown, double weight,
                          Matrix& matrix) const;

  void commit(const Values& increment);

  /// The relative error from the stiff springs that stand for what cannot be compressed.
  double penalty_error() const;

  double volume_ratio() const;
  /// Of the state after the last increment, or of the added stress and the increment itself.
  std::shared_ptr<const Field> field(const Values& displacement, const Values& velocity,
                                     bool of_increment = false) const;

 private:
  static constexpr int entries = std::tuple_size_v<Gradient>;
  /// A constraint's stiffness is at most this many times the shear modulus.
  static constexpr double stiffest_constraint = 1e5;
  static constexpr Voigt all_round{1, 1, 1, 0};

  struct GaussPoint {
    Point point;
    double volume = 0;
    double shear_modulus = 0;
    MaterialState committed;  ///< Its stress is effective, and that of `latest` total.
    Gradient before{};
    Voigt strain{};  ///< Committed.
    Gradient increment{};
    Voigt strain_increment{};
    Update latest;  ///< At large strain, not yet turned.
    /// Where the last tangent was taken.
    Update linearised;
    Voigt linearised_at{};
    double stiffening = 0;
    double committed_pressure = 0;  ///< Of the pore water.
    double pressure = 0;
    double linearised_pressure = 0;
    double committed_leak = 0;  ///< The water that it has lost, where it should keep it.
    double leak = 0;
  };

  /// A unit of each row of `table_` is this much of a point's gradient.
  Gradient scales(std::size_t cell, const GaussPoint& at) const;
  void update(int region, GaussPoint& at) const;
  static double stiffness_of(double compliance, const GaussPoint& at) {
    return std::min(1 / compliance, stiffest_constraint * at.shear_modulus);
  }
  double biot_coefficient(std::size_t cell) const {
    return body_.water ? body_.water->pores[layout_.boxes[cell].region].biot_coefficient : 0;
  }
  bool has_pressures(std::size_t cell) const { return seepage_ && seepage_->is_wet(cell); }
  /// In this step. Otherwise each point keeps its water.
  bool water_moves() const { return seepage_ && seepage_->takes_time(); }
  Seepage::Site site_of(const GaussPoint& at) const;
  /// The derivative of α·εv at a point by the cell's displacements; valid until the next call.
  const Values& squeezing(std::size_t cell, std::size_t point) const;
  /// α times the level area at a point, over that at the start.
  double wetted_area(std::size_t cell, const GaussPoint& at) const;
  void add_water_blocks(std::size_t cell, Matrix& matrix) const;
  Voigt latest_stress(const GaussPoint& at) const;
  std::span<GaussPoint> points_of(std::size_t cell) { return {&points_[cell * count_], count_}; }
  std::span<const GaussPoint> points_of(std::size_t cell) const {
    return {&points_[cell * count_], count_};
  }

  const Body& body_;
  const Layout& layout_;
  std::size_t count_;  ///< Of a cell's points.
  int end_;
  bool is_symmetric_;
  std::vector<BlockUnknowns> blocks_;
  std::vector<GaussPoint> points_;
  std::optional<Seepage> seepage_;
  /// On the unit square: from a cell's unknowns to the six entries of each point's gradient.
  Matrix table_;
  Matrix transposed_;
  /// The stress that does most work, as a floor for the secant of soil that has lost its strength.
  double typical_stress_ = 0;
};

}  // namespace platen::solver::adaptive
