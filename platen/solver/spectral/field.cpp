#include "platen/solver/spectral/field.h"

#include <cmath>

#include "platen/solver/spectral/kinematics.h"

namespace platen::solver {

Field::Field(std::shared_ptr<const Space> space, std::vector<double> values,
             const Voigt& initial_stress, std::vector<std::vector<MaterialState>> states)
    : space_(std::move(space)),
      values_(std::move(values)),
      initial_stress_(initial_stress),
      states_(std::move(states)) {}

std::shared_ptr<const Field> Field::superposed(double own, const Field& other,
                                               double others) const {
  const auto sum = std::make_shared<Field>(*this);
  for (std::size_t i = 0; i < values_.size(); ++i)
    sum->values_[i] = own * values_[i] + others * other.values_[i];
  return sum;
}

Sample Field::in_cell(int cell, meshes::Local local) const {
  const int n = space_->degree + 1;
  const meshes::Cell& shape = space_->mesh.cells[cell];
  const meshes::Mapped mapped = meshes::map_point(space_->mesh, shape, local);
  const elements::Values first = elements::shape_functions(space_->degree, local[0]);
  const elements::Values second = elements::shape_functions(space_->degree, local[1]);
  const std::vector<int>& nodes = space_->nodes->of_cell[cell];

  Sample sample{.point = mapped.point, .region = shape.region};
  Channels channels{};
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      const double u_r = values_[Space::entry(nodes[i + n * j], outward)];
      const double u_z = values_[Space::entry(nodes[i + n * j], downward)];
      const double value = first.value[i] * second.value[j];
      const double by_first = first.slope[i] * second.value[j];
      const double by_second = first.value[i] * second.slope[j];
      sample.u_r += value * u_r;
      sample.u_z += value * u_z;
      channels[1] += by_first * u_r;
      channels[2] += by_second * u_r;
      channels[3] += by_first * u_z;
      channels[4] += by_second * u_z;
    }
  }
  channels[0] = sample.u_r;
  if (mapped.determinant() == 0) {
    sample.stress.fill(std::nan(""));
    sample.strain.fill(std::nan(""));
    return sample;
  }
  sample.strain = StrainMap(mapped).strain(channels);
  // On the axis u_r/r tends to ∂u_r/∂r.
  const double width = std::abs(mapped.tangents[0].r) + std::abs(mapped.tangents[1].r);
  if (mapped.point.r < 1e-9 * width) sample.strain[hoop] = sample.strain[radial];
  sample.stress = space_->material(cell).is_linear()
                      ? linear_stress(cell, local, mapped, sample.strain)
                      : interpolated_stress(cell, local);
  return sample;
}

Voigt Field::linear_stress(int cell, meshes::Local local, const meshes::Mapped& mapped,
                           const Voigt& strain) const {
  const Material& material = space_->material(cell);
  Voigt stress = material.respond(mapped.point, {initial_stress_}, strain).stress;
  const int first_pressure = space_->first_pressure[cell];
  if (first_pressure < 0) return stress;

  const int m = space_->pressure_modes();
  const elements::Values first = elements::legendre_polynomials(m, local[0]);
  const elements::Values second = elements::legendre_polynomials(m, local[1]);
  double pressure = 0;
  for (int a = 0; a < m * m; ++a) {
    pressure += values_[first_pressure + a] * first.value[a % m] * second.value[a / m];
  }
  const Voigt direction = material.constraint(mapped.point)->direction;
  for (int k = 0; k < 4; ++k) stress[k] += pressure / mapped.slope * direction[k];
  return stress;
}

Voigt Field::interpolated_stress(int cell, meshes::Local local) const {
  const int points = space_->gauss_points();
  const elements::Values first = elements::gauss_interpolants(points, local[0]);
  const elements::Values second = elements::gauss_interpolants(points, local[1]);
  Voigt stress{};
  for (int q = 0; q < points * points; ++q) {
    const double weight = first.value[q % points] * second.value[q / points];
    for (int k = 0; k < 4; ++k) stress[k] += weight * states_[cell][q].stress[k];
  }
  return stress;
}

std::optional<Sample> Field::at(Point point, int region) const {
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    const meshes::Cell& shape = space_->mesh.cells[cell];
    if (region != meshes::any_region && shape.region != region) continue;
    if (const auto local = meshes::locate(space_->mesh, shape, point)) return in_cell(cell, *local);
  }
  return {};
}

LimitedShares Field::limited_shares(double reach) const {
  LimitedShares shares;
  double whole = 0;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (space_->material(cell).is_linear()) continue;
    auto next = states_[cell].begin();
    for (const VolumePoint& at : volume_points(*space_, cell)) {
      const MaterialState& state = *next++;
      if (at.mapped.point.r > reach || at.mapped.point.z > reach) continue;
      whole += at.volume;
      shares.in_tension += state.in_tension ? at.volume : 0;
      shares.at_failure += state.at_failure ? at.volume : 0;
    }
  }
  return whole > 0 ? LimitedShares{shares.in_tension / whole, shares.at_failure / whole} : shares;
}

double Field::mean_in(int region, const std::function<double(const Sample&)>& quantity) const {
  double integral = 0;
  double volume = 0;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (space_->mesh.cells[cell].region != region) continue;
    for (const VolumePoint& at : volume_points(*space_, cell)) {
      integral += at.volume * quantity(in_cell(cell, at.local));
      volume += at.volume;
    }
  }
  return integral / volume;
}

double Field::mean_displacement(const meshes::Faces& faces, Direction direction) const {
  double integral = 0;
  double area = 0;
  for (const SurfacePoint& at : surface_points(*space_, faces)) {
    area += at.area;
    for (int i = 0; i <= space_->degree; ++i) {
      const double nodal = values_[Space::entry(space_->node_on(at.face, i), direction)];
      integral += at.area * at.shapes->value[i] * nodal;
    }
  }
  return integral / area;
}

}  // namespace platen::solver
