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

void add_stick_radius(Readings& readings, Estimate& target, const solver::ContactOutcome& outcome,
                      double radius) {
  readings.add(target, radius * (outcome.last_stuck + outcome.first_slipping) / 2, radius,
               Readings::unchecked);
  readings.last().noise +=
      radius * (outcome.first_slipping - outcome.last_stuck + 3 * outcome.unseen_slip);
}

void warn_of_pull(const solver::ContactOutcome& outcome, const std::string& name,
                  std::vector<std::string>& warnings) {
  if (outcome.breach > 0) {
    warnings.push_back(
        fmt::format("the zones of stick and slip under the {} did not settle; the errors include "
                    "the {:.2g} % of "
                    "the contact force by which the best of them break Coulomb's law",
                    name, 100 * outcome.breach));
  }
  if (outcome.pull < 1e-5) return;
  warnings.push_back(fmt::format(
      "the {} would pull: {:.2g} % of the contact force is tension. The solution keeps the contact "
      "closed, where a real one would open",
      name, 100 * outcome.pull));
}

}  // namespace platen::models
