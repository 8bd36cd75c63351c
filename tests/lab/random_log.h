#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include "platen/lab/records/record.h"

namespace platen::test {

/// A triaxial log made of random phases, with random faults and in a random layout, and its truth.
class RandomLog {
 public:
  std::string text;
  std::string recipe;  ///< What went into it, for a failing test to print.
  lab::Drainage drainage = lab::Drainage::drained;
  double cell_pressure = 0;
  double peak = 0;
  double secant_modulus_50 = 0;

  explicit RandomLog(unsigned seed) : generator_(seed) {
    is_rock_ = chance(0.3, "rock");
    is_undrained_ = !is_rock_ && chance(0.4, "undrained");
    if (is_undrained_) drainage = lab::Drainage::undrained;
    cell_pressure = is_rock_ ? between(2e6, 2e7) : between(4e4, 4e5);
    rise_ = cell_pressure * (is_rock_        ? between(4, 12)
                             : is_undrained_ ? between(0.7, 1.5)
                                             : between(2, 3.5));
    prepare();
    shear();
    finish();
    write(logged_columns());
  }

 private:
  static constexpr double diameter = 0.05;
  static constexpr double height = 0.1;

  /// Strains are over the initial size, and the axial one takes in the travel of the ram.
  struct State {
    double load = 0, axial = 0, volume = 0, cell = 0, water = 0, gap = 0;
    int stage = 0;
  };
  struct LoggedColumn {
    std::string heading;
    std::vector<double> values;
  };

  double between(double low, double high) {
    return std::lerp(low, high, static_cast<double>(generator_()) / std::mt19937::max());
  }
  int count(int low, int high) { return low + static_cast<int>(generator_() % (high - low + 1)); }
  bool chance(double probability, std::string_view name) {
    const bool happens = between(0, 1) < probability;
    if (happens) recipe += fmt::format("{}; ", name);
    return happens;
  }
  double normal() {
    const double radius = std::sqrt(-2 * std::log(between(1e-12, 1)));
    return radius * std::cos(between(0, 2 * std::numbers::pi));
  }

  /// `change` gets the state at the start of the stage, and the share of it that is over.
  void add_stage(const char* name, int readings,
                 const std::function<void(State&, double)>& change) {
    const State start = states_.back();
    if (name != nullptr) names_.emplace_back(name);
    for (int i = 1; i <= readings; ++i) {
      State& state = states_.emplace_back(start);
      state.stage = static_cast<int>(names_.size()) - 1;
      change(state, 1.0 * i / readings);
    }
  }

  void wait(const char* name) {
    add_stage(name, count(5, 60), [](State&, double) {});
  }

  void close_gap() {
    const double travel = between(0.001, is_rock_ ? 0.004 : 0.02);
    add_stage("docking", count(5, 40), [&](State& s, double t) {
      s.axial += travel * t;
      s.gap += travel * t;
    });
  }

  void consolidate() {
    const double strain = is_rock_ ? cell_pressure / 5e10 : between(0.002, 0.02);
    const double step = cell_pressure - (states_.back().cell - states_.back().water);
    const auto shrink = [&](State& s, double share) {
      s.axial += strain * share;
      s.volume += 3 * strain * share;
    };
    if (states_.back().water > 0 && chance(0.5, "step and dissipation")) {
      add_stage("consolidation", count(1, 3), [&](State& s, double t) {
        s.cell += step * t;
        s.water += step * t;
      });
      return add_stage(nullptr, count(20, 120), [&](State& s, double t) {
        const double degree = std::expm1(-7 * t) / std::expm1(-7);
        s.water -= step * degree;
        shrink(s, degree);
      });
    }
    add_stage("consolidation", count(8, 80), [&](State& s, double t) {
      s.cell += step * t;
      shrink(s, 0.8 * t);
    });
    add_stage(nullptr, count(10, 80),
              [&](State& s, double t) { shrink(s, -0.2 * std::expm1(-5 * t)); });
  }

  void consolidate_anisotropically() {
    const double load = between(0.3, 0.8) * cell_pressure;
    const double strain = between(0.01, 0.03);
    const bool is_radial = !is_undrained_ || chance(0.5, "along a ray");
    const double step = cell_pressure - (states_.back().cell - states_.back().water);
    if (!is_radial) consolidate();
    add_stage("anisotropic consolidation", count(15, 80), [&](State& s, double t) {
      s.load += load * t;
      s.axial += strain * t;
      s.volume += (is_radial ? 1.2 : 0.4) * strain * t;
      if (is_radial) s.cell += step * t;
    });
    if (chance(0.5, "held")) wait(nullptr);
  }

