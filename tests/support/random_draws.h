#pragma once

#include <cmath>
#include <random>

namespace platen::test {

/// Random numbers that a seed fixes on every platform.
class RandomDraws {
 protected:
  explicit RandomDraws(unsigned seed) : generator_(seed) {}

  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(generator_()) / std::mt19937::max());
  }
  double log_between(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  bool chance(double probability) { return between(0, 1) < probability; }

 private:
  std::mt19937 generator_;
};

}  // namespace platen::test
