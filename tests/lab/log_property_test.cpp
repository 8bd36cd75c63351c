#include <cstdlib>

#include "platen/lab/methods/triaxial.h"
#include "tests/lab/helpers.h"
#include "tests/lab/random_log.h"

namespace platen::lab {
namespace {

enum class Outcome { right, refused, wrong };

/// Right is within a share of the truth, or within two of its own errors and a tenth.
bool is_right(const Estimate& found, double truth, double share) {
  return std::abs(found.value - truth) <= std::clamp(2 * found.error, share * truth, 0.1 * truth);
}

Outcome judge(const test::RandomLog& log, std::string& account) {
  AnyLabFile file = read_any_lab_bytes(log.text, "log", {});
  if (!file.errors.empty()) {
    account = file.errors.front();
    return file.tests.empty() ? Outcome::refused : Outcome::wrong;
  }
  account = fmt::format("{} tests", file.tests.size());
  if (file.tests.size() != 1) return Outcome::wrong;
  auto& record = std::get<TriaxialRecord>(file.tests[0].record);
  record.platens = Platens::smooth;  // The FE correction is not on trial, and would take the time.
  const TriaxialResult result = interpret_triaxial(record);
  account = fmt::format("found over true: σ3 {:.3f}, peak {:.3f}, E50 {:.3f} ± {:.3f}{}",
                        result.cell_pressure.value / log.cell_pressure,
                        result.peak_deviator.value / log.peak,
                        result.secant_modulus_50.value / log.secant_modulus_50,
                        result.secant_modulus_50.error / log.secant_modulus_50,
                        record.drainage == log.drainage ? "" : ", and the wrong drainage");
  if (!result.secant_modulus_50.known()) return Outcome::refused;
  return record.drainage == log.drainage &&
                 is_right(result.cell_pressure, log.cell_pressure, 0.02) &&
                 is_right(result.peak_deviator, log.peak, 0.01) &&
                 is_right(result.secant_modulus_50, log.secant_modulus_50, 0.02)
             ? Outcome::right
             : Outcome::wrong;
}

// PLATEN_LOGS sets how many, for a longer run.
TEST(LogProperty, EachRandomLogIsRightOrRefused) {
  const char* const wanted = std::getenv("PLATEN_LOGS");
  const unsigned count = wanted == nullptr ? 500 : std::stoul(wanted);
  unsigned right = 0;
  for (unsigned seed = 1; seed <= count; ++seed) {
    const test::RandomLog log(seed);
    std::string account;
    const Outcome outcome = judge(log, account);
    EXPECT_NE(outcome, Outcome::wrong) << "seed " << seed << ": " << log.recipe << account;
    right += outcome == Outcome::right ? 1 : 0;
  }
  RecordProperty("right", static_cast<int>(right));
  EXPECT_GE(right, 0.95 * count);
}

}  // namespace
}  // namespace platen::lab
