#include "platen/solver/adaptive/contact.h"

#include <algorithm>

namespace platen::solver::adaptive {

ContactLine::ContactLine(const Assembly& assembly, const Contact& contact, Index first,
                         const Grips& known)
    : contact_(contact), first_(first) {
  const std::vector<OutlineNode> others =
      contact.opposite ? assembly.nodes_on(*contact.opposite) : std::vector<OutlineNode>{};
  for (const OutlineNode& own : assembly.nodes_on(contact.line)) {
    if (assembly.constraints().is_constrained(own.dofs[downward])) continue;  // The far boundary.
    Node node{own};
    if (contact.clearance) node.clearance = contact.clearance(own.point.r);
    if (contact.opposite) node.opposite = others.at(nodes_.size()).dofs;
    node.is_held = assembly.constraints().is_constrained(own.dofs[outward]);
    nodes_.push_back(node);
  }
  start_step(contact, known);
}

bool ContactLine::start_step(const Contact& contact, const Grips& known) {
  const Grips before = grips();
  const bool changes_control = contact.force.has_value() != contact_.force.has_value();
  contact_ = contact;
  breaches_.clear();
  accepted_breach_.reset();
  for (Node& node : nodes_) {
    if ((can_slip() || contact.can_open) && !known.empty()) {
      node.grip = known.lower_bound(node.point.r)->second;
    } else if (!contact.guess.empty()) {
      node.grip = grip_near(contact.guess, node.point.r);
    } else if (!can_slip()) {
      node.grip = contact.friction == 0 ? Grip::loose : Grip::stuck;
    } else {
      const Grip guess = contact.slip_guess > 0 ? Grip::slips_out : Grip::slips_in;
      node.grip = node.point.r > contact.stick_guess ? guess : Grip::stuck;
    }
  }
  for (Node& node : nodes_) {
    if (node.face == nodes_.back().face) node.grip = nodes_.back().grip;
  }
  return changes_control || grips() != before;
}

std::vector<ContactLine::Term> ContactLine::terms() const {
  std::vector<Term> terms;
  const bool is_forced = contact_.force.has_value();
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    const Grip grip = node.is_held ? Grip::loose : node.grip;
    const double closed = node.grip == Grip::open ? 0 : 1;
    if (contact_.can_open) terms.push_back({force(i, downward), force(i, downward), 1 - closed});
    for (const Direction direction : {outward, downward}) {
      if (direction == outward && node.is_held) continue;
      const double tie = direction == downward ? closed : grip == Grip::stuck ? 1 : 0;
      terms.push_back({node.dofs[direction], force(i, direction), -1});
      terms.push_back({force(i, direction), node.dofs[direction], -tie});
      if (!node.opposite) continue;
      terms.push_back({(*node.opposite)[direction], force(i, direction), 1});
      terms.push_back({force(i, direction), (*node.opposite)[direction], tie});
    }
    // Unless the node sticks, T + μN·sign(slip) = 0.
    const double sign = grip == Grip::slips_out ? 1 : grip == Grip::slips_in ? -1 : 0;
    terms.push_back({force(i, outward), force(i, outward), grip == Grip::stuck ? 0.0 : 1.0});
    if (can_slip())
      terms.push_back(
          {force(i, outward), force(i, downward), sign * node.side * contact_.friction});
    if (node.opposite) continue;
    terms.push_back({force(i, downward), plate(), closed});
    terms.push_back({plate(), force(i, downward), is_forced ? 1.0 : 0.0});
  }
  terms.push_back({plate(), plate(), is_forced ? 0.0 : 1.0});
  return terms;
}

void ContactLine::add_residual(const Vector& committed, const Vector& unknowns,
                               Vector& residual) const {
  for (const auto [row, column, weight] : terms()) residual[row] += weight * unknowns[column];
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    if (node.grip == Grip::open) continue;
    residual[force(i, downward)] += (node.opposite ? committed[(*node.opposite)[downward]] : 0) -
                                    committed[node.dofs[downward]] - node.side * node.clearance;
  }
  residual[plate()] -= contact_.force.value_or(contact_.displacement);
}

double ContactLine::gap_at(const Node& node, const Vector& committed,
                           const Vector& unknowns) const {
  const auto total = [&](Index dof) { return committed[dof] + unknowns[dof]; };
  const double other = node.opposite ? total((*node.opposite)[downward]) : unknowns[plate()];
  return node.clearance + node.side * (total(node.dofs[downward]) - other);
}

// On the face at a singular edge, the nodes' forces swing from one sign to the other, and only
// their sum means anything.
std::vector<ContactLine::Patch> ContactLine::patches(const Vector& unknowns) const {
  std::vector<Patch> patches;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node& node = nodes_[i];
    if (i == 0 || nodes_[i - 1].face != nodes_.back().face) patches.push_back({i, i});
    Patch& patch = patches.back();
    patch.end = i + 1;
    patch.pressing += node.side * unknowns[force(i, downward)];
    patch.shear += unknowns[force(i, outward)];
    patch.slip +=
        unknowns[node.dofs[outward]] - (node.opposite ? unknowns[(*node.opposite)[outward]] : 0);
  }
  return patches;
}

