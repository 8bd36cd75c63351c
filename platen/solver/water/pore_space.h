#pragma once

#include "platen/solver/engine.h"
#include "platen/solver/spectral/field.h"

namespace platen::solver {

/// The continuous pore pressures that go with a space of displacements. They are one degree lower,
/// which keeps them stable in the undrained limit (Taylor and Hood, 1973).
class PoreSpace {
 public:
  PoreSpace(const Space& solid, std::vector<Pores> pores);

  /// Its nodes are the pressures.
  const Space& space() const { return space_; }
  const Pores& pores_of(int cell) const { return pores_[space_.mesh.cells[cell].region]; }
  bool is_wet(int cell) const { return pores_of(cell).mobility.z > 0; }

  /// A wet cell's integrals, by its nodes. N is a pressure's shape, and εv that of a displacement.
  struct CellMatrices {
    Matrix coupling;    ///< ∫α·εv·N, with the rows of Space::entry().
    Matrix storage;     ///< ∫N·N/M.
    Matrix conduction;  ///< ∫∇N·k·∇N.
  };
  const CellMatrices& matrices(int cell) const { return matrices_[cell]; }

  double value(const std::vector<double>& pressures, int cell, meshes::Local local) const;
  double mean(const std::vector<double>& pressures, int region) const;

 private:
  Space space_;
  std::vector<Pores> pores_;
  std::vector<CellMatrices> matrices_;
  std::vector<std::vector<double>> volumes_;  ///< ∫N, for each cell.
};

/// A field of effective stress, with the pore pressure added.
class WetField final : public Field {
 public:
  WetField(Field skeleton, std::shared_ptr<const PoreSpace> pores, std::vector<double> pressures)
      : Field(std::move(skeleton)), pores_(std::move(pores)), pressures_(std::move(pressures)) {}

  Sample in_cell(int cell, meshes::Local local) const override;
  double mean_pore_pressure(int region) const override { return pores_->mean(pressures_, region); }

 private:
  std::shared_ptr<const PoreSpace> pores_;
  std::vector<double> pressures_;
};

}  // namespace platen::solver
