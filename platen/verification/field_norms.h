#pragma once

#include <string>

#include "platen/verification/check.h"

namespace platen::verification {

/// The norms leave out this distance round each singular edge, in radii.
inline constexpr double edge_clearance = 0.05;

struct FieldTolerance {
  double displacement = 0;
  double stress = 0;
};

/// Adds the pair to the check with four measures, named after `label`: the errors of displacement
/// and of stress, in the L2 norm over the exact field's, and in the maximum norm over the load's
/// scale.
void compare_fields(Check& check, const std::string& label, FieldPair pair,
                    FieldTolerance tolerance);

/// Adds maps of the FE σz and of the stress error, for the last pair that the check compared.
void draw_fields(Check& check, const std::string& caption);

}  // namespace platen::verification
