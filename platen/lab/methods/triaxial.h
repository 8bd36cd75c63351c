#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platen/lab/methods/first_loading.h"
#include "platen/lab/methods/nayak.h"
#include "platen/lab/methods/reversals.h"
#include "platen/lab/methods/strength.h"
#include "platen/lab/records/raw_log.h"

namespace platen::lab {

/// Overrides of what is otherwise found from the record.
struct TriaxialOptions {
  std::optional<double> poissons_ratio;  ///< Used only where no gauge shows the width.
  std::optional<Lateral> lateral;        ///< Unset, the radial gauge is preferred to the volume.
  std::optional<std::vector<Unloading>> unloadings;
  std::optional<double> least_drop;  ///< Of an unloading, as a share of the deviator's range.
  /// The part of each unloading to fit, as shares of its drop: {0, 0.3} is the first 30 %.
  std::optional<std::pair<double, double>> stretch;
};

/// What a straight stretch gives. For an undrained test the constants are the undrained ones.
struct ElasticResult {
  Stretch stretch;
  Estimate
      deviator;  ///< This and the next two are means over the stretch; pressures are effective.
  Estimate cell_pressure;
  Estimate mean_stress;
  /// Świdziński's constants, for a uniform specimen.
  Estimate shear_modulus;
  Estimate bulk_modulus;
  Estimate youngs_modulus;
  Estimate poissons_ratio;
  Estimate lade_nelson_poissons_ratio;
  Constants corrected;
  NayakResult nayak;
};

struct Cycle : ElasticResult {
  Unloading unloading;
  Estimate from_deviator;
  Estimate to_deviator;
  Estimate unload_reload_modulus;  ///< The secant from the reversal to the foot of the loop.
  bool is_after_failure = false;
};

/// The slopes of first loading about one level of stress.
struct Tangent {
  Estimate deviator;
  Estimate modulus;
  Estimate poissons_ratio;            ///< From the gauges.
  Estimate intercept_poissons_ratio;  ///< By Farzin's construction.
};

struct TriaxialResult {
  Estimate cell_pressure;  ///< Effective, at the first shear reading.
  Estimate peak_deviator;
  Estimate strain_at_peak;
  Estimate cell_pressure_at_peak;
  Estimate initial_tangent_modulus;
  Estimate secant_modulus_50;
  Bedding bedding;
  Estimate bedded_secant_modulus_50;
  Hyperbola hyperbola;
  /// Whether the cell pressure was changed between stages. First loading is then that of the first.
  bool is_staged = false;
  Estimate intercept_poissons_ratio;
  Constants intercept_corrected;
  ElasticResult initial_loading;
  std::vector<Tangent> tangents;
  std::vector<Cycle> cycles;
  std::vector<std::string> warnings;
  Recommendation recommended;
  Strength strength;
};

/// Every triaxial method on one record. Throws io::InputError if its channels differ in length, its
/// deviator never rises, or the options name readings that it does not have.
TriaxialResult interpret_triaxial(const TriaxialRecord& record,
                                  const TriaxialOptions& options = {});

/// Gives the cycles their phases in the log that the record was cut from.
void mark_unloadings(const TriaxialResult& result, RawLog& raw);

}  // namespace platen::lab
