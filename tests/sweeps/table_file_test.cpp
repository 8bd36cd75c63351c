#include "platen/sweeps/table_file.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <fstream>
#include <random>

#include "platen/io/error.h"
#include "platen/io/text.h"

namespace platen::sweeps {
namespace {

struct WrittenTable {
  std::string text = "A title\n# and a remark\nnumber;remarks\n";
  std::vector<TableFile::Row> rows;
};

/// With remarks, blank lines and, in a share of the rows, quoted cells whose lines look like rows.
WrittenTable random_table(unsigned seed, double quoted_share) {
  std::mt19937 random(seed);
  WrittenTable table;
  std::int64_t line = 4;
  for (int row = 0; row < 3000; ++row) {
    const bool is_quoted = std::bernoulli_distribution(quoted_share)(random);
    std::string remark = row % 7 == 0 && !is_quoted ? "" : "x";
    for (unsigned i = is_quoted ? 1 + random() % 9 : 0; i > 0; --i) remark += "\n1;2;3";
    const std::string number = row == 2900 ? "2,5" : std::to_string(row);
    table.rows.push_back({{number, remark}, line});
    const std::string lines = fmt::format("{0};{1}{2}{1}\n{3}", number, is_quoted ? "\"" : "",
                                          remark, random() % 50 == 0 ? "\n# remark\n" : "");
    table.text += lines;
    line += std::ranges::count(lines, '\n');
  }
  return table;
}

std::string widened(const std::string& ascii, int width, bool is_big_endian) {
  std::string bytes;
  for (const char c : ascii)
    bytes += std::string(width - 1, '\0').insert(is_big_endian ? width - 1 : 0, 1, c);
  return bytes;
}

TEST(TableFile, AnyTeamFindsEveryRowInAnyEncoding) {
  const io::TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "cases.csv";
  unsigned seed = 0;
  for (const double quoted_share : {0.0, 0.01, 0.9}) {
    for (const auto& [width, line_end] : {std::pair{1, "\n"}, {1, "\r"}, {2, "\r\n"}, {4, "\n"}}) {
      const WrittenTable written = random_table(++seed, quoted_share);
      io::write_atomically(path,
                           widened(io::replace_all(written.text, "\n", line_end), width, seed > 6));
      TableFile table(path);
      const std::unique_ptr<Team> team = local_team(static_cast<int>(1 + seed % 5));
      team->run([&] { table.index(*team); });
      ASSERT_EQ(table.size(), written.rows.size()) << seed;
      EXPECT_EQ(table.mark(), io::DecimalMark::comma);
      for (std::int64_t i = 0; i < table.size(); ++i) {
        const std::int64_t row = i * 7 % table.size();
        ASSERT_EQ(table.row(row).cells, written.rows[row].cells) << seed;
        ASSERT_EQ(table.row(row).line, written.rows[row].line) << seed;
      }
    }
  }
}

TEST(TableFile, NoticesAnEditAndNamesTheLineOfAWideRow) {
  const io::TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "cases.csv";
  const WrittenTable written = random_table(1, 0);
  io::write_atomically(path, written.text);
  const auto index = [](TableFile& table) {
    const std::unique_ptr<Team> team = local_team(3);
    team->run([&] { table.index(*team); });
  };
  TableFile table(path);
  index(table);
  std::ofstream(path) << io::replace_all(written.text, "\n2999;x", "\n2;9;;x");
  EXPECT_THAT([&] { table.row(2999); },
              testing::ThrowsMessage<io::InputError>(testing::HasSubstr("was changed")));
  TableFile wide(path);
  EXPECT_THAT([&] { index(wide); }, testing::ThrowsMessage<io::InputError>(testing::HasSubstr(
                                        fmt::format("line {} has 4", written.rows[2999].line))));
}

}  // namespace
}  // namespace platen::sweeps
