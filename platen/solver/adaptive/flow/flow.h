#pragma once

#include "platen/solver/adaptive/flow/cells.h"
#include "platen/solver/adaptive/flow/skin.h"
#include "platen/solver/adaptive/flow/springs.h"

namespace platen::solver::adaptive {

/// A body that yields or has large strain, on one grid. Its supports must be at rest, and its own
/// weight must be in its materials' stress at rest.
class Flow final : public Discretisation {
 public:
  /// Is told of each committed step: a field of its stress and its increments.
  using Observer = std::function<void(const Field&)>;

  Flow(Body body, Layout layout, Observer observer);

  Solution equilibrate(const Conditions& conditions, const Search& search) override;
  void commit() override;

 private:
  void set_up();
  void guess(double extrapolation);
  void balance(bool with_tangent = false);
  Values correction(double damping);
  double search_line(const Values& change, double slope);
  double misfit() const;
  double newton(double tolerance);

  const Body body_;
  const Layout layout_;
  Observer observer_;
  Cells cells_;
  Conditions conditions_;
  bool is_unloading_ = false;
  std::optional<Skin> skin_;
  std::vector<Springs> springs_;
  std::vector<bool> is_held_;
  std::optional<BlockSystem> system_;

  /// Each has the nodes' unknowns, the cells' own, and then one for each contact.
  Values committed_;
  Values increment_;
  Values displacement_;  ///< The sum of the two.
  Values last_step_;
  Values residual_;
  Values diagonal_;

  Cells::Sizes sizes_;
  double largest_stress_ = 0;  ///< Of Sizes::stress, in the committed states.
  double damping_ = 0;
};

}  // namespace platen::solver::adaptive
