#include "platen/solver/adaptive/field.h"

#include <deal.II/base/polynomial.h>
#include <deal.II/base/quadrature_lib.h>

#include <algorithm>
#include <map>

namespace platen::solver::adaptive {

struct GaussBasis {
  dealii::QGauss<1> rule;
  std::vector<dealii::Polynomials::Polynomial<double>> polynomials;
};

namespace {

const GaussBasis& gauss_basis(int points) {
  static std::map<int, GaussBasis> known;
  if (!known.contains(points)) {
    const dealii::QGauss<1> rule(points);
    known.emplace(
        points,
        GaussBasis{rule, dealii::Polynomials::generate_complete_Lagrange_basis(rule.get_points())});
  }
  return known.at(points);
}

bool is_between(double low, double value, double high) {
  const double rounding = 1e-14 * std::abs(value);
  return low - rounding <= value && value <= high + rounding;
}

}  // namespace

Field::Field(std::vector<Box> boxes, std::vector<GaussValue> values, MeshFacts facts,
             std::vector<Point> edges, double far)
    : boxes_(std::move(boxes)),
      values_(std::move(values)),
      basis_(gauss_basis(static_cast<int>(std::lround(std::sqrt(this->values(0).size()))))),
      facts_(facts),
      edges_(std::move(edges)),
      far_(far) {}

int Field::points_each_way() const { return static_cast<int>(basis_.rule.size()); }

std::vector<Rectangle> Field::rectangles() const { return {boxes_.begin(), boxes_.end()}; }

std::span<const GaussValue> Field::values(std::size_t box) const {
  const std::size_t count = values_.size() / boxes_.size();
  return std::span(values_).subspan(box * count, count);
}

std::optional<std::size_t> Field::find_box(Point point, int region) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const Box& box = boxes_[i];
    if (!is_between(box.low.r, point.r, box.high.r) || !is_between(box.low.z, point.z, box.high.z))
      continue;
    if (region != meshes::any_region && box.region != region) continue;
    if (!found || box.region < boxes_[*found].region) found = i;
  }
  return found;
}

Sample Field::in_box(std::size_t box, Point point) const {
  const Box& own = boxes_[box];
  const auto& polynomials = basis_.polynomials;
  std::vector<double> across;
  across.reserve(polynomials.size());
  for (const auto& polynomial : polynomials)
    across.push_back(polynomial.value((point.r - own.low.r) / own.size(outward)));
  Sample sample{.point = point, .region = own.region, .refinement_level = own.level};
  auto value = values(box).begin();
  sample.stress_ripple = value->sample.stress_ripple;
  sample.pressure_ripple = value->sample.pressure_ripple;
  for (const auto& polynomial : polynomials) {
    const double down = polynomial.value((point.z - own.low.z) / own.size(downward));
    for (const double share : across) {
      const Sample& known = (value++)->sample;
      sample.u_r += down * share * known.u_r;
      sample.u_z += down * share * known.u_z;
      sample.stress = plus(sample.stress, down * share, known.stress);
      sample.strain = plus(sample.strain, down * share, known.strain);
      sample.plastic_strain += down * share * known.plastic_strain;
      sample.speed += down * share * known.speed;
      sample.pore_pressure += down * share * known.pore_pressure;
      sample.yielded += down * share * known.yielded;
    }
  }
  // These have kinks and jumps, where a polynomial overshoots.
  for (double Sample::*member : {&Sample::plastic_strain, &Sample::yielded, &Sample::speed}) {
    const auto [least, most] = std::ranges::minmax_element(
        values(box), {}, [&](const GaussValue& at) { return at.sample.*member; });
    sample.*member = std::clamp(sample.*member, least->sample.*member, most->sample.*member);
  }
  return sample;
}

