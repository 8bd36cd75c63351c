#pragma once

#include "platen/solver/adaptive/flow/layout.h"
#include "platen/solver/engine.h"
#include "platen/solver/spectral/block_system.h"

namespace platen::solver::adaptive {

/// What acts on the faces of a body that flows: its tractions, and its membrane.
class Skin {
 public:
  Skin(const Body& body, const Layout& layout, const Conditions& conditions);

  const std::vector<BlockUnknowns>& blocks() const { return blocks_; }

  /// Adds a block's resisting forces at this whole displacement, and gives their tangent.
  void evaluate(std::size_t block, const Conditions& conditions, const Values& displacement,
                Values& forces, Matrix& tangent) const;

 private:
  struct Piece {
    Face face;
    std::optional<std::size_t> traction;  ///< Else it is of the membrane.
  };

  const Body& body_;
  const Layout& layout_;
  std::vector<Piece> pieces_;
  std::vector<BlockUnknowns> blocks_;
};

}  // namespace platen::solver::adaptive
