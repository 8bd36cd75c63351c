#include "platen/models/punch/ground.h"

#include <algorithm>
#include <numbers>

#include "platen/meshes/graded.h"
#include "platen/models/path.h"

namespace platen::models {
using PunchContact = PunchCase::Contact;

namespace {

/// Water that goes down more easily than across draws its fronts out so much, below the rim.
double downward_stretch(const PunchCase& punch) {
  if (!seeps(punch.water)) return 1;
  const Pores& pores = punch.layers.back().pores;
  const double vertical = pores.permeability.value();
  return std::sqrt(std::max(vertical / pores.horizontal_permeability.value_or(vertical), 1.0));
}

}  // namespace

Ground::Ground(const PunchCase& input, meshes::Span front_widths)
    : input_(input),
      radius_(input.diameter / 2),
      modulus_(typical_modulus(input.layers.front(), radius_)),
      front_widths_(front_widths),
      interfaces_{0 - floor_depth(input) / radius_} {
  double depth = 0;
  for (const Layer& layer : input.layers) {
    if (!layer.thickness) continue;
    const double below_floor = (depth += *layer.thickness) - floor_depth(input);
    interfaces_.push_back(std::abs(below_floor) < same_length * depth ? 0 : below_floor / radius_);
  }
  if (floor_depth(input) > 0) wall_ = input.pit->diameter / input.diameter;
  if (std::abs(wall_ - 1) < same_length) wall_ = 1;
  if (is_curved(input)) contact_edges_ = ContactEdges(wall_ > 0 ? std::min(1.0, 0.99 * wall_) : 1);
}

solver::Line Ground::loaded_line() const {
  const double reach = !is_curved(input_) ? 1 : wall_ > 0 ? std::min(2.0, wall_) : 2;
  return solver::at_depth(0, meshes::any_region, {0, reach});
}

/// A flat punch's edge or a cone's apex, the foot of a pit's wall, and each interface on the wall.
std::vector<meshes::Focus> Ground::corners() const {
  std::vector<meshes::Focus> corners;
  if (!is_curved(input_) && wall_ != 1) corners.push_back({{1, 0}});
  // The apex's stress is only logarithmic.
  if (input_.shape == PunchCase::Shape::cone) corners.push_back({{0, 0}, false});
  if (wall_ == 0) return corners;
  corners.push_back({{wall_, 0}});
  for (std::size_t i = 1; i < interfaces_.size() && interfaces_[i] < 0; ++i)
    corners.push_back({{wall_, interfaces_[i]}});
  return corners;
}

std::vector<Point> Ground::edges() const {
  std::vector<Point> edges;
  if (is_curved(input_) && wall_ != 1) edges.push_back({1, 0});
  for (const meshes::Focus& corner : corners()) edges.push_back(corner.point);
  return edges;
}

double Ground::probe_distance() const {
  double distance = 1;
  for (const Point& edge : edges()) {
    const Point place{edge.r * radius_, floor_depth(input_) + edge.z * radius_};
    distance = std::min(distance, nearest_probe(input_.probes, place) / radius_);
  }
  return distance;
}

// A rising modulus would vanish at some height above its layer, and the solution is singular there.
// So the mesh has lines that crowd towards that height, as it has towards an edge.
std::vector<double> Ground::mesh_depths() const {
  std::vector<double> depths = interfaces_;
  for (std::size_t i = 0; i < input_.layers.size(); ++i) {
    const Layer& layer = input_.layers[i];
    if (!is_linear(layer.material)) {
      // The stress at rest makes such a modulus rise with depth too, fastest near the surface.
      const double bottom = layer.thickness ? interfaces_[i + 1] / 1.3 : HUGE_VAL;
      for (const double depth : {0.6, 2.0, 6.0}) {
        if (depth > 1.3 * interfaces_[i] && depth < bottom) depths.push_back(depth);
      }
    }
    if (layer.modulus_gradient == 0 || is_gibson_soil(layer, radius_)) continue;
    const double height = top_modulus(layer) / layer.modulus_gradient / radius_;
    if (height > 1e12) continue;
    const double last =
        layer.thickness
            ? *layer.thickness / radius_ / 1.5
            : 30 * std::max({height, interfaces_[i] - interfaces_[0], -interfaces_[i], 1.0});
    for (double below = 2 * height; below < last; below = 3 * below + 2 * height) {
      const bool is_by_floor = wall_ > 0 && std::abs(interfaces_[i] + below) < 0.3 * below;
      if (!is_by_floor) depths.push_back(interfaces_[i] + below);
    }
  }
  if (std::ranges::count(depths, 0.0) == 0) depths.push_back(0);
  std::ranges::sort(depths);
  return depths;
}

// Stiff layers act as a membrane: over a half-space out to Σ(E·h)/E, and against a soft layer of
// thickness h out to the shear-lag length √(Σ(E·h)·h/E). Only well beyond is the field the series
// in 1/distance that the infinite cells hold.
double Ground::spread(double strata_thickness) const {
  double membrane = 0;
  for (const Layer& layer : input_.layers) {
    const double modulus = typical_modulus(layer, radius_);
    if (!layer.thickness) continue;
    const double along = std::max(modulus, elastic_constants(layer.material).horizontal_modulus);
    membrane += along * *layer.thickness / radius_;
  }
  double length = std::max(strata_thickness, wall_);
  for (const Layer& layer : input_.layers) {
    const double over = membrane / typical_modulus(layer, radius_);
    length =
        std::max(length, layer.thickness ? std::sqrt(over * *layer.thickness / radius_) : over);
  }
  return length;
}

// The undrained pressure jumps at an interface, so a front starts there too.
void Ground::add_fronts(meshes::Block& block) const {
  block.layer_depths = interfaces_;
  // A degree costs much more here than in dry ground, and the axis is the last to converge.
  if (!is_curved(input_)) block.radii.insert(block.radii.begin() + 1, {0.15, 0.4});
  if (has_base(input_) && !input_.drains.base) block.layer_depths.pop_back();
  block.focus_size = std::min(block.focus_size, fronts_in_a_cell * front_widths_.from);
  for (std::size_t i = 1; i < interfaces_.size(); ++i)
    block.focus_size = std::min(block.focus_size, (interfaces_[i] - interfaces_[i - 1]) / 2);
}

meshes::Mesh Ground::make_mesh(solver::Resolution resolution) const {
  meshes::Block block{.depths = mesh_depths(), .foci = corners(), .cavity = {wall_, 0}};
  const double strata_depth = block.depths.back();
  const double strata_thickness = strata_depth - block.depths.front();
  const double margin = std::max({strata_thickness, wall_, 1.0});
  block.radii = {0, loaded_line().span.to, std::max(wall_, 1.0) + margin};
  // No sliver between a curved tip's line and the mesh's end.
  if (is_curved(input_)) block.radii.back() += 2;
  if (!has_base(input_)) block.depths.push_back(strata_depth + margin * downward_stretch(input_));
  // At a pit's lip the stress vanishes, but only as ρ^1.7.
  if (wall_ > 0) block.foci.push_back({{wall_, interfaces_[0]}, false});
  std::ranges::copy(contact_edges_.foci(0), std::back_inserter(block.foci));
  // Soil that can fail shears in a band straight down from the edge, which needs narrow cells all
  // along.
  const bool can_shear = std::ranges::any_of(input_.layers, has_unloading_branch, &Layer::material);
  block.focus_size = meshes::focus_size(block, can_shear ? 0.035 : 1);
  if (seeps(input_.water)) add_fronts(block);

  const bool is_flat_punch = !is_curved(input_) && input_.contact != PunchContact::flexible;
  const double strength = is_flat_punch ? edge_exponent(input_) : 0.5;
  const meshes::Grading grading =
      has_history(input_)
          ? grading_with_history(resolution, strength, block.focus_size)
          : solver::grading_for(resolution, strength, probe_distance() / block.focus_size);
  meshes::Mesh mesh = meshes::mesh_block(block, grading);
  for (meshes::Cell& cell : mesh.cells) {
    const auto below = std::ranges::upper_bound(interfaces_, block.depths[cell.region]);
    cell.region = static_cast<int>(below - interfaces_.begin()) - 1;
  }
  meshes::extend_to_infinity(mesh, {strata_depth, has_base(input_),
                                    std::max(spread(strata_thickness), front_widths_.to / 4) *
                                        std::pow(1.5, resolution.degree)});
  for (std::size_t i = 0; i < input_.layers.size(); ++i) {
    if (slips_below(i)) meshes::split_at_depth(mesh, interfaces_[i + 1]);
  }
  return mesh;
}

solver::Surroundings Ground::surroundings(std::size_t layer) const {
  const auto at_rest = [this, layer](double depth) {
    return stress_at_rest(input_, static_cast<int>(layer), depth * radius_);
  };
  const Layer& own = input_.layers[layer];
  return {modulus_,
          at_rest,
          input_.accuracy.tolerance,
          radius_,
          {1, own.modulus_gradient * radius_ / top_modulus(own), interfaces_[layer]}};
}

solver::Materials Ground::materials() const {
  solver::Materials materials;
  for (std::size_t i = 0; i < input_.layers.size(); ++i) {
    const Layer& layer = input_.layers[i];
    if (!is_linear(layer.material)) {
      materials.push_back(make_material(layer.material, surroundings(i)));
      continue;
    }
    // The constants for a unit vertical modulus, which even a modulus of zero leaves defined.
    const auto* isotropic = std::get_if<Isotropic>(&layer.material);
    const CrossAnisotropic shape =
        isotropic != nullptr ? solver::as_cross_anisotropic({1, isotropic->poissons_ratio})
                             : in_units_of(top_modulus(layer), elastic_constants(layer.material));
    solver::Variation variation{top_modulus(layer) / modulus_,
                                layer.modulus_gradient * radius_ / modulus_, interfaces_[i]};
    if (layer.thickness && !has_base(input_)) {
      // Where it is 1e9 times as stiff across as the half-space is, over that radius.
      variation.easing_radius = 1e9 * *layer.thickness / radius_ *
                                typical_modulus(input_.layers.back(), radius_) /
                                typical_modulus(layer, radius_);
    }
    // Nothing but its own thin section holds a layer that slips from moving outward.
    if (std::ranges::count(input_.layers, Layer::Interface::smooth, &Layer::interface) > 0 &&
        layer.thickness)
      variation.easing_radius = std::min(variation.easing_radius, 1e5 * *layer.thickness / radius_);
    materials.push_back(solver::elastic_material(shape, variation));
  }
  return materials;
}

solver::PoreWater Ground::pore_water() const {
  solver::PoreWater water{.can_flow = seeps(input_.water), .front_width = front_widths_.from};
  for (const Layer& layer : input_.layers)
    water.pores.push_back(in_units_of(water_units(), layer.pores));
  if (!water.can_flow) return water;
  const int any = meshes::any_region;
  const double rim = loaded_line().span.to;
  if (input_.drains.under_punch) water.drains.push_back(loaded_line());
  if (input_.drains.surface) {
    water.drains.push_back(solver::at_depth(interfaces_[0], any, {std::max(rim, wall_)}));
    if (wall_ > rim) water.drains.push_back(solver::at_depth(0, any, {rim, wall_}));
    if (wall_ > 0) water.drains.push_back(solver::at_radius(wall_, any, {.to = 0}));
  }
  if (input_.drains.base) water.drains.push_back(solver::at_depth(interfaces_.back()));
  for (int i = 0; i < std::ssize(input_.layers); ++i) {
    if (slips_below(i)) water.passages.push_back(faces_below(i));
  }
  return water;
}

std::array<solver::Line, 2> Ground::faces_below(int layer) const {
  const double depth = interfaces_[layer + 1];
  const meshes::Span radii{depth > 0 ? 0 : wall_};
  return {solver::at_depth(depth, layer, radii), solver::at_depth(depth, layer + 1, radii)};
}

// The force and the settlement of a rigid punch that does not slip are read at no point.
std::optional<solver::Rectangle> Ground::gauged() const {
  const bool is_plain = input_.contact != PunchContact::flexible &&
                        input_.contact != PunchContact::coulomb && !opens(input_);
  if (is_plain && input_.probes.empty() && !seeps(input_.water)) return {};
  solver::Rectangle zone{{0, 0}, {1, 0}};
  for (const Probe& probe : input_.probes) {
    const double depth = (probe.z - floor_depth(input_)) / radius_;
    zone.low.z = std::min(zone.low.z, depth);
    zone.high = {std::max(zone.high.r, probe.r / radius_), std::max(zone.high.z, depth)};
  }
  return zone;
}

solver::Body Ground::body() const {
  std::vector<solver::Solid> solids{{HUGE_VAL, {interfaces_[0]}}};
  for (std::size_t i = 0; i < input_.layers.size(); ++i) {
    solids.back().depths.push_back(input_.layers[i].thickness ? interfaces_[i + 1] : HUGE_VAL);
    if (slips_below(i)) solids.push_back({HUGE_VAL, {interfaces_[i + 1]}, static_cast<int>(i + 1)});
  }
  return {.solids = solids,
          .materials = materials(),
          .edges = edges(),
          .spread = std::max(spread(std::max(interfaces_.back(), 0.0) - interfaces_[0]), 1.0),
          .pit_radius = wall_,
          .contact_reach = loaded_line().span.to,
          .graded_mesh = [this](solver::Resolution resolution) { return make_mesh(resolution); },
          .water = input_.water ? std::optional(pore_water()) : std::nullopt,
          .gauged = gauged()};
}

solver::Conditions Ground::conditions(std::optional<double> force, double settlement) const {
  solver::Conditions conditions{.supports = {{solver::at_radius(0), solver::outward}}};
  const solver::Line loaded = loaded_line();
  if (input_.contact == PunchContact::flexible) {
    conditions.tractions.push_back({loaded, [=](Point) {
                                      return Point{0, *force / std::numbers::pi};
                                    }});
  } else {
    solver::Contact punch{.line = loaded, .force = force, .displacement = settlement};
    if (input_.contact == PunchContact::rough) punch.friction = solver::bonded;
    if (input_.contact == PunchContact::coulomb) punch.friction = input_.friction_coefficient;
    punch.can_open = opens(input_);
    punch.preload = input_.surcharge / modulus_;
    if (is_curved(input_))
      punch.clearance = [this](double r) { return tip_height(input_, r * radius_) / radius_; };
    contact_edges_.advise(punch);
    conditions.contacts.push_back(punch);
  }
  for (int i = 0; i < std::ssize(input_.layers); ++i) {
    if (!slips_below(i)) continue;
    const auto [upper, lower] = faces_below(i);
    conditions.contacts.push_back({.line = upper, .opposite = lower});
  }
  if (has_base(input_)) {
    const solver::Line base = solver::at_depth(interfaces_.back());
    conditions.supports.push_back({base, solver::downward});
    if (input_.base == PunchCase::Base::rough)
      conditions.supports.push_back({base, solver::outward});
  }
  return conditions;
}

GroundState Ground::measure(std::optional<double> force, const solver::Solution& solution) const {
  if (input_.contact != PunchContact::flexible) {
    const solver::ContactOutcome& punch = solution.contacts[0];
    return {solution, force.value_or(punch.force), punch.displacement, punch.displacement};
  }
  const solver::Line loaded = loaded_line();
  return {solution, *force, solution.field->at({0, 0}).value().u_z,
          solution.field->mean_on(loaded, solver::downward)};
}

GroundState Ground::solve(solver::Engine& engine, solver::Resolution resolution) {
  std::optional<double> force;
  if (input_.contact == PunchContact::flexible) force = std::numbers::pi;
  double settlement = 1;
  if (is_curved(input_)) {
    settlement = input_.load.settlement.value_or(0) / radius_;
    if (input_.load.force) force = *input_.load.force / (modulus_ * radius_ * radius_);
  }
  const bool has_edges = opens(input_) || can_slip(input_);
  for (int attempt = 0;; ++attempt) {
    const solver::Solution solution =
        engine.discretise(body(), resolution)->equilibrate(conditions(force, settlement));
    const bool is_misgraded =
        has_edges && contact_edges_.follow(solution.contacts[0], resolution.degree, attempt);
    if (!is_misgraded || solution.has_adapted) return measure(force, solution);
  }
}

}  // namespace platen::models
