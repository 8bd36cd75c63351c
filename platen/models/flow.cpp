#include "platen/models/flow.h"

#include <fmt/format.h>

#include "platen/io/format.h"

namespace platen::models {
namespace {

/// Of the soil: less than this much leaves the whole body's answer as it is.
constexpr double telling_share = 0.02;

/// Where the answer is not unique, three meshes may still choose the same one. So the spread is no
/// less than this share of each result's scale.
constexpr double least_spread = 0.005;

bool softens(const PathLog& log) { return log.shares.softening > telling_share; }

bool shears_freely(const PathLog& log, const FlowTraits& traits) {
  return traits.is_non_associated && !traits.is_uniform && log.shares.at_failure > telling_share;
}

bool has_free_shape(const PathLog& log, const FlowTraits& traits) {
  constexpr double least_flowing_share = 0.2;
  return traits.has_room_to_flow && log.shares.at_failure > least_flowing_share;
}

bool depends_on_mesh(const PathLog& log, const FlowTraits& traits) {
  return !traits.is_uniform && (traits.necks || softens(log) || shears_freely(log, traits));
}

}  // namespace

solver::DegreeRange degrees_of_uneven_path(solver::DegreeRange range, double tolerance) {
  const int halvings = static_cast<int>(std::ceil(std::log2(1e-2 / tolerance) - 1e-9));
  return {range.first, std::min(range.last, range.first + 5 + std::max(halvings, 0))};
}

Quality with_non_uniqueness(Quality quality, const PathLog& log, const FlowTraits& traits) {
  quality.has_unique_shape = !has_free_shape(log, traits);
  quality.is_unique = !depends_on_mesh(log, traits);
  if (quality.is_unique) return quality;
  // A narrower band would have lost its strength sooner, and a wider one later.
  const bool is_past_peak = softens(log) && log.limit.reach == 0;
  quality.relative_error.spread = least_spread + (is_past_peak ? traits.fall / 2 : 0);
  return quality;
}

void read_limit_load(const PathLog& log, const FlowTraits& traits, Readings& readings,
                     Outcome& outcome) {
  if (log.limit.reach == 0) return;
  // With ψ < φ its range is far wider than a finer mesh could tell.
  readings.add_limit_load(outcome.limit_load, log.collapse.empty() ? log.limit.load : NAN,
                          log.limit.remainder, !shears_freely(log, traits));
}

void explain_flow(const PathLog& log, const FlowTraits& traits, double tolerance,
                  Outcome& outcome) {
  outcome.limit_low = outcome.limit_high = outcome.limit_load;
  outcome.is_unique =
      !(has_free_shape(log, traits) || traits.necks || softens(log) || shears_freely(log, traits));
  if (has_free_shape(log, traits) && log.limit.reach == 0) {
    outcome.warnings.emplace_back(
        "soil that does not harden may flow anywhere between the dead zones of so tall a specimen, "
        "so its shape is not unique: the values at points have a spread for their ±, and no "
        "tolerance");
  }
  if (traits.necks) {
    outcome.warnings.push_back(std::string("the ram's pull falls as the specimen lengthens, so it "
                                           "necks, and the answer is not unique: ") +
                               (traits.is_uniform
                                    ? "this is the one that stays uniform"
                                    : "± is the spread of the meshes, widened, and no bound"));
  }
  if (softens(log) && traits.is_uniform) {
    outcome.warnings.emplace_back(
        "the clay softens, and past its peak the answer is not unique: this is the one that stays "
        "uniform, where a real specimen would shear in a band and lose its strength sooner");
    // The peak of a uniform specimen comes before that, and so keeps its own error.
    if (traits.critical_load < outcome.limit_load.value)
      outcome.limit_low = {traits.critical_load, 0};
  } else if (softens(log) && log.limit.last_load < (1 - tolerance) * log.limit.load) {
    const Estimate peak = outcome.limit_load;
    spread_limit(
        {std::min(log.limit.last_load, traits.critical_load), peak.error, peak.budget}, peak,
        std::isfinite(traits.critical_load)
            ? "the clay softens, so the peak depends on the mesh; the low end is the critical state"
            : "the clay softens, so the peak depends on the mesh; the low end is where the push "
              "ended, and the load may fall further",
        tolerance, outcome);
  } else if (softens(log) || (shears_freely(log, traits) && log.limit.reach == 0)) {
    outcome.warnings.push_back(fmt::format(
        "{}, so the answer depends on the mesh and need not be unique; ± is the spread of the "
        "meshes, widened, and no bound",
        softens(log) ? "the clay softens"
                     : "the soil yields with a dilation angle below its friction angle"));
  }
}

void spread_limit(Estimate low, Estimate high, const std::string& reason, double tolerance,
                  Outcome& outcome) {
  outcome.is_unique = false;
  if (!low.is_defined() || !high.is_defined()) {
    outcome.limit_load = outcome.limit_low = outcome.limit_high = {};
    outcome.is_accurate = false;
    outcome.warnings.push_back("the limit load is not unique, and no range was found for it: " +
                               reason);
    return;
  }
  Estimate& limit = outcome.limit_load;
  const double value = limit.is_defined() ? limit.value : (low.value + high.value) / 2;
  const double within = std::max(low.value, std::min(value, high.value));
  const Estimate& further =
      within - low.value + low.error > high.value + high.error - within ? low : high;
  limit =
      estimate_of(within, further.budget + ErrorBudget{.spread = std::abs(further.value - within)});
  outcome.limit_low = low;
  outcome.limit_high = high;
  const bool is_narrow = limit.error <= tolerance * limit.value;
  outcome.is_accurate = outcome.is_accurate && is_narrow;
  outcome.warnings.push_back(
      fmt::format("the limit load is not unique, and lies between {} and {}{}: {}",
                  io::format_quantity(low.value, io::Dimension::stress),
                  io::format_quantity(high.value, io::Dimension::stress),
                  is_narrow ? "" : ", which is wider than the tolerance", reason));
}

Law with_full_dilation(Law law) {
  if (auto* soil = std::get_if<MohrCoulomb>(&law)) soil->dilation_angle = soil->friction_angle;
  return law;
}

}  // namespace platen::models
