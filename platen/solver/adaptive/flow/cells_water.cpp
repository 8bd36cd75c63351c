// What the cells need only if they have water in their pores.

#include "platen/solver/adaptive/flow/cells.h"

namespace platen::solver::adaptive {

Seepage::Site Cells::site_of(const GaussPoint& at) const {
  Seepage::Site site{at.volume,
                     at.shear_modulus,
                     {},
                     dot(all_round, at.strain_increment),
                     at.pressure - at.committed_pressure};
  if (!body_.has_large_strain) return site;
  for (int k = 0; k < entries; ++k) site.deformation[k] = at.before[k] + at.increment[k];
  site.squeeze = -std::exp(-dot(all_round, at.strain)) * std::expm1(-site.squeeze);
  return site;
}

void Cells::start_step(double duration, bool continues, Values& diagonal) {
  if (!seepage_) return;
  seepage_->start_step(duration, continues);
  std::fill(diagonal.begin() + layout_.first_pressure,
            diagonal.begin() + std::ssize(layout_.hanging), 0.0);
  for (std::size_t cell = 0; cell < blocks_.size(); ++cell) {
    for (std::size_t q = 0; q < count_ && has_pressures(cell); ++q) {
      const GaussPoint& at = points_of(cell)[q];
      seepage_->add_diagonal(cell, q, {at.volume, at.shear_modulus}, diagonal);
    }
  }
}

const Values& Cells::squeezing(std::size_t cell, std::size_t point) const {
  const GaussPoint& at = points_of(cell)[point];
  const double alpha = biot_coefficient(cell);
  const Voigt unit{alpha, alpha, alpha, 0};
  const Gradient force = body_.has_large_strain ? LargeStep(at.before, at.increment).force(unit)
                                                : small_strain_force(unit);
  const Gradient scale = scales(cell, at);
  const int size = table_.columns();
  thread_local Values slopes;
  slopes.assign(size, 0);
  for (int k = 0; k < entries; ++k) {
    const double* const column = &transposed_(0, entries * static_cast<int>(point) + k);
    for (int i = 0; i < size; ++i) slopes[i] += scale[k] * force[k] * column[i];
  }
  return slopes;
}

void Cells::add_water_blocks(std::size_t cell, Matrix& matrix) const {
  const int size = table_.columns();
  for (std::size_t q = 0; q < count_; ++q) {
    const GaussPoint& at = points_of(cell)[q];
    const Values& slopes = squeezing(cell, q);
    int node = size;
    for (const double shape : seepage_->shapes(q)) {
      const double weight = shape * at.volume;
      double* const column = &matrix(0, node++);
      for (int i = 0; i < size; ++i) column[i] += weight * slopes[i];
    }
    seepage_->add_tangent(cell, q, site_of(at), size, matrix);
  }
  for (int node = size; node < matrix.columns(); ++node) {
    for (int i = 0; i < size; ++i) matrix(node, i) = matrix(i, node);
  }
}

double Cells::wetted_area(std::size_t cell, const GaussPoint& at) const {
  const auto stretch = [&](int k) { return 1 + at.before[k] + at.increment[k]; };
  return biot_coefficient(cell) * (body_.has_large_strain ? stretch(radial) * stretch(hoop) : 1);
}

double Cells::thrust(std::size_t cell, std::size_t point) const {
  const GaussPoint& at = points_of(cell)[point];
  return wetted_area(cell, at) * at.pressure;
}

void Cells::add_thrust_tangent(std::size_t cell, std::size_t point, int unknown, double weight,
                               Matrix& matrix) const {
  const GaussPoint& at = points_of(cell)[point];
  const std::vector<int>& unknowns = blocks_[cell].all;
  const int row = static_cast<int>(std::ranges::find(unknowns, unknown) - unknowns.begin());
  weight *= wetted_area(cell, at);
  if (has_pressures(cell) && water_moves()) {
    int column = table_.columns();
    for (const double shape : seepage_->shapes(point)) matrix(row, column++) += weight * shape;
    return;
  }
  weight *= stiffness_of(body_.water->pores[layout_.boxes[cell].region].compliance, at);
  int column = 0;
  for (const double slope : squeezing(cell, point)) matrix(row, column++) += weight * slope;
}

}  // namespace platen::solver::adaptive
