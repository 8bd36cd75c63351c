// Times solves after start-up.
//   solve_benchmark              a table of typical cases
//   solve_benchmark accuracy     model, tolerance, seconds and result, for peers.py
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numbers>
#include <string_view>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace {

using namespace platen::models;

/// The median time of up to 21 solves, stopping after three seconds, and the last result.
template <typename Case>
auto timed(const Case& input) {
  std::vector<double> seconds;
  decltype(solve(input)) result;
  for (double total = 0; total < 3 && seconds.size() < 21; total += seconds.back()) {
    const auto start = std::chrono::steady_clock::now();
    result = solve(input);
    seconds.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(seconds);
  return std::pair{seconds[seconds.size() / 2], result};
}

double first_seconds = 0;  ///< Of the first row, which the others are compared with.

template <typename Case>
void print_row(const char* name, Case input, double tolerance) {
  input.accuracy.tolerance = tolerance;
  const auto [seconds, result] = timed(input);
  if (first_seconds == 0) first_seconds = seconds;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::printf("%-34s %7.0e %-4s %10.1f %8.1f %8ld\n", name, tolerance,
              result.is_accurate ? "yes" : "NO", 1e3 * seconds, seconds / first_seconds,
              usage.ru_maxrss / 1024);
  std::fflush(stdout);
}

void print_table(TriaxialCase specimen, PunchCase punch) {
  std::printf("%-34s %7s %-4s %10s %8s %8s\n", "case", "tol.", "met", "ms", "ratio", "peak MB");
  print_row("rough specimen", specimen, 1e-6);
  print_row("smooth punch", punch, 1e-6);
  print_row("rough specimen", specimen, 1e-9);
  print_row("smooth punch", punch, 1e-9);
  TriaxialCase adapted_specimen = specimen;
  PunchCase adapted_punch = punch;
  adapted_specimen.accuracy.engine = adapted_punch.accuracy.engine =
      platen::solver::EngineName::adaptive;
  print_row("rough specimen, adaptive", adapted_specimen, 1e-4);
  print_row("smooth punch, adaptive", adapted_punch, 1e-4);
  TriaxialCase sliding = specimen;
  sliding.top = sliding.bottom = {.contact = Platen::Contact::coulomb, .friction_coefficient = 0.2};
  print_row("Coulomb specimen", sliding, 1e-4);

  TriaxialCase saturated = specimen;
  PunchCase footing = punch;
  saturated.water = footing.water = Water{};
  saturated.load.cell_pressure = *saturated.load.axial_stress;
  saturated.pores.permeability = footing.layers[0].pores.permeability = 1e-9;
  saturated.drains = {true, true, true};
  footing.drains.surface = true;
  print_row("specimen, whole consolidation", saturated, 1e-5);
  print_row("footing, whole consolidation", footing, 1e-4);

  punch.diameter = 0.3;
  punch.contact = PunchCase::Contact::rough;
  punch.layers = {{Isotropic{3e9, 0.35}, 0.1},
                  {Isotropic{400e6, 0.3}, 0.2},
                  {Isotropic{150e6, 0.35}, 0.3},
                  {Isotropic{40e6, 0.5}, 1},
                  {Isotropic{100e6, 0.3}}};
  print_row("five layers", punch, 1e-6);

  const DuncanChang sand{300, 0.5, 0.85, 0, 35 * std::numbers::pi / 180, 1e5, 600, 0.3};
  specimen.material = sand;
  specimen.path = {1e5, {{100e3}, {20e3}, {160e3}, {40e3}, {210e3}, {50e3}, {240e3}}};
  print_row("rough specimen, three cycles", specimen, 1e-3);
  punch.layers = {
      {.material = PowerLaw{178.8e6, 0.422, 1e5, 0.16}, .unit_weight = 17e3, .k0 = 0.45}};
  punch.load = {1e5};
  print_row("plate curve, power law", punch, 1e-3);
  DuncanChang cohesive = sand;
  cohesive.cohesion = 10e3;
  punch.layers[0].material = cohesive;
  print_row("plate curve, Duncan and Chang", punch, 1e-3);
  punch.accuracy.engine = platen::solver::EngineName::adaptive;
  print_row("the same, adaptive", punch, 1e-2);
}

}  // namespace

int main(int argc, char** argv) try {
  TriaxialCase specimen{.diameter = 2, .height = 4, .material = Isotropic{1, 0.3}, .load = {1e-3}};
  PunchCase punch{.diameter = 2, .layers = {{Isotropic{1, 0.3}}}, .load = {1e-3}};
  solve(specimen);
  if (argc < 2 || std::string_view(argv[1]) != "accuracy") {
    print_table(specimen, punch);
    return 0;
  }
  for (const double tolerance : {1e-2, 1e-4, 1e-6, 1e-8, 1e-10}) {
    specimen.accuracy.tolerance = punch.accuracy.tolerance = tolerance;
    const auto [specimen_time, specimen_result] = timed(specimen);
    const auto [punch_time, punch_result] = timed(punch);
    std::printf("specimen %g %g %.15g\npunch %g %g %.15g\n", tolerance, specimen_time,
                specimen_result.eta.value, tolerance, punch_time, punch_result.stiffness.value);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
