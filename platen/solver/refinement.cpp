#include "platen/solver/refinement.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "platen/solver/error.h"
#include "platen/solver/spectral/element.h"

namespace platen::solver {
namespace {

using Readings = std::vector<Reading>;
constexpr double unbounded = std::numeric_limits<double>::infinity();

constexpr double ring_ratio = 0.15;

double distance(const Reading& a, const Reading& b) {
  double largest = std::abs(a.value - b.value);
  for (std::size_t i = 0; i < a.nearby.size(); ++i) {
    largest = std::max(largest, std::abs(a.nearby[i] - b.nearby[i]));
  }
  return std::isnan(largest) ? unbounded : largest;
}

/// Errors fall geometrically with the degree. If they at least halve, the last change bounds the
/// error that is left. The change before it guards against a chance agreement of two degrees, and
/// the witness against one of all three.
double error_from(const Reading& finest, const Reading& middle, const Reading& coarsest,
                  double witness_change) {
  const Caution& caution = finest.caution;
  const double last = distance(finest, middle);
  const double before = distance(middle, coarsest);
  if (last == unbounded || before == unbounded) return unbounded;
  if (std::max(last, before) <= finest.noise) witness_change = 0;  // The boundary prescribes it.
  const double fall = before > 0 ? std::min(last / before, 0.8) : 0.8;
  const double tail = std::max(1.0, 1.5 * fall / (1 - fall));
  return std::max({caution.last * tail * last,
                   std::max(caution.before, finest.expected_fall) * before,
                   caution.witness * witness_change * finest.scale, finest.least_error}) +
         finest.noise;
}

/// For a reading that need not converge: twice its distance from those of the coarser meshes.
double spread_of(const Reading& finest, std::initializer_list<const Reading*> others) {
  double spread = finest.least_error;
  for (const Reading* other : others) spread = std::max(spread, 2 * distance(finest, *other));
  return spread + finest.noise;
}

/// How much the solution as a whole still changes, relative to its size; 0 without a witness.
double witness_change(const Readings& finest, const Readings& middle, const Readings& coarsest) {
  const std::size_t i = std::ranges::find_if(finest, &Reading::is_witness) - finest.begin();
  if (i == finest.size()) return 0;
  const double change =
      std::max(distance(finest[i], middle[i]), 0.08 * distance(middle[i], coarsest[i])) /
      finest[i].scale;
  return std::isfinite(change) ? change : 0;
}

/// An estimate that falls much faster than errors do has met a stall.
double least_after(double earlier_error, const Reading& reading) {
  return earlier_error == unbounded ? 0
                                    : std::min(reading.caution.before / 3, 0.12) * earlier_error;
}

double excess_of(const Readings& readings, const std::vector<double>& errors) {
  double excess = 0;
  for (std::size_t i = 0; i < readings.size(); ++i) {
    const Reading& reading = readings[i];
    if (!std::isfinite(reading.value) || errors[i] == 0 || reading.allowed_error == unbounded)
      continue;
    excess = std::max(excess, errors[i] / reading.allowed_error);
  }
  return excess;
}

void deliver(const Readings& readings, const std::vector<double>& errors) {
  for (std::size_t i = 0; i < readings.size(); ++i) {
    if (readings[i].target == nullptr) continue;
    const bool is_defined = std::isfinite(readings[i].value) && std::isfinite(errors[i]);
    *readings[i].target = is_defined ? Estimate{readings[i].value, errors[i]} : Estimate{};
  }
}

struct Level {
  Resolution resolution;
  Readings readings;
  std::vector<double> errors;
  double excess = unbounded;

