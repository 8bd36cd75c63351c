#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "platen/lab/methods/interpolant.h"
#include "platen/lab/records/record.h"

/// Coronel-Ramirez's method for ν in the ground (1969, Chapters II and IV). A sensor beside a
/// loaded plate is allowed the radial displacement that theory gives for a trial ν. The true ν is
/// the one at which the stress that it then measures is the theoretical one too.
namespace platen::lab {

struct Sensor {
  double offset = 0;  ///< From the plate's axis.
  double depth = 0;
  double face_diameter = 0;  ///< Theory is averaged over the face; 0 takes its centre.
  std::vector<double> trial_ratios{0.25, 0.3, 0.35, 0.4, 0.45, 0.5};
  std::optional<double>
      indicator_step;         ///< Outward displacement for one division of the indicator.
  double indicator_zero = 0;  ///< Its reading when the sensor is seated.
  /// The stress lost for a unit of outward displacement, if no step has two readings to show it.
  std::optional<double> soil_spring;
};

struct SensorTrial {
  double poissons_ratio = 0;
  Estimate youngs_modulus;  ///< From the plate, at this ν.
  Estimate displacement;    ///< To allow, outward.
  Estimate indicator;       ///< The reading at that displacement.
  Estimate theoretical_stress;
  /// What the sensor would show at that displacement: the soil acts on it as a spring, so its
  /// readings under one load lie on a straight line.
  Estimate measured_stress;
};

struct InSituResult {
  std::vector<SensorTrial> trials;
  Estimate poissons_ratio;
};

struct SensorTheory {
  solver::Estimate displacement;  ///< u_r E/(pa)
  solver::Estimate stress;        ///< σr/p
};

class InSituMethod {
 public:
  /// The record must outlive this. Throws io::InputError if the sensor is not in the ground.
  InSituMethod(const Sensor& sensor, const PlateRecord& record);

  InSituResult interpret(std::size_t step);
  std::vector<std::string> warnings() const;

 private:
  struct SpringLine;
  double displacement_of(const SensorReading& reading, double settlement);
  SpringLine spring_line(const PlateStep& step, double settlement);

  Sensor sensor_;
  const PlateRecord& record_;
  std::shared_ptr<std::set<std::string>> model_warnings_;
  Interpolant<SensorTheory> theory_;  ///< Against ν.
  bool is_uncorrected_ = false;
};

}  // namespace platen::lab
