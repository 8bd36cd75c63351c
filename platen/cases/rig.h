#pragma once

#include <random>

#include "platen/cases/key_reader.h"
#include "platen/io/chart.h"

/// The record of a load path, as a laboratory would take it.
namespace platen::cases {

/// The faults of a rig, for a simulated record. A plate's settlement counts as a strain of its
/// diameter.
struct RigFaults {
  double stress_noise = 0;
  double stress_resolution = 0;
  double strain_noise = 0;
  double strain_resolution = 0;
  double bedding_strain = 0;
  double bedding_stress = 0;  ///< Zero for a tenth of the greatest load.
  double seed = 0;
};

KeyTable rig_table();
RigFaults read_rig_faults(KeyReader& in);

/// Turns true values into readings.
class Rig {
 public:
  Rig(const RigFaults& faults, double greatest_load);

  double stress(double value) {
    return read(value, faults_.stress_noise, faults_.stress_resolution);
  }
  double strain(double value) {
    return read(value, faults_.strain_noise, faults_.strain_resolution);
  }

  /// What bedding has added by now. It closes as the load rises, and does not open again.
  double bedding(double load);

 private:
  double read(double value, double noise, double resolution);

  RigFaults faults_;
  double closing_load_;
  double closed_ = 0;
  std::mt19937_64 random_;
};

/// One member of a record's readings against another, each in its unit.
template <typename Reading>
io::Series curve(std::string label, const std::vector<Reading>& record, double Reading::*x,
                 double x_unit, double Reading::*y, double y_unit) {
  io::Series series{std::move(label)};
  for (const Reading& at : record) {
    series.x.push_back(at.*x / x_unit);
    series.y.push_back(at.*y / y_unit);
  }
  return series;
}

}  // namespace platen::cases
