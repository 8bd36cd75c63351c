#include <fmt/format.h>
#include <rapidcheck.h>

#include <algorithm>

#include "platen/io/text.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

template <typename Value>
Value one_of(const std::vector<Value>& values) {
  return *rc::gen::elementOf(values);
}

bool either_way() { return one_of<int>({0, 1}) == 1; }

struct SavedColumn {
  std::string name;
  std::pair<std::string, double> unit;
  std::vector<double> values;
};

/// A hyperbola on which the specimen first contracts and then dilates.
TriaxialRecord true_record() {
  const std::vector<double> strains = load_path({0, 0.1}, *rc::gen::inRange(30, 60));
  const double stiffness = one_of<double>({2e7, 5e7, 9e7});
  return {.axial_strain = {strains},
          .deviator = channel_of(strains, [&](double e) { return e / (1 / stiffness + e / 4e5); }),
          .cell_pressure = {std::vector(strains.size(), 123456.7)},
          .volumetric_strain = channel_of(strains, [](double e) { return 0.4 * e - 8 * e * e; })};
}

std::vector<SavedColumn> saved_columns(const TriaxialRecord& record) {
  using Unit = std::pair<std::string, double>;
  const std::vector<Unit> strains{{"%", 0.01}, {"-", 1}, {"mm/mm", 1}, {"µm/m", 1e-6}};
  const std::vector<Unit> stresses{
      {"kPa", 1e3}, {"MPa", 1e6}, {"kN/m²", 1e3}, {"psi", 6894.757293168}};
  const double sign = either_way() ? 1 : -1;
  std::vector<SavedColumn> columns{
      {one_of<std::string>({"Axial strain", "eps_1"}), one_of(strains),
       scaled(record.axial_strain, sign).values},
      {one_of<std::string>({"Deviator stress", "q"}), one_of(stresses),
       scaled(record.deviator, sign).values},
      {"Cell pressure", one_of(stresses), scaled(record.cell_pressure, sign).values},
      {"Volumetric strain", one_of(strains),
       scaled(record.volumetric_strain, either_way() ? 1 : -1).values},
      {"Lag", {"s", 1}, record.deviator.values}};
  std::rotate(columns.begin(), columns.begin() + *rc::gen::inRange(0, 5), columns.end());
  return columns;
}

std::string saved_text(const std::vector<SavedColumn>& columns) {
  const auto separator = one_of<std::string>({",", ";", "\t", "   ", "|"});
  const auto end = one_of<std::string>({"\n", "\r\n", "\r", "\n\n"});
  const bool has_commas = either_way();
  const std::string quote = either_way() || (has_commas && separator == ",") ? "\"" : "";
  const auto row = [&](const std::function<std::string(const SavedColumn&)>& cell) {
    std::vector<std::string> cells;
    cells.reserve(columns.size());
    for (const SavedColumn& column : columns)
      cells.push_back(fmt::format("{0}{1}{0}", quote, cell(column)));
    return fmt::format("{}{}", fmt::join(cells, separator), end);
  };
  std::string text = either_way() ? "Site 12, borehole 3; run of 2024-05-06" + end + end : "";
  if (either_way()) {
    text += row([](auto& c) { return c.name; }) + row([](auto& c) { return c.unit.first; });
  } else {
    text += row([](auto& c) { return fmt::format("{} [{}]", c.name, c.unit.first); });
  }
  if (either_way()) text = io::lower(text);
  for (std::size_t i = 0; i < columns.front().values.size(); ++i) {
    text += row([&](auto& c) {
      return io::replace_all(fmt::format("{:.11g}", c.values[i] / c.unit.second), ".",
                             has_commas ? "," : ".");
    });
  }
  return text;
}

std::string encoded(const std::string& text) {
  // Every character here is in Latin-1, whose second byte in UTF-8 is its code.
  const std::string latin = io::replace_all(text, "\xC2", "");
  std::string wide = "\xFF\xFE";
  for (const char c : latin) wide += {c, '\0'};
  return one_of<std::string>({text, "\xEF\xBB\xBF" + text, latin, wide});
}

bool agree(const Channel& read, const Channel& truth) {
  return read.size() == truth.size() &&
         std::equal(
             truth.values.begin(), truth.values.end(), read.values.begin(),
             [](double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(a) + 1e-15; });
}

TEST(ReaderProperty, EveryOrdinaryFormGivesTheSameRecord) {
  EXPECT_TRUE(rc::check([] {
    const TriaxialRecord truth = true_record();
    const std::string text = saved_text(saved_columns(truth));
    RC_LOG() << text.substr(0, 500);
    const TriaxialRecord read = only_triaxial(encoded(text));
    RC_ASSERT(agree(read.axial_strain, truth.axial_strain));
    RC_ASSERT(agree(read.deviator, truth.deviator));
    RC_ASSERT(agree(read.cell_pressure, truth.cell_pressure));
    RC_ASSERT(agree(read.volumetric_strain, truth.volumetric_strain));
  }));
}

TEST(ReaderProperty, ADamagedFileGivesASoundRecordOrAnError) {
  EXPECT_TRUE(rc::check([] {
    std::string text = saved_text(saved_columns(true_record()));
    for (int cut = 0; cut < 3; ++cut) {
      const auto place = *rc::gen::inRange<std::size_t>(0, text.size());
      text.replace(place, *rc::gen::inRange(0, 20), *rc::gen::string<std::string>());
    }
    const AnyLabFile file = read_any_lab_bytes(text, "file", {});
    RC_ASSERT(file.tests.size() + file.errors.size() > 0U);
    for (const AnyTest& test : file.tests) {
      const auto& record = std::get<TriaxialRecord>(test.record);
      RC_ASSERT(record.axial_strain.size() == record.deviator.size());
      for (const double load : record.deviator.values) RC_ASSERT(std::isfinite(load));
    }
  }));
}

}  // namespace
}  // namespace platen::lab
