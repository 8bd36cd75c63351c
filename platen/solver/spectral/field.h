#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "platen/solver/sample.h"
#include "platen/solver/spectral/space.h"

namespace platen::solver {

/// A solved state of the spectral engine.
class Field : public AnyField {
 public:
  /// `states` holds each cell's Gauss points. It may be empty if all materials are linear, and the
  /// stress then follows from the strain.
  Field(std::shared_ptr<const Space> space, std::vector<double> values, const Voigt& initial_stress,
        std::vector<std::vector<MaterialState>> states);

  const Space& space() const { return *space_; }

  /// own·this + others·other, of two linear solutions on one space and without initial stress.
  std::shared_ptr<const Field> superposed(double own, const Field& other, double others) const;

  /// Stress and strain are NaN on a collapsed side.
  virtual Sample in_cell(int cell, meshes::Local local) const;

  std::optional<Sample> at(Point point, int region = meshes::any_region) const override;
  LimitedShares limited_shares(double reach) const override;
  double mean_on(const Line& line, Direction direction) const override {
    return mean_displacement(faces_on(*space_, line), direction);
  }
  MeshFacts mesh() const override {
    return {EngineName::spectral, space_->degree, space_->cell_count(), space_->size};
  }

  /// The mean of a quantity over the volume of a region.
  double mean_in(int region, const std::function<double(const Sample&)>& quantity) const;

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
