#include "platen/solver/adaptive/flow_engine.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/lac/affine_constraints.h>

#include <map>
#include <numeric>

#include "platen/solver/adaptive/flow/flow.h"
#include "platen/solver/adaptive/grid.h"
#include "platen/solver/error.h"

namespace platen::solver::adaptive {
namespace {

constexpr int flow_degree = 3;
constexpr int last_resolution = 12;
/// Such a grid takes about 1 GB.
constexpr unsigned most_flow_cells = 8000;
/// A few times a membrane's thickness. Its fold at the rim means nothing on a finer scale.
constexpr double least_size_in_membrane = 0.06;
constexpr int most_stalls = 8;
/// The cells that are not cut have this share of the indicators, which about halves the error.
constexpr double uncut_share = 0.05;

/// Gives each node a pressure, which hangs as its displacements do, and ties those across a
/// passage.
void add_pressures(const PoreWater& water, Layout& layout) {
  const int first = layout.first_pressure;
  for (int node = 0; node < first / 2; ++node) {
    std::vector<WeightedUnknown> others = layout.hanging[2 * node];
    for (WeightedUnknown& other : others) other.unknown = first + other.unknown / 2;
    layout.hanging.push_back(std::move(others));
  }
  std::map<int, int> leaders;
  for (const auto& [upper, lower] : water.passages) {
    const std::vector<Face> own = faces_on(layout, upper);
    const std::vector<Face> below = faces_on(layout, lower);
    for (std::size_t f = 0; f < own.size(); ++f) {
      for (int k = 0; k <= layout.degree; ++k)
        leaders[first + own[f].nodes[k]] = first + below.at(f).nodes[k];
    }
  }
  for (std::vector<WeightedUnknown>& others : layout.hanging) {
    for (WeightedUnknown& other : others) {
      if (leaders.contains(other.unknown)) other.unknown = leaders[other.unknown];
    }
  }
  for (const auto& [follower, leader] : leaders) layout.hanging[follower] = {{leader, 1}};
}

/// The drains, and the interfaces in the ground: the undrained pressure jumps there too.
std::vector<Line> fronts_of(const Body& body) {
  std::vector<Line> fronts = body.water->drains;
  for (const Solid& solid : body.solids) {
    if (std::isfinite(solid.radius)) continue;
    for (std::size_t i = &solid == body.solids.data() ? 1 : 0; i + 1 < solid.depths.size(); ++i)
      fronts.push_back(at_depth(solid.depths[i]));
  }
  return fronts;
}

/// Where the results of a body with water are read: the centre of each loaded face, and the middle
/// of a specimen's side. The cells there do too little work to be chosen for cutting.
std::vector<Point> gauge_points(const Body& body) {
  std::vector<Point> points;
  if (!body.water || body.edges.empty()) return points;
  const Solid& solid = body.solids.front();
  if (!std::isfinite(solid.radius)) return {{0, 0}};
  const double bottom = solid.depths.back();
  points = {{solid.radius, std::midpoint(solid.depths.front(), bottom)}};
  for (const Point& edge : body.edges) points.push_back({0, edge.z});
  // The bottom may be a plane of symmetry.
  if (std::ranges::count(body.edges, bottom, &Point::z) == 0)
    points.push_back({solid.radius, bottom});
  return points;
}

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
  layout.first_pressure = static_cast<int>(2 * handler.n_dofs());
  layout.hanging.resize(layout.first_pressure);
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

  DegreeRange degrees() const override { return {path_degrees.first, last_resolution}; }

  std::unique_ptr<Discretisation> discretise(const Body& body, Resolution resolution) override {
    if (errors_.stalls > most_stalls && resolution.degree > degrees().first)
      throw SolveError("a finer grid would only stall more");
    if (!grid_) {
      grid_.emplace(body, task_.tolerance);
      // Three grids that are all too coarse for the side to roll over would agree, and be wrong.
      if (body.has_large_strain && !body.membrane) grid_->close_in_on(body.edges, 2);
    } else if (errors_.last_step) {
      refine(body.has_large_strain && body.membrane ? least_size_in_membrane : 0);
      if (resolution.degree % 2 == 0) grid_->close_in_on(gauge_points(body), 1);
    }
    const bool seeps = body.water && body.water->can_flow;
    // The first step of time halves with each resolution, and so the front that it leaves narrows.
    if (seeps)
      grid_->close_in_on(fronts_of(body),
                         body.water->front_width * std::pow(0.7, resolution.degree - 6));
    if (grid_->cells().n_active_cells() > most_flow_cells)
      throw SolveError("the grid has too many cells");
    // Linear cells keep a uniform state so, even where it is not stable.
    Layout layout = lay_out(*grid_, stays_uniform(body) ? 1 : flow_degree);
    if (seeps) add_pressures(*body.water, layout);
    return std::make_unique<Flow>(body, std::move(layout), errors_);
  }

 private:
  void refine(double least_size) {
    const Field& field = *errors_.last_step;
    Indicators indicators = errors_.indicators;
    for (std::size_t i = 0; i < indicators.size(); ++i) {
      for (const Direction along : {outward, downward}) {
        if (field.boxes()[i].size(along) < 2 * least_size) indicators[i][along] = 0;
      }
    }
    if (grid_->flag(choose_cuts(field, indicators, 2 * uncut_share * sum_of(indicators))))
      grid_->cells().execute_coarsening_and_refinement();
    // A large cell stays rigid, shows no error, and pens the mechanism in.
    const double least_work =
        1e-4 * std::reduce(errors_.work.begin(), errors_.work.end()) / field.boxes().size();
    grid_->grade_around(
        [&](const Box& box) {
          const Point middle{(box.low.r + box.high.r) / 2, (box.low.z + box.high.z) / 2};
          const std::size_t parent = field.find_box(middle, box.region).value();
          return errors_.work[parent] > least_work &&
                 std::ranges::any_of(field.values(parent), &GaussValue::at_failure);
        },
        2);
  }

  Task task_;
  std::optional<Grid> grid_;
  PathErrors errors_;
};

}  // namespace

std::unique_ptr<Engine> make_flow_engine(const Task& task) {
  return std::make_unique<FlowEngine>(task);
}

}  // namespace platen::solver::adaptive
