#include "platen/solver/adaptive/flow_engine.h"

#include <deal.II/base/quadrature_lib.h>
#include <deal.II/dofs/dof_accessor.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/lac/affine_constraints.h>

#include <map>
#include <numeric>
#include <utility>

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

/// The larger of the radial and the vertical distance.
double distance_between(const Rectangle& a, const Rectangle& b) {
  return std::max({a.low.r - b.high.r, b.low.r - a.high.r, a.low.z - b.high.z, b.low.z - a.high.z});
}

/// The cell of a coarser grid that holds this one.
std::size_t parent_of(const Box& box, const Field& coarser) {
  const Point middle{(box.low.r + box.high.r) / 2, (box.low.z + box.high.z) / 2};
  return coarser.find_box(middle, box.region).value();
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
    const bool is_finer = std::exchange(degree_, resolution.degree) != resolution.degree;
    if (!grid_) {
      grid_.emplace(body, task_.tolerance);
      // Three grids that are all too coarse for the side to roll over would agree, and be wrong.
      if (body.has_large_strain && !body.membrane) grid_->close_in_on(body.edges, 2);
    } else if (is_finer && errors_.last_step) {
      refine(body);
    }
    const bool seeps = body.water && body.water->can_flow;
    // The front that the first step of time leaves narrows as the steps are halved.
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
  void refine(const Body& body) {
    const Field& field = *errors_.last_step;
    const double least_size = body.has_large_strain && body.membrane ? least_size_in_membrane : 0;
    Indicators indicators = errors_.indicators;
    for (std::size_t i = 0; i < indicators.size(); ++i) {
      for (const Direction along : {outward, downward}) {
        if (field.boxes()[i].size(along) < 2 * least_size) indicators[i][along] = 0;
      }
    }
    Cuts cuts = choose_cuts(field, indicators, 2 * uncut_share * sum_of(indicators));
    if (body.gauged && coarser_) cut_what_was_spared(*body.gauged, indicators, least_size, cuts);
    cut_around(errors_.contact_edges, least_size, cuts);
    if (body.gauged) cut_around(body.edges, least_size, cuts);
    coarser_ = errors_.last_step;
    if (grid_->flag(cuts)) grid_->cells().execute_coarsening_and_refinement();
    // At the foot of a wall the energy in a cell goes as its size to a power as low as 2/3, so it
    // takes a second cut to halve the error.
    if (body.pit_radius > 0) grid_->close_in_on(std::vector<Point>{{body.pit_radius, 0}}, 1);
    if (least_size == 0) grid_->close_in_on(edges_of_narrow_zones(body), 2);
    // A large cell stays rigid, shows no error, and pens the mechanism in.
    const double least_work =
        1e-4 * std::reduce(errors_.work.begin(), errors_.work.end()) / field.boxes().size();
    grid_->grade_around(
        [&](const Box& box) {
          const std::size_t parent = parent_of(box, field);
          return errors_.work[parent] > least_work &&
                 std::ranges::any_of(field.values(parent), &GaussValue::at_failure);
        },
        2);
  }

  /// The error of a cell that is never cut shows in no change between grids, and those at an edge
  /// have such large indicators that the others would never be chosen. So the cells that the last
  /// refinement spared are cut now: all of those where results are read at points, and of the rest
  /// those that hold nearly all of their indicators.
  void cut_what_was_spared(const Rectangle& gauged, Indicators indicators, double least_size,
                           Cuts& cuts) const {
    const Field& field = *errors_.last_step;
    // Between smooth platens nothing may vary with depth, and an indicator is then only round-off.
    const double round_off = 1e-12 * sum_of(indicators);
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      const Box& box = field.boxes()[i];
      const Box& parent = coarser_->boxes()[parent_of(box, *coarser_)];
      for (const Direction along : {outward, downward}) {
        const double size = box.size(along);
        const bool was_spared =
            size > 0.75 * parent.size(along) && size >= 2 * least_size && can_cut(box, along);
        // The error from a cell's length is felt about that far off.
        const bool is_gauged = distance_between(box, gauged) < size;
        if (was_spared && is_gauged && indicators[i][along] > round_off) cuts[i][along] = true;
        if (!was_spared || is_gauged) indicators[i][along] = 0;
      }
    }
    const Cuts further = choose_cuts(field, indicators, 2 * uncut_share * sum_of(indicators));
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      for (const Direction along : {outward, downward}) cuts[i][along] |= further[i][along];
    }
  }

  /// The singular edges whose cells hold the start of a third zone of contact, as where a rim
  /// sticks beyond a ring that slips. The nodal forces in such a cell swing from node to node, so
  /// every grid starts the zone at the cell's first node, and they agree until the cell is the
  /// smaller.
  std::vector<Point> edges_of_narrow_zones(const Body& body) const {
    const std::vector<Point>& ends = errors_.contact_edges;
    std::vector<Point> found;
    for (const Box& box : errors_.last_step->boxes()) {
      const auto is_in_box = [&](Point edge) { return distance_between(box, {edge, edge}) <= 0; };
      const auto starts_third_zone = [&](Point end) {
        return is_in_box(end) && std::ranges::count(ends, end.z, &Point::z) > 1;
      };
      if (std::ranges::any_of(ends, starts_third_zone))
        std::ranges::copy_if(body.edges, std::back_inserter(found), is_in_box);
    }
    return found;
  }

  /// The indicators hardly show a zone of contact that ends at the wrong node, or the error in the
  /// displacement of an edge that slips. So the cells there are cut in every refinement.
  void cut_around(const std::vector<Point>& edges, double least_size, Cuts& cuts) const {
    for (std::size_t i = 0; i < cuts.size(); ++i) {
      const Box& box = errors_.last_step->boxes()[i];
      const auto is_in_box = [&](Point edge) { return distance_between(box, {edge, edge}) <= 0; };
      if (std::ranges::none_of(edges, is_in_box)) continue;
      for (const Direction along : {outward, downward})
        cuts[i][along] |= box.size(along) >= 2 * least_size && can_cut(box, along);
    }
  }

  Task task_;
  int degree_ = 0;
  std::shared_ptr<const Field> coarser_;  ///< On the grid before the present one.
  std::optional<Grid> grid_;
  PathErrors errors_;
};

}  // namespace

std::unique_ptr<Engine> make_flow_engine(const Task& task) {
  return std::make_unique<FlowEngine>(task);
}

}  // namespace platen::solver::adaptive
