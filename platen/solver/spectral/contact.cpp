#include "platen/solver/spectral/contact.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace platen::solver {
namespace {

/// Breaches this small, as round-off is, would have nodes change their minds for ever.
constexpr double breach_noise = 1e-12;

}  // namespace

ContactSet::ContactSet(const Space& space, const Contact& contact) : contact_(contact) {
  const meshes::Faces faces = faces_on(space, contact.line);
  const std::vector<BoundaryNode> own = nodes_along(space, faces);
  const std::vector<BoundaryNode> opposite =
      nodes_along(space, contact.opposite ? faces_on(space, *contact.opposite) : meshes::Faces{});
  const meshes::Cell& cell = space.mesh.cells[faces.front().cell];
  side_ = meshes::map_point(space.mesh, cell, {0.5, 0.5}).point.z > own.front().point.z ? 1 : -1;
  rim_ = own.size() - 1 - (space.degree + 1) / 3;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const double radius = own[i].point.r;
    nodes_.push_back({own[i].node, opposite.empty() ? -1 : opposite.at(i).node, radius,
                      contact.clearance ? contact.clearance(radius) : 0});
    if (!contact.guess.empty()) {
      grips_.push_back(grip_near(contact.guess, own[std::clamp<std::size_t>(i, 1, rim_)].point.r));
    } else if (contact.friction == 0) {
      grips_.push_back(Grip::loose);
    } else {
      const bool slips = is_frictional() && own[std::min(i, rim_)].point.r > contact.stick_guess;
      grips_.push_back(slips ? slipping(contact.slip_guess) : Grip::stuck);
    }
  }
  if (std::ranges::count(grips_, Grip::open) == std::ssize(grips_))
    std::ranges::fill(grips_, contact.friction == 0 ? Grip::loose : Grip::stuck);
}

void ContactSet::commit(const StepState& state) {
  committed_grips_ = grips_;
  if (contact_.can_open) largest_ = scales_of(state);
}

void ContactSet::start_step(const Contact& contact) {
  contact_ = contact;
  if (!committed_grips_.empty()) grips_ = committed_grips_;
  tried_.clear();
  repeats_ = 0;
  accepted_breach_.reset();
}

double ContactSet::force_on(std::size_t i, Direction direction, const StepState& state) const {
  double force = 0;
  for (std::size_t j = i; j < (i == rim_ ? nodes_.size() : i + 1); ++j) {
    force += state.imbalance[Space::entry(nodes_[j].own, direction)];
  }
  return direction == downward ? side_ * force : force;
}

double ContactSet::slip(const Node& node, const StepState& state) {
  const double under =
      node.opposite < 0 ? 0 : state.increment[Space::entry(node.opposite, outward)];
  return state.increment[Space::entry(node.own, outward)] - under;
}

const ContactSet::Node& ContactSet::leader() const {
  return nodes_[std::ranges::find_if(grips_, [](Grip grip) { return grip != Grip::open; }) -
                grips_.begin()];
}

double ContactSet::plate_displacement(const StepState& state) const {
  return state.total(Space::entry(leader().own, downward)) + side_ * leader().clearance;
}

double ContactSet::gap_at(std::size_t i, const StepState& state) const {
  const Node& node = nodes_[i];
  const double other = node.opposite < 0 ? plate_displacement(state)
                                         : state.total(Space::entry(node.opposite, downward));
  return node.clearance + side_ * (state.total(Space::entry(node.own, downward)) - other);
}

void ContactSet::constrain(const StepState& state, Unknowns& unknowns) const {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (grips_[i] == Grip::open) continue;
    constrain_normal(nodes_[i], state, unknowns);
    constrain_tangent(nodes_[i], grips_[i], state, unknowns);
  }
  if (contact_.force) {
    const int plate = unknowns.entries[Space::entry(leader().own, downward)].unknown;
    unknowns.loads[plate] = *contact_.force;
  }
}

void ContactSet::constrain_normal(const Node& node, const StepState& state,
                                  Unknowns& unknowns) const {
  const int own = Space::entry(node.own, downward);
  if (node.opposite < 0 && !contact_.force) {
    unknowns.fix(own, contact_.displacement - side_ * node.clearance - state.total(own));
    return;
  }
  if (node.opposite < 0) {
    unknowns.tie(own, Space::entry(leader().own, downward),
                 plate_displacement(state) - side_ * node.clearance - state.total(own));
    return;
  }
  // A node that a punch holds too, at the foot of a pit's wall, is left to the punch.
  const int other = Space::entry(node.opposite, downward);
  if (!unknowns.entries[other].is_placed)
    unknowns.tie(own, other, state.total(other) - state.total(own));
}

void ContactSet::constrain_tangent(const Node& node, Grip grip, const StepState& state,
                                   Unknowns& unknowns) const {
  const int own = Space::entry(node.own, outward);
  const int opposite = Space::entry(node.opposite, outward);
  if (grip == Grip::loose || unknowns.entries[own].is_placed) return;
  if (grip == Grip::stuck) {
    if (node.opposite < 0) {
      unknowns.fix(own, -slip(node, state));
    } else {
      unknowns.tie(own, opposite, -slip(node, state));
    }
    return;
  }
  // The node's own equation becomes T + μN·sign(slip) = 0, and the other body takes up −T.
  unknowns.free(own);
  const double weight = (grip == Grip::slips_out ? 1 : -1) * side_ * contact_.friction;
  unknowns.entries[Space::entry(node.own, downward)].friction = {unknowns.entries[own].unknown,
                                                                 weight};
  if (node.opposite >= 0) {
    unknowns.free(opposite);
    unknowns.entries[own].friction = {unknowns.entries[opposite].unknown};
  }
}

