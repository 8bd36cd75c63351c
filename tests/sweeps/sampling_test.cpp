#include "platen/sweeps/sampling.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "platen/io/files.h"

namespace platen::sweeps {
namespace {

TEST(LatinHypercube, ATeamMakesTheSamePointsAsOneProcessAndLeavesNoFile) {
  constexpr std::int64_t count = 70'001;
  const io::TemporaryFolder folder;
  const UnitPoints held = latin_hypercube_points(2, count, 7, *local_team(1), {});
  UnitPoints stored;
  const std::unique_ptr<Team> team = local_team(3);
  team->run([&] { stored = latin_hypercube_points(2, count, 7, *team, folder.path()); });
  EXPECT_FALSE(std::filesystem::is_empty(folder.path()));
  std::vector<bool> is_taken(count);
  for (std::int64_t i = 0; i < count; ++i) {
    ASSERT_EQ(stored(i), held(i)) << i;
    is_taken[static_cast<std::size_t>(count * stored(i)[1])] = true;
  }
  EXPECT_EQ(std::ranges::count(is_taken, true), count);
  stored = {};
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace platen::sweeps
