// The stiffness of a punch that is bonded, or on ground that is not a uniform isotropic half-space.
#include <fmt/format.h>

#include <numbers>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/punch_stiffness.h"
#include "platen/verification/field_norms.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

Check mossakovskii(Bench& bench) {
  Check check{
      "A bonded punch has Mossakovskii's whole field, and his stiffness 4Ga ln(3 − 4ν)/(1 − 2ν)."};
  for (const double nu : {0.0, 0.3}) {
    models::PunchCase punch = unit_punch(nu, models::PunchCase::Contact::rough);
    punch.accuracy.whole_field = true;
    const models::PunchResult result = bench.solve(punch);
    check.measures.push_back(relative(fmt::format("stiffness at ν = {}", nu), result.stiffness,
                                      analytical::bonded_punch_stiffness(1, nu), 1e-6));
    const auto exact = [nu](double r, double z) {
      return analytical::mossakovskii_punch(r, z, nu);
    };
    compare_fields(check, fmt::format("ν = {}", nu),
                   {fmt::format("mossakovskii-nu{}", nu), "punch", result.field, exact, 3, 3},
                   {1e-5, 1e-4});
  }
  return check;
}

Check cross_anisotropic(Bench& bench) {
  Check check{"On a cross-anisotropic half-space a smooth punch has the closed form's stiffness."};
  for (const auto& [e_v, e_h, nu_vh, nu_hh, g_vh] :
       {analytical::CrossAnisotropy{1, 2, 0.2, 0.25, 0.45}, {1, 0.5, 0.35, 0.1, 0.2}}) {
    models::PunchCase punch = unit_punch(0);
    punch.layers[0].material = models::CrossAnisotropic{.vertical_modulus = e_v,
                                                        .horizontal_modulus = e_h,
                                                        .poissons_ratio_vh = nu_vh,
                                                        .poissons_ratio_hh = nu_hh,
                                                        .shear_modulus_vh = g_vh};
    check.measures.push_back(relative(
        fmt::format("stiffness at Eh/Ev = {}", e_h), bench.solve(punch).stiffness,
        analytical::cross_anisotropic_punch_stiffness({e_v, e_h, nu_vh, nu_hh, g_vh}), 1e-6));
  }
  return check;
}

Check gibson(Bench& bench) {
  Check check{
      "Incompressible ground whose modulus is in proportion to depth acts as springs: it settles "
      "3p/2 over the gradient under a rigid or a flexible load, and not at all beside it."};
  const double tolerance = 1e-4;
  const double settlement = std::numbers::pi / analytical::gibson_punch_stiffness(1);
  for (const auto& [name, contact] : {std::pair{"rigid", models::PunchCase::Contact::smooth},
                                      {"flexible", models::PunchCase::Contact::flexible}}) {
    models::PunchCase punch = unit_punch(0.5, contact);
    punch.layers = {{.material = models::Isotropic{0, 0.5}, .modulus_gradient = 1}};
    punch.accuracy.tolerance = tolerance;
    punch.probes = {{2, 0}};
    const models::PunchResult result = bench.solve(punch);
    check.measures.push_back(relative(fmt::format("{} load: settlement", name), result.settlement,
                                      settlement, tolerance));
    check.measures.push_back(absolute(fmt::format("{} load: settlement at r = 2a", name),
                                      result.probes.at(0).u_z, 0, 10 * tolerance));
  }
  return check;
}

Check hayes(Bench& bench) {
  Check check{
      "On a layer over a rigid base a smooth punch is stiffer by the factor κ of Hayes' integral "
      "equation."};
  struct Layer {
    double thickness;
    double nu;
    bool is_rough;
  };
  for (const auto [thickness, nu, is_rough] :
       {Layer{1, 0.5, true}, {0.25, 0.3, true}, {2, 0.3, false}}) {
    models::PunchCase punch = unit_punch(nu);
    punch.layers[0].thickness = thickness;
    punch.base = is_rough ? models::PunchCase::Base::rough : models::PunchCase::Base::smooth;
    const Estimate stiffness = bench.solve(punch).stiffness;
    const double half_space = analytical::smooth_punch_stiffness(1, nu);
    const analytical::Base base = is_rough ? analytical::Base::rough : analytical::Base::smooth;
    check.measures.push_back(relative(
        fmt::format("κ at h/a = {}, ν = {}, {} base", thickness, nu, is_rough ? "rough" : "smooth"),
        {stiffness.value / half_space, stiffness.error / half_space},
        analytical::hayes_factor(thickness, nu, base).value, 1e-6));
  }
  return check;
}

const Registration real_ground_checks(21, "The punch",
                                      {{"mossakovskii", mossakovskii},
                                       {"cross-anisotropic", cross_anisotropic},
                                       {"gibson", gibson},
                                       {"hayes", hayes}});

}  // namespace
}  // namespace platen::verification::checks
