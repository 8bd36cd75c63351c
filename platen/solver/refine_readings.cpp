// The released refine(), on top of converge().

#include <algorithm>

#include "platen/solver/convergence.h"
#include "platen/solver/spectral/element.h"

namespace platen::solver {
namespace {

Quantity::Kind kind_of(Reading::Kind kind) {
  if (kind == Reading::Kind::load_displacement) return Quantity::Kind::integral;
  return kind == Reading::Kind::stress ? Quantity::Kind::stress : Quantity::Kind::displacement;
}

/// Turns the readings of one degree after another into observations. Their errors are made no less
/// than their cautions ask for.
class ReadingsObserver {
 public:
  Observation observe(const std::vector<Reading>& readings) {
    Observation observation;
    for (const Reading& reading : readings) {
      observation.quantities.push_back({.target = reading.target,
                                        .value = reading.value,
                                        .nearby = reading.nearby,
                                        .kind = kind_of(reading.kind),
                                        .allowed_error = reading.allowed_error,
                                        .known_error = {.iteration = reading.noise},
                                        .is_unique = !reading.is_mesh_dependent});
    }
    std::vector<double> changes(readings.size());
    double witness_change = 0;
    for (std::size_t i = 0; i < previous_.size(); ++i) {
      changes[i] = distance(observation.quantities[i], previous_[i]);
      if (readings[i].is_witness && readings[i].scale > 0)
        witness_change = changes[i] / readings[i].scale;
    }
    changes_before_.resize(readings.size());
    for (std::size_t i = 0; i < readings.size(); ++i) {
      const Reading& reading = readings[i];
      const auto& [last, before, witness] = reading.caution;
      const double asked_for =
          std::max({reading.least_error, last * changes[i],
                    std::max(before, reading.expected_fall) * changes_before_[i],
                    witness * witness_change * reading.scale});
      // Every estimate holds the last change already.
      observation.quantities[i].known_error.mesh =
          asked_for > changes[i] ? asked_for - changes[i] : 0;
    }
    previous_ = observation.quantities;
    changes_before_ = std::move(changes);
    return observation;
  }

 private:
  std::vector<Quantity> previous_;
  std::vector<double> changes_before_;
};

}  // namespace

Refined refine(const Accuracy& accuracy, const Evaluate& evaluate,
               const std::function<void()>& keep, std::optional<DegreeRange> degrees) {
  ReadingsObserver observer;
  return converge(
      accuracy,
      {degrees.value_or(
          DegreeRange{first_degree_for(accuracy.tolerance), elements::highest_degree})},
      [&](Resolution resolution) { return observer.observe(evaluate(resolution)); }, keep);
}

}  // namespace platen::solver
