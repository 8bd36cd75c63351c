#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "platen/meshes/mesh.h"

namespace platen::solver {

using meshes::Point;

/// Stress or strain, compression positive. The shear strain is the engineering one, γ = 2ε.
using Voigt = std::array<double, 4>;
enum VoigtIndex { radial, hoop, axial, shear };

using Tangent = std::array<Voigt, 4>;

inline double dot(const Voigt& a, const Voigt& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

inline Voigt times(const Tangent& matrix, const Voigt& v) {
  return {dot(matrix[0], v), dot(matrix[1], v), dot(matrix[2], v), dot(matrix[3], v)};
}

/// a + factor·b.
inline Voigt plus(const Voigt& a, double factor, const Voigt& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2], a[3] + factor * b[3]};
}

/// What a material point carries from one load step to the next.
struct MaterialState {
  Voigt stress{};
  /// Whether the step from here is one of unloading or reloading: see Ramp::level.
  bool is_unloading = false;
  /// Whether the law's rule for tension, or for failure, applies here.
  bool in_tension = false;
  bool at_failure = false;
  double plastic_strain = 0;  ///< The sum of √(⅔·dεᵖ:dεᵖ).
  double hardening = 0;       ///< The law's own variable.
  bool is_softening = false;
  bool has_no_voids = false;  ///< Whether the law has compressed it to a void ratio of zero.
};

/// Where a strain increment leads.
struct Update {
  MaterialState state;
  Tangent tangent{};
  /// If the point flows plastically, the size of its whole stress's deviator.
  std::optional<double> flow_stress;
};

/// A mode of strain too stiff for displacements alone to carry. It gets a pressure unknown p, which
/// adds p·direction to the stress and obeys direction·strain = compliance·p.
struct Constraint {
  Voigt direction{};
  double compliance = 0;
};

/// The one interface between the solver and every law.
class Material {
 public:
  virtual ~Material() = default;

  /// The state that a strain increment leads to, less the part that a constraint carries.
  virtual MaterialState respond(Point at, const MaterialState& before,
                                const Voigt& increment) const = 0;

  /// The derivative of that state's stress by the increment.
  virtual Tangent tangent(Point at, const MaterialState& before, const Voigt& increment) const = 0;

  /// Both at once.
  virtual Update update(Point at, const MaterialState& before, const Voigt& increment) const {
    return {respond(at, before, increment), tangent(at, before, increment)};
  }

  /// Whether that tangent always is.
  virtual bool is_symmetric() const { return is_linear(); }

  /// Whether stress is proportional to strain, with a symmetric tangent.
  virtual bool is_linear() const = 0;

  /// Either everywhere or nowhere.
  virtual std::optional<Constraint> constraint(Point /*at*/) const { return {}; }
};

/// One for each region of a mesh.
using Materials = std::vector<std::shared_ptr<const Material>>;

}  // namespace platen::solver
