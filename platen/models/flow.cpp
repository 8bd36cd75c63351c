#include "platen/models/flow.h"

#include <fmt/format.h>

#include "platen/io/format.h"

namespace platen::models {
namespace {

/// Of the soil: less than this much leaves the whole body's answer as it is.
constexpr double telling_share = 0.02;

bool softens(const PathLog& log) { return log.shares.softening > telling_share; }

bool shears_freely(const PathLog& log, const FlowTraits& traits) {
  return traits.is_non_associated && !traits.is_uniform && log.shares.at_failure > telling_share;
}

bool has_free_shape(const PathLog& log, const FlowTraits& traits) {
  constexpr double least_flowing_share = 0.2;
  return traits.has_room_to_flow && log.shares.at_failure > least_flowing_share;
}

}  // namespace

solver::DegreeRange degrees_of_uneven_path(solver::DegreeRange range, double tolerance) {
  const int halvings = static_cast<int>(std::ceil(std::log2(1e-2 / tolerance) - 1e-9));
  return {range.first, std::min(range.last, range.first + 3 + std::max(halvings, 0))};
}

void finish_flow_readings(const PathLog& log, const FlowTraits& traits, Readings& readings,
                          Outcome& outcome) {
  if (!traits.is_uniform) readings.raise_cautions(cautions_in_flow);
  const bool is_pushed = log.limit.reach > 0;
  if (is_pushed) {
    readings.add_global(outcome.limit_load, log.collapse.empty() ? log.limit.load : NAN, 0);
    readings.last().noise += log.limit.remainder;
    readings.last().caution = cautions_on_a_path.load_displacement;
    // Its range is then far wider than a finer mesh could tell.
    if (shears_freely(log, traits)) readings.waive_tolerance();
  }
  if (traits.is_uniform) return;
  readings.raise_least_errors((is_pushed ? indicator_caution : indicator_caution_on_a_path) *
                              log.indicated);
  if (has_free_shape(log, traits)) readings.free_shape(least_spread_of_shape);
  const bool is_mesh_dependent = traits.necks || softens(log) || shears_freely(log, traits);
  if (!is_mesh_dependent) return;
  readings.mark_mesh_dependent(least_spread + (softens(log) && !is_pushed ? traits.fall / 2 : 0));
}

void explain_flow(const PathLog& log, const FlowTraits& traits, double tolerance,
                  Outcome& outcome) {
  outcome.limit_low = outcome.limit_high = outcome.limit_load;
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
  } else if (softens(log) && log.limit.last_load < (1 - tolerance) * log.limit.load) {
    const Estimate peak = outcome.limit_load;
    spread_limit(
        {std::min(log.limit.last_load, traits.critical_load), peak.error}, peak,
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
  if (!low.is_defined() || !high.is_defined()) {
    outcome.limit_load = outcome.limit_low = outcome.limit_high = {};
    outcome.is_accurate = false;
    outcome.warnings.push_back("the limit load is not unique, and no range was found for it: " +
                               reason);
    return;
  }
  Estimate& limit = outcome.limit_load;
  const double value = limit.is_defined() ? limit.value : (low.value + high.value) / 2;
  limit.value = std::max(low.value, std::min(value, high.value));
  limit.error =
      std::max(limit.value - low.value + low.error, high.value + high.error - limit.value);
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
