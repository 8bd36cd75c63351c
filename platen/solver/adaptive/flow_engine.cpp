#include "platen/solver/adaptive/flow_engine.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/lac/affine_constraints.h>

#include "platen/solver/adaptive/flow/flow.h"
#include "platen/solver/adaptive/indicator.h"
#include "platen/solver/error.h"

namespace platen::solver::adaptive {
namespace {

double knob(const char* name, double usual) {
  const char* v = getenv(name);
  return v ? atof(v) : usual;
}
const int flow_degree = knob("P", 3);

Layout lay_out(const Grid& grid, int degree) {
  Layout layout{degree, grid.far()};
  const dealii::FE_Q<1> line(degree);
  const dealii::QGauss<1> rule(degree + 1);
  const std::vector<unsigned> along = line.get_poly_space_numbering_inverse();
  for (const unsigned i : along) layout.places.push_back(line.unit_support_point(i)[0]);
  layout.weights = rule.get_weights();
  for (const dealii::Point<1>& point : rule.get_points()) {
    layout.points.push_back(point[0]);
    layout.values.emplace_back();
    layout.slopes.emplace_back();
    for (const unsigned i : along) {
      layout.values.back().push_back(line.shape_value(i, point));
      layout.slopes.back().push_back(line.shape_grad(i, point)[0]);
    }
  }

  const dealii::FE_Q<2> element(degree);
  dealii::DoFHandler<2> handler(grid.cells());
  handler.distribute_dofs(element);
  const std::vector<unsigned> by_rows = element.get_poly_space_numbering_inverse();
  std::vector<dealii::types::global_dof_index> dofs(element.n_dofs_per_cell());
  for (const auto& cell : handler.active_cell_iterators()) {
    layout.boxes.push_back(box_of(*cell));
    cell->get_dof_indices(dofs);
    std::vector<int>& nodes = layout.nodes.emplace_back();
    for (const unsigned i : by_rows) nodes.push_back(static_cast<int>(dofs[i]));
  }
  dealii::AffineConstraints<double> hanging;
  dealii::DoFTools::make_hanging_node_constraints(handler, hanging);
  hanging.close();
  layout.hanging.resize(2 * handler.n_dofs());
  for (const auto& constraint : hanging.get_lines()) {
    for (const auto& [other, weight] : constraint.entries) {
      for (const Direction direction : {outward, downward})
        layout.hanging[2 * constraint.index + direction].push_back(
            {static_cast<int>(2 * other + direction), weight});
    }
  }
  return layout;
}

class FlowEngine final : public Engine {
 public:
  explicit FlowEngine(const Task& task) : task_(task) {}

  DegreeRange degrees() const override {
    return {int(knob("FIRST", path_degrees.first)), int(knob("LAST", 12))};
  }

  std::unique_ptr<Discretisation> discretise(const Body& body, Resolution /*resolution*/) override {
    if (!grid_) {
      grid_.emplace(body, task_.tolerance);
      grid_->close_in_on(body.edges, knob("E0", 0));
    } else if (!body.edges.empty()) {
      if (grid_->flag(
              choose_cuts(*last_, indicators_, 2 * knob("KEPT", 0.2) * sum_of(indicators_))))
        grid_->cells().execute_coarsening_and_refinement();
      grid_->close_in_on(body.edges, knob("E1", 0));
    }
    indicators_.assign(grid_->cells().n_active_cells(), {});
    return std::make_unique<Flow>(body, lay_out(*grid_, flow_degree), [this](const Field& step) {
      const Indicators own = indicate(step);
      for (std::size_t i = 0; i < own.size(); ++i) {
        for (const Direction along : {outward, downward}) indicators_[i][along] += own[i][along];
      }
      last_.emplace(step);
    });
  }

 private:
  Task task_;
  std::optional<Grid> grid_;
  Indicators indicators_;
  std::optional<Field> last_;
};

}  // namespace

std::unique_ptr<Engine> make_flow_engine(const Task& task) {
  return std::make_unique<FlowEngine>(task);
}

}  // namespace platen::solver::adaptive
