#include "platen/verification/check.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace platen::verification {

Measure relative(std::string quantity, Estimate computed, double reference, double tolerance) {
  return {std::move(quantity), computed, reference, std::abs(computed.value / reference - 1),
          tolerance};
}

Measure absolute(std::string quantity, Estimate computed, double reference, double tolerance) {
  return {std::move(quantity), computed, reference, std::abs(computed.value - reference),
          tolerance};
}

Measure at_most(std::string quantity, double computed, double limit) {
  return absolute(std::move(quantity), {.value = computed}, 0, limit);
}

bool Check::passed() const {
  return failure.empty() && !measures.empty() && std::ranges::all_of(measures, &Measure::passed);
}

const Measure* Check::tightest() const {
  const auto used = [](const Measure& measure) {
    return std::isnan(measure.deviation) ? std::numeric_limits<double>::infinity()
                                         : measure.deviation / measure.tolerance;
  };
  return measures.empty() ? nullptr : &*std::ranges::max_element(measures, {}, used);
}

}  // namespace platen::verification
