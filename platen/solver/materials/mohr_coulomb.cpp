#include "platen/solver/materials/mohr_coulomb.h"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>

#include "platen/io/format.h"

namespace platen::solver {
namespace {

using Eigen::Matrix3d, Eigen::Vector3d;

/// Of the surface where σ₁ ≥ σ₂ ≥ σ₃: shear between two of them, and tension in one.
enum Plane { shear_13, shear_12, shear_23, tension_3, tension_2, tension_1, plane_count };
using PlaneValues = Eigen::Matrix<double, plane_count, 1>;
using PlaneRows = Eigen::Matrix<double, plane_count, 3>;

/// Each plane's normal, for the angle of friction or of dilation.
PlaneRows normals_for(double angle) {
  const double major = 1 - std::sin(angle);
  const double minor = -1 - std::sin(angle);
  return PlaneRows{{major, 0, minor}, {major, minor, 0}, {0, major, minor},
                   {0, 0, -1},        {0, -1, 0},        {-1, 0, 0}};
}

/// A face, an edge or a corner. All are flat, so the return to one is linear (Koiter, 1953).
struct Facet {
  std::vector<Plane> planes;
  Matrix3d multipliers = Matrix3d::Zero();  ///< From its planes' yield functions.
  Matrix3d relief = Matrix3d::Zero();       ///< The stress that each multiplier takes away.
  Matrix3d tangent;
};

/// The principal stresses: the two in the meridian plane, the larger first, and the hoop stress.
struct PrincipalAxes {
  explicit PrincipalAxes(const Voigt& stress) {
    const double centre = (stress[radial] + stress[axial]) / 2;
    const double half = (stress[radial] - stress[axial]) / 2;
    const double radius = std::sqrt(half * half + stress[shear] * stress[shear]);
    const double c = radius > 0 ? half / radius : 1;
    const double s = radius > 0 ? stress[shear] / radius : 0;
    const int hoop_rank = stress[hoop] > centre + radius   ? 0
                          : stress[hoop] > centre - radius ? 1
                                                           : 2;
    larger = hoop_rank == 0 ? 1 : 0;
    smaller = hoop_rank == 2 ? 1 : 2;
    values[larger] = centre + radius;
    values[smaller] = centre - radius;
    values[hoop_rank] = stress[hoop];
    directions[larger] = {(1 + c) / 2, 0, (1 - c) / 2, s / 2};
    directions[smaller] = {(1 - c) / 2, 0, (1 + c) / 2, -s / 2};
    directions[hoop_rank] = {0, 1, 0, 0};
    turn = {-s, 0, s, c};
  }

  Voigt stress_of(const Vector3d& principal) const {
    return plus(plus(plus({}, principal[0], directions[0]), principal[1], directions[1]),
                principal[2], directions[2]);
  }

  Vector3d values;  ///< The largest first.
  std::array<Voigt, 3> directions{};
  Voigt turn{};  ///< A unit shear stress between the two in the plane.
  int larger;
  int smaller;
};

class MohrCoulombMaterial final : public Plastic {
 public:
  MohrCoulombMaterial(const MohrCoulomb& law, Surroundings surroundings)
      : Plastic(std::move(surroundings)),
        law_(law),
        stiffness_(isotropic_stiffness(elasticity_of(law))),
        normals_(normals_for(law.friction_angle)),
        cosine_(std::cos(law.friction_angle)),
        slope_(std::tan(law.friction_angle)) {
    add_facets({{shear_13}, {shear_13, shear_12}, {shear_13, shear_23}});
    if (slope_ == 0 && !law.tensile_strength) return;
    // The corner at σ₂ = σ₃ has four planes, and so is taken in two halves.
    add_facets({{tension_3},
                {shear_13, tension_3},
                {tension_3, tension_2},
                {tension_3, tension_2, tension_1},
                {shear_13, shear_23, tension_3},
                {shear_13, tension_3, tension_2},
                {shear_13, shear_12, tension_2}});
  }

  bool is_symmetric() const override { return law_.dilation_angle == law_.friction_angle; }

 private:
  void add_facets(const std::vector<std::vector<Plane>>& all) {
    const Matrix3d elastic = Matrix3d::Constant(stiffness_[radial][hoop]) +
                             2 * stiffness_[shear][shear] * Matrix3d::Identity();
    for (const std::vector<Plane>& planes : all) {
      const Eigen::Index count = std::ssize(planes);
      Facet facet{planes};
      Matrix3d normals = Matrix3d::Zero();
      for (int i = 0; i < count; ++i) {
        normals.row(i) = normals_.row(planes[i]);
        facet.relief.col(i) = elastic * normals_for(law_.dilation_angle).row(planes[i]).transpose();
      }
      Matrix3d coupling = normals * facet.relief;
      coupling.diagonal().tail(3 - count).setConstant(stiffness_[shear][shear]);
      facet.multipliers = coupling.inverse();
      facet.tangent = elastic - facet.relief * facet.multipliers * normals * elastic;
      facets_.push_back(facet);
    }
  }

  /// Without a cut-off, one through the apex gives the flow there, which ψ = 0 could not.
  PlaneValues strengths_at(double depth) const {
    const double cohesion = law_.cohesion + law_.cohesion_gradient * depth;
    PlaneValues strengths = PlaneValues::Constant(2 * cohesion * cosine_);
    strengths.tail<3>().setConstant(std::min(law_.tensile_strength.value_or(HUGE_VAL),
                                             slope_ > 0 ? cohesion / slope_ : HUGE_VAL));
    return strengths;
  }