ContactSet::Scales ContactSet::scales_of(const StepState& state) const {
  Scales scales;
  for (std::size_t i = 0; i <= rim_; ++i) {
    scales.force += std::abs(force_on(i, downward, state));
    const double settlement = std::abs(state.increment[Space::entry(nodes_[i].own, downward)]);
    const double slipped = std::abs(slip(nodes_[i], state));
    scales.settlement = std::max({scales.settlement, settlement, slipped});
    scales.slip_noise = std::max({scales.slip_noise, 1e-12 * slipped, 1e-13 * settlement});
  }
  return {std::max(scales.force, largest_.force), std::max(scales.settlement, largest_.settlement),
          scales.slip_noise};
}

std::optional<ContactSet::Verdict> ContactSet::judge_opening(std::size_t i, const StepState& state,
                                                             const Scales& scales) const {
  if (grips_[i] != Grip::open) {
    const double pull = -force_on(i, downward, state);
    if (pull > breach_noise * scales.force) return {{Grip::open, pull}};
    return {};
  }
  const double overlap = -gap_at(i, state);
  if (overlap <= breach_noise * scales.settlement) return {{Grip::open, 0}};
  // The force that would push the node back is about its own share of the whole, at most.
  const double width = nodes_[i + 1].radius - nodes_[i].radius;
  return {{is_frictional() ? slipping(slip(nodes_[i], state)) : Grip::loose,
           scales.force * width * overlap / scales.settlement}};
}

ContactSet::Verdict ContactSet::judge(std::size_t i, const StepState& state,
                                      const Scales& scales) const {
  const Grip grip = grips_[i];
  if (const auto verdict = contact_.can_open ? judge_opening(i, state, scales) : std::nullopt)
    return *verdict;
  if (!is_frictional()) return {grip, 0};
  const double force_noise = breach_noise * scales.force;
  const double normal = force_on(i, downward, state);
  const double tangential = force_on(i, outward, state);
  const double bound = contact_.friction * std::max(normal, 0.0);
  const double slipped = slip(nodes_[i], state);
  if (grip == Grip::loose) {
    if (normal > force_noise) return {slipping(slipped), std::min(bound, normal)};
  } else if (grip == Grip::stuck) {
    const double excess = std::abs(tangential) - bound;
    if (excess > force_noise) return {normal > 0 ? slipping(-tangential) : Grip::loose, excess};
  } else if (normal < -force_noise) {
    return {Grip::loose, std::abs(tangential)};
  } else if ((grip == Grip::slips_out ? slipped : -slipped) < -scales.slip_noise) {
    return {Grip::stuck, std::abs(tangential)};
  }
  return {grip, 0};
}

bool ContactSet::update(const StepState& state) {
  constexpr int most_repeats = 12;
  constexpr std::size_t most_sets = 150;
  if (!(is_frictional() || contact_.can_open) || accepted_breach_) return false;
  const Scales scales = scales_of(state);

  // Once a set recurs, only one node changes at a time, the innermost: Murty's rule against cycles.
  if (tried_.contains(grips_)) ++repeats_;
  std::vector<Grip> next = grips_;
  double breach = 0;
  const std::size_t first = nodes_.front().radius == 0 ? 1 : 0;  // The axis holds its node.
  for (std::size_t i = first; i <= rim_; ++i) {
    const Verdict verdict = judge(i, state, scales);
    if (repeats_ == 0 || next == grips_) next[i] = verdict.grip;
    breach += verdict.breach;
  }
  std::fill(next.begin() + rim_, next.end(), next[rim_]);
  if (contact_.can_open) {
    next[0] = next[1] == Grip::open ? Grip::open : is_frictional() ? Grip::stuck : Grip::loose;
    // Nothing would hold the body or the plate. The model sees the pull.
    if (std::ranges::count(next, Grip::open) == std::ssize(next)) return false;
  }
  if (next == grips_) return false;

  tried_[grips_] = breach / scales.force;
  grips_ = std::move(next);
  if (repeats_ > most_repeats || tried_.size() > most_sets) {
    std::tie(grips_, accepted_breach_) =
        *std::ranges::min_element(tried_, {}, [](const auto& set) { return set.second; });
  }
  return true;
}

ContactOutcome ContactSet::outcome(const StepState& state) const {
  ContactOutcome outcome{.displacement = plate_displacement(state)};
  if (contact_.can_open) {
    std::vector<double> gaps;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      outcome.nodes.push_back({nodes_[i].radius, grips_[i]});
      gaps.push_back(grips_[i] == Grip::open ? std::max(gap_at(i, state), 0.0) : 0);
    }
    outcome.widest_gap = peak_of(outcome.nodes, gaps);
  }
  double tension = 0;
  double net_slip = 0;
  for (std::size_t i = 0; i <= rim_; ++i) {
    const double normal = force_on(i, downward, state);
    outcome.force += normal;
    tension += std::max(-normal, 0.0);
    net_slip += slip(nodes_[i], state);
  }
  outcome.breach = accepted_breach_.value_or(0);
  outcome.pull = tension > 0 ? tension / (outcome.force + 2 * tension) : 0;
  outcome.slip_direction = net_slip < 0 ? -1 : 1;

  std::size_t last = 0;
  while (last + 1 < nodes_.size() && grips_[last + 1] == Grip::stuck) ++last;
  outcome.last_stuck = nodes_[last].radius;
  outcome.first_slipping = nodes_[std::min(last + 1, nodes_.size() - 1)].radius;
  outcome.rim_spacing = nodes_.back().radius - nodes_[rim_ - 1].radius;
  if (is_frictional() && last + 1 == nodes_.size() &&
      may_slip_unseen(force_on(rim_, outward, state),
                      contact_.friction * force_on(rim_, downward, state)))
    outcome.unresolved_slip = 1;
  return outcome;
}

}  // namespace platen::solver
