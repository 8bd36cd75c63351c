#include "platen/sweeps/sampling.h"

#include <boost/random/sobol.hpp>
#include <cmath>
#include <memory>
#include <random>

namespace platen::sweeps {
namespace {

// Not a standard distribution, nor std::shuffle below: those differ from one library to the next.
double unit_fraction(std::uint64_t bits) {
  return std::ldexp(static_cast<double>(bits >> 11), -53);
}

}  // namespace

UnitPoints sobol_points(std::size_t dimensions, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<std::uint64_t> shifts(dimensions);
  for (std::uint64_t& shift : shifts) shift = random();
  const auto sequence = std::make_shared<boost::random::sobol>(dimensions);
  return [=](std::int64_t index) {
    // Boost leaves out the origin, without which the first 2ⁿ points are not balanced.
    if (index > 0) sequence->seed(index - 1);
    std::vector<double> point;
    point.reserve(dimensions);
    for (const std::uint64_t shift : shifts) {
      point.push_back(unit_fraction((index > 0 ? (*sequence)() : 0) ^ shift));
    }
    return point;
  };
}

UnitPoints latin_hypercube_points(std::size_t dimensions, std::int64_t count, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto columns = std::make_shared<std::vector<std::vector<double>>>(dimensions);
  for (std::vector<double>& column : *columns) {
    for (std::int64_t i = 0; i < count; ++i) {
      column.push_back((static_cast<double>(i) + unit_fraction(random())) /
                       static_cast<double>(count));
      std::swap(column.back(), column[random() % column.size()]);
    }
  }
  return [=](std::int64_t index) {
    std::vector<double> point;
    for (const std::vector<double>& column : *columns) point.push_back(column[index]);
    return point;
  };
}

}  // namespace platen::sweeps
