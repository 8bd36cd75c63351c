#pragma once

#include "platen/solver/spectral/sparse_system.h"

namespace platen::solver {

using Values = std::vector<double>;

struct WeightedUnknown {
  int unknown;
  double weight;
};

/// The unknowns of a cell, a face or a spring. The first `inner` are in no other block.
struct BlockUnknowns {
  std::vector<int> all;
  int inner = 0;
};

/// Equations that are a sum of dense blocks, with hanging nodes and supports. They need no
/// pivoting, so the multifrontal kernels serve.
class BlockSystem {
 public:
  /// `hanging` lists for the first unknowns those that each follows, if it does. It must outlive
  /// this. `is_held` covers all unknowns.
  BlockSystem(const std::vector<BlockUnknowns>& blocks,
              const std::vector<std::vector<WeightedUnknown>>& hanging,
              const std::vector<bool>& is_held);

  /// Throws SolveError, as factorise() does, if a pivot is zero.
  void set_block(std::size_t index, const Matrix& matrix, bool is_symmetric);
  void factorise();

  /// Moves the forces on hanging nodes to those that they hang on, and drops the reactions.
  void gather(Values& forces) const;

  /// For forces that have been gathered.
  Values solve(const Values& forces) const;

 private:
  /// A block's row, and where it goes in the block's front.
  struct Move {
    int from;
    int to;
    double weight;
  };
  struct Block {
    std::vector<int> inner;
    std::vector<Move> moves;
  };

  const std::vector<std::vector<WeightedUnknown>>& hanging_;
  std::vector<bool> is_held_;
  std::vector<int> outer_;  ///< The unknown of each equation of the sparse system.
  std::vector<Block> blocks_;
  std::vector<Front> fronts_;
  Pattern pattern_;
  SparseSystem sparse_;
};

}  // namespace platen::solver
