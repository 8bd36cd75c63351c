#include "platen/models/contact_edges.h"

#include <algorithm>
#include <numbers>

namespace platen::models {
namespace {

using solver::ContactNode, solver::Grip;

/// The nodes place an opening edge, so they must lie closer there than the field alone needs.
constexpr int rings_for_opening = 3;
constexpr int most_moves = 12;
constexpr std::size_t most_edges = 4;

bool is_closed(const ContactNode& node) { return node.grip != Grip::open; }

/// Where the zone ends between the node before `next` and that one, and the distance between them.
Estimate edge_before(const std::vector<ContactNode>& nodes, std::size_t next) {
  if (next == 0 || next == nodes.size()) return {nodes[next == 0 ? 0 : next - 1].radius, 0};
  return {(nodes[next - 1].radius + nodes[next].radius) / 2,
          nodes[next].radius - nodes[next - 1].radius};
}

std::size_t end_of_closed(const std::vector<ContactNode>& nodes) {
  return std::find_if(nodes.rbegin(), nodes.rend(), is_closed).base() - nodes.begin();
}

}  // namespace

ContactEdges::ContactEdges(double closed_radius)
    : nodes_{{0, Grip::loose}, {2 * closed_radius, Grip::open}}, edges_{{closed_radius, true}} {}

std::vector<meshes::Focus> ContactEdges::foci(double depth) const {
  if (const auto focus = stick_zone_.focus()) return {{{*focus, depth}, false}};
  std::vector<meshes::Focus> all;
  all.reserve(edges_.size());
  for (const auto& [radius, opens] : edges_)
    all.push_back({{radius, depth}, false, opens ? rings_for_opening : 0});
  return all;
}

std::vector<Point> ContactEdges::points(double depth) const {
  std::vector<Point> all;
  for (const meshes::Focus& focus : foci(depth)) all.push_back(focus.point);
  return all;
}

void ContactEdges::advise(solver::Contact& contact) const {
  stick_zone_.advise(contact);
  contact.guess = nodes_;
}

/// The opening edges first. Nodes beside an edge may alternate, and then count as one edge.
std::vector<ContactEdges::Edge> ContactEdges::find_edges() const {
  const double rim = nodes_.back().radius;
  std::vector<Edge> edges;
  for (const bool opens : {true, false}) {
    for (std::size_t i = nodes_.size() - 1; i > 0; --i) {
      const Grip inner = nodes_[i - 1].grip;
      const Grip outer = nodes_[i].grip;
      const bool is_opening = (inner == Grip::open) != (outer == Grip::open);
      const bool is_slipping = (inner == Grip::stuck) != (outer == Grip::stuck);
      const double radius = std::max(edge_before(nodes_, i).value, 4e-3);
      const auto is_near = [&](const Edge& other) {
        return std::abs(other.radius - radius) < 0.01 * std::min(radius, rim - radius);
      };
      // Nearer the rim, the rim's own rings resolve it.
      if ((opens ? is_opening : is_slipping) && radius < rim - 2e-5 && edges.size() < most_edges &&
          std::ranges::none_of(edges, is_near))
        edges.push_back({radius, opens});
    }
  }
  return edges;
}

bool ContactEdges::follow(const solver::ContactOutcome& outcome, int degree, int attempt) {
  if (outcome.nodes.empty()) return stick_zone_.follow(outcome) && attempt < most_regradings;
  nodes_ = outcome.nodes;
  const std::vector<Edge> found = find_edges();
  const auto is_graded_into = [&](const Edge& now, const Edge& before) {
    const auto [low, high] = std::minmax(now.radius, before.radius);
    if (!now.opens) return !before.opens && high - low <= 0.01 * std::min(low, 1 - low);
    const auto is_between = [&, from = low, to = high](const ContactNode& node) {
      return node.radius > from && node.radius < to;
    };
    return before.opens && std::ranges::count_if(nodes_, is_between) <= degree;  // In the core.
  };
  if (std::ranges::equal(found, edges_, is_graded_into)) return false;
  edges_ = found;
  return attempt < most_moves;
}

double outer_edge(const solver::ContactOutcome& outcome) {
  return edge_before(outcome.nodes, end_of_closed(outcome.nodes)).value;
}

void explain_zone(const ContactZone& zone, std::vector<std::string>& warnings) {
  const char* const text = "the contact zone is undefined: no force presses the contact";
  if (!zone.radius.is_defined() && std::ranges::count(warnings, text) == 0)
    warnings.emplace_back(text);
}

bool has_opened(const solver::ContactOutcome& outcome) {
  return !std::ranges::all_of(outcome.nodes, is_closed);
}

void add_gap(Readings& readings, Estimate& target, const solver::ContactOutcome& outcome,
             double unit, double scale) {
  const std::vector<ContactNode>& nodes = outcome.nodes;
  const Estimate outer = edge_before(nodes, end_of_closed(nodes));
  const Estimate inner = edge_before(nodes, std::ranges::find_if(nodes, is_closed) - nodes.begin());
  const double open_width = inner.value + nodes.back().radius - outer.value;
  const double gap = unit * outcome.widest_gap;
  Quantity& quantity =
      readings.add(&target, gap, scale, Readings::unchecked, Readings::Kind::displacement);
  // An edge at the wrong node counts to the second order. That matters if the gap has few nodes.
  if (open_width > 0)
    quantity.known_error.mesh +=
        std::abs(gap) * std::pow((inner.error + outer.error) / open_width, 2);
}

void add_contact_zone(Readings& readings, ContactZone& zone, const solver::ContactOutcome& outcome,
                      const Field& field, double depth) {
  const std::vector<ContactNode>& nodes = outcome.nodes;
  const Frame& frame = field.frame();
  const double mean_pressure = outcome.force / std::numbers::pi * frame.amplitude * frame.modulus;
  const bool is_pressed = mean_pressure > 1e-6 * readings.scale().stress;
  // An edge is known to a few nodes, whatever the tolerance.
  const auto add = [&](Estimate& target, Estimate found, double unit) {
    readings.add(&target, is_pressed ? found.value * unit : NAN, unit, Readings::unchecked)
        .known_error.mesh += 2 * found.error * unit;
  };
  Estimate outer = edge_before(nodes, end_of_closed(nodes));
  Estimate inner = edge_before(nodes, std::ranges::find_if(nodes, is_closed) - nodes.begin());
  // An opening may hide among the nodes at either end, unless the pressure holds up there.
  const auto pressure = [&](const ContactNode& node) {
    return field.at({node.radius * frame.radius, depth}).value().stress[solver::axial];
  };
  Estimate area{0, 0};
  if (is_closed(nodes.back()) && !(pressure(nodes.back()) > 0.5 * pressure(nodes.end()[-3]))) {
    outer.error = outer.value - nodes.end()[-3].radius;
    area.error += 2 * outer.error;
  }
  if (is_closed(nodes[0]) && pressure(nodes[0]) < 0.5 * pressure(nodes[2])) {
    inner.error = nodes[2].radius;
    area.error += inner.error * inner.error;
  }
  add(zone.radius, outer, frame.radius);
  add(zone.inner_radius, inner, frame.radius);
  for (std::size_t i = 1; i <= nodes.size(); ++i) {
    const bool is_closed_beyond = i < nodes.size() && is_closed(nodes[i]);
    if (is_closed(nodes[i - 1]) == is_closed_beyond) continue;
    const auto [radius, spacing] = edge_before(nodes, i);
    area = {area.value + (is_closed_beyond ? -radius : radius) * radius,
            area.error + 2 * radius * spacing};
  }
  add(zone.area, area, std::numbers::pi * frame.radius * frame.radius);
}

}  // namespace platen::models
