#include "platen/solver/materials/cam_clay.h"

#include <fmt/format.h>

#include <Eigen/Dense>
#include <boost/math/tools/toms748_solve.hpp>

#include "platen/io/format.h"
#include "platen/solver/dual.h"
#include "platen/solver/sample.h"

namespace platen::solver {
namespace {

/// One increment, in units of the mean stress before it. Its unknowns are the plastic volumetric
/// strain x and the multiplier γ. The elastic part is integrated exactly.
///
/// The flow takes its direction from the middle of a short increment, for second order, and from
/// the end of a long one, for stability.
class ClayIncrement {
 public:
  ClayIncrement(const CamClay& law, const Voigt& deviator, double preconsolidation)
      : m_squared_(law.critical_state_ratio * law.critical_state_ratio),
        swelling_(law.swelling_slope / (1 + law.void_ratio)),
        hardening_((law.compression_slope - law.swelling_slope) / (1 + law.void_ratio)),
        shear_ratio_(1.5 * (1 - 2 * law.poissons_ratio) / (1 + law.poissons_ratio)),
        deviator_(deviator),
        preconsolidation_(preconsolidation) {}

  template <typename Number>
  struct End {
    std::array<Number, 4> change;  ///< Of the stress.
    std::array<Number, 4> plastic;
    Number flow_misfit;
    Number yield;  ///< ln(p_c of the surface through the stress, over the present one).
  };

  template <typename Number>
  End<Number> end(const std::array<Number, 4>& strain, const Number& x, const Number& gamma) const {
    using std::exp, std::log;
    const Number volumetric = strain[0] + strain[1] + strain[2];
    const Number theta = weight_of_end(strain);
    const Number growth = (volumetric - x) / swelling_;
    const Number mean_rate = exprel(growth);
    const Number p = exp(growth);
    const Number g = shear_ratio_ / swelling_ * mean_rate;
    const Number pc = preconsolidation_ * exp(x / hardening_);
    End<Number> found;
    Number q_squared = 0 * x;
    for (int k = 0; k < 4; ++k) {
      const Number own = k == shear ? Number(strain[k] / 2) : Number(strain[k] - volumetric / 3);
      const Number change = 2 * g * (own - 3 * gamma * deviator_[k]) / (1 + 6 * g * gamma * theta);
      const double count = k == shear ? 2 : 1;
      q_squared += 1.5 * count * (deviator_[k] + change) * (deviator_[k] + change);
      found.change[k] = change + (2 - count) * growth * mean_rate;
      found.plastic[k] = 3 * count * gamma * (deviator_[k] + theta * change) + (2 - count) * x / 3;
    }
    found.flow_misfit =
        x - gamma * m_squared_ * (theta * (2 * p - pc) + (1 - theta) * (2 - preconsolidation_));
    found.yield = log((p + q_squared / (m_squared_ * p)) / pc);
    return found;
  }

  /// x and γ, for an increment that leaves the surface. They are not finite if it is too large.
  std::pair<double, double> solve(const Voigt& strain) const {
    const double theta = weight_of_end(strain);
    const double volumetric = strain[0] + strain[1] + strain[2];
    // From where 2p = p_c, which no flow passes.
    double x = (volumetric / swelling_ + std::log(2 / preconsolidation_)) /
               (1 / swelling_ + 1 / hardening_);
    const auto yield_at = [&](double gamma) {
      for (int iteration = 0; iteration < 200; ++iteration) {
        const double p = std::exp((volumetric - x) / swelling_);
        const double pc = preconsolidation_ * std::exp(x / hardening_);
        const double misfit =
            x - gamma * m_squared_ * (theta * (2 * p - pc) + (1 - theta) * (2 - preconsolidation_));
        const double change =
            misfit / (1 + gamma * m_squared_ * theta * (2 * p / swelling_ + pc / hardening_));
        const double longest = 2 * std::min(swelling_, hardening_);
        x -= std::clamp(change, -longest, longest);
        if (!(std::abs(change) > 1e-8 * longest)) break;
      }
      return end(strain, x, gamma).yield;
    };
    double low = 0;
    double at_low = end(strain, 0.0, 0.0).yield;
    double high = swelling_ * std::min(at_low, 1.0) / 4;
    double at_high = yield_at(high);
    for (int growth = 0; at_high > 0 && growth < 60; ++growth) {
      low = std::exchange(high, 4 * high);
      at_low = std::exchange(at_high, yield_at(high));
    }
    if (!(at_high <= 0) || !std::isfinite(at_low)) return {NAN, NAN};
    std::uintmax_t most = 100;
    const double gamma =
        boost::math::tools::toms748_solve(
            [&](double tried) {
              const double yield = yield_at(tried);
              return std::abs(yield) < 1e-14 ? 0 : yield;
            },
            low, high, at_low, at_high, boost::math::tools::eps_tolerance<double>(46), most)
            .second;
    yield_at(gamma);
    return {x, gamma};
  }

