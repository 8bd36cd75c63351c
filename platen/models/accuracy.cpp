#include "platen/models/accuracy.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "platen/io/format.h"
#include "platen/models/keys.h"

namespace platen::models {
namespace {

constexpr std::size_t most_probes = 10000;

}  // namespace

void validate(const Accuracy& accuracy, bool flows) {
  require("", keys::tolerance, accuracy.tolerance);
  if (flows && accuracy.engine == solver::EngineName::spectral) {
    throw KeyError("engine",
                   "found spectral with a law that yields, large strain, a membrane, or water in a "
                   "case that is not linear; expected adaptive or auto");
  }
  constexpr double finest_for_flow = 1e-5;
  if (flows && accuracy.tolerance < finest_for_flow) {
    refuse("", keys::tolerance, accuracy.tolerance,
           "1e-5 or more, with a law that yields, large strain, a membrane, or water that is "
           "followed in steps");
  }
  if (accuracy.degree) require("mesh", keys::degree, *accuracy.degree);
  if (accuracy.degree && (flows || accuracy.engine == solver::EngineName::adaptive)) {
    throw KeyError("mesh.degree", "found it with the adaptive engine, which makes its own mesh");
  }
  if (!accuracy.rings) return;
  require("mesh", keys::rings, *accuracy.rings);
  if (!accuracy.degree) throw KeyError("mesh.rings", "found it alone; expected mesh.degree too");
}

std::unique_ptr<solver::Engine> engine_for(const Accuracy& accuracy, bool has_history, bool flows) {
  return make_engine(accuracy.engine, {accuracy.tolerance, has_history, flows});
}

void validate(const std::vector<Probe>& probes, meshes::Span radii, meshes::Span depths) {
  if (probes.size() > most_probes) {
    throw KeyError("probe",
                   fmt::format("found {} probes; expected {} at most", probes.size(), most_probes));
  }
  const auto is_within = [](meshes::Span span, double value) {
    const double rounding = 1e-14 * std::abs(value);
    return value + rounding >= span.from && value - rounding <= span.to;
  };
  const auto inside = [](meshes::Span span) {
    const auto length = [](double value) { return io::format_quantity(value, keys::length); };
    return fmt::format("a point in the body, not outside it: from {} {}", length(span.from),
                       std::isfinite(span.to) ? "to " + length(span.to) : "on");
  };
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const std::string table = fmt::format("probe.{}", i);
    const auto& [r, z, sensor] = probes[i];
    if (!is_within(radii, r)) refuse(table, keys::probe_r, r, inside(radii));
    if (!is_within(depths, z)) refuse(table, keys::probe_z, z, inside(depths));
    require(table, keys::probe_r, r);
    require(table, keys::probe_z, z);
    if (!sensor) continue;
    require(table, keys::sensor_diameter, *sensor);
    if (!is_within(radii, std::hypot(r, *sensor / 2)) || !is_within(depths, z + *sensor / 2) ||
        z - *sensor / 2 < depths.from - 1e-14 * *sensor) {
      refuse(table, keys::sensor_diameter, *sensor, "a face that lies wholly in the body");
    }
  }
}

double nearest_probe(const std::vector<Probe>& probes, Point edge) {
  double nearest = std::numeric_limits<double>::infinity();
  for (const Probe& probe : probes) {
    const double distance = std::hypot(probe.r - edge.r, probe.z - edge.z);
    if (distance > 1e-13 * edge.r) nearest = std::min(nearest, distance);
  }
  return nearest;
}

void conclude(const solver::Refined& refined, const Accuracy& accuracy, Outcome& outcome) {
  outcome.is_accurate = refined.is_accurate && outcome.collapse.empty();
  if (!outcome.collapse.empty()) {
    outcome.warnings.push_back(outcome.collapse +
                               "; the results are those of the last equilibrium");
  }
  if (!refined.is_accurate) {
    outcome.warnings.push_back(fmt::format(
        "the tolerance {:g} was not reached: the {} (degree {}) meets {:.1e}, and the errors shown "
        "are its own",
        accuracy.tolerance, accuracy.degree ? "fixed mesh" : "finest solution",
        outcome.field.dimensionless().mesh().degree, accuracy.tolerance * refined.excess));
  }
  for (std::size_t i = 0; i < outcome.probes.size(); ++i) {
    if (outcome.probes[i].sigma_z.is_defined()) continue;
    outcome.warnings.push_back(
        fmt::format("probe {} lies on a singular edge, where the stress has no finite limit", i));
  }
}

}  // namespace platen::models
