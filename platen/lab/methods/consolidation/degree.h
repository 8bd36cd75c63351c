#pragma once

#include <span>
#include <vector>

#include "platen/lab/records/load_step.h"

namespace platen::lab {

/// The degree of consolidation U against the time factor T = cv t/H², H being the whole height.
class DegreeCurve {
 public:
  /// From four or more rising, positive factors. U goes as √T before them, and is 1 after them.
  DegreeCurve(std::span<const double> factors, std::span<const double> degrees);

  /// Under a load that is put on at once.
  double operator()(double factor) const;
  /// Under one that rises evenly until the factor `ramp`.
  double operator()(double factor, double ramp) const;
  /// The factor at which U reaches `degree`.
  double factor_at(double degree) const;
  /// ∫(1 − U) dT: by how much the specimen lags behind a load that rises steadily.
  double lag() const;

 private:
  double first_log_;
  std::vector<double> degrees_;  ///< At even steps of ln T.
};

/// Uncoupled theory for a cylinder: Terzaghi's series for its ends and the series in Bessel's
/// function for its side, with 1 − U as their product.
DegreeCurve uncoupled_degree(const Drains& drains, double slenderness);

}  // namespace platen::lab
