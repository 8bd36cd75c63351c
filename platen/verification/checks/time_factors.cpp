// Platen's corrected time factors, against FE away from the points that they were fitted to.
#include "platen/verification/analytical/coupled_factors.h"
#include "platen/verification/saturated.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

/// None has a fitted S or ν. A short suite takes one for each drainage and platen, in turn.
std::vector<DrainedSpecimen> unfitted_specimens(bool is_full) {
  std::vector<DrainedSpecimen> specimens;
  int row = 0;
  for (const analytical::Drainage drainage : laboratory_drainages) {
    for (const bool is_rough : {false, true}) {
      int point = 0;
      for (const double nu : {0.05, 0.15, 0.25, 0.35, 0.43}) {
        for (const double s : {1.1, 1.75, 2.6}) {
          if (is_full || point == 4 * row % 15) specimens.push_back({s, nu, is_rough, drainage});
          ++point;
        }
      }
      ++row;
    }
  }
  return specimens;
}

Check fitted_time_factors(Bench& bench) {
  std::array<Check, 3> each;
  for (const DrainedSpecimen& specimen : unfitted_specimens(bench.is_full)) {
    const auto [s, nu, is_rough, drainage] = specimen;
    const analytical::CoupledFactors fitted =
        analytical::coupled_factors(s, nu, is_rough, drainage);
    const auto add = [&](Check& to, const std::string& quantity, Estimate found, double formula) {
      to.measures.push_back(relative(quantity + ", worst at " + specimen.name(), found, formula,
                                     analytical::coupled_factors_accuracy));
    };
    add(each[0], "T50", consolidated(bench, specimen).t50, fitted.half_time);
    add(each[1], "T100", root_time(bench, specimen), fitted.root_time);
    add(each[2], "Tf", time_to_failure(bench, specimen), fitted.failure_time);
  }
  return {.requirement =
              "The corrected time factors are within 2 % of FE, away from the fitted points.",
          .measures = {*each[0].tightest(), *each[1].tightest(), *each[2].tightest()},
          .is_self_check = true};
}

const Registration time_factor_checks(90, "Platen against itself",
                                      {{"water-time-factors", fitted_time_factors}});

}  // namespace
}  // namespace platen::verification::checks
