#include "platen/verification/analytical/undrained_clay.h"

#include <algorithm>
#include <cmath>

#include "platen/io/reject.h"
#include "platen/verification/analytical/numerics.h"

namespace platen::verification::analytical {
namespace {

void require_valid_clay(const IsotropicClay& clay) {
  require_within("M", clay.critical_state_ratio, 0.01, 3);
  require_within("lambda", clay.compression_slope, 1e-5, 10);
  require_within("kappa", clay.swelling_slope, 1e-5, 10);
  if (clay.swelling_slope >= clay.compression_slope)
    io::reject("kappa is {:g}; it must be below lambda", clay.swelling_slope);
  require_within("nu", clay.poissons_ratio, -0.999, 0.499);
  require_within("e", clay.void_ratio, 0, 30);
  require_within("OCR", clay.overconsolidation_ratio, 1, 1000);
}

/// The strain in flow, as a function of y = q/(M·p'), which runs from its first value to 1.
struct ClayFlow {
  double plastic_share;  ///< Λ = 1 − κ/λ.
  double elastic;        ///< M·p'/3G.
  double plastic;        ///< Λκ/((1 + e)·M).
  double first;

  /// Near the critical state the strain grows as `progress`, and y no longer tells it.
  double ratio_at(double progress) const { return 1 + (first - 1) * std::exp(-progress); }

  double strain_at(double progress) const {
    const double y = ratio_at(progress);
    const double turn = std::atan(y) - std::atan(first);
    return elastic * (y - 2 * plastic_share * (y - first - turn)) +
           plastic * (progress + std::log((1 + y) / (1 + first)) - 2 * turn);
  }

  /// On the dry side y falls, and dε/dy has the sign of a parabola in u = y².
  bool snaps_back() const {
    if (first <= 1) return false;
    const double bend = elastic * (1 - 2 * plastic_share);
    const double slope = elastic - bend - 4 * plastic;
    const double top =
        bend < 0 ? std::clamp(-slope / (2 * bend), 1.0, first * first) : first * first;
    return (bend * top + slope) * top >= elastic;
  }
};

}  // namespace

ClayStresses undrained_cam_clay(const IsotropicClay& clay, double axial_strain) {
  require_valid_clay(clay);
  require_within("eps_1", axial_strain, -1, 1);
  const auto [m, lambda, kappa, nu, void_ratio, ocr] = clay;
  const double swelling = kappa / (1 + void_ratio);
  const double share = 1 - kappa / lambda;
  const ClayFlow flow{share, m * swelling * (1 + nu) / (4.5 * (1 - 2 * nu)), share * swelling / m,
                      std::sqrt(ocr - 1)};
  const double strain = std::abs(axial_strain);
  double y = strain / flow.elastic;
  double mean = 1;
  if (strain > flow.strain_at(0)) {
    if (flow.snaps_back())
      io::reject("at OCR = {:g} this clay snaps back, so a strain does not fix its state", ocr);
    double far = 1;
    while (flow.strain_at(far) < strain) far *= 2;
    y = flow.ratio_at(find_root([&](double at) { return flow.strain_at(at) - strain; }, 0, far));
    mean = std::pow(ocr / (1 + y * y), share);
  }
  const double deviator = std::copysign(m * y * mean, axial_strain);
  return {deviator, mean, 1 + deviator / 3 - mean};
}

}  // namespace platen::verification::analytical
