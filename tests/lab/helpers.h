#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <random>
#include <stdexcept>

#include "platen/lab/records/reader.h"

namespace platen::lab {

inline ReadOptions with_columns(std::initializer_list<const char*> columns,
                                ReadOptions options = {}) {
  for (const char* column : columns) add_column(options.map, column);
  return options;
}

/// The only test in a file. Throws, and so fails the test, if there is an error or another test.
inline AnyTest only_test(const std::string& bytes, const ReadOptions& options = {}) {
  AnyLabFile file = read_any_lab_bytes(bytes, "file", options);
  if (!file.errors.empty()) throw std::runtime_error(file.errors.front());
  if (file.tests.size() != 1) throw std::runtime_error("expected one test");
  return std::move(file.tests.front());
}

inline TriaxialRecord only_triaxial(const std::string& bytes, const ReadOptions& options = {}) {
  return std::get<TriaxialRecord>(only_test(bytes, options).record);
}

inline testing::AssertionResult mentions(const std::vector<std::string>& lines,
                                         std::string_view words) {
  for (const std::string& line : lines) {
    if (line.find(words) != std::string::npos) return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << words << " is not in " << testing::PrintToString(lines);
}

inline testing::AssertionResult is_refused(const std::string& bytes, std::string_view words,
                                           const ReadOptions& options = {}) {
  return mentions(read_any_lab_bytes(bytes, "file", options).errors, words);
}

/// Loads that go from corner to corner in even steps.
inline std::vector<double> load_path(const std::vector<double>& corners, int steps) {
  std::vector<double> loads{corners.front()};
  for (std::size_t leg = 1; leg < corners.size(); ++leg) {
    for (int i = 1; i <= steps; ++i)
      loads.push_back(std::lerp(corners[leg - 1], corners[leg], 1.0 * i / steps));
  }
  return loads;
}

inline Channel channel_of(const std::vector<double>& loads,
                          const std::function<double(double)>& reading) {
  Channel channel;
  for (const double load : loads) channel.values.push_back(reading(load));
  return channel;
}

inline void add_noise(Channel& channel, double deviation, std::mt19937& generator) {
  std::normal_distribution noise(0.0, deviation);
  for (double& value : channel.values) value += noise(generator);
}

/// A uniform elastic specimen at a cell pressure of 100 kPa.
inline TriaxialRecord elastic_record(const std::vector<double>& loads, double modulus,
                                     double ratio) {
  return {.axial_strain = channel_of(loads, [&](double q) { return q / modulus; }),
          .deviator = {loads},
          .cell_pressure = {std::vector(loads.size(), 1e5)},
          .radial_strain = channel_of(loads, [&](double q) { return -ratio * q / modulus; })};
}

}  // namespace platen::lab
