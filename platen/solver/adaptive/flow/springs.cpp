#include "platen/solver/adaptive/flow/springs.h"

#include <algorithm>
#include <numbers>

namespace platen::solver::adaptive {
namespace {

/// As multiples of the node's own stiffness. Springs that come and go are softer, or Newton's
/// method would only take the tiny steps between their changes.
constexpr double tied = 1e4;
constexpr double loose_fitting = 30;
/// Where a contact can open, the effective force is at most this many times the total. So the
/// friction that suction gives fades before it opens, and does not jump.
constexpr double most_suction = 5;

double area_at(const Layout& layout, const Face& face, std::size_t point) {
  return 2 * std::numbers::pi * face.at(layout.points[point]).r * face.length() *
         layout.weights[point];
}

bool is_sealed(const Body& body, const Layout& layout, const Face& face) {
  return body.water && std::ranges::none_of(body.water->drains, [&](const Line& drain) {
           return drain.across == downward && drain.at == face.start.z &&
                  touches(layout.boxes[face.cell], drain);
         });
}

}  // namespace

Springs::Springs(const Body& body, const Layout& layout, const Contact& contact,
                 const Values& diagonal, int plate)
    : plate_(plate) {
  const std::vector<Face> faces = faces_on(layout, contact.line);
  const std::vector<Face> others = contact.opposite ? faces_on(layout, *contact.opposite) : faces;
  side_ = faces.front().side;
  for (int f = 0; f < std::ssize(faces); ++f) {
    for (int k = f == 0 ? 0 : 1; k <= layout.degree; ++k) {
      const int own = 2 * faces[f].nodes[k];
      const int other = 2 * others.at(f).nodes[k];
      const double radius = faces[f].at(layout.places[k]).r;
      nodes_.push_back({radius, contact.clearance ? contact.clearance(radius) : 0,
                        std::min(diagonal[own + downward], diagonal[other + downward]), f});
      blocks_.push_back({contact.opposite ? std::vector{own, own + 1, other, other + 1}
                                          : std::vector{own, own + 1, plate, plate}});
    }
    for (std::size_t q = 0; q < layout.points.size(); ++q) {
      const double area = area_at(layout, faces[f], q);
      for (int k = 0; k <= layout.degree; ++k) {
        Node& node = nodes_[f * layout.degree + k];
        node.committed.pressing = node.preload += contact.preload * area * layout.values[q][k];
      }
    }
    if (contact.friction > 0 && contact.friction != bonded && is_sealed(body, layout, faces[f]))
      add_wet_points(layout, faces[f], static_cast<std::size_t>(f) * layout.degree);
  }
  std::ranges::stable_sort(wet_points_, {}, &WetPoint::cell);
  rim_ = nodes_.size() - 1;
  if (!contact.side) return;
  for (const Face& face : faces_on(layout, *contact.side)) {
    for (int k = side_ > 0 ? 1 : 0; k < layout.degree + (side_ > 0 ? 1 : 0); ++k) {
      const int own = 2 * face.nodes[k];
      const Point point = face.at(layout.places[k]);
      const double clearance = std::abs(point.z - contact.line.at);
      if (clearance > point.r / 2) continue;
      nodes_.push_back({point.r, clearance, diagonal[own + downward], 0, true});
      blocks_.push_back({{own, own + 1, plate, plate}});
    }
  }
}

void Springs::add_wet_points(const Layout& layout, const Face& face, std::size_t first_node) {
  const std::vector<double> to_face = interpolation_to(layout, face.side > 0 ? 0 : 1);
  const std::size_t row = layout.points.size();
  for (std::size_t point = 0; point < row * row; ++point) {
    const double area = area_at(layout, face, point % row) * to_face[point / row];
    for (std::size_t k = 0; k < row; ++k)
      wet_points_.push_back(
          {face.cell, point, first_node + k, area * layout.values[point % row][k]});
  }
}

void Springs::feel_water(const Cells& cells) {
  for (Node& node : nodes_) node.thrust = 0;
  for (const auto& [cell, point, node, area] : wet_points_)
    nodes_[node].thrust += area * cells.thrust(cell, point);
}

bool Springs::add_water_tangent(const Cells& cells, std::size_t cell, double friction,
                                Matrix& tangent) const {
  bool has_added = false;
  auto next = std::ranges::lower_bound(wet_points_, cell, {}, &WetPoint::cell);
  while (next != wet_points_.end() && next->cell == cell) {
    const WetPoint& at = *next++;
    const Grip grip = nodes_[at.node].grip;
    const bool slips = grip == Grip::slips_out || grip == Grip::slips_in;
    if (!has_coupling_ || !slips || nodes_[at.node].is_parting) continue;
    const double slope = grip == Grip::slips_out ? -friction : friction;
    cells.add_thrust_tangent(cell, at.point, blocks_[at.node].all[outward], slope * at.area,
                             tangent);
    has_added = true;
  }
  return has_added;
}

bool Springs::evaluate(std::size_t block, const Contact& contact, const Values& displacement,
                       const Values& increment, Values& forces, Matrix& tangent) {
  Node& node = nodes_[block];
  const std::vector<int>& unknowns = blocks_[block].all;
  const double side = side_;
  const std::array<double, 4> opening{0, side, 0, -side};
  const std::array<double, 4> sliding{1, 0, contact.opposite ? -1.0 : 0.0, 0};
  node.gap = node.clearance + side * (displacement[unknowns[1]] - displacement[unknowns[3]]);
  // What the spring gave in the last step is taken back in this one, as a gap is.
  const double slip =
      node.committed.give + increment[unknowns[0]] + sliding[2] * increment[unknowns[2]];

  const bool can_open = contact.can_open || node.is_of_side;
  const double friction = node.is_of_side ? 0 : contact.friction;
  double normal = node.stiffness * (can_open ? loose_fitting : tied);
  double along = node.stiffness * (friction == bonded ? tied : friction > 0 ? 1 : 0);
  double coupling = 0;  // Of the shear, by the gap.
  auto& [pressing, shear_force, give] = node.latest;
  pressing = node.committed.pressing - normal * node.gap;
  shear_force = node.committed.shear + extrapolation_ * node.last_rise + along * slip;
  node.grip = friction == 0 ? Grip::loose : Grip::stuck;
  node.is_parting = can_open && pressing - node.thrust > most_suction * pressing;
  const double effective = node.is_parting ? most_suction * pressing : pressing - node.thrust;
  if (can_open && pressing < 0) {
    node.grip = Grip::open;
    pressing = shear_force = along = 0;
    normal *= contact.force ? 1e-9 : 0;  // Else nothing would hold a plate that is unloaded.
  } else if (friction > 0 && friction != bonded && node.radius > 0 &&
             std::abs(shear_force) > friction * std::max(effective, 0.0)) {
    const double signed_friction = effective > 0 ? std::copysign(friction, shear_force) : 0;
    node.grip = effective <= 0 ? Grip::loose : shear_force > 0 ? Grip::slips_out : Grip::slips_in;
    along *= damping_ * signed_friction * effective / shear_force;
    shear_force = signed_friction * effective;
    coupling = has_coupling_ ? -signed_friction * normal * (node.is_parting ? most_suction : 1) : 0;
  }

  give = node.grip == Grip::stuck ? slip : 0;

  tangent.reset(4, 4);
  for (int i = 0; i < 4; ++i) {
    forces[unknowns[i]] += shear_force * sliding[i] - (pressing - node.preload) * opening[i];
    for (int j = 0; j < 4; ++j) {
      tangent(i, j) = normal * opening[i] * opening[j] +
                      sliding[i] * (along * sliding[j] + coupling * opening[j]);
    }
  }
  if (block != rim_ || !contact.force) return coupling == 0;
  const double rim = node.radius + displacement[unknowns[0]];
  const double lost_area = std::numbers::pi * (rim * rim - node.radius * node.radius);
  forces[plate_] -= *contact.force + contact.fluid_pressure * lost_area;
  tangent(3, 0) -= 2 * std::numbers::pi * rim * contact.fluid_pressure;
  return coupling == 0 && contact.fluid_pressure == 0;
}

void Springs::commit() {
  for (Node& node : nodes_) {
    node.last_rise = node.latest.shear - node.committed.shear;
    node.committed = node.latest;
  }
}

std::vector<double> Springs::edges() const {
  std::vector<double> radii;
  for (std::size_t i = 1; i <= rim_; ++i) {
    if (nodes_[i].grip != nodes_[i - 1].grip)
      radii.push_back((nodes_[i - 1].radius + nodes_[i].radius) / 2);
  }
  return radii;
}

// The rim's cell is not small, and a rim that sticks may slip as soon as it is. It would slip the
// more, the more of its friction it uses now.
double Springs::unresolved_slip(double friction) const {
  const Node& rim = nodes_[rim_];
  if (rim.grip == Grip::stuck) {
    return std::fmin(1.0,
                     std::abs(rim.latest.shear / (friction * (rim.latest.pressing - rim.thrust))));
  }
  const auto differs_in_its_cell = [&](const Node& node) {
    return node.face == rim.face && node.radius > 0 && !node.is_of_side && node.grip != rim.grip;
  };
  return std::ranges::any_of(nodes_, differs_in_its_cell) ? 1 : 0;
}

ContactOutcome Springs::outcome(const Contact& contact, const Values& displacement) const {
  ContactOutcome outcome{.displacement = displacement[blocks_.front().all[3]]};
  std::vector<double> on_faces(nodes_[rim_].face + 1);
  for (const Node& node : nodes_) {
    outcome.force += node.latest.pressing - node.preload;
    if (!node.is_of_side) on_faces[node.face] += node.latest.pressing;
  }
  double tension = 0;
  double whole = 0;
  for (const double force : on_faces) whole += std::abs(force);
  for (const double force : on_faces) tension += std::max(-force, 0.0);
  outcome.pull = tension > 0 ? tension / whole : 0;

  const std::span end(nodes_.data(), rim_ + 1);
  const auto slipping = std::find_if(end.begin() + 1, end.end(),
                                     [](const Node& node) { return node.grip != Grip::stuck; });
  outcome.last_stuck = std::prev(slipping)->radius;
  outcome.first_slipping = slipping != end.end() ? slipping->radius : outcome.last_stuck;
  outcome.rim_spacing = end.back().radius - end[rim_ - 1].radius;
  if (contact.friction > 0 && contact.friction != bonded)
    outcome.unresolved_slip = unresolved_slip(contact.friction);
  if (!contact.can_open) return outcome;
  std::vector<double> gaps;
  for (const Node& node : end) {
    // The node on the axis has next to no area, and goes with its neighbour.
    outcome.nodes.push_back({node.radius, node.radius > 0 ? node.grip : end[1].grip});
    gaps.push_back(node.grip == Grip::open ? std::max(node.gap, 0.0) : 0);
  }
  outcome.widest_gap = peak_of(outcome.nodes, gaps);
  if (end.size() == 2)  // A zone is read from three nodes or more.
    outcome.nodes.insert(outcome.nodes.begin() + 1, {end[1].radius / 2, end[1].grip});
  return outcome;
}

}  // namespace platen::solver::adaptive
