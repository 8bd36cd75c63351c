#include "platen/solver/adaptive/flow/cells.h"

#include "platen/solver/adaptive/indicator.h"

#include <algorithm>
#include <numbers>

#include "platen/solver/materials/plastic.h"

namespace platen::solver::adaptive {
namespace {

/// An unknown of a cell: a displacement at a node, or the swelling in a product of Legendre's
/// polynomials.
struct Shape {
  int across;
  int down;
  std::optional<Direction> direction;
};

/// Those that no other cell has come first; returns how many they are.
int list_shapes(int degree, std::vector<Shape>& shapes) {
  for (int j = 0; j <= degree; ++j) {
    for (int i = 0; i <= degree; ++i) {
      if (i + j >= degree) shapes.push_back({i, j});
      for (const Direction direction : {outward, downward}) shapes.push_back({i, j, direction});
    }
  }
  const auto is_inner = [&](const Shape& shape) {
    return !shape.direction || (shape.across % degree != 0 && shape.down % degree != 0);
  };
  return static_cast<int>(std::stable_partition(shapes.begin(), shapes.end(), is_inner) -
                          shapes.begin());
}

Gradient gradient_of(const Layout& layout, const Shape& shape, int a, int b) {
  const auto [i, j, direction] = shape;
  if (!direction) {
    return {
        0, 0,
        0, 0,
        0, std::legendre(i, 2 * layout.points[a] - 1) * std::legendre(j, 2 * layout.points[b] - 1)};
  }
  const double across = layout.slopes[a][i] * layout.values[b][j];
  const double down = layout.values[a][i] * layout.slopes[b][j];
  if (*direction == downward) return {0, 0, down, 0, across, 0};
  return {across, layout.values[a][i] * layout.values[b][j], 0, down, 0, 0};
}

}  // namespace

Cells::Cells(const Body& body, const Layout& layout, int first)
    : body_(body),
      layout_(layout),
      count_(layout.points.size() * layout.points.size()),
      end_(first),
      is_symmetric_(!body.has_large_strain &&
                    std::ranges::all_of(body.materials, &Material::is_symmetric)) {
  const int row = layout.degree + 1;
  std::vector<Shape> shapes;
  const int inner = list_shapes(layout.degree, shapes);
  const int size = static_cast<int>(shapes.size());
  table_.reset(entries * row * row, size);
  transposed_.reset(size, entries * row * row);
  for (int i = 0; i < size; ++i) {
    for (int q = 0; q < row * row; ++q) {
      const Gradient gradient = gradient_of(layout, shapes[i], q % row, q / row);
      for (int k = 0; k < entries; ++k)
        table_(entries * q + k, i) = transposed_(i, entries * q + k) = gradient[k];
    }
  }

  if (body.water && body.water->can_flow) seepage_.emplace(*body.water, layout);
  points_.reserve(layout.boxes.size() * count_);
  for (std::size_t cell = 0; cell < layout.boxes.size(); ++cell) {
    BlockUnknowns& block = blocks_.emplace_back(BlockUnknowns{{}, inner});
    for (const auto& [i, j, direction] : shapes)
      block.all.push_back(direction ? 2 * layout.nodes[cell][i + row * j] + *direction : end_++);
    for (const int node : has_pressures(cell) ? layout.nodes[cell] : std::vector<int>())
      block.all.push_back(layout.first_pressure + node);
    const Box& box = layout.boxes[cell];
    for (int q = 0; q < row * row; ++q) {
      const Point point{std::lerp(box.low.r, box.high.r, layout.points[q % row]),
                        std::lerp(box.low.z, box.high.z, layout.points[q / row])};
      const double area = box.size(outward) * box.size(downward) * layout.weights[q % row] *
                          layout.weights[q / row];
      const MaterialState start{body.initial_stress};
      points_.push_back({point, 2 * std::numbers::pi * point.r * area,
                         body.materials[box.region]->tangent(point, start, {})[shear][shear],
                         start});
    }
  }
}

// Over the radius, the swelling's modes are orthogonal to P(p − 1) in the cell's volume.
Gradient Cells::scales(std::size_t cell, const GaussPoint& at) const {
  const Box& box = layout_.boxes[cell];
  const double across = 1 / box.size(outward);
  const double down = 1 / box.size(downward);
  return {across, 1 / at.point.r, down,
          down,   across,         std::max(across, down) * box.high.r / at.point.r};
}

void Cells::update(int region, GaussPoint& at) const {
  const Material& material = *body_.materials[region];
  at.strain_increment = body_.has_large_strain ? LargeStep(at.before, at.increment).strain()
                                               : small_strain(at.increment);
  at.latest = material.update(at.point, at.committed, at.strain_increment);
  Voigt& stress = at.latest.state.stress;
  const auto stiffen = [&](const Voigt& direction, double compliance) {
    const double stiffness = stiffness_of(compliance, at);
    for (int k = 0; k < 4; ++k)
      at.latest.tangent[k] = plus(at.latest.tangent[k], stiffness * direction[k], direction);
    return stiffness;
  };
  if (const std::optional<Constraint> constraint = material.constraint(at.point)) {
    const auto& [direction, compliance] = *constraint;
    stress = plus(stress, stiffen(direction, compliance) * dot(direction, at.strain_increment),
                  direction);
  }
  if (!body_.water) return;
  const auto& [alpha, compliance, mobility] = body_.water->pores[region];
  at.leak = 0;
  if (!water_moves()) {
    // Water that is stiffer than the limit gives a little, and the next step takes that back.
    const double squeezed = at.committed_leak + alpha * dot(all_round, at.strain_increment);
    const double rise = stiffen({alpha, alpha, alpha, 0}, compliance) * squeezed;
    at.pressure = at.committed_pressure + rise;
    at.leak = squeezed - compliance * rise;
  }
  stress = plus(stress, alpha * at.pressure, all_round);
}

Cells::Sizes Cells::add_forces(const Values& increment, bool is_unloading, Values& forces) {
  constexpr int batch = 32;
  const int size = table_.columns();
  thread_local Matrix own;
  thread_local Matrix rows;
  Sizes sizes;
  double strained = std::numeric_limits<double>::min();
  for (std::size_t first = 0; first < blocks_.size(); first += batch) {
    const int cells = static_cast<int>(std::min<std::size_t>(batch, blocks_.size() - first));
    own.reset(size, cells);
    for (int c = 0; c < cells; ++c) {
      for (int i = 0; i < size; ++i) own(i, c) = increment[blocks_[first + c].all[i]];
    }
    // Each row first holds an entry of a gradient, and then what does work on it.
    rows.reset(table_.rows(), cells);
    add_product(table_, {0, size}, own.view(), rows, {0, cells});
    for (int c = 0; c < cells; ++c) {
      const std::size_t cell = first + c;
      const bool is_wet = has_pressures(cell) && water_moves();
      if (is_wet) seepage_->advance(cell, increment);
      double* row = &rows(0, c);
      for (std::size_t q = 0; q < count_; ++q) {
        GaussPoint& at = points_of(cell)[q];
        const Gradient scale = scales(cell, at);
        for (int k = 0; k < entries; ++k) at.increment[k] = scale[k] * row[k];
        at.committed.is_unloading = is_unloading;
        if (is_wet) at.pressure = seepage_->pressure(cell, q);
        update(layout_.boxes[cell].region, at);
        if (is_wet) seepage_->add_balance(cell, q, site_of(at), forces);
        const Voigt& stress = at.latest.state.stress;
        const Gradient force = body_.has_large_strain
                                   ? LargeStep(at.before, at.increment).force(stress)
                                   : small_strain_force(stress);
        for (int k = 0; k < entries; ++k) *row++ = at.volume * scale[k] * force[k];
        const Voigt added = plus(stress, -1, body_.initial_stress);
        sizes.stress += at.volume * dot(added, added) / at.shear_modulus;
        sizes.floor +=
            at.volume * (1e-8 * dot(body_.initial_stress, body_.initial_stress) / at.shear_modulus +
                         1e-12 * at.shear_modulus * dot(at.strain_increment, at.strain_increment));
        // The stiffest constraint magnifies the round-off of a logarithmic strain.
        if (body_.has_large_strain &&
            at.latest.tangent[hoop][hoop] > 0.1 * stiffest_constraint * at.shear_modulus)
          sizes.floor += 1e-7 * at.volume * at.shear_modulus;
        sizes.work += at.volume * std::abs(dot(added, at.strain_increment));
        if (at.latest.flow_stress) strained += at.volume * equivalent_strain(at.strain_increment);
      }
    }
    own.reset(size, cells);
    add_product(transposed_, {0, table_.rows()}, rows.view(), own, {0, cells});
    for (int c = 0; c < cells; ++c) {
      for (int i = 0; i < size; ++i) forces[blocks_[first + c].all[i]] += own(i, c);
    }
  }
  typical_stress_ = sizes.work / strained;
  return sizes;
}

void Cells::subtract_body_force(const std::function<Point(Point)>& force, Values& forces) const {
  const int row = layout_.degree + 1;
  for (std::size_t cell = 0; cell < blocks_.size(); ++cell) {
    for (int q = 0; q < row * row; ++q) {
      const GaussPoint& at = points_of(cell)[q];
      const Point own = force(at.point);
      const int* node = layout_.nodes[cell].data();
      for (const double down : layout_.values[q / row]) {
        for (const double across : layout_.values[q % row]) {
          forces[2 * *node + outward] -= at.volume * down * across * own.r;
          forces[2 * *node++ + downward] -= at.volume * down * across * own.z;
        }
      }
    }
  }
}

void Cells::tangent(std::size_t cell, double damping, Matrix& matrix) {
  const int size = table_.columns();
  thread_local Matrix weighted;
  weighted.reset(size, table_.rows());
  int first = 0;
  for (GaussPoint& at : points_of(cell)) {
    at.linearised = at.latest;
    at.linearised_at = at.strain_increment;
    at.linearised_pressure = at.pressure;
    Tangent material = at.latest.tangent;
    if (const auto& stress = at.latest.flow_stress) {
      const double secant =
          (*stress + 0.01 * typical_stress_) / (3 * equivalent_strain(at.strain_increment));
      for (int k = 0; k < 4; ++k)
        material[k][k] +=
            (k == shear ? 1 : 2) * (damping * std::fmin(secant, at.shear_modulus) + at.stiffening);
    }
    GradientTangent slopes =
        body_.has_large_strain
            ? LargeStep(at.before, at.increment).tangent(at.latest.state.stress, material)
            : small_strain_tangent(material);
    const Gradient scale = scales(cell, at);
    for (int i = 0; i < entries; ++i) {
      for (int j = 0; j < entries; ++j) slopes[i][j] *= at.volume * scale[i] * scale[j];
    }
    add_product(transposed_, {first, entries}, {slopes[0].data(), entries, 1}, weighted,
                {first, entries});
    first += entries;
  }
  if (!has_pressures(cell)) {
    matrix.reset(size, size);
    add_product(weighted, {0, table_.rows()}, table_.view(), matrix, {0, size});
    return;
  }
  thread_local Matrix solid;
  solid.reset(size, size);
  add_product(weighted, {0, table_.rows()}, table_.view(), solid, {0, size});
  const int whole = static_cast<int>(blocks_[cell].all.size());
  matrix.reset(whole, whole);
  for (int j = 0; j < size; ++j) std::copy_n(&solid(0, j), size, &matrix(0, j));
  if (water_moves()) add_water_blocks(cell, matrix);
}

void Cells::learn() {
  for (GaussPoint& at : points_) {
    at.stiffening /= 4;
    if (!at.linearised.flow_stress) continue;
    const Voigt change = plus(at.strain_increment, -1, at.linearised_at);
    const Voigt unforeseen = plus(plus(at.latest.state.stress, -1, at.linearised.state.stress), -1,
                                  times(at.linearised.tangent, change));
    const double water = water_moves() ? biot_coefficient((&at - points_.data()) / count_) *
                                             (at.pressure - at.linearised_pressure)
                                       : 0;
    const double modulus = dot(plus(unforeseen, -water, all_round), change) /
                           (3 * std::pow(equivalent_strain(change), 2));
    if (modulus > at.stiffening) at.stiffening = std::min(modulus, at.shear_modulus);
  }
}

void Cells::add_diagonal(Values& diagonal) const {
  for (std::size_t cell = 0; cell < blocks_.size(); ++cell) {
    int row = 0;
    for (const GaussPoint& at : points_of(cell)) {
      for (const double scale : scales(cell, at)) {
        for (int i = 0; i < table_.columns(); ++i)
          diagonal[blocks_[cell].all[i]] +=
              at.volume * at.shear_modulus * std::pow(scale * transposed_(i, row), 2);
        ++row;
      }
    }
  }
}

Voigt Cells::latest_stress(const GaussPoint& at) const {
  const Voigt& stress = at.latest.state.stress;
  return body_.has_large_strain ? LargeStep(at.before, at.increment).turned(stress) : stress;
}

void Cells::commit(const Values& increment) {
  if (seepage_) seepage_->commit(increment);
  for (GaussPoint& at : points_) {
    at.committed = at.latest.state;
    at.committed.stress =
        plus(latest_stress(at), -biot_coefficient((&at - points_.data()) / count_) * at.pressure,
             all_round);
    at.committed_pressure = at.pressure;
    at.committed_leak = at.leak;
    at.strain = plus(at.strain, 1, at.strain_increment);
    for (int k = 0; k < entries; ++k) at.before[k] += at.increment[k];
  }
}

double Cells::penalty_error() const {
  for (std::size_t cell = 0; cell < blocks_.size(); ++cell) {
    const int region = layout_.boxes[cell].region;
    const GaussPoint& at = points_of(cell).front();
    const auto is_penalised = [&](double compliance) {
      return 1 / compliance > stiffest_constraint * at.shear_modulus;
    };
    const std::optional<Constraint> constraint = body_.materials[region]->constraint(at.point);
    if ((constraint && is_penalised(constraint->compliance)) ||
        (biot_coefficient(cell) > 0 && !water_moves() &&
         is_penalised(body_.water->pores[region].compliance)))
      return 1 / stiffest_constraint;
  }
  return 0;
}

double Cells::volume_ratio() const {
  double before = 0;
  double now = 0;
  for (const GaussPoint& at : points_) {
    Gradient whole = at.before;
    for (int k = 0; k < entries; ++k) whole[k] += at.increment[k];
    before += at.volume;
    now += at.volume * solver::volume_ratio(whole);
  }
  return now / before;
}

std::shared_ptr<const Field> Cells::field(const Values& displacement, const Values& velocity,
                                          bool of_increment) const {
  const int row = layout_.degree + 1;
  std::vector<GaussValue> values;
  values.reserve(points_.size());
  for (std::size_t cell = 0; cell < blocks_.size(); ++cell) {
    const bool is_nonlinear = !body_.materials[layout_.boxes[cell].region]->is_linear();
    for (int q = 0; q < row * row; ++q) {
      const GaussPoint& at = points_of(cell)[q];
      const MaterialState& state = at.latest.state;
      Sample sample{
          .point = at.point,
          .stress = plus(latest_stress(at), of_increment ? -1 : 0, body_.initial_stress),
          .strain = plus(at.strain_increment, of_increment ? 0 : 1, at.strain),
          .plastic_strain = state.plastic_strain - (of_increment ? at.committed.plastic_strain : 0),
          .yielded = state.plastic_strain > 0 ? 1.0 : 0.0,
          .pore_pressure = at.pressure};
      // A front shows in the effective stress alone.
      if (of_increment && seepage_)
        sample.stress = plus(sample.stress, -biot_coefficient(cell) * at.pressure, all_round);
      Point moving;
      const int* node = layout_.nodes[cell].data();
      for (const double down : layout_.values[q / row]) {
        for (const double across : layout_.values[q % row]) {
          moving.r += down * across * velocity[2 * *node + outward];
          moving.z += down * across * velocity[2 * *node + downward];
          sample.u_r += down * across * displacement[2 * *node + outward];
          sample.u_z += down * across * displacement[2 * *node++ + downward];
        }
      }
      sample.speed = std::hypot(moving.r, moving.z);
      values.push_back({sample, at.volume, is_nonlinear, state.in_tension, state.at_failure,
                        state.is_softening, state.has_no_voids});
    }
  }
  // Water that stays where it is has the pressure of the cell's volume modes, of one degree less.
  const int pressure_degree = water_moves() ? layout_.degree : std::max(layout_.degree - 1, 1);
  if (!of_increment) mark_ripples(values, layout_.degree + 1, pressure_degree);
  const MeshFacts facts{EngineName::adaptive, layout_.degree, static_cast<int>(blocks_.size()),
                        end_};
  return std::make_shared<Field>(layout_.boxes, std::move(values), facts, body_.edges, layout_.far);
}

}  // namespace platen::solver::adaptive
