#include "platen/solver/adaptive/flow/seepage.h"

namespace platen::solver::adaptive {
namespace {

/// Beyond 1 + √2, Gear's formula is not stable.
constexpr double greatest_growth = 2.4;
/// Over the shear modulus. In the tangent alone, it keeps each pivot from zero.
constexpr double least_compliance = 1e-7;

}  // namespace

Seepage::Seepage(const PoreWater& water, const Layout& layout)
    : water_(water),
      layout_(layout),
      count_(layout.points.size() * layout.points.size()),
      points_(count_ * layout.boxes.size()),
      committed_(layout.hanging.size()),
      nodal_(count_) {
  const std::size_t row = layout.points.size();
  for (std::size_t point = 0; point < count_; ++point) {
    for (std::size_t node = 0; node < count_; ++node) {
      const double across = layout.values[point % row][node % row];
      const double down = layout.values[point / row][node / row];
      values_.push_back(across * down);
      slopes_.push_back({layout.slopes[point % row][node % row] * down,
                         across * layout.slopes[point / row][node / row]});
    }
  }
}

void Seepage::start_step(double duration, bool continues) {
  duration_ = duration;
  const bool has_memory = continues && duration > 0 && duration <= greatest_growth * last_duration_;
  const double growth = has_memory ? duration / last_duration_ : 0;
  memory_ = growth * growth / (1 + 2 * growth);
  flow_time_ = duration * (1 + growth) / (1 + 2 * growth);
}

void Seepage::advance(std::size_t cell, const Values& increment) {
  for (std::size_t node = 0; node < count_; ++node)
    nodal_[node] = committed_[unknown(cell, node)] + increment[unknown(cell, node)];
  for (std::size_t point = 0; point < count_; ++point) {
    State& at = points_[cell * count_ + point];
    at.pressure = 0;
    for (std::size_t node = 0; node < count_; ++node)
      at.pressure += shapes(point)[node] * nodal_[node];
  }
}

// The gradient in the deformed body is F⁻ᵀ times that at the start.
const std::vector<Point>& Seepage::weighted_slopes(std::size_t cell, std::size_t point,
                                                   const Site& site) const {
  thread_local std::vector<Point> slopes;
  slopes.resize(count_);
  const Gradient& h = site.deformation;
  const double area = (1 + h[0]) * (1 + h[2]) - h[3] * h[4];
  const double weight = flow_time_ * site.volume * std::abs((1 + h[1]) / area);
  const Point mobility = pores_of(cell).mobility;
  const Point root{std::sqrt(weight * mobility.r), std::sqrt(weight * mobility.z)};
  const Box& box = layout_.boxes[cell];
  for (std::size_t node = 0; node < count_; ++node) {
    const double across = slopes_[point * count_ + node].r / box.size(outward);
    const double down = slopes_[point * count_ + node].z / box.size(downward);
    slopes[node] = {root.r * ((1 + h[2]) * across - h[4] * down),
                    root.z * ((1 + h[0]) * down - h[3] * across)};
  }
  return slopes;
}

void Seepage::add_balance(std::size_t cell, std::size_t point, const Site& site, Values& residual) {
  State& at = points_[cell * count_ + point];
  const Pores& pores = pores_of(cell);
  at.expelled =
      site.volume * (pores.biot_coefficient * site.squeeze - pores.compliance * site.rise);
  const std::vector<Point>& slopes = weighted_slopes(cell, point, site);
  Point flux;
  for (std::size_t node = 0; node < count_; ++node) {
    const double head = nodal_[node] - nodal_[0];
    flux = {flux.r + slopes[node].r * head, flux.z + slopes[node].z * head};
  }
  for (std::size_t node = 0; node < count_; ++node) {
    residual[unknown(cell, node)] +=
        shapes(point)[node] * (at.expelled - memory_ * at.last_expelled) - slopes[node].r * flux.r -
        slopes[node].z * flux.z;
  }
}

void Seepage::add_tangent(std::size_t cell, std::size_t point, const Site& site, int first,
                          Matrix& matrix) const {
  const double storage =
      site.volume * std::max(pores_of(cell).compliance, least_compliance / site.shear_modulus);
  const std::vector<Point>& slopes = weighted_slopes(cell, point, site);
  const std::span<const double> values = shapes(point);
  for (std::size_t j = 0; j < count_; ++j) {
    double* const column = &matrix(first, first + static_cast<int>(j));
    for (std::size_t i = 0; i < count_; ++i)
      column[i] -=
          storage * values[i] * values[j] + slopes[i].r * slopes[j].r + slopes[i].z * slopes[j].z;
  }
}

void Seepage::add_diagonal(std::size_t cell, std::size_t point, const Site& site,
                           Values& diagonal) const {
  const double storage = site.volume * (pores_of(cell).compliance + 1 / site.shear_modulus);
  const std::vector<Point>& slopes = weighted_slopes(cell, point, site);
  for (std::size_t node = 0; node < count_; ++node) {
    const auto [across, down] = slopes[node];
    diagonal[unknown(cell, node)] +=
        storage * std::pow(shapes(point)[node], 2) + across * across + down * down;
  }
}

void Seepage::commit(const Values& increment) {
  for (std::size_t i = layout_.first_pressure; i < committed_.size(); ++i)
    committed_[i] += increment[i];
  for (State& at : points_) at.last_expelled = at.expelled;
  last_duration_ = duration_;
}

}  // namespace platen::solver::adaptive