  double hardening_strain() const { return hardening_; }

 private:
  template <typename Number>
  Number weight_of_end(const std::array<Number, 4>& strain) const {
    const Number squared = strain[0] * strain[0] + strain[1] * strain[1] + strain[2] * strain[2] +
                           strain[3] * strain[3] / 2;
    return 1 - 0.5 / (1 + squared * ((0.2 + 2 * shear_ratio_ * shear_ratio_ / m_squared_) /
                                     (swelling_ * swelling_)));
  }

  /// (eˣ − 1)/x.
  template <typename Number>
  static Number exprel(const Number& x) {
    using std::exp;
    if (x * x < 1e-4) return 1 + x / 2 * (1 + x / 3 * (1 + x / 4 * (1 + x / 5 * (1 + x / 6))));
    return (exp(x) - 1) / x;
  }

  double m_squared_;
  double swelling_;
  double hardening_;
  double shear_ratio_;
  Voigt deviator_;
  double preconsolidation_;
};

/// Its hardening variable is the plastic volumetric strain, in units of (λ − κ)/(1 + e).
class CamClayMaterial final : public Plastic {
 public:
  CamClayMaterial(const CamClay& law, Surroundings surroundings)
      : Plastic(std::move(surroundings)), law_(law) {}

 private:
  double surface_through(const Voigt& stress) const {
    const double p = mean_stress(stress);
    return p + std::pow(deviator_stress(stress) / law_.critical_state_ratio, 2) / p;
  }

  double first_surface(const Place& place) const {
    return law_.preconsolidation_pressure
               ? *law_.preconsolidation_pressure
               : *law_.overconsolidation_ratio * surface_through(place.start);
  }

  std::string objection_to(const Place& place) const override {
    if (!(mean_stress(place.start) > 0))
      return "has no mean pressure, without which Cam-clay has no stiffness and no strength";
    if (surface_through(place.start) <= first_surface(place) * (1 + on_surface)) return "";
    return "lies outside the yield surface: it needs a preconsolidation_pressure of " +
           io::format_quantity(surface_through(place.start), keys::stress) + " or more";
  }

