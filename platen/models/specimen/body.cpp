#include "platen/models/specimen/body.h"

#include <algorithm>
#include <numbers>

#include "platen/meshes/graded.h"
#include "platen/models/path.h"
#include "platen/solver/error.h"

namespace platen::models {
namespace {

using PlatenContact = Platen::Contact;

/// The least exponent of the displacement at a bonded right-angled corner, reached at ν = 0.5.
constexpr double corner_strength = 0.6;

bool restrains(const Platen& platen) {
  return friction_of(platen) > 0 || platen.contact == PlatenContact::prescribed ||
         (platen.contact == PlatenContact::balla && platen.friction_factor > 0);
}

/// The strain of a linear specimen between smooth platens.
solver::Voigt uniform_strain(const TriaxialCase& specimen, double axial_stress, double cell) {
  return solver::elastic_strain(constants_in_total_stress(specimen), {cell, cell, axial_stress, 0});
}

}  // namespace

CrossAnisotropic constants_in_total_stress(const TriaxialCase& specimen) {
  return is_undrained(specimen.water) ? undrained_constants(specimen.material, specimen.pores)
                                      : elastic_constants(specimen.material);
}

Specimen::Specimen(const TriaxialCase& input, double front_width)
    : input_(input),
      radius_(input.diameter / 2),
      modulus_(elastic_constants(input.material).vertical_modulus),
      height_(input.height / radius_),
      platen_thickness_(input.elastic_platens ? input.elastic_platens->thickness / radius_ : 0),
      is_symmetric_(are_alike(input.top, input.bottom) &&
                    (!seeps(input.water) || input.drains.top == input.drains.bottom)),
      front_width_(front_width) {}

std::vector<Point> Specimen::edges() const {
  // A smooth elastic platen bends, and so has a singular edge, once the other end is restrained or
  // a face drains.
  const bool platens_bend =
      input_.elastic_platens && (restrains(input_.top) || restrains(input_.bottom) ||
                                 (seeps(input_.water) && input_.drains.has_any()));
  std::vector<Point> edges;
  for (int end = 0; end < solved_ends(); ++end) {
    if (restrains(platen(end)) || platens_bend) edges.push_back({1, depth_of(end)});
  }
  return edges;
}

std::vector<Point> Specimen::contact_boundaries() const {
  std::vector<Point> points = contact_edges_[0].points(0);
  std::ranges::copy(contact_edges_[is_symmetric_ ? 0 : 1].points(height_),
                    std::back_inserter(points));
  return points;
}

meshes::Mesh Specimen::make_mesh(solver::Resolution resolution) const {
  std::vector<meshes::Focus> foci;
  for (const Point& edge : edges()) foci.push_back({edge});
  for (int end = 0; end < solved_ends(); ++end)
    std::ranges::copy(contact_edges_[end].foci(depth_of(end)), std::back_inserter(foci));
  std::vector<meshes::Block> blocks{{{0, 1}, {0, body_depth()}, foci, soil}};
  if (input_.elastic_platens) {
    blocks.push_back({{0, 1}, {-platen_thickness_, 0}, foci, top_platen});
    if (!is_symmetric_) {
      blocks.push_back({{0, 1}, {height_, height_ + platen_thickness_}, foci, bottom_platen});
    }
  }
  // On a path the stick zone moves, so the mesh cannot close in on it, and is finer all along the
  // end.
  const bool is_sliding = has_path(input_) && (can_slip(input_.top) || can_slip(input_.bottom) ||
                                               input_.top.can_open || input_.bottom.can_open);
  // β is read at mid-height, and converges with the other results only if the cells there are
  // short.
  const double middle = height_ / 2;
  double size = middle > 0.8 && middle <= 1.5 ? middle * 0.6 : 1;
  if (is_symmetric_ && !foci.empty() && middle > 1.7 && middle < 5) {
    blocks[0].extra_depths = {middle - std::min((middle - 1) / 2, 0.6)};
  }
  const bool has_front = seeps(input_.water) && input_.drains.has_any();
  if (has_front) size = std::min({size, fronts_in_a_cell * front_width_, body_depth() / 2});
  for (meshes::Block& block : blocks) {
    if (is_sliding) block.radii = {0, 0.35, 0.7, 1};
    if (!has_front) continue;
    block.layer_radii = {1};
    if (input_.drains.top) block.layer_depths.push_back(0);
    if (input_.drains.bottom && !is_symmetric_) block.layer_depths.push_back(height_);
  }
  for (const meshes::Block& block : blocks) size = meshes::focus_size(block, size);
  const double probe_distance = std::min(nearest_probe(input_.probes, {radius_, 0}),
                                         nearest_probe(input_.probes, {radius_, input_.height}));
  const double rim_detail =
      std::ranges::any_of(contact_edges_, &ContactEdges::needs_fine_rim) ? 1e-5 : 1;
  const meshes::Grading grading =
      has_history(input_)
          ? grading_with_history(resolution, corner_strength, size)
          : solver::grading_for(resolution, corner_strength,
                                std::min(rim_detail, probe_distance / radius_ / size));

  meshes::Mesh mesh;
  for (meshes::Block& block : blocks) {
    block.focus_size = size;
    meshes::append(mesh, meshes::mesh_block(block, grading));
  }
  return mesh;
}

// The contacts are: the top end; the bottom end or the plane of symmetry; then the backs of elastic
// platens.
solver::Conditions Specimen::conditions(const TriaxialLoad& load) const {
  const double cell_pressure = load.cell_pressure / modulus_;
  solver::Conditions conditions{
      .supports = {{solver::at_radius(0), solver::outward}},
      .tractions = {{solver::at_radius(1),
                     [=](Point) {
                       return Point{-cell_pressure, 0};
                     }}},
      .contacts = {{solver::at_depth(0, soil)}, {solver::at_depth(body_depth(), soil)}}};

  for (int end = 0; end < solved_ends(); ++end) {
    const Platen& grip = platen(end);
    const solver::Line line = conditions.contacts[end].line;
    conditions.contacts[end].friction = friction_of(grip);
    conditions.contacts[end].can_open = grip.can_open;
    contact_edges_[end].advise(conditions.contacts[end]);
    if (input_.has_large_strain) {
      if (restrains(grip)) conditions.contacts[end].side = solver::at_radius(1);
      conditions.contacts[end].fluid_pressure = cell_pressure;
    }
    if (grip.contact == PlatenContact::balla && grip.friction_factor > 0) {
      const double free =
          uniform_strain(input_, load.axial_stress.value(), load.cell_pressure)[solver::radial];
      const double widening = -(1 - grip.friction_factor) * free;
      conditions.supports.push_back(
          {line, solver::outward, [=](Point p) { return widening * p.r; }});
    } else if (grip.contact == PlatenContact::prescribed) {
      conditions.supports.push_back({line, solver::outward, [&grip, this](Point p) {
                                       return grip.radial_displacement(p.r * radius_) / radius_;
                                     }});
    }
    if (input_.elastic_platens) {
      const Region region = end == 0 ? top_platen : bottom_platen;
      const double back = end == 0 ? -platen_thickness_ : height_ + platen_thickness_;
      conditions.contacts[end].opposite = solver::at_depth(depth_of(end), region);
      conditions.contacts.push_back({solver::at_depth(back, region)});
    }
  }

  solver::Contact& ram = conditions.contacts[input_.elastic_platens ? 2 : 0];
  if (load.axial_stress) {
    ram.force = std::numbers::pi * *load.axial_stress / modulus_;
  } else {
    ram.displacement = *load.axial_strain * body_depth();
  }
  return conditions;
}

SpecimenState Specimen::measure(const TriaxialLoad& load, const solver::Solution& solution) const {
  const solver::AnyField& field = *solution.field;
  const auto mean_settlement = [&](double depth) {
    return field.mean_on(solver::at_depth(depth, soil), solver::downward);
  };
  const double travel = solution.contacts[input_.elastic_platens ? 2 : 0].displacement;
  const double shortening = mean_settlement(0) - mean_settlement(body_depth());
  const double widening = field.mean_on(solver::at_radius(1, soil), solver::outward);
  const bool has_gap = std::ranges::any_of(solution.contacts, has_opened);

  Frame frame{radius_, modulus_};
  if (is_symmetric_) {
    frame.mirror = body_depth();
    frame.mirror_displacement = travel;
  }
  SpecimenState state{
      .field = Field(solution.field, frame, edges()),
      .load = load,
      .axial_stress = solution.contacts[0].force / std::numbers::pi * modulus_,
      .axial_strain = (has_gap && !input_.elastic_platens ? travel : shortening) / body_depth(),
      .overall_axial_strain = travel / body_depth(),
      .volumetric_strain = shortening / body_depth() - 2 * widening,
      .ends = {solution.contacts[0], solution.contacts[is_symmetric_ ? 0 : 1]},
      .relative_error = solution.relative_error,
      .has_adapted = solution.has_adapted};
  state.force = state.axial_stress * std::numbers::pi * radius_ * radius_;
  if (input_.has_large_strain) {
    // The rig feels the end's force less the cell pressure on its area, which has grown.
    const double rim = 1 + field.at({1, 0}).value().u_r;
    state.axial_stress -= load.cell_pressure * (rim * rim - 1);
    state.volumetric_strain = 1 - solution.volume_ratio;
  }
  return state;
}

solver::PoreWater Specimen::pore_water() const {
  solver::PoreWater water{.pores = {in_units_of(water_units(), input_.pores), {}, {}},
                          .can_flow = seeps(input_.water),
                          .front_width = front_width_};
  if (!water.can_flow) return water;
  if (input_.drains.top) water.drains.push_back(solver::at_depth(0, soil));
  if (input_.drains.bottom && !is_symmetric_)
    water.drains.push_back(solver::at_depth(height_, soil));
  if (input_.drains.side) water.drains.push_back(solver::at_radius(1, soil));
  return water;
}

solver::Body Specimen::body() const {
  const double start = path_of(input_).initial_cell_pressure;
  const solver::Surroundings surroundings{
      .stress_unit = modulus_, .tolerance = input_.accuracy.tolerance, .start_pressure = start};
  const double initial = start / modulus_;
  solver::Body described{
      .solids = {{1, {0, body_depth()}, soil}},
      .materials = {make_material(input_.material, surroundings)},
      .initial_stress = {initial, initial, initial, 0},
      .edges = edges(),
      .graded_mesh = [this](solver::Resolution resolution) { return make_mesh(resolution); },
      .has_large_strain = input_.has_large_strain,
      .gauged = solver::Rectangle{{0, 0}, {1, body_depth()}}};
  if (const auto& membrane = input_.membrane) {
    described.membrane = {solver::at_radius(1, soil),
                          membrane->youngs_modulus * membrane->thickness / (modulus_ * radius_)};
  }
  if (input_.water) described.water = pore_water();
  if (!input_.elastic_platens) return described;
  described.materials.resize(3, make_material(input_.elastic_platens->material, surroundings));
  described.solids.push_back({1, {-platen_thickness_, 0}, top_platen});
  if (!is_symmetric_)
    described.solids.push_back({1, {height_, height_ + platen_thickness_}, bottom_platen});
  return described;
}

SpecimenState Specimen::solve_on(solver::Discretisation& analysis, const TriaxialLoad& load) const {
  const auto under = [&](const TriaxialLoad& tried) {
    return measure(tried, analysis.equilibrate(conditions(tried)));
  };

  const bool needs_stress = input_.elastic_platens || input_.top.contact == PlatenContact::balla ||
                            input_.bottom.contact == PlatenContact::balla;
  if (load.axial_stress || !needs_stress) return under(load);

  // Balla's end depends on the stress, and no rigid face sets the strain between elastic platens.
  // So the secant method finds the stress; without friction, in one step.
  const double scale = std::abs(*load.axial_strain) + std::abs(load.cell_pressure) / modulus_;
  double stress = modulus_ * (*load.axial_strain -
                              uniform_strain(input_, 0, load.cell_pressure)[solver::axial]);
  double slope = 1 / modulus_;
  SpecimenState state = under({stress, {}, load.cell_pressure});
  for (int step = 0; step < 30; ++step) {
    const double miss = state.axial_strain - *load.axial_strain;
    if (std::abs(miss) <= (1e-13 + state.relative_error.total()) * scale * (step < 10 ? 1 : 100)) {
      state.load = load;
      state.relative_error.iteration += scale > 0 ? std::abs(miss) / scale : 0;
      return state;
    }
    const double change = -miss / slope;
    stress += change;
    const double before = state.axial_strain;
    state = under({stress, {}, load.cell_pressure});
    if (std::abs(miss) > 1e-9 * scale) slope = (state.axial_strain - before) / change;
  }
  throw solver::SolveError("no axial stress was found that gives this strain");
}

std::vector<SpecimenState> Specimen::solve(solver::Engine& engine, solver::Resolution resolution,
                                           const std::vector<TriaxialLoad>& loads) {
  for (int attempt = 0;; ++attempt) {
    const auto analysis = engine.discretise(body(), resolution);
    std::vector<SpecimenState> states;
    states.reserve(loads.size());
    for (const TriaxialLoad& load : loads) states.push_back(solve_on(*analysis, load));
    const SpecimenState& state = states.front();
    bool is_misgraded = false;
    for (int end = 0; end < solved_ends(); ++end) {
      if (!cannot_pull(platen(end))) continue;
      if (state.axial_stress < -1e-9 * std::abs(state.load.cell_pressure)) {
        throw solver::SolveError(
            "the contact would pull: this strain needs a tensile axial stress, which platens that "
            "are Coulomb's or can open cannot exert");
      }
      if (friction_of(platen(end)) == 0 && !platen(end).can_open) continue;
      is_misgraded =
          contact_edges_[end].follow(state.ends[end], resolution.degree, attempt) || is_misgraded;
    }
    if (!is_misgraded || state.has_adapted) return states;
  }
}

}  // namespace platen::models
