#pragma once

#include <vector>

#include "platen/verification/analytical/state.h"

/// Balla's solution as Nayak (1974) gives it. Nothing here agrees with elasticity: for the true η
/// see rough_specimen.h, and for a series of Balla's kind that is right, filon.h.
namespace platen::verification::analytical::as_printed {

struct BallaCase {
  double slenderness = 2;  ///< From 0.01 to 20.
  double poissons_ratio = 0.3;
  double stress_ratio = 0;
  double friction_factor = 1;
};

struct BallaResult {
  Bounded eta;            ///< Eq. 3 and 12.
  Bounded eta_amended;    ///< The same with μ/(1 − μ) in Eq. 3, as in Eq. 4.
  Bounded beta;           ///< Eq. 4 and 11.
  double smallest_v = 0;  ///< The least |Vₙ| of Eq. 6, which Eq. 4 and 7 divide by.
};

/// Eq. 3 to 8, 11 and 12. Throws io::InputError if the case is out of range.
BallaResult balla(const BallaCase& specimen);

struct NayakEntry {
  double stress_ratio = 0;
  double friction_factor = 0;
  double poissons_ratio = 0;
  double beta = 0;
  double eta = 0;
};

/// Table I, for S = 2, to its two decimals. The row printed with φ = 0.1 is entered as φ = 1.
std::vector<NayakEntry> nayak_table();

}  // namespace platen::verification::analytical::as_printed