  Step step(const Place& place, const Voigt& stress, double hardening,
            const Voigt& increment) const override {
    const double p = mean_stress(stress);
    const ClayIncrement clay(law_, plus({}, 1 / p, plus(stress, -p, {1, 1, 1, 0})),
                             first_surface(place) * std::exp(hardening) / p);
    Step taken{.is_plastic = !(clay.end(increment, 0.0, 0.0).yield <= on_surface)};
    const auto [x, gamma] = taken.is_plastic ? clay.solve(increment) : std::pair(0.0, 0.0);
    taken.hardening = hardening + x / clay.hardening_strain();
    // At the critical state, round-off would choose the side.
    taken.is_softening = x < -1e-3 * equivalent_strain(increment);

    using Number = Dual<6>;
    std::array<Number, 4> strain;
    for (int k = 0; k < 4; ++k) strain[k] = variable<6>(increment[k], k);
    const auto end = clay.end(strain, variable<6>(x, 4), variable<6>(gamma, 5));
    // The slopes of x and γ, which keep both equations true.
    Eigen::Matrix<double, 2, 4> slopes = Eigen::Matrix<double, 2, 4>::Zero();
    if (taken.is_plastic) {
      Eigen::Matrix<double, 2, 6> equations;
      equations << end.flow_misfit.derivatives().transpose(), end.yield.derivatives().transpose();
      slopes = -equations.rightCols<2>().inverse() * equations.leftCols<4>();
    }
    for (int k = 0; k < 4; ++k) {
      taken.change[k] = p * end.change[k].value();
      taken.plastic[k] = end.plastic[k].value();
      const auto& own = end.change[k].derivatives();
      Eigen::Vector4d::Map(taken.tangent[k].data()) =
          p * (own.head<4>() + slopes.transpose() * own.tail<2>());
    }
    // e = e₀ − κ·ln(p/p₀) − (λ − κ)·ln(p_c/p_c₀).
    const double compression = (p + mean_stress(taken.change)) / mean_stress(place.start);
    taken.has_no_voids = law_.swelling_slope * std::log(compression) +
                             (law_.compression_slope - law_.swelling_slope) * taken.hardening >=
                         law_.void_ratio;
    return taken;
  }

  CamClay law_;
};

constexpr io::Key swelling_slope{
    "swelling_slope", "κ: the same in unloading; below λ", keys::ratio, {1e-5, 10}};
constexpr io::Key preconsolidation_pressure{"preconsolidation_pressure", "p_c, at the start",
                                            keys::stress, keys::any_modulus, keys::usual_load};

void check_cam_clay(const CamClay& law, std::string_view table) {
  if (law.swelling_slope >= law.compression_slope) {
    refuse(table, swelling_slope, law.swelling_slope,
           fmt::format("less than the compression_slope of {:g}, or the clay could not harden",
                       law.compression_slope));
  }
  if (law.preconsolidation_pressure.has_value() != law.overconsolidation_ratio.has_value()) return;
  throw io::KeyError(key_path(table, preconsolidation_pressure),
                     std::string(law.overconsolidation_ratio ? "found both" : "found neither") +
                         "; expected preconsolidation_pressure or overconsolidation_ratio");
}

}  // namespace

LawDefinition<CamClay> CamClay::definition() {
  using keys::ratio;
  return {
      .name = "cam-clay",
      .description =
          "Modified Cam-clay. It yields at q² = M²·p·(p_c − p), and within has K = (1 + e)·p/κ.",
      .constants =
          {{{"critical_state_ratio", "M", ratio, {0, 3, true, true}},
            &CamClay::critical_state_ratio},
           {{"compression_slope",
             "λ: the fall of e for a unit of ln p in first loading",
             ratio,
             {1e-5, 10}},
            &CamClay::compression_slope},
           {solver::swelling_slope, &CamClay::swelling_slope},
           {keys::plastic_poissons_ratio, &CamClay::poissons_ratio},
           {{"void_ratio", "e; 1 + e is held at this", ratio, {0, 30, true}}, &CamClay::void_ratio},
           {solver::preconsolidation_pressure, &CamClay::preconsolidation_pressure},
           {{"overconsolidation_ratio",
             "In its place: p_c over that of the yield surface through the stress at the start",
             ratio,
             {1, 1000}},
            &CamClay::overconsolidation_ratio}},
      .check = check_cam_clay};
}

Isotropic elasticity_of(const CamClay& law) {
  const double bulk =
      (1 + law.void_ratio) * law.preconsolidation_pressure.value_or(1e5) / law.swelling_slope;
  return {3 * bulk * (1 - 2 * law.poissons_ratio), law.poissons_ratio};
}

std::shared_ptr<const Plastic> material_of(const CamClay& law, Surroundings surroundings) {
  return std::make_shared<CamClayMaterial>(law, std::move(surroundings));
}

}  // namespace platen::solver
