#include "platen/models/readings.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "platen/solver/stepping.h"

namespace platen::models {
namespace {

using solver::edge_zone;

/// Of a bulge that is not unique: it may lie anywhere along the height.
constexpr double spread_of_shape = 0.1;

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

Readings::Readings(const Field& field, double tolerance, LoadScale scale, const Quality& quality)
    : field_(&field), tolerance_(tolerance), scale_(scale), quality_(quality) {}

Quantity& Readings::add(Estimate* target, double value, double scale, double allowance, Kind kind) {
  const bool is_checked = quality_.has_tolerance && allowance != unchecked;
  return list_.emplace_back(
      Quantity{.target = target,
               .value = value,
               .kind = kind,
               .convergence = kind == Kind::integral ? quality_.of_integrals : quality_.at_points,
               .scale = scale,
               .allowed_error = is_checked ? allowance * tolerance_ * scale : unchecked,
               .sensitivity = scale * quality_.last_rate.value_or(0),
               .is_unique = quality_.is_unique});
}

Quantity& Readings::add_global(Estimate& target, double value, double scale) {
  const double size = std::abs(value);
  Quantity& quantity = add(&target, value, std::max(size, least_share() * scale), 1);
  quantity.scale = std::max(size, scale);
  return quantity;
}

Quantity& Readings::add_global_at_point(Estimate& target, double value, double scale) {
  Quantity& quantity = add_global(target, value, scale);
  quantity.kind = Kind::displacement;
  quantity.convergence = quality_.at_points;
  return quantity;
}

Quantity& Readings::add_load(Estimate& target, double value, double scale, bool is_given) {
  if (is_given && !quality_.last_rate)
    return list_.emplace_back(Quantity{.target = &target, .value = value, .is_given = true});
  Quantity& quantity = add_global(target, value, scale);
  // It is the load that ended the path, so its own changes tell its error.
  quantity.sensitivity = 0;
  if (quality_.last_rate)
    quantity.known_error.steps = solver::shortest_share_of_ramp * quantity.scale;
  return quantity;
}

void Readings::add_given(Estimate& target, double value) {
  list_.push_back({.target = &target, .value = value, .is_given = true});
}

void Readings::add_limit_load(Estimate& target, double value, double remainder,
                              bool has_tolerance) {
  Quantity& limit = add_global(target, value, 0);
  limit.known_error = {.truncation = remainder};
  if (has_tolerance) limit.allowed_error = tolerance_ * limit.scale;
}

Quantity& Readings::add_at(Estimate* target, Point point, const Gauge& gauge, double scale,
                           double allowance, double conditioning) {
  const std::vector<Sample>& samples = samples_around(point);
  Quantity& quantity = add(target, gauge(samples.front()), scale, allowance, Kind::displacement);
  quantity.scale *= conditioning;
  // On a singular edge it converges only as the cells there shrink.
  if (std::isnan(samples.front().stress[0]))
    quantity.convergence = std::max(quantity.convergence, solver::Convergence::uneven);
  for (const Sample& sample : samples) quantity.nearby.push_back(gauge(sample));
  return quantity;
}

void Readings::take_as_control(const Quantity& quantity) {
  if (control_.nearby.empty()) control_ = quantity;
}

solver::Observation Readings::take() {
  for (Quantity& quantity : list_) {
    if (quality_.has_unique_shape || quantity.kind == Kind::integral) continue;
    quantity.is_unique = false;
    quantity.allowed_error = unchecked;
    if (quantity.kind == Kind::displacement)
      quantity.known_error.spread += spread_of_shape * std::abs(quantity.value);
  }
  std::optional<std::size_t> end;
  if (scale_.is_of_path) {
    if (quality_.last_rate) end = list_.size();
    list_.push_back({.value = quality_.end,
                     .convergence = quality_.of_integrals,
                     .known_error = {.steps = solver::shortest_share_of_ramp}});
  }
  return {std::move(list_), std::move(control_), end, quality_.relative_error};
}

// Cells are about as large as their distance from an edge. An eighth of that distance is a good
// part of the error's wavelength at a high degree, and a quarter at the low degree that kinks call
// for. The cells at the edge itself are then not small either.
const std::vector<Sample>& Readings::samples_around(Point point) {
  if (!around_.empty() && around_[0].point.r == point.r && around_[0].point.z == point.z) {
    return around_;
  }
  around_ = {field_->at(point).value()};
  const bool has_large_cells = quality_.at_points == solver::Convergence::algebraic;
  if (std::isnan(around_[0].stress[0]) && !has_large_cells) return around_;
  const double distance = field_->distance_to_edge(point);
  const double reach = !has_large_cells ? distance / 8
                       : distance > 0   ? distance / 4
                                        : edge_zone * field_->frame().radius / 2;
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

void Readings::note_stick_zone(const solver::ContactOutcome& contact, double depth) {
  const bool is_open = !contact.nodes.empty() && contact.nodes[0].grip == solver::Grip::open;
  if (contact.last_stuck == 0 && !is_open)
    unresolved_.push_back({depth, contact.first_slipping * field_->frame().radius});
  if (scale_.is_of_path && contact.first_slipping > contact.last_stuck)
    excused_.push_back({contact.last_stuck * field_->frame().radius, depth});
}

bool Readings::is_excused(Point point) const {
  const double zone = edge_zone * field_->frame().radius * (1 - 1e-9);
  return field_->distance_to_edge(point) < zone || std::ranges::any_of(excused_, [&](Point other) {
           return std::hypot(point.r - other.r, point.z - other.z) < zone;
         });
}

Quantity& Readings::add_stress(Estimate* target, Point point, const Gauge& gauge, double allowance,
                               double conditioning) {
  Quantity& stress = add_at(target, point, gauge, scale_.stress,
                            is_excused(point) ? unchecked : allowance, conditioning);
  stress.kind = Kind::stress;
  // Near a limit the displacements run away, but the stresses follow the load.
  if (quality_.last_rate) stress.sensitivity = scale_.stress;
  const auto holds_point = [&](const UnresolvedZone& zone) {
    return std::hypot(point.r, point.z - zone.depth) < zone.radius;
  };
  // A plain zero is that of symmetry, or of a drain.
  if (stress.value != 0 && std::ranges::any_of(unresolved_, holds_point)) {
    stress.known_error.mesh += scale_.stress;
    stress.allowed_error = unchecked;
  }
  return stress;
}

void Readings::add_probe_stress(Estimate* target, Point point, const Gauge& gauge) {
  const double closeness =
      std::max(1.0, edge_zone * field_->frame().radius / field_->distance_to_edge(point));
  add_stress(target, point, gauge, stress_allowance,
             stress_conditioning * (std::isfinite(closeness) ? closeness : 1));
}

void Readings::add_components(ProbeResult* result, Point point, bool is_on_plate) {
  const double allowance = is_excused(point) ? unchecked : displacement_allowance;
  const auto target = [&](Estimate ProbeResult::*member) {
    return result != nullptr ? &(result->*member) : nullptr;
  };
  add_at(target(&ProbeResult::u_r), point, &Sample::u_r, scale_.displacement, allowance);
  Quantity& settlement =
      add_at(target(&ProbeResult::u_z), point, &Sample::u_z, scale_.displacement, allowance);
  // It has the plate's error then, and not that of its neighbours.
  if (is_on_plate) {
    settlement.nearby.clear();
    settlement.kind = Kind::integral;
    settlement.convergence = quality_.of_integrals;
  }
  constexpr std::array stresses{&ProbeResult::sigma_r, &ProbeResult::sigma_theta,
                                &ProbeResult::sigma_z, &ProbeResult::tau_rz};
  for (int k = 0; k < 4; ++k) {
    add_probe_stress(target(stresses[k]), point,
                     [k](const Sample& sample) { return sample.stress[k]; });
  }
}

// On a path, the adaptive engine's pore pressure is an unknown of its own, and no derivative.
bool Readings::has_stepped_pressure() const {
  return scale_.is_of_path && field_->dimensionless().mesh().engine == solver::EngineName::adaptive;
}

void Readings::add_pore_pressure(Estimate* target, Point point) {
  if (!has_stepped_pressure()) return add_probe_stress(target, point, &Sample::pore_pressure);
  add_stress(target, point, &Sample::pore_pressure, displacement_allowance, stress_conditioning);
}

void Readings::add_pore_pressure(Estimate* target, double value) {
  add(target, value, scale_.stress,
      has_stepped_pressure() ? displacement_allowance : stress_allowance, Kind::stress)
      .scale *= stress_conditioning;
}

void Readings::before_the_end(const std::function<void()>& read) {
  const std::optional<double> rate = std::exchange(quality_.last_rate, std::nullopt);
  read();
  quality_.last_rate = rate;
}

void Readings::at_another_time(const Field& field, bool was_reached,
                               const std::function<void()>& read) {
  const Field* const own = std::exchange(field_, &field);
  std::vector<UnresolvedZone> own_zones = std::exchange(unresolved_, {});
  const std::vector<Point> own_excused = excused_;
  const std::size_t first = list_.size();
  around_.clear();
  before_the_end(read);
  around_.clear();
  field_ = own;
  unresolved_ = std::move(own_zones);
  excused_ = own_excused;
  for (std::size_t i = first; !was_reached && i < list_.size(); ++i) list_[i].value = NAN;
}

void Readings::add_sensor(const Probe& probe, const Quantity& centre, Estimate& target) {
  Quantity sensor = centre;
  sensor.target = &target;
  sensor.value = sensor_mean(*field_, probe, 32);
  sensor.allowed_error = unchecked;
  // Two rules of very different size show what the quadrature leaves, which is more than the
  // solution's own error where the face crosses an interface or passes near an edge.
  sensor.known_error.mesh += 2 * std::max(std::abs(sensor.value - sensor_mean(*field_, probe, 13)),
                                          std::abs(sensor.value - sensor_mean(*field_, probe, 18)));
  list_.push_back(std::move(sensor));
}

void Readings::add_probes(const std::vector<Probe>& probes, std::vector<ProbeResult>& results,
                          const std::function<bool(const Probe&)>& is_on_plate) {
  results.resize(probes.size());
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Probe& probe = probes[i];
    add_components(&results[i], {probe.r, probe.z}, is_on_plate && is_on_plate(probe));
    if (!probe.sensor_diameter) continue;
    const auto radial =
        std::ranges::find(list_.rbegin(), list_.rend(), &results[i].sigma_r, &Quantity::target);
    add_sensor(probe, *radial, results[i].sigma_r_sensor);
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
      Quantity& traction = add_stress(
          target, point, [k = component](const Sample& sample) { return sample.stress[k]; },
          unchecked, stress_conditioning);
      // A coarse mesh may miss a stick zone, and then its traction may be any of its neighbours'.
      const auto is_close = [&](Point other) {
        return other.z == point.z &&
               std::abs(other.r - point.r) < 2 * edge_zone * field_->frame().radius;
      };
      if (std::ranges::any_of(excused_, is_close)) {
        const auto [least, most] = std::ranges::minmax(traction.nearby);
        traction.known_error.mesh += most - least;
      }
    }
  }
}

void Readings::add_whole_field() {
  for (const Point& edge : field_->edges()) {
    for (int ring = 0; ring < 12; ++ring) {
      const double distance = edge_zone * 1.15 * std::pow(1.6, ring) * field_->frame().radius;
      for (int i = 0; i < 12; ++i) {
        const Point point = on_circle(edge, distance, i / 12.0);
        if (point.r >= 0 && field_->at(point)) add_components(nullptr, point, false);
      }
    }
  }
}

}  // namespace platen::models
