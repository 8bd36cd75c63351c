#pragma once

#include <array>
#include <string>
#include <vector>

#include "platen/verification/analytical/uncoupled_specimen.h"
#include "platen/verification/bench.h"
#include "platen/verification/finding.h"

/// The suite's cases with water. Their cv = k·M/γw is 1, so a time is the factor T = cv·t/a².
namespace platen::verification {

/// M, for a Young's modulus of 1.
double unit_constrained_modulus(double nu);

/// unit_specimen(), which reports at these times.
models::TriaxialCase saturated_specimen(double s, double nu, double gamma,
                                        models::Platen::Contact contact,
                                        analytical::Drainage drainage,
                                        const std::vector<double>& times = {});

/// The same under a deviator that rises evenly to 1, at a constant cell pressure.
models::TriaxialCase ramped_specimen(double s, double nu, models::Platen::Contact contact,
                                     analytical::Drainage drainage, double duration,
                                     const std::vector<double>& times = {});

/// A specimen and its drains, as a laboratory sets them up.
struct DrainedSpecimen {
  double slenderness = 0;
  double poissons_ratio = 0;
  bool is_rough = false;
  analytical::Drainage drainage;

  analytical::UncoupledSpecimen uncoupled() const { return {slenderness, drainage}; }
  /// Such as "S = 2, ν = 0.3, rough, both ends".
  std::string name() const;
};

inline constexpr std::array<analytical::Drainage, 5> laboratory_drainages{
    {{1, false}, {2, false}, {0, true}, {1, true}, {2, true}}};

std::string drainage_name(analytical::Drainage drainage);

/// Under an all-round pressure of 1.
const models::TriaxialResult& consolidated(Bench& bench, const DrainedSpecimen& specimen);

/// M·m_v, from that.
Estimate softness(Bench& bench, const DrainedSpecimen& specimen);

/// t100: where the first tangent against √t reaches the final volume. The tangent is the one that
/// the check water-root-time confirms.
Estimate root_time(Bench& bench, const DrainedSpecimen& specimen);

/// How long a steadily rising deviator takes until the mean pore pressure is 5 % of the undrained
/// one.
Estimate time_to_failure(Bench& bench, const DrainedSpecimen& specimen);

/// unit_punch(), with the whole surface drained.
models::PunchCase saturated_ground(double nu, models::PunchCase::Contact contact,
                                   const std::vector<double>& times);

}  // namespace platen::verification