bool ContactLine::update(const Vector& committed, const Vector& unknowns) {
  constexpr std::size_t most_trials = 60;
  if (!(can_slip() || contact_.can_open) || accepted_breach_) return false;
  const std::vector<Patch> all = patches(unknowns);
  double whole_force = 0;
  double slip_noise = 0;
  for (const Patch& patch : all) {
    whole_force += std::abs(patch.pressing);
    slip_noise = std::max({slip_noise, 1e-11 * std::abs(patch.slip),
                           1e-12 * std::abs(unknowns[nodes_[patch.first].dofs[downward]])});
  }
  if (contact_.can_open) {
    whole_force = largest_force_ = std::max(largest_force_, whole_force);
    largest_move_ = std::max(largest_move_, 1e11 * slip_noise);
  }
  const double force_noise = 1e-11 * whole_force;
  const Grips tried = grips();
  double breach = 0;
  for (const auto& [first, end, pressing, shear_force, slip] : all) {
    if (nodes_[first].is_held) continue;
    const Grip grip = nodes_[first].grip;
    const double bound = contact_.friction * std::max(pressing, 0.0);
    Grip next = grip;
    if (grip == Grip::open) {
      const double overlap = -gap_at(nodes_[first], committed, unknowns);
      if (overlap > 1e-10 * largest_move_) {
        next = !can_slip() ? Grip::loose : slip > 0 ? Grip::slips_out : Grip::slips_in;
        breach += whole_force * overlap / largest_move_ / static_cast<double>(nodes_.size());
      }
    } else if (contact_.can_open && pressing < -force_noise) {
      next = Grip::open;
      breach -= pressing;
    } else if (!can_slip()) {
      continue;
    } else if (grip == Grip::stuck && std::abs(shear_force) > bound + force_noise) {
      next = pressing <= 0 ? Grip::loose : shear_force < 0 ? Grip::slips_out : Grip::slips_in;
      breach += std::abs(shear_force) - bound;
    } else if (grip == Grip::loose && pressing > force_noise) {
      next = slip > 0 ? Grip::slips_out : Grip::slips_in;
      breach += std::min(bound, pressing);
    } else if (grip == Grip::slips_out || grip == Grip::slips_in) {
      if ((grip == Grip::slips_out ? slip : -slip) < -slip_noise) next = Grip::stuck;
      if (pressing < -force_noise) next = Grip::loose;
      breach += next != grip ? std::abs(shear_force) : 0;
    }
    for (std::size_t i = first; i < end; ++i) nodes_[i].grip = next;
  }
  if (contact_.can_open) {
    // The node on the axis has next to no area, and goes with its neighbour.
    nodes_[0].grip = nodes_[1].grip == Grip::open ? Grip::open
                     : can_slip()                 ? Grip::stuck
                                                  : Grip::loose;
    // Nothing would hold the body or the plate. The model sees the pull.
    if (std::ranges::all_of(nodes_, [](const Node& node) { return node.grip == Grip::open; })) {
      for (Node& node : nodes_) node.grip = tried.at(node.point.r);
    }
  }
  if (grips() == tried) return false;
  breaches_[tried] = breach / whole_force;
  if (breaches_.contains(grips()) || breaches_.size() == most_trials) {
    // The search goes round in a circle. The best grips are taken, and their breach is an error.
    const auto& [best, least] =
        *std::ranges::min_element(breaches_, {}, [](const auto& trial) { return trial.second; });
    for (Node& node : nodes_) node.grip = best.at(node.point.r);
    accepted_breach_ = least;
  }
  return true;
}

Grips ContactLine::grips() const {
  Grips grips;
  for (const Node& node : nodes_) grips[node.point.r] = node.grip;
  return grips;
}

ContactOutcome ContactLine::outcome(const Vector& committed, const Vector& unknowns) const {
  const Index on_axis = nodes_.front().dofs[downward];
  ContactOutcome outcome{.displacement = committed[on_axis] + unknowns[on_axis],
                         .breach = accepted_breach_.value_or(0)};
  if (contact_.can_open) {
    if (!contact_.opposite) outcome.displacement = unknowns[plate()];
    std::vector<double> gaps;
    for (const Node& node : nodes_) {
      outcome.nodes.push_back({node.point.r, node.grip});
      gaps.push_back(node.grip == Grip::open ? std::max(gap_at(node, committed, unknowns), 0.0)
                                             : 0);
    }
    outcome.widest_gap = peak_of(outcome.nodes, gaps);
  }
  const std::vector<Patch> all = patches(unknowns);
  std::vector<double> on_faces(nodes_.back().face + 1);
  double net_slip = 0;
  for (const Patch& patch : all) {
    on_faces[nodes_[patch.first].face] += patch.pressing;
    outcome.force += patch.pressing;
    net_slip += patch.slip;
  }
  double tension = 0;
  for (const double force : on_faces) tension += std::max(-force, 0.0);
  outcome.pull = tension > 0 ? tension / (outcome.force + 2 * tension) : 0;
  outcome.slip_direction = net_slip < 0 ? -1 : 1;

  const auto slipping = std::find_if(nodes_.begin() + 1, nodes_.end(),
                                     [](const Node& node) { return node.grip != Grip::stuck; });
  outcome.last_stuck = std::prev(slipping)->point.r;
  outcome.first_slipping = slipping != nodes_.end() ? slipping->point.r : outcome.last_stuck;
  const Patch& rim = all.back();
  outcome.rim_spacing = nodes_.back().point.r - nodes_[rim.first].point.r;
  if (can_slip() && slipping == nodes_.end() &&
      may_slip_unseen(rim.shear, contact_.friction * rim.pressing))
    outcome.unresolved_slip = 1;
  return outcome;
}

}  // namespace platen::solver::adaptive
