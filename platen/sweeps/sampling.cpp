#include "platen/sweeps/sampling.h"

#include <fcntl.h>
#include <unistd.h>

#include <boost/random/sobol.hpp>
#include <cmath>
#include <memory>
#include <random>
#include <unordered_map>

#include "platen/io/error.h"
#include "platen/io/front_end.h"
#include "platen/sweeps/shared_file.h"

namespace platen::sweeps {
namespace {

// Not a standard distribution, nor std::shuffle below: those differ from one library to the next.
double unit_fraction(std::uint64_t bits) {
  return std::ldexp(static_cast<double>(bits >> 11), -53);
}

/// Step i of Fisher and Yates's shuffle: a new value goes to `place`, and what was there to i.
struct Insertion {
  double value;
  std::int64_t place;
};

Insertion draw_insertion(std::mt19937_64& random, std::int64_t i, std::int64_t count) {
  const double value =
      (static_cast<double>(i) + unit_fraction(random())) / static_cast<double>(count);
  return {value, static_cast<std::int64_t>(random() % (i + 1))};
}

std::vector<double> whole_column(std::mt19937_64& random, std::int64_t count) {
  std::vector<double> column(count);
  for (std::int64_t i = 0; i < count; ++i) {
    const auto [value, place] = draw_insertion(random, i, count);
    column[i] = column[place];
    column[place] = value;
  }
  return column;
}

/// The same from `first` to `end` alone: each of these places is traced back through the shuffle.
std::vector<double> part_of_column(std::mt19937_64& random, std::int64_t count, std::int64_t first,
                                   std::int64_t end) {
  constexpr std::int64_t block = 1 << 16;
  std::vector<std::mt19937_64> starts;
  for (std::int64_t start = 0; start < count; start += block) {
    starts.push_back(random);
    random.discard(2 * std::min(block, count - start));
  }
  std::vector<double> part(end - first);
  std::vector<bool> is_traced(count);
  std::fill(is_traced.begin() + first, is_traced.begin() + end, true);
  std::unordered_map<std::int64_t, std::int64_t> moved;  // From a place then, to the final one.
  const auto take = [&](std::int64_t place) {
    is_traced[place] = false;
    const auto node = moved.extract(place);
    return node ? node.mapped() : place;
  };
  std::vector<Insertion> steps;
  for (; !starts.empty(); starts.pop_back()) {
    io::allow_interruption();
    const std::int64_t start = block * (std::ssize(starts) - 1);
    steps.clear();
    for (std::int64_t i = start; i < std::min(start + block, count); ++i)
      steps.push_back(draw_insertion(starts.back(), i, count));
    for (std::int64_t i = start + std::ssize(steps) - 1; i >= start; --i) {
      const auto [value, place] = steps[i - start];
      if (is_traced[place]) part[take(place) - first] = value;
      if (!is_traced[i]) continue;
      const std::int64_t last = take(i);
      moved[place] = last;
      is_traced[place] = true;
    }
  }
  return part;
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

UnitPoints latin_hypercube_points(std::size_t dimensions, std::int64_t count, std::uint64_t seed,
                                  Team& team, const std::filesystem::path& folder) {
  constexpr std::size_t most_values_held = 100'000;
  std::mt19937_64 random(seed);
  if (folder.empty() || team.size() == 1 || dimensions * count <= most_values_held) {
    const auto columns = std::make_shared<std::vector<std::vector<double>>>(dimensions);
    for (std::vector<double>& column : *columns) column = whole_column(random, count);
    return [=](std::int64_t index) {
      std::vector<double> point;
      for (const std::vector<double>& column : *columns) point.push_back(column[index]);
      return point;
    };
  }

  if (team.is_leader()) io::prepare_folder(folder);
  const auto file = std::make_shared<SharedFile>(folder / "samples", team);
  const auto start_for = [&](int member) { return count * member / team.size(); };
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    const std::vector<double> part =
        part_of_column(random, count, start_for(team.rank()), start_for(team.rank() + 1));
    file->add({reinterpret_cast<const char*>(part.data()), part.size() * sizeof(double)});
    file->end_round();
  }
  team.sum(0);  // All have written their last part.
  const auto open = std::make_shared<io::OpenFile>(file->draft(), O_RDONLY);
  return [=](std::int64_t index) {
    std::vector<double> point(dimensions);
    for (double& share : point) {
      if (pread(**open, &share, sizeof(share), index * std::int64_t{sizeof(share)}) !=
          sizeof(share))
        throw io::OutputError(file->draft().string() + ": cannot read the samples back");
      index += count;
    }
    return point;
  };
}

}  // namespace platen::sweeps
