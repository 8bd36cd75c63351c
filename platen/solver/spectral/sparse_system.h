#pragma once

#include <memory>
#include <span>
#include <vector>

namespace platen::solver {

/// Where the cells' dense blocks fall in a square sparse matrix. Indices may repeat.
struct Pattern {
  struct Block {
    std::vector<int> rows;
    std::vector<int> columns;
    /// How many of the last columns have a diagonal that may be zero until the others are
    /// eliminated.
    int pressures = 0;
    bool operator==(const Block&) const = default;
  };
  int size = 0;
  std::vector<Block> blocks;
  bool operator==(const Pattern&) const = default;
};

/// A sparse matrix and its LU factors, by KLU. The ordering and the symbolic factorisation are kept
/// for the next system of the same pattern.
class SparseSystem {
 public:
  /// Starts from a matrix of zeros.
  explicit SparseSystem(Pattern pattern);
  SparseSystem(const SparseSystem&) = delete;
  SparseSystem& operator=(const SparseSystem&) = delete;
  ~SparseSystem();

  /// Adds the entries of a block, given column by column.
  void add(int block, std::span<const double> entries);

  /// Throws SolveError if KLU reports a failure.
  void factorise();

  /// Overwrites the right-hand side with the solution.
  void solve(std::vector<double>& vector);

  struct Storage;

 private:
  std::unique_ptr<Storage> storage_;
};

}  // namespace platen::solver
