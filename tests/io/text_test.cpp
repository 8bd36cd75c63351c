#include "platen/io/text.h"

#include <gmock/gmock.h>

#include "platen/io/csv.h"
#include "platen/io/error.h"
#include "platen/io/files.h"
#include "platen/io/format.h"
#include "tests/support/command.h"

namespace platen::io {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingGivesTheSameText) {
  for (const std::string& bytes :
       {"a=3°\nb"s, "\xEF\xBB\xBF"s + "a=3°\r\nb", "a=3\xB0\rb"s,
        "\xFF\xFE"s + "a\0=\0003\0\xB0\0\r\0\n\0b\0"s, "\0a\0=\0003\0\xB0\0\n\0b"s}) {
    EXPECT_EQ(decode_text(bytes), "a=3°\nb");
  }
}

TEST(Text, NumbersMustBeWholeAndFinite) {
  EXPECT_EQ(parse_number(" +1.5E3 "), 1500);
  for (const char* text : {"", "1.5x", "nan", "inf", "1 2", "+-1"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
}

TEST(Text, SuggestsOnlyACloseWord) {
  EXPECT_EQ(nearest_word("diamter", {"height", "diameter"}), "diameter");
  EXPECT_FALSE(nearest_word("colour", {"height", "diameter"}));
}

TEST(Format, ShowsTheDigitsThatTheErrorSupports) {
  EXPECT_EQ(format_to_error(0.974466491, 3e-7), "0.97446649");
  EXPECT_EQ(format_to_error(1234.567, 20), "1235");
  EXPECT_EQ(format_to_error(1e-17, 1e-9), "0");
  EXPECT_EQ(format_error(3.11e-7), "3.2e-07");
  EXPECT_EQ(format_error(0.25), "0.25");
  EXPECT_EQ(format_quantity(5e7, Dimension::stress), "50 MPa");
}

TEST(Csv, KeepsTextAsText) {
  EXPECT_EQ(csv_line({"=1+1", "a,\"b\"", -0.1, std::nan("")}), "'=1+1,\"a,\"\"b\"\"\",-0.1,\n");
}

TEST(Files, AnUncommittedFileLeavesTheOldOneAndNoDraft) {
  const test::Scratch scratch;
  const std::string file = scratch.write("out/a.txt", "old");
  AtomicFile(file).write(std::string(1 << 20, 'x'));
  EXPECT_EQ(scratch.read("out/a.txt"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "out"), {}), 1);
  write_atomically(file, "new");
  EXPECT_EQ(scratch.read("out/a.txt"), "new");
}

TEST(Files, RefuseAFilePastTheLimit) {
  const test::Scratch scratch;
  EXPECT_THROW(read_bytes(scratch.write("a", "12345"), 4), InputError);
  EXPECT_THROW(read_bytes("/dev/zero", 100000), InputError);
  EXPECT_THROW(read_bytes(scratch / "absent", 4), InputError);
}

}  // namespace
}  // namespace platen::io
