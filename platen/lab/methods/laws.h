#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "platen/lab/methods/triaxial.h"

/// Laws of stiffness, fitted across tests or cycles on one soil. A modulus is the FE-corrected one
/// wherever that is known.
namespace platen::lab {

/// E = E0 (p/p_ref)ⁿ.
struct PowerLawFit {
  Estimate reference_modulus;
  Estimate modulus_exponent;
};

/// A straight line through the logarithms, weighted by their errors. The pressures must differ by 5
/// % or more.
PowerLawFit fit_power_law(const std::vector<double>& pressures, const std::vector<Estimate>& moduli,
                          double reference_pressure);

struct LadeNelsonFit {
  Estimate modulus_number;
  Estimate modulus_exponent;
};

struct DuncanChangFit {
  Estimate modulus_number;
  Estimate modulus_exponent;
  Estimate unloading_modulus_number;
  Estimate failure_ratio;
  Estimate cohesion;
  Estimate friction_angle;
};

struct Laws {
  double reference_pressure = 0;
  Estimate youngs_modulus;  ///< The mean over the cycles, or if none, over the starts of loading.
  Estimate poissons_ratio;  ///< The same.
  PowerLawFit power;        ///< Against the mean stress of each cycle's stretch.
  PowerLawFit power_in_cell_pressure;  ///< As Świdziński tabulates it.
  LadeNelsonFit lade_nelson;
  DuncanChangFit duncan_chang;
  std::vector<std::string> warnings;
};

/// The tests should be drained. `known_ratio` serves if they give no ν.
Laws fit_laws(std::span<const TriaxialResult* const> tests, double reference_pressure = 1e5,
              std::optional<double> known_ratio = {});

/// The FE-corrected modulus if that is known, or else the apparent one.
const Estimate& best_modulus(const ElasticResult& result);

/// The same for ν. One that no soil or rock has is not given.
Estimate credible_ratio(const ElasticResult& result);

}  // namespace platen::lab