std::optional<Sample> Field::at(Point point, int region) const {
  const std::optional<std::size_t> box =
      find_box({std::min(point.r, far_), std::min(point.z, far_)}, region);
  if (!box) return {};
  if (std::max(point.r, point.z) >= far_)
    return Sample{.point = point, .region = boxes_[*box].region};
  Sample sample = in_box(*box, point);
  if (point.r == 0) sample.u_r = 0;
  if (std::ranges::any_of(edges_,
                          [&](Point edge) { return edge.r == point.r && edge.z == point.z; })) {
    sample.stress.fill(std::nan(""));
    sample.strain.fill(std::nan(""));
  }
  return sample;
}

LimitedShares Field::limited_shares(double reach) const {
  LimitedShares shares;
  double whole = 0;
  for (const GaussValue& at : values_) {
    if (!at.is_nonlinear || at.sample.point.r > reach || at.sample.point.z > reach) continue;
    whole += at.volume;
    shares.in_tension += at.in_tension ? at.volume : 0;
    shares.at_failure += at.at_failure ? at.volume : 0;
    shares.softening += at.is_softening ? at.volume : 0;
    const auto is_beside = [&](Point edge) {
      return std::hypot(at.sample.point.r - edge.r, at.sample.point.z - edge.z) < edge_zone;
    };
    if (at.has_no_voids && std::ranges::none_of(edges_, is_beside))
      shares.without_voids += at.volume;
  }
  if (whole == 0) return shares;
  return {shares.in_tension / whole, shares.at_failure / whole, shares.softening / whole,
          shares.without_voids / whole};
}

double Field::mean_on(const Line& line, Direction direction) const {
  const dealii::QGauss<1>& rule = basis_.rule;
  double Point::*const fixed = line.across == outward ? &Point::r : &Point::z;
  double Point::*const running = line.across == outward ? &Point::z : &Point::r;
  double integral = 0;
  double area = 0;
  for (std::size_t i = 0; i < boxes_.size(); ++i) {
    const Box& box = boxes_[i];
    if (!touches(box, line)) continue;
    for (unsigned q = 0; q < rule.size(); ++q) {
      Point point;
      point.*fixed = line.at;
      point.*running = std::lerp(box.low.*running, box.high.*running, rule.point(q)[0]);
      const double weight = rule.weight(q) * (box.high.*running - box.low.*running) * point.r;
      const Sample sample = in_box(i, point);
      integral += weight * (direction == outward ? sample.u_r : sample.u_z);
      area += weight;
    }
  }
  return integral / area;
}

double Field::mean_pore_pressure(int region) const {
  double integral = 0;
  double volume = 0;
  for (std::size_t box = 0; box < boxes_.size(); ++box) {
    if (boxes_[box].region != region) continue;
    for (const GaussValue& at : values(box)) {
      integral += at.volume * at.sample.pore_pressure;
      volume += at.volume;
    }
  }
  return integral / volume;
}

// Work falls off as 1/distance or faster, so that ground would take a third of the work in the last
// three quarters of the distance at most. But a thin layer that cannot be compressed feels the
// boundary all along, and then that work is itself the error. Twice it covers both.
double Field::truncation_error() const {
  if (!std::isfinite(far_)) return 0;
  double whole = std::numeric_limits<double>::min();
  double far_out = 0;
  for (const GaussValue& at : values_) {
    whole += at.work();
    if (std::max(at.sample.point.r, at.sample.point.z) > far_ / 4) far_out += at.work();
  }
  return 2 * far_out / whole;
}

bool touches(const Box& box, const Line& line) {
  if (line.region != meshes::any_region && line.region != box.region) return false;
  const bool is_level = line.across == downward;
  const double middle = is_level ? (box.low.r + box.high.r) / 2 : (box.low.z + box.high.z) / 2;
  return middle > line.span.from && middle < line.span.to &&
         (is_level ? box.low.z == line.at || box.high.z == line.at
                   : box.low.r == line.at || box.high.r == line.at);
}

}  // namespace platen::solver::adaptive
