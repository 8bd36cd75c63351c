#include "platen/models/readings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "platen/io/format.h"
#include "platen/models/keys.h"

namespace platen::models {
namespace {

constexpr double round_off = 2e-13;
/// Stresses are derivatives, taken in cells much smaller than the body.
constexpr double stress_conditioning = 100;
constexpr double pressure_conditioning = 3;
/// Accuracy is promised from this many radii off a singular edge.
constexpr double edge_zone = 0.05;
constexpr std::size_t most_probes = 10000;

Point on_circle(Point centre, double radius, double turns) {
  const double angle = 2 * std::numbers::pi * turns;
  return {centre.r + radius * std::cos(angle), centre.z + radius * std::sin(angle)};
}

/// The mean of σ_xx over a disc in the plane x = probe.r, by a Gauss rule in polar coordinates.
double sensor_mean(const Field& field, const Probe& probe, int points) {
  const solver::elements::Rule& rule = solver::elements::gauss_rule(points);
  double mean = 0;
  for (int i = 0; i < points; ++i) {
    for (int j = 0; j < 2 * points; ++j) {
      // Half of the disc is enough, as it is symmetric about the plane of the axis.
      const Point offset = on_circle({}, *probe.sensor_diameter / 2 * rule.points[i],
                                     (j + 0.5) / (4 * points) - 0.25);
      const double r = std::hypot(probe.r, offset.r);
      const solver::Voigt stress = field.at({r, probe.z + offset.z}).value().stress;
      const double facing = probe.r * probe.r / (r * r);
      mean += rule.weights[i] * rule.points[i] / points *
              (facing * stress[solver::radial] + (1 - facing) * stress[solver::hoop]);
    }
  }
  return mean;
}

}  // namespace

Readings::Readings(const Field& field, double tolerance, LoadScale scale, double unsettled)
    : field_(&field), tolerance_(tolerance), scale_(scale), noise_(round_off + unsettled) {}

void Readings::add_global(Estimate& target, double value, double scale) {
  const double size = std::abs(value);
  list_.push_back({&target, value, tolerance_ * std::max(size, least_share_ * scale),
                   noise_ * std::max(size, scale)});
  last().scale = std::max(size, scale);
}

void Readings::add(Estimate& target, double value, double scale, double allowance) {
  add_unlisted(value, scale, allowance);
  last().target = &target;
}

void Readings::add_unlisted(double value, double scale, double allowance) {
  list_.push_back({nullptr, value,
                   allowance == unchecked ? unchecked : allowance * tolerance_ * scale,
                   noise_ * scale});
  last().scale = scale;
}

void Readings::magnify_last(double factor) {
  last().noise *= factor;
  last().scale *= factor;
}

void Readings::take_as_rigid(const Estimate& target) {
  solver::Reading& reading = *std::ranges::find(list_, &target, &solver::Reading::target);
  reading.nearby.clear();
  reading.kind = Kind::load_displacement;
}

void Readings::raise_cautions(const Cautions& cautions) {
  const std::array by_kind{cautions.load_displacement, cautions.displacement, cautions.stress,
                           cautions.edge_displacement};
  for (solver::Reading& reading : list_) {
    const auto& [last, before, witness] = by_kind.at(static_cast<std::size_t>(reading.kind));
    solver::Caution& own = reading.caution;
    own = {std::max(own.last, last), std::max(own.before, before), std::max(own.witness, witness)};
  }
}

void Readings::raise_least_errors(double share) {
  for (solver::Reading& reading : list_)
    reading.least_error = std::max(reading.least_error, share * reading.scale);
}

void Readings::raise_least_errors(Kind kind, double share) {
  for (solver::Reading& reading : list_) {
    if (reading.kind == kind)
      reading.least_error = std::max(reading.least_error, share * reading.scale);
  }
}

void Readings::mark_mesh_dependent(double share) {
  raise_least_errors(share);
  for (solver::Reading& reading : list_) reading.is_mesh_dependent = true;
}

void Readings::free_shape(double share) {
  for (solver::Reading& reading : list_) {
    if (reading.kind == Kind::load_displacement) continue;
    if (reading.kind == Kind::displacement && reading.value != 0)
      reading.least_error = std::max(reading.least_error, share * std::abs(reading.value));
    reading.is_mesh_dependent = true;
    reading.allowed_error = unchecked;
  }
}

std::vector<solver::Reading> Readings::take() {
  raise_cautions(usual_cautions);
  if (field_->dimensionless().mesh().engine == solver::EngineName::adaptive)
    raise_cautions(cautions_when_adapted);
  return std::move(list_);
}

void Readings::waive_tolerance() {
  for (solver::Reading& reading : list_) reading.allowed_error = unchecked;
}

void Readings::add_given(Estimate& target, double value) { list_.push_back({&target, value}); }

void Readings::add_at(Estimate* target, Point point, const Gauge& gauge, double scale,
                      double allowance, double conditioning) {
  const std::vector<Sample>& samples = samples_around(point);
  solver::Reading reading{target, gauge(samples.front()), unchecked, noise_ * conditioning * scale};
  if (allowance != unchecked) {
    reading.allowed_error = allowance * tolerance_ * scale;
  }
  reading.kind =
      std::isnan(samples.front().stress[0]) ? Kind::edge_displacement : Kind::displacement;
  reading.scale = conditioning * scale;
  for (const Sample& sample : samples) reading.nearby.push_back(gauge(sample));
  list_.push_back(std::move(reading));
}

// Cells are about as large as their distance from an edge, so an eighth of that distance is a good
// part of the error's wavelength at any degree in use.
const std::vector<Sample>& Readings::samples_around(Point point) {
  if (!around_.empty() && around_[0].point.r == point.r && around_[0].point.z == point.z) {
    return around_;
  }
  around_ = {field_->at(point).value()};
  const double reach = field_->distance_to_edge(point) / 8;
  if (std::isnan(around_[0].stress[0])) return around_;
  for (int i = 0; i < 8; ++i) {
    const std::optional<Sample> sample = field_->at(on_circle(point, reach, i / 8.0));
    if (sample && sample->region == around_[0].region) around_.push_back(*sample);
  }
  return around_;
}

void Readings::excuse_near(const std::vector<Point>& dimensionless_points) {
  for (const Point& point : dimensionless_points)
    excused_.push_back(field_->to_body({point}, false).point);
}

void Readings::doubt_unseen_stick(const solver::ContactOutcome& contact, double depth) {
  const bool is_open = !contact.nodes.empty() && contact.nodes[0].grip == solver::Grip::open;
  if (contact.last_stuck == 0 && !is_open)
    doubts_.push_back({depth, contact.first_slipping * field_->frame().radius});
}

void Readings::take_last_as_stress(Point point, double Sample::*ripple) {
  last().kind = Kind::stress;
  last().least_error = ripple_caution * (samples_around(point).front().*ripple);
  const auto reaches = [&](const Doubt& doubt) {
    return std::hypot(point.r, point.z - doubt.depth) < doubt.reach;
  };
  // A plain zero is that of symmetry, or of a drain.
  if (last().value == 0 || std::ranges::none_of(doubts_, reaches)) return;
  last().least_error = scale_.stress;
  last().allowed_error = unchecked;
}

bool Readings::is_excused(Point point) const {
  const double zone = edge_zone * field_->frame().radius * (1 - 1e-9);
  return field_->distance_to_edge(point) < zone || std::ranges::any_of(excused_, [&](Point other) {
           return std::hypot(point.r - other.r, point.z - other.z) < zone;
         });
}

void Readings::add_components(ProbeResult* result, Point point) {
  const double promised = is_excused(point) ? unchecked : 1;
  const auto target = [&](Estimate ProbeResult::*member) {
    return result != nullptr ? &(result->*member) : nullptr;
  };
  add_at(target(&ProbeResult::u_r), point, &Sample::u_r, scale_.displacement,
         promised * displacement_allowance, 10);
  add_at(target(&ProbeResult::u_z), point, &Sample::u_z, scale_.displacement,
         promised * displacement_allowance, 10);
  constexpr std::array stresses{&ProbeResult::sigma_r, &ProbeResult::sigma_theta,
                                &ProbeResult::sigma_z, &ProbeResult::tau_rz};
  for (int k = 0; k < 4; ++k)
    add_stress(target(stresses[k]), point, [k](const Sample& sample) { return sample.stress[k]; });
}

void Readings::add_stress(Estimate* target, Point point, const Gauge& gauge) {
  const double closeness =
      std::max(1.0, edge_zone * field_->frame().radius / field_->distance_to_edge(point));
  add_at(target, point, gauge, scale_.stress, is_excused(point) ? unchecked : stress_allowance,
         stress_conditioning * (std::isfinite(closeness) ? closeness : 1));
  take_last_as_stress(point, &Sample::stress_ripple);
}

// On a path, the adaptive engine's pore pressure is an unknown of its own, and no derivative.
bool Readings::has_stepped_pressure() const {
  return least_share_ == 1 && field_->dimensionless().mesh().engine == solver::EngineName::adaptive;
}

void Readings::add_pore_pressure(Estimate* target, Point point) {
  if (!has_stepped_pressure()) return add_stress(target, point, &Sample::pore_pressure);
  add_at(target, point, &Sample::pore_pressure, scale_.stress,
         is_excused(point) ? unchecked : displacement_allowance, pressure_conditioning);
  take_last_as_stress(point, &Sample::pressure_ripple);
}

void Readings::add_pore_pressure(double value) {
  add_unlisted(value, scale_.stress,
               has_stepped_pressure() ? displacement_allowance : stress_allowance);
  magnify_last(has_stepped_pressure() ? pressure_conditioning : stress_conditioning);
  last().kind = Kind::stress;
}

void Readings::at_another_time(const Field& field, bool was_reached,
                               const std::function<void()>& read) {
  const Field* const own = std::exchange(field_, &field);
  std::vector<Doubt> own_doubts = std::exchange(doubts_, {});
  const std::size_t first = list_.size();
  around_.clear();
  read();
  around_.clear();
  field_ = own;
  doubts_ = std::move(own_doubts);
  for (std::size_t i = first; !was_reached && i < list_.size(); ++i) list_[i].value = NAN;
}

void Readings::add_probes(const std::vector<Probe>& probes, std::vector<ProbeResult>& results) {
  results.resize(probes.size());
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Probe& probe = probes[i];
    add_components(&results[i], {probe.r, probe.z});
    if (!probe.sensor_diameter) continue;
    // Two rules of very different size show what the quadrature leaves, which is more than the
    // solution's own error where the face crosses an interface or passes near an edge.
    const double mean = sensor_mean(*field_, probe, 32);
    const double quadrature = 2 * std::max(std::abs(mean - sensor_mean(*field_, probe, 13)),
                                           std::abs(mean - sensor_mean(*field_, probe, 18)));
    const solver::Reading centre = last(3);
    add(results[i].sigma_r_sensor, mean, scale_.stress, unchecked);
    last().noise += quadrature + centre.noise;
    last().nearby = centre.nearby;
    last().least_error = centre.least_error;
    last().kind = Kind::stress;
  }
}