  Step step(const Place& place, const Voigt& stress, double /*hardening*/,
            const Voigt& increment) const override {
    Step taken{.change = times(stiffness_, increment), .tangent = stiffness_};
    const PrincipalAxes trial(plus(stress, 1, taken.change));
    const PlaneValues excess = normals_ * trial.values - strengths_at(place.depth);
    const double noise = on_surface * trial.values.cwiseAbs().maxCoeff();
    if (excess.maxCoeff() <= noise) return taken;

    // The facet whose multipliers are positive, and whose stress breaks no plane.
    const Facet* chosen = &facets_.front();
    Vector3d relief = Vector3d::Zero();
    double least_breach = HUGE_VAL;
    const double g = stiffness_[shear][shear];
    for (const Facet& facet : facets_) {
      Vector3d own = Vector3d::Zero();
      for (int i = 0; i < std::ssize(facet.planes); ++i) own[i] = excess[facet.planes[i]];
      const Vector3d multipliers = facet.multipliers * own;
      const Vector3d tried = facet.relief * multipliers;
      const double breach =
          std::max(-g * multipliers.minCoeff(), (excess - normals_ * tried).maxCoeff());
      if (breach < least_breach)
        std::tie(least_breach, chosen, relief) = std::tuple(breach, &facet, tried);
      if (breach <= noise) break;
    }

    const Voigt taken_away = trial.stress_of(relief);
    taken.change = plus(taken.change, -1, taken_away);
    taken.plastic = plus(plus({}, 1 / (2 * g), taken_away),
                         -law_.poissons_ratio / law_.youngs_modulus * relief.sum(), {1, 1, 1, 0});
    taken.plastic[shear] *= 2;
    taken.is_plastic = true;
    taken.is_cut_off = chosen->planes.back() >= tension_3;
    taken.tangent = tangent_of(trial, chosen->tangent, relief);
    return taken;
  }

  /// The axes turn with the trial stress, so a shear between them meets G times the ratio of the
  /// two Mohr circles.
  Tangent tangent_of(const PrincipalAxes& trial, const Matrix3d& principal,
                     const Vector3d& relief) const {
    const int a = trial.larger;
    const int b = trial.smaller;
    const double diameter = trial.values[a] - trial.values[b];
    const double turning =
        diameter > 1e-9 * trial.values.cwiseAbs().maxCoeff()
            ? stiffness_[shear][shear] * (1 - (relief[a] - relief[b]) / diameter)
            : (principal(a, a) - principal(a, b) + principal(b, b) - principal(b, a)) / 4;
    Tangent tangent{};
    for (int k = 0; k < 4; ++k) tangent[k] = plus({}, turning * trial.turn[k], trial.turn);
    for (int i = 0; i < 3; ++i) {
      const Voigt row = trial.stress_of(principal.row(i));
      for (int k = 0; k < 4; ++k) tangent[k] = plus(tangent[k], trial.directions[i][k], row);
    }
    return tangent;
  }

  MohrCoulomb law_;
  Tangent stiffness_;
  PlaneRows normals_;
  double cosine_;
  double slope_;
  std::vector<Facet> facets_;
};

constexpr io::Key dilation_angle{"dilation_angle", "ψ, at most φ; 0 if not given", keys::angle,
                                 keys::friction_angle.allowed};

void check_mohr_coulomb(const MohrCoulomb& law, std::string_view table) {
  if (law.cohesion_gradient == 0) validate_strength(law.cohesion, law.friction_angle, table);
  if (law.dilation_angle <= law.friction_angle) return;
  refuse(table, dilation_angle, law.dilation_angle,
         "at most the friction angle of " + io::format_quantity(law.friction_angle, keys::angle) +
             ": soil that dilates more would give out energy");
}

}  // namespace

LawDefinition<MohrCoulomb> MohrCoulomb::definition() {
  using Law = MohrCoulomb;
  return {.name = "mohr-coulomb",
          .description = "Elastic, and then perfectly plastic. With φ = 0 it is Tresca's law.",
          .constants = {{keys::youngs_modulus, &Law::youngs_modulus},
                        {keys::plastic_poissons_ratio, &Law::poissons_ratio},
                        {keys::cohesion, &Law::cohesion, 0},
                        {keys::friction_angle, &Law::friction_angle, 0},
                        {solver::dilation_angle, &Law::dilation_angle, 0},
                        {{"tensile_strength",
                          "A cut-off, as a positive stress; none if not given",
                          keys::stress,
                          {0, 1e15},
                          {100, 1e10}},
                         &Law::tensile_strength},
                        {{"cohesion_gradient",
                          "Rise of c with depth below the layer's top; 0 if not given",
                          keys::stress_gradient,
                          {0, 1e18},
                          {100, 1e18}},
                         &Law::cohesion_gradient,
                         0}},
          .check = check_mohr_coulomb};
}

std::shared_ptr<const Plastic> material_of(const MohrCoulomb& law, Surroundings surroundings) {
  return std::make_shared<MohrCoulombMaterial>(law, std::move(surroundings));
}

MohrCoulomb davis_soil(MohrCoulomb law) {
  const double factor = std::cos(law.dilation_angle) * std::cos(law.friction_angle) /
                        (1 - std::sin(law.dilation_angle) * std::sin(law.friction_angle));
  law.cohesion *= factor;
  law.cohesion_gradient *= factor;
  law.dilation_angle = law.friction_angle = std::atan(factor * std::tan(law.friction_angle));
  return law;
}

}  // namespace platen::solver
