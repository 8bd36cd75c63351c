#include "platen/solver/adaptive/flow/skin.h"

#include <numbers>

#include "platen/solver/dual.h"

namespace platen::solver::adaptive {
namespace {

/// u_r, u_z, and their slopes along a face; or what does work on them, by the area at the start.
using FaceValues = std::array<Dual<4>, 4>;

/// On a side at this radius.
FaceValues follower_force(const FaceValues& u, double radius, double pressure) {
  const Dual<4> ring = pressure * (1 + u[0] / radius);
  return {ring * (1 + u[3]), -ring * u[2], 0, 0};
}

/// Rubber keeps its volume, so in plane stress its energy is ⅔·E·t·(ε_s² + ε_s·ε_θ + ε_θ²).
FaceValues membrane_force(const FaceValues& u, double radius, double stiffness, bool is_large) {
  const double third = 2 * stiffness / 3;
  if (!is_large)
    return {third * (2 * u[0] / radius + u[3]) / radius, 0, 0, third * (2 * u[3] + u[0] / radius)};
  const Dual<4> squared = u[2] * u[2] + (1 + u[3]) * (1 + u[3]);
  const Dual<4> along = log(squared) / 2;
  const Dual<4> around = log(1 + u[0] / radius);
  const Dual<4> pull = third * (2 * along + around) / squared;
  // A sheet in compression that also pushed sideways would wrinkle as finely as the grid allows.
  const Dual<4> thrust = pull > 0 ? Dual<4>(pull * u[2]) : Dual<4>(0);
  return {third * (2 * around + along) / (radius + u[0]), 0, thrust, pull * (1 + u[3])};
}

}  // namespace

Skin::Skin(const Body& body, const Layout& layout, const Conditions& conditions)
    : body_(body), layout_(layout) {
  const auto add = [&](const Line& line, std::optional<std::size_t> traction) {
    for (const Face& face : faces_on(layout, line)) {
      pieces_.push_back({face, traction});
      std::vector<int>& unknowns = blocks_.emplace_back().all;
      for (const int node : face.nodes) unknowns.insert(unknowns.end(), {2 * node, 2 * node + 1});
    }
  };
  for (std::size_t i = 0; i < conditions.tractions.size(); ++i)
    add(conditions.tractions[i].line, i);
  if (body.membrane) add(body.membrane->line, {});
}

void Skin::evaluate(std::size_t block, const Conditions& conditions, const Values& displacement,
                    Values& forces, Matrix& tangent) const {
  const Face& face = pieces_[block].face;
  const std::vector<int>& unknowns = blocks_[block].all;
  const int size = static_cast<int>(unknowns.size());
  tangent.reset(size, size);
  for (std::size_t q = 0; q < layout_.points.size(); ++q) {
    std::vector<Eigen::Vector4d> shapes(size, Eigen::Vector4d::Zero());
    Eigen::Vector4d here = Eigen::Vector4d::Zero();
    for (int i = 0; i < size; ++i) {
      shapes[i][i % 2] = layout_.values[q][i / 2];
      shapes[i][2 + i % 2] = layout_.slopes[q][i / 2] / face.length();
      here += displacement[unknowns[i]] * shapes[i];
    }
    FaceValues u;
    for (int k = 0; k < 4; ++k) u[k] = variable<4>(here[k], k);

    const Point point = face.at(layout_.points[q]);
    FaceValues force;
    if (const auto& traction = pieces_[block].traction) {
      const Point given = conditions.tractions[*traction].force(point);
      force = body_.has_large_strain ? follower_force(u, point.r, -given.r)
                                     : FaceValues{-given.r, -given.z, 0, 0};
    } else {
      force = membrane_force(u, point.r, body_.membrane->stiffness, body_.has_large_strain);
    }
    const double area = 2 * std::numbers::pi * point.r * face.length() * layout_.weights[q];
    for (int i = 0; i < size; ++i) {
      const Dual<4> own =
          area * (shapes[i][i % 2] * force[i % 2] + shapes[i][2 + i % 2] * force[2 + i % 2]);
      forces[unknowns[i]] += own.value();
      for (int j = 0; j < size; ++j) tangent(i, j) += own.derivatives().dot(shapes[j]);
    }
  }
}

}  // namespace platen::solver::adaptive