void Readings::add_tractions(std::vector<ContactTraction>& tractions) {
  constexpr int count = 20;
  tractions.resize(count);
  for (int i = 0; i < count; ++i) {
    const Point point{field_->frame().radius * i / count, field_->frame().origin_depth};
    tractions[i].r = point.r;
    for (const auto& [target, component] : {std::pair{&tractions[i].pressure, solver::axial},
                                            std::pair{&tractions[i].shear, solver::shear}}) {
      add_at(
          target, point, [k = component](const Sample& sample) { return sample.stress[k]; },
          scale_.stress, unchecked, stress_conditioning);
      // A coarse mesh may miss a stick zone, and then its traction may be any of its neighbours'.
      const auto is_close = [&](Point other) {
        return other.z == point.z &&
               std::abs(other.r - point.r) < 2 * edge_zone * field_->frame().radius;
      };
      if (std::ranges::any_of(excused_, is_close)) {
        const auto [least, most] = std::ranges::minmax(last().nearby);
        last().noise += most - least;
      }
      take_last_as_stress(point, &Sample::stress_ripple);
    }
  }
}

void Readings::add_whole_field() {
  for (const Point& edge : field_->edges()) {
    for (int ring = 0; ring < 12; ++ring) {
      const double distance = edge_zone * 1.15 * std::pow(1.6, ring) * field_->frame().radius;
      for (int i = 0; i < 12; ++i) {
        const Point point = on_circle(edge, distance, i / 12.0);
        if (point.r >= 0 && field_->at(point)) add_components(nullptr, point);
      }
    }
  }
}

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
        accuracy.tolerance, accuracy.degree ? "fixed mesh" : "best solution",
        outcome.field.dimensionless().mesh().degree, accuracy.tolerance * refined.excess));
  }
  for (std::size_t i = 0; i < outcome.probes.size(); ++i) {
    if (outcome.probes[i].sigma_z.is_defined()) continue;
    outcome.warnings.push_back(
        fmt::format("probe {} lies on a singular edge, where the stress has no finite limit", i));
  }
}

}  // namespace platen::models
