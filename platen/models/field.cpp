#include "platen/models/field.h"

#include <algorithm>
#include <cmath>

namespace platen::models {

Field::Field(std::shared_ptr<const solver::AnyField> solved, const Frame& frame,
             std::vector<Point> edges)
    : solved_(std::move(solved)), frame_(frame), edges_(std::move(edges)) {}

std::optional<Sample> Field::at(Point point) const {
  // A conversion of units may leave a point this far off a face.
  const double rounding = 1e-13 * std::max(1.0, frame_.origin_depth / frame_.radius);
  Point scaled{point.r / frame_.radius, (point.z - frame_.origin_depth) / frame_.radius};
  const bool mirrored = frame_.mirror && scaled.z > *frame_.mirror;
  if (mirrored) scaled.z = 2 * *frame_.mirror - scaled.z;
  if (std::abs(scaled.r - 1) < 1e-13) scaled.r = 1;
  if (std::abs(scaled.z) < rounding) scaled.z = 0;
  for (const Point& edge : edges_) {
    if (std::abs(scaled.r - edge.r) < 1e-13 * edge.r) scaled.r = edge.r;
    if (std::abs(scaled.z - edge.z) < rounding) scaled.z = edge.z;
  }
  std::optional<Sample> sample = solved_->at(scaled);
  if (!sample) return {};
  // A mesh is also graded into points where the stress is finite, and has none just there.
  const auto is_here = [&](Point edge) {
    return std::hypot(edge.r - scaled.r, edge.z - scaled.z) < 1e-9;
  };
  if (std::isnan(sample->stress[0]) && std::ranges::none_of(edges_, is_here)) {
    const Sample beside = solved_->at({scaled.r * (1 + 1e-9), scaled.z}).value_or(*sample);
    sample->stress = beside.stress;
    sample->strain = beside.strain;
    sample->pore_pressure = beside.pore_pressure;
  }
  Sample found = to_body(*sample, mirrored);
  found.point = point;
  return found;
}

std::vector<Point> Field::edges() const {
  std::vector<Point> edges;
  for (const Point& edge : edges_) {
    edges.push_back(to_body({edge}, false).point);
    if (frame_.mirror) edges.push_back(to_body({edge}, true).point);
  }
  return edges;
}

std::vector<solver::Rectangle> Field::rectangles() const {
  std::vector<solver::Rectangle> cells;
  const auto place = [&](Point point, bool mirrored) { return to_body({point}, mirrored).point; };
  for (const auto& [low, high] : solved_->rectangles()) {
    cells.push_back({place(low, false), place(high, false)});
    if (frame_.mirror)
      cells.push_back({place({low.r, high.z}, true), place({high.r, low.z}, true)});
  }
  return cells;
}

double Field::distance_to_edge(Point point) const {
  double distance = edges_.empty() ? frame_.radius : std::numeric_limits<double>::infinity();
  for (const Point& edge : edges()) {
    distance = std::min(distance, std::hypot(point.r - edge.r, point.z - edge.z));
  }
  return distance;
}

Sample Field::to_body(Sample sample, bool mirrored) const {
  if (mirrored) {
    sample.point.z = 2 * *frame_.mirror - sample.point.z;
    sample.u_z = -sample.u_z;
    sample.stress[solver::shear] = -sample.stress[solver::shear];
    sample.strain[solver::shear] = -sample.strain[solver::shear];
  }
  sample.point = {sample.point.r * frame_.radius,
                  frame_.origin_depth + sample.point.z * frame_.radius};
  sample.u_r *= frame_.amplitude * frame_.radius;
  sample.u_z = (sample.u_z + frame_.mirror_displacement) * frame_.amplitude * frame_.radius;
  for (double& stress : sample.stress) stress *= frame_.amplitude * frame_.modulus;
  if (frame_.back_pressure != 0)
    sample.stress = solver::plus(sample.stress, frame_.back_pressure, {1, 1, 1, 0});
  sample.pore_pressure *= frame_.amplitude * frame_.modulus;
  for (double* ripple : {&sample.stress_ripple, &sample.pressure_ripple})
    *ripple *= std::abs(frame_.amplitude) * frame_.modulus;
  for (double& strain : sample.strain) strain *= frame_.amplitude;
  return sample;
}

}  // namespace platen::models