  void prepare() {
    if (chance(0.15, "shear alone")) {
      states_[0].water = is_undrained_ ? 2e5 : 0;
      states_[0].cell = cell_pressure + states_[0].water;
      return;
    }
    if (chance(0.6, "idle")) wait(nullptr);
    if (chance(0.3, "early docking")) close_gap();
    if (chance(0.3, "seating load")) {
      const double load = between(0.01, 0.04) * rise_;
      add_stage("seating", count(2, 8), [&](State& s, double t) {
        s.load += load * t;
        s.axial += (is_rock_ ? 2e-4 : 1e-3) * t;
        s.gap += (is_rock_ ? 2e-4 : 1e-3) * t;
      });
    }
    if (!is_rock_ && (is_undrained_ || chance(0.6, "saturation"))) {
      const double back = between(1e5, 5e5);
      add_stage("saturation", count(10, 100), [&](State& s, double t) {
        s.cell += (back + 1e4) * t;
        s.water += back * t;
      });
    }
    if (!is_rock_ && chance(0.3, "anisotropic")) return consolidate_anisotropically();
    consolidate();
    if (chance(0.4, "pause")) wait(nullptr);
    if (states_.back().load == 0 && chance(0.3, "late docking")) close_gap();
  }

  /// A hyperbola for soil and nearly a line for rock, in strains over the size at its start.
  void shear() {
    const State start = states_.back();
    shear_start_ = states_.size() - 1;
    const double length = 1 - start.axial + start.gap;
    const double last = is_rock_ ? rise_ / between(1e10, 6e10) : between(0.04, 0.12);
    const double failure_ratio = is_rock_ ? between(0, 0.2) : between(0.75, 0.93);
    const double initial = rise_ / last / (1 - failure_ratio);
    const double contraction = is_undrained_ ? 0 : between(0.3, 0.6);
    const double pore_share = is_undrained_ ? between(0.25, 0.6) : 0;
    peak = start.load + rise_;
    secant_modulus_50 = initial * (1 - failure_ratio / 2);
    const auto move = [&](State& s, double strain, double load) {
      s.axial = start.axial + strain * length;
      s.load = start.load + load;
      s.volume = start.volume + contraction * load / initial * (1 - start.volume);
      s.water = start.water + pore_share * load;
    };
    const auto load_at = [&](double strain) {
      return strain / (1 / initial + strain * failure_ratio / rise_);
    };
    const auto strain_to = [&](const char* name, int readings, double from, double to) {
      add_stage(name, readings, [&](State& s, double t) {
        move(s, std::lerp(from, to, t), load_at(std::lerp(from, to, t)));
      });
    };
    const int readings = count(is_rock_ ? 40 : 150, 900);
    const double share = chance(0.3, "loop") ? between(0.6, 0.8) : 1;
    strain_to("shear", static_cast<int>(share * readings), 0.0, share * last);
    if (share < 1) {
      add_stage(nullptr, 2 * count(8, 30), [&](State& s, double t) {
        const double drop = load_at(share * last) * 0.6 * (1 - std::abs(2 * t - 1));
        move(s, share * last - drop / (1.2 * initial), load_at(share * last) - drop);
      });
      strain_to(nullptr, static_cast<int>((1 - share) * readings), share * last, last);
    }
    peak_reading_ = states_.size() - 1;
  }

  void finish() {
    const double step = states_[peak_reading_].axial - states_[peak_reading_ - 1].axial;
    if (chance(0.6, "fails")) {
      const double drop = rise_ * (is_rock_ ? between(0.5, 0.9) : between(0.1, 0.3));
      const int readings = is_rock_ ? count(1, 4) : count(20, 100);
      add_stage(nullptr, readings, [&](State& s, double t) {
        s.load -= drop * t;
        s.axial += step * readings * t * (is_rock_ ? 5 : 1);
      });
      add_stage(nullptr, 20, [&](State& s, double t) { s.axial += 20 * step * t; });
      if (chance(0.4, "spike after failure")) {
        const double excess = between(1.2, 2.5) * peak - states_.back().load;
        const bool returns = chance(0.5, "which returns");
        const int width = 2 * count(1, 4);
        add_stage(nullptr, width, [&](State& s, double t) {
          s.load += excess * (returns ? 1 - std::abs(2 * t - 1) : t);
          s.axial += width * step * t;
        });
      }
    }
    if (!chance(0.5, "unloaded")) return;
    add_stage("unloading", count(5, 40), [&](State& s, double t) {
      s.axial -= s.load * t / (3 * secant_modulus_50);
      s.load *= 1 - t;
    });
    add_stage(nullptr, count(5, 40), [&](State& s, double t) {
      s.cell *= 1 - t;
      s.water *= 1 - t;
    });
  }

  /// `noise` is a standard deviation.
  LoggedColumn logged(std::string heading, double unit, double noise,
                      const std::function<double(const State&)>& reading) {
    LoggedColumn column{std::move(heading)};
    double wander = normal();
    for (const State& state : states_) {
      wander = correlation_ * wander + std::sqrt(1 - correlation_ * correlation_) * normal();
      column.values.push_back((reading(state) + noise_ * noise * wander) / unit);
    }
    return column;
  }