  /// Whether the worst reading is held back by what no finer mesh removes.
  bool is_at_noise() const {
    return std::ranges::any_of(readings, [&](const Reading& reading) {
      return reading.noise > reading.allowed_error * std::max(1.0, excess / 2);
    });
  }
};

/// The first level in the range whose errors are all allowed, or else the best one.
Level converge(DegreeRange degrees, const Evaluate& evaluate, const std::function<void()>& keep) {
  constexpr int patience = 3;
  const int first_degree = degrees.first;
  Readings coarsest = evaluate({first_degree - 2});
  Readings middle = evaluate({first_degree - 1});
  const Readings first = middle;
  std::vector<double> earlier;
  Level best;
  for (int degree = first_degree; degree <= std::max(first_degree, degrees.last); ++degree) {
    Level level{{degree}};
    try {
      level.readings = evaluate({degree});
    } catch (const SolveError&) {
      if (degree == first_degree) throw;
      break;  // The coarser solutions stand, with their errors.
    }
    const double witnessed = witness_change(level.readings, middle, coarsest);
    for (std::size_t i = 0; i < level.readings.size(); ++i) {
      const Reading& reading = level.readings[i];
      const double error = reading.is_mesh_dependent
                               ? spread_of(reading, {&middle[i], &coarsest[i], &first[i]})
                               : error_from(reading, middle[i], coarsest[i], witnessed);
      level.errors.push_back(earlier.empty() ? error
                                             : std::max(error, least_after(earlier[i], reading)));
    }
    earlier = level.errors;
    level.excess = excess_of(level.readings, level.errors);
    const bool is_at_noise = level.is_at_noise();
    const bool is_mesh_dependent = std::ranges::all_of(level.readings, &Reading::is_mesh_dependent);
    coarsest = std::exchange(middle, level.readings);
    if (degree == first_degree || is_mesh_dependent || level.excess < best.excess) {
      best = std::move(level);
      keep();
    }
    if (best.excess <= 1 || degree - best.resolution.degree == patience ||
        ((is_at_noise || is_mesh_dependent) && degree > first_degree)) {
      break;
    }
  }
  return best;
}

}  // namespace

meshes::Grading grading_for(Resolution resolution, double strength, double nearest_probe) {
  // ρ^λ becomes about s² in the core, unless the degree is too low to hold a uniform strain then.
  const int power = std::clamp(static_cast<int>(2 / strength), 1, resolution.degree - 1);
  // Outer rings stay as they are from one degree to the next, so that their error falls evenly. The
  // energy in the core, which goes as its size to the power 2λ, halves with each degree.
  const double wanted = std::pow(0.5, (resolution.degree - 2) / (2 * strength));
  const double core = std::max(wanted * std::min(1.0, nearest_probe), 1e-11);
  meshes::Grading grading{.power = power};
  for (double share = 1;
       resolution.rings ? std::ssize(grading.shares) < *resolution.rings : share > core;) {
    share =
        resolution.rings ? ring_ratio * share : std::clamp(core, ring_ratio * share, 0.7 * share);
    if (grading.shares.empty()) share = ring_ratio;
    grading.shares.push_back(share);
  }
  return grading;
}

int first_degree_for(double tolerance) {
  const double digits = std::clamp(-std::log10(tolerance), 4.0, 12.0);
  return static_cast<int>(std::lround(1.5 + 0.75 * digits));
}

Refined refine(const Accuracy& accuracy, const Evaluate& evaluate,
               const std::function<void()>& keep, std::optional<DegreeRange> degrees) {
  if (!degrees) degrees = {first_degree_for(accuracy.tolerance), elements::highest_degree};
  Level level;
  if (accuracy.degree) {
    level.resolution = {*accuracy.degree, accuracy.rings};
    level.readings = evaluate(level.resolution);
    keep();
    const Level converged =
        converge({std::max(degrees->first, *accuracy.degree + 2), degrees->last}, evaluate, [] {});
    for (std::size_t i = 0; i < level.readings.size(); ++i) {
      level.errors.push_back(std::abs(level.readings[i].value - converged.readings[i].value) +
                             converged.errors[i]);
    }
    level.excess = excess_of(level.readings, level.errors);
  } else {
    level = converge(*degrees, evaluate, keep);
  }
  deliver(level.readings, level.errors);
  return {level.excess <= 1, level.resolution, level.excess};
}

}  // namespace platen::solver
