#pragma once

#include <fmt/format.h>

#include <numbers>

#include "platen/lab/methods/consolidation/oedometer.h"
#include "tests/lab/helpers.h"

namespace platen::lab {

/// Terzaghi's series for a load that rises evenly until the time factor `ramp` (Olson's form).
inline double terzaghi_degree(double factor, double ramp) {
  if (ramp == 0 && factor < 0.01) return 2 * std::sqrt(factor / std::numbers::pi);
  double degree = ramp > 0 ? std::min(factor / ramp, 1.0) : 1;
  for (int m = 0; m < 60; ++m) {
    const double square = std::pow(std::numbers::pi * (m + 0.5), 2);
    const double decay = std::exp(-square * factor);
    degree -=
        2 / square *
        (ramp == 0 ? decay
                   : (std::exp(-square * std::max(factor - ramp, 0.0)) - decay) / square / ramp);
  }
  return degree;
}

/// Steps from 50 kPa on a specimen of 20 mm that drains at both faces, each with 0.2 mm of primary
/// settlement.
struct Rig {
  std::vector<double> minutes{0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440};
  std::vector<double> loads{100, 200};
  double cv = 1e-7;
  double immediate = 0;  ///< As shares of primary settlement.
  std::function<double(double)> creep = [](double) { return 0.0; };
  double noise = 0.001;
  double ramp_minutes = 0;
  bool restarts_clock = true;
  bool zeroes_gauge = false;
  unsigned seed = 1;

  std::string file() const {
    std::mt19937 generator(seed);
    std::normal_distribution scatter(0.0, 0.2 * noise);
    std::string text = "Height: 20 mm\nTime (min),Vertical stress (kPa),Settlement (mm)\n0,50,0\n";
    double clock = 0;
    double done = 0;
    double from = 50;
    for (const double load : loads) {
      const double step = load > from ? 0.2 : -0.2;
      const double rate = 60e6 * cv / std::pow(10 - done / 2 - step / 4, 2);
      double settlement = 0;
      for (const double time : minutes) {
        const double share = ramp_minutes > 0 ? std::min(time / ramp_minutes, 1.0) : 1;
        settlement = step * (immediate * share + terzaghi_degree(rate * time, rate * ramp_minutes) +
                             creep(rate * time));
        text += fmt::format("{},{},{:.5f}\n", clock + time, std::lerp(from, load, share),
                            (zeroes_gauge ? 0 : done) + settlement + scatter(generator));
      }
      if (!restarts_clock) clock += minutes.back();
      done += settlement;
      from = load;
    }
    return text;
  }
};

inline OedometerResult oedometer_of(const std::string& file, const ReadOptions& options = {}) {
  return interpret_oedometer(std::get<OedometerRecord>(only_test(file, options).record));
}

}  // namespace platen::lab