  void add_faults(std::vector<double>& load, std::vector<double>& axial) {
    const std::size_t length = peak_reading_ - shear_start_;
    const auto in_shear = [&] { return shear_start_ + 8 + generator_() % (length / 2); };
    const double travel = axial[peak_reading_] - axial[shear_start_];
    const auto shift = [&](std::size_t from, double change) {
      for (std::size_t i = from; i < axial.size(); ++i) axial[i] += change;
    };
    if (shear_start_ > 0 && chance(0.3, "zeroed for shear")) {
      shift(shear_start_ + generator_() % 2, -axial[shear_start_]);
    }
    if (chance(0.15, "jump")) {
      const double size = travel * between(0.3, 1);
      shift(in_shear(), chance(0.5, "back") ? -size : size);
    } else if (chance(0.1, "load spike")) {
      const std::size_t i = in_shear();
      load[i] += load[peak_reading_] * between(0.5, 3);
    }
    if (chance(0.3, "offset")) shift(0, travel * between(-3, 3));
  }

  std::vector<LoggedColumn> logged_columns() {
    if (chance(0.75, "noisy")) noise_ = between(0.2, 1);
    if (noise_ > 0 && chance(0.3, "correlated")) correlation_ = between(0.3, 0.85);
    const bool is_raw = chance(0.5, "raw");
    const double sign = chance(0.25, "negative") ? -1 : 1;
    const double area = std::numbers::pi / 4 * diameter * diameter;
    const State start = states_[shear_start_];
    const double strain_noise = rise_ / secant_modulus_50 / 1000;
    const double stress_noise = cell_pressure / 500;
    std::vector<LoggedColumn> columns;
    if (is_raw) {
      text = "Initial diameter: 50 mm\nInitial height: 100 mm\n";
      columns.push_back(logged("Load (kN)", sign * 1e3 / area, rise_ / 1000, [](const State& s) {
        return s.load * (1 - s.volume) / (1 - s.axial + s.gap);
      }));
      columns.push_back(
          logged("Displacement (mm)", sign * 1e-3 / height, strain_noise, &State::axial));
      columns.push_back(
          logged("Volume change (cm3)", 1e-6 / area / height, strain_noise, &State::volume));
    } else {
      columns.push_back(logged("Deviator (kPa)", sign * 1e3, rise_ / 1000, &State::load));
      columns.push_back(logged("Axial strain (%)", sign * 0.01 * (1 - start.axial + start.gap),
                               strain_noise, &State::axial));
      columns.push_back(logged("Volumetric strain (%)", 0.01, strain_noise, &State::volume));
    }
    if (!is_raw && is_undrained_ && chance(0.3, "no volume")) columns.pop_back();
    add_faults(columns[0].values, columns[1].values);
    const bool is_effective = chance(0.25, "effective");
    columns.push_back(logged(
        is_effective ? "Effective cell pressure (kPa)" : "Cell pressure (kPa)", 1e3, stress_noise,
        [&](const State& s) { return s.cell - (is_effective ? s.water : 0); }));
    if (start.water > 0)
      columns.push_back(logged("Pore pressure (kPa)", 1e3, stress_noise, &State::water));
    return columns;
  }

  void write(const std::vector<LoggedColumn>& columns) {
    const bool has_stages = chance(0.5, "stages");
    const bool has_names = has_stages && chance(0.5, "named");
    const bool has_blocks = chance(0.2, "blocks");
    const std::size_t split = has_blocks ? shear_start_ + (peak_reading_ - shear_start_) / 3 : 0;
    const bool splits_stages = has_blocks && shear_start_ > 10 && chance(0.5, "before shear");
    std::string header = has_stages ? "Stage,Time (s)" : "Time (s)";
    for (const LoggedColumn& column : columns) header += ',' + column.heading;
    for (std::size_t i = 0; i < states_.size(); ++i) {
      if (i == 0 || i == (splits_stages ? shear_start_ + 1 : split)) text += '\n' + header + '\n';
      const int stage = states_[i].stage;
      if (has_stages) text += (has_names ? names_[stage] : std::to_string(stage + 1)) + ',';
      text += std::to_string(10 * i);
      for (const LoggedColumn& column : columns) text += fmt::format(",{:.7g}", column.values[i]);
      text += '\n';
    }
  }

  std::mt19937 generator_;
  bool is_rock_ = false;
  bool is_undrained_ = false;
  double rise_ = 0;
  double noise_ = 0;
  double correlation_ = 0;
  std::vector<State> states_{1};
  std::vector<std::string> names_{"start"};
  std::size_t shear_start_ = 0;
  std::size_t peak_reading_ = 0;
};

}  // namespace platen::test
