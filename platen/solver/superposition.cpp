#include "platen/solver/superposition.h"

#include <cmath>

namespace platen::solver {
namespace {

class SumOfFields final : public AnyField {
 public:
  SumOfFields(std::vector<std::pair<double, Solution>> parts, const Voigt& initial_stress)
      : parts_(std::move(parts)), initial_stress_(initial_stress) {}

  std::optional<Sample> at(Point point, int region) const override {
    Sample sum{.point = point, .stress = initial_stress_};
    for (const auto& [weight, solution] : parts_) {
      const std::optional<Sample> own = solution.field->at(point, region);
      if (!own) return {};
      region = sum.region = own->region;
      sum.u_r += weight * own->u_r;
      sum.u_z += weight * own->u_z;
      sum.stress = plus(sum.stress, weight, plus(own->stress, -1, initial_stress_));
      sum.strain = plus(sum.strain, weight, own->strain);
      sum.pore_pressure += weight * own->pore_pressure;
    }
    return sum;
  }
  LimitedShares limited_shares(double /*reach*/) const override { return {}; }
  double mean_on(const Line& line, Direction direction) const override {
    return sum_of([&](const AnyField& field) { return field.mean_on(line, direction); });
  }
  MeshFacts mesh() const override { return parts_.front().second.field->mesh(); }
  double mean_pore_pressure(int region) const override {
    return sum_of([&](const AnyField& field) { return field.mean_pore_pressure(region); });
  }

 private:
  double sum_of(const std::function<double(const AnyField&)>& quantity) const {
    double sum = 0;
    for (const auto& [weight, solution] : parts_) sum += weight * quantity(*solution.field);
    return sum;
  }

  std::vector<std::pair<double, Solution>> parts_;
  Voigt initial_stress_;
};

}  // namespace

Solution superpose(const std::vector<std::pair<double, Solution>>& parts,
                   const Voigt& initial_stress) {
  if (parts.size() == 1 && parts[0].first == 1) return parts[0].second;
  Solution sum{std::make_shared<SumOfFields>(parts, initial_stress),
               std::vector<ContactOutcome>(parts[0].second.contacts.size())};
  for (const auto& [weight, solution] : parts) {
    sum.relative_error = envelope_of(sum.relative_error, solution.relative_error);
    for (std::size_t i = 0; i < sum.contacts.size(); ++i) {
      sum.contacts[i].force += weight * solution.contacts[i].force;
      sum.contacts[i].displacement += weight * solution.contacts[i].displacement;
    }
  }
  return sum;
}

}  // namespace platen::solver
