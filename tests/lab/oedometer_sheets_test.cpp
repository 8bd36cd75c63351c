// One oedometer test, as different laboratories write it down.

#include "platen/io/text.h"
#include "tests/lab/coverage.h"
#include "tests/lab/oedometer_rig.h"

namespace platen::lab {
namespace {

struct SheetRow {
  double minutes;
  double stress;      ///< In kPa.
  double settlement;  ///< In mm.
};

/// Steps of 0.2 mm to 100, 200 and 400 kPa. Each has a row at its time 0.
std::string sheet_of(const std::string& head, const std::function<std::string(SheetRow)>& write) {
  std::string text = "Oedometer\nHeight: 20 mm\n" + head + '\n';
  SheetRow last{};
  for (const std::string& line : io::split(Rig{.loads = {100, 200, 400}}.file(), '\n')) {
    const std::vector<std::string> cells = io::split(line, ',');
    if (cells.size() != 3 || !io::parse_number(cells[0])) continue;
    const SheetRow row{std::stod(cells[0]), std::stod(cells[1]), std::stod(cells[2])};
    if (row.minutes == 0.1) text += write({0, row.stress, last.settlement}) + '\n';
    text += write(last = row) + '\n';
  }
  return text;
}

std::string plain_row(SheetRow row) {
  return fmt::format("{},{},{:.5f}", row.minutes, row.stress, row.settlement);
}

const std::string plain_head = "Time (min),Stress (kPa),Settlement (mm)";

/// The last step is of 200 kPa and 0.2 mm, on a height of 19.6 mm.
void expect_last_step(const std::string& file, const ReadOptions& options = {}) {
  const OedometerStep last = oedometer_of(file, options).steps.back();
  EXPECT_NEAR(last.stress.value, 4e5, 10);
  EXPECT_TRUE(holds(last.constrained_modulus, 2e5 * 19.6 / 0.2, 0.02));
  EXPECT_TRUE(holds(last.fitted_cv, 1e-7, 0.05));
}

TEST(OedometerSheet, MassesMayHangOnALever) {
  const auto masses = [](SheetRow row) {
    const double kilograms = 1e3 * row.stress * std::numbers::pi * 0.025 * 0.025 / 9.80665 / 11;
    return fmt::format("{},{:.5f},{:.5f}", row.minutes, kilograms, row.settlement);
  };
  const auto sheet = [&](const std::string& lever, const std::string& load) {
    return sheet_of("Diameter: 50 mm\n" + lever + "Time (min)," + load + ",Settlement (mm)",
                    masses);
  };
  for (const char* lever : {"Lever ratio: 11\n", "Lever arm ratio: 11:1\n", "Beam ratio,1:11\n"})
    expect_last_step(sheet(lever, "Hanger load (kg)"));
  expect_last_step(sheet("", "Load (kg)"), {.lever_ratio = 11});
  for (const auto& [lever, load] :
       {std::pair("", "Hanger load (kg)"), std::pair("Lever ratio: 11\n", "Load (kg)"),
        std::pair("Lever arm (cm): 50\n", "Hanger load (kg)"),
        std::pair("Lever ratio: long\n", "Hanger load (kg)")})
    EXPECT_TRUE(is_refused(sheet(lever, load), "--lever-ratio")) << lever << load;
  EXPECT_TRUE(mentions(only_test(sheet("File version: 2\n", "Load (kg)")).provenance.warnings,
                       "--lever-ratio"));
}

TEST(OedometerSheet, ACorrectedSettlementIsPreferred) {
  expect_last_step(sheet_of(plain_head + ",Corrected settlement (mm)", [](SheetRow row) {
    return fmt::format("{},{:.5f}",
                       plain_row({row.minutes, row.stress, row.settlement + row.stress / 4000}),
                       row.settlement);
  }));
}

TEST(OedometerSheet, ABackPressureIsTakenOffATotalStressAlone) {
  const std::string back = "Back pressure: 300 kPa\n";
  expect_last_step(
      sheet_of(back + "Time (min),Total vertical stress (kPa),Settlement (mm)", [](SheetRow row) {
        return plain_row({row.minutes, row.stress == 50 ? 0 : row.stress + 300, row.settlement});
      }));
  expect_last_step(sheet_of(back + plain_head, plain_row));
}

TEST(OedometerSheet, AStrayReadingOrASwellingStepIsNoSetDial) {
  for (const double minutes : {0.0, 240.0}) {
    const OedometerResult result = oedometer_of(sheet_of(plain_head, [=](SheetRow row) {
      if (row.stress == 400 && row.minutes == minutes) row.settlement -= 0.07;
      return plain_row(row);
    }));
    EXPECT_NEAR(result.steps.back().strain.value, 0.6 / 20, 1e-4);
  }
  const OedometerResult swollen = oedometer_of(sheet_of(plain_head, [](SheetRow row) {
    return plain_row(
        {row.minutes, row.stress, row.stress <= 100 ? -row.settlement : row.settlement - 0.4});
  }));
  EXPECT_NEAR(swollen.steps.at(1).strain.value, -0.2 / 20, 1e-4);
}

TEST(OedometerSheet, ADialThatIsSetBackIsMendedOrRefused) {
  const auto set_back_at = [](double minutes) {
    return sheet_of(plain_head, [=](SheetRow row) {
      if (row.stress == 400 && row.minutes >= minutes) row.settlement -= 0.07;
      return plain_row(row);
    });
  };
  expect_last_step(set_back_at(0));
  EXPECT_TRUE(is_refused(set_back_at(240), "goes back under load at row 47"));
}

TEST(OedometerSheet, ClocksAreReadOrTheirLackIsExplained) {
  const auto timed = [](const std::string& heading,
                        const std::function<std::string(int, int)>& show) {
    return sheet_of(heading + ",Stress (kPa),Settlement (mm)", [&](SheetRow row) {
      const int day = std::max(static_cast<int>(std::lround(std::log2(row.stress / 100))), 0);
      return fmt::format("{},{},{:.5f}", show(day, static_cast<int>(std::lround(60 * row.minutes))),
                         row.stress, row.settlement);
    });
  };
  const auto watch = [](int, int s) {
    return fmt::format("{}:{:02}:{:02}", s / 3600, s / 60 % 60, s % 60);
  };
  const auto of_day = [&](int, int s) { return watch(0, (s + 9 * 3600) % 86400); };
  const auto date = [](int day, int s) { return 7 + day + (s + 9 * 3600) / 86400; };
  expect_last_step(timed("Elapsed time", watch));
  expect_last_step(
      timed("Time (mm:ss)", [](int, int s) { return fmt::format("{}:{:02}", s / 60, s % 60); }));
  expect_last_step(timed("Date/Time", [&](int day, int s) {
    return fmt::format("2024-03-{:02} {}", date(day, s), of_day(day, s));
  }));
  expect_last_step(timed("Timestamp", [&](int day, int s) {
    return fmt::format("{:02}.03.2024 {}", date(day, s), of_day(day, s));
  }));
  expect_last_step(timed("Time,Elapsed time (s)",
                         [&](int day, int s) { return fmt::format("{},{}", of_day(day, s), s); }));
  EXPECT_TRUE(mentions({oedometer_of(timed("Time", of_day)).steps.back().fitted_cv.reason},
                       "pass midnight"));
  EXPECT_FALSE(oedometer_of(timed("Time (dd:hh:mm)", watch)).steps.back().fitted_cv.known());
  expect_last_step(timed("Time", [&](int day, int s) {
    return fmt::format("{}/03/2024 {}", date(day, s), of_day(day, s));
  }));
  expect_last_step(timed("Time", [&](int day, int s) {
    const int hour = (s / 3600 + 9) % 24;
    return fmt::format("3/{}/2024 {}:{:02}:{:02} {}", date(day, s), (hour + 11) % 12 + 1,
                       s / 60 % 60, s % 60, hour < 12 ? "AM" : "PM");
  }));
  const auto named = [&](int day, int s) {
    return fmt::format("{} Mar 2024 {}", date(day, s), of_day(day, s));
  };
  EXPECT_TRUE(mentions({oedometer_of(timed("Time", named)).steps.back().fitted_cv.reason},
                       "cannot be read"));
}

TEST(OedometerSheet, EachStepMayHaveItsOwnTable) {
  const auto in_blocks = [](const std::string& title, bool zeroes_gauge) {
    double zero = 0;
    return sheet_of("", [&](SheetRow row) {
      if (row.stress == 50) return std::string();
      if (row.minutes > 0) return fmt::format("{},{:.5f}", row.minutes, row.settlement - zero);
      if (zeroes_gauge) zero = row.settlement;
      return fmt::format("\n{}\nTime (min),Settlement (mm)\n0,{:.5f}",
                         fmt::format(fmt::runtime(title), row.stress), row.settlement - zero);
    });
  };
  expect_last_step(in_blocks("Load: {} kPa", false));
  expect_last_step(in_blocks("Next step ({}kPa)", true));
  for (const char* title :
       {"", "Load increment: {} kPa", "Load: {} kPa (previous 50 kPa)", "Load: 1 {} kPa"}) {
    const OedometerResult result = oedometer_of(in_blocks(title, false));
    EXPECT_FALSE(result.steps.at(2).stress.known()) << title;
    EXPECT_TRUE(holds(result.steps.at(2).fitted_cv, 1e-7, 0.05)) << title;
  }
}

TEST(OedometerSheet, ChosenRowsKeepTheStrainBeforeThem) {
  expect_last_step(sheet_of(plain_head, plain_row), {.rows = RowRange{34, 49}});
}

TEST(OedometerSheet, ClayMaySwellPastItsStart) {
  const OedometerResult result = oedometer_of(
      "Oedometer\nHeight: 20 mm\ne0 = 1\nTime (min),Stress (kPa),Settlement "
      "(mm)\n0,25,0\n10,25,-0.31\n1440,25,-0.5\n1440,50,-0.41\n1440,100,-0.32\n1440,200,-0.22\n");
  EXPECT_NEAR(result.steps.front().void_ratio.value, 1.05, 1e-9);
  EXPECT_NEAR(result.steps.back().void_ratio.value, 1.022, 1e-9);
}

// e = 1 − 0.3·log₁₀(σ/25 kPa), read to a micron: the steps are all alike.
TEST(OedometerSheet, HeightsCountFromTheOneThatIsStated) {
  const OedometerResult result = oedometer_of(
      "Oedometer\nHeight: 20 mm\ne0 = 1\nStress (kPa),Height "
      "(mm)\n50,19.097\n100,18.194\n200,17.291\n400,16.388\n");
  EXPECT_TRUE(holds(result.compression.index, 0.3, 0.001));
  EXPECT_TRUE(holds(result.steps[0].void_ratio, 1 - 0.3 * std::log10(2), 0.001));
}

TEST(OedometerSheet, SettlementsOfSingleStepsAreRefused) {
  EXPECT_TRUE(
      is_refused("Oedometer\nHeight: 20 mm\nStress (kPa),Change in height "
                 "(mm)\n25,0\n50,0.92\n100,0.9\n200,0.87\n400,0.85\n",
                 "count from one zero"));
}

TEST(OedometerSheet, AUnitThatIsNotKnownIsNamed) {
  EXPECT_TRUE(is_refused(sheet_of("Time (min),Stress (ton/ft2),Settlement (mm)", plain_row),
                         "The unit \"ton/ft2\" is not known"));
}

}  // namespace
}  // namespace platen::lab
