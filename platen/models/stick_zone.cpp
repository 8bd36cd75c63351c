#include "platen/models/stick_zone.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace platen::models {

std::optional<double> StickZone::focus() const {
  // Nearer the rim the rim's own rings resolve it; nearer the axis it carries next to no force.
  if (!radius_ || *radius_ > 1 - 2e-4) return {};
  return std::max(*radius_, 4e-3);
}

void StickZone::advise(solver::Contact& contact) const {
  contact.stick_guess = radius_.value_or(solver::bonded);
  contact.slip_guess = slip_direction_;
}

bool StickZone::follow(const solver::ContactOutcome& outcome) {
  const std::optional<double> graded = focus();
  radius_ = (outcome.last_stuck + outcome.first_slipping) / 2;
  slip_direction_ = outcome.slip_direction;
  if (outcome.last_stuck == outcome.first_slipping && !std::exchange(needs_fine_rim_, true))
    return true;
  if (!graded || !focus()) return graded.has_value() != focus().has_value();
  return std::abs(*focus() - *graded) > 0.01 * std::min(*graded, 1 - *graded);
}

void add_stick_radius(Readings& readings, Estimate& target, solver::ContactOutcome outcome,
                      double radius) {
  // In a ring of contact, the stick zone need not begin on the axis.
  const auto is_stuck = [](const solver::ContactNode& node) {
    return node.grip == solver::Grip::stuck;
  };
  if (!outcome.nodes.empty() && outcome.nodes[0].grip == solver::Grip::open) {
    const auto last = std::find_if(outcome.nodes.rbegin(), outcome.nodes.rend(), is_stuck);
    const bool has_any = last != outcome.nodes.rend();
    outcome.last_stuck = has_any ? last->radius : 0;
    outcome.first_slipping =
        has_any && last.base() != outcome.nodes.end() ? last.base()->radius : outcome.last_stuck;
  }
  // A mesh that is graded into the zone's edge places it to one node. Any other places it only to a
  // cell; and if all nodes stick, the last cell may still hide a ring of slip.
  constexpr double spacings_in_cell = 3;
  const double spacing = outcome.first_slipping - outcome.last_stuck;
  const double doubt = spacing == 0                  ? spacings_in_cell * outcome.rim_spacing
                       : readings.scale().is_of_path ? spacings_in_cell * spacing
                                                     : spacing;
  readings
      .add(&target, radius * (outcome.last_stuck + outcome.first_slipping) / 2, radius,
           Readings::unchecked)
      .known_error.mesh += radius * doubt;
}

void warn_of_pull(const solver::ContactOutcome& outcome, const std::string& name,
                  std::vector<std::string>& warnings) {
  if (outcome.breach > 0) {
    warnings.push_back(
        fmt::format("the zones of {} under the {} did not settle; the errors include the {:.2g} % "
                    "of the contact force by which the best of them break {}",
                    outcome.nodes.empty() ? "stick and slip" : "contact", name,
                    100 * outcome.breach, outcome.nodes.empty() ? "Coulomb's law" : "its laws"));
  }
  if (outcome.pull < 1e-5 || !outcome.nodes.empty()) return;
  warnings.push_back(fmt::format(
      "the {} would pull: {:.3g} % of the contact force is tension. The solution keeps the contact "
      "closed, where a real one would open: can_open = true lets it",
      name, 100 * outcome.pull));
}

}  // namespace platen::models
