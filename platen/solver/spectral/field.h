#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "platen/solver/sample.h"
#include "platen/solver/spectral/space.h"

namespace platen::solver {

/// The shares of the stress-dependent material where its law's rules for the extremes apply.
struct LimitedShares {
  double in_tension = 0;
  double at_failure = 0;
};

/// A solved state, to evaluate anywhere in the body.
class Field {
 public:
  /// `states` holds each cell's Gauss points. It may be empty if all materials are linear, and the
  /// stress then follows from the strain.
  Field(std::shared_ptr<const Space> space, std::vector<double> values, const Voigt& initial_stress,
        std::vector<std::vector<MaterialState>> states);

  const Space& space() const { return *space_; }

  /// Stress and strain are NaN on a collapsed side.
  Sample in_cell(int cell, meshes::Local local) const;

  /// Nothing if the point lies outside the body, or outside `region` if one is named.
  std::optional<Sample> at(Point point, int region = meshes::any_region) const;

  /// Of the volume whose radius and depth are within `reach`.
  LimitedShares limited_shares(double reach) const;

  /// The mean of a displacement over the surface that the faces sweep.
  double mean_displacement(const meshes::Faces& faces, Direction direction) const;

 private:
  Voigt linear_stress(int cell, meshes::Local local, const meshes::Mapped& mapped,
                      const Voigt& strain) const;
  Voigt interpolated_stress(int cell, meshes::Local local) const;

  std::shared_ptr<const Space> space_;
  std::vector<double> values_;
  Voigt initial_stress_;
  std::vector<std::vector<MaterialState>> states_;
};

}  // namespace platen::solver
