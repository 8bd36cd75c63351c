#pragma once

#include "platen/solver/adaptive/flow/cells.h"
#include "platen/solver/adaptive/flow/skin.h"
#include "platen/solver/adaptive/flow/springs.h"
#include "platen/solver/adaptive/indicator.h"

namespace platen::solver::adaptive {

/// What a path on one grid tells the next.
struct PathErrors {
  Indicators indicators;                   ///< Summed over the steps.
  std::vector<double> work;                ///< In each cell, likewise.
  std::shared_ptr<const Field> last_step;  ///< Its stress and its increments.
  int stalls = 0;                          ///< Of the searches for equilibrium.
  std::vector<Point>
      contact_edges;  ///< Where a contact starts to slip or to open, in the last step.
};

/// A body that yields, has large strain or has water, on one grid. Its supports must be at rest,
/// and its own weight must be in its materials' stress at rest.
class Flow final : public Discretisation {
 public:
  Flow(Body body, Layout layout, PathErrors& errors);

  Solution equilibrate(const Conditions& conditions, const Search& search) override;
  void commit() override;

 private:
  void set_up();
  void guess(double extrapolation);
  void balance(bool with_tangent = false);
  Values correction(double damping);
  double search_line(const Values& change, double slope);
  double work_on(const Values& change) const;
  double work_scale() const;
  double misfit() const;
  double newton(double tolerance);
  void indicate_errors();
  double predictor_error(double extrapolation) const;

  const Body body_;
  const Layout layout_;
  PathErrors& errors_;
  PathErrors latest_errors_;  ///< With the latest step.
  Cells cells_;
  Conditions conditions_;
  bool is_unloading_ = false;
  std::optional<Skin> skin_;
  std::vector<Springs> springs_;
  std::vector<bool> is_held_;
  std::optional<BlockSystem> system_;

  /// Each has the nodes' unknowns, any pressures, the cells' own, and then one for each contact.
  Values committed_;
  Values increment_;
  Values displacement_;  ///< The sum of the two.
  Values last_step_;
  Values unbalanced_loads_;  ///< The body force, with its sign turned.
  Values residual_;
  Values diagonal_;

  std::size_t effort_ = 0;
  Cells::Sizes sizes_;
  double largest_stress_ = 0;  ///< Of Sizes::stress, in the committed states.
};

}  // namespace platen::solver::adaptive
