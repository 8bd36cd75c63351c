#include "platen/solver/spectral/ordering.h"

#include <amd.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "platen/solver/error.h"

namespace platen::solver {
namespace {

/// The rank of each vertex of a graph in the approximate minimum-degree order.
std::vector<int> minimum_degree_ranks(const std::vector<std::set<int>>& neighbours) {
  const int size = static_cast<int>(neighbours.size());
  std::vector<int> starts{0};
  std::vector<int> columns;
  for (const std::set<int>& row : neighbours) {
    columns.insert(columns.end(), row.begin(), row.end());
    starts.push_back(static_cast<int>(columns.size()));
  }
  std::vector<int> order(size);
  if (amd_order(size, starts.data(), columns.data(), order.data(), nullptr, nullptr) != AMD_OK) {
    throw SolveError("the unknowns could not be ordered");
  }
  std::vector<int> ranks(size);
  for (int rank = 0; rank < size; ++rank) ranks[order[rank]] = rank;
  return ranks;
}

}  // namespace

std::vector<int> elimination_turns(const Pattern& pattern) {
  // Unknowns that lie in the same blocks, such as those of an edge, go together as one group.
  std::vector<std::vector<int>> blocks_of(pattern.size);
  for (int b = 0; b < std::ssize(pattern.blocks); ++b) {
    for (const int unknown : pattern.blocks[b].columns) {
      if (blocks_of[unknown].empty() || blocks_of[unknown].back() != b) {
        blocks_of[unknown].push_back(b);
      }
    }
  }
  std::map<std::vector<int>, int> groups;
  std::vector<int> group_of;
  group_of.reserve(pattern.size);
  for (const std::vector<int>& blocks : blocks_of) {
    group_of.push_back(groups.try_emplace(blocks, groups.size()).first->second);
  }
  std::vector<std::set<int>> neighbours(groups.size());
  for (const Pattern::Block& block : pattern.blocks) {
    std::set<int> members;
    for (const int unknown : block.columns) members.insert(group_of[unknown]);
    for (const int member : members) neighbours[member].insert(members.begin(), members.end());
  }

  const std::vector<int> ranks = minimum_degree_ranks(neighbours);
  std::vector<int> priority(pattern.size);
  for (int unknown = 0; unknown < pattern.size; ++unknown) {
    priority[unknown] = 2 * ranks[group_of[unknown]];
  }
  for (const Pattern::Block& block : pattern.blocks) {
    if (block.pressures == 0) continue;
    int last = 0;
    for (const int unknown : block.columns) last = std::max(last, priority[unknown]);
    for (const int unknown : std::span(block.columns).last(block.pressures)) {
      priority[unknown] = last + 1;
    }
  }
  std::vector<int> order(pattern.size);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int unknown) { return priority[unknown]; });
  std::vector<int> turns(pattern.size);
  for (int turn = 0; turn < pattern.size; ++turn) turns[order[turn]] = turn;
  return turns;
}

}  // namespace platen::solver
