#include <gmock/gmock.h>

#include "platen/version.h"
#include "tests/support/command.h"

namespace platen::test {
namespace {

TEST(CommandLine, PrintsItsVersion) {
  const Outcome outcome = run_platen({"--version"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, std::string("platen ") + version + "\n");
}

TEST(CommandLine, RefusesAnUnknownCommandOrOption) {
  EXPECT_EQ(run_platen({}).status, 2);
  EXPECT_EQ(run_platen({"--frobnicate"}).status, 2);
  const Outcome outcome = run_platen({"frobnicate"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr("unknown command \"frobnicate\""));
}

}  // namespace
}  // namespace platen::test
