#include <fmt/format.h>

#include <algorithm>

#include "platen/cases/specimen.h"
#include "platen/cases/water.h"

namespace platen::cases {
namespace {

std::string describe_platen(const models::Platen& platen) {
  using enum models::Platen::Contact;
  if (platen.contact == balla) return fmt::format("Balla's (φ = {:g})", platen.friction_factor);
  const std::string opening = platen.can_open ? "opening " : "";
  if (platen.contact == coulomb)
    return fmt::format("{}Coulomb (μ = {:g})", opening, platen.friction_coefficient);
  return opening + (platen.contact == smooth ? "smooth" : "rough");
}

double final_cell_pressure(const models::TriaxialCase& specimen) {
  if (!specimen.path) return specimen.load.cell_pressure;
  double pressure = specimen.path->initial_cell_pressure;
  for (const models::TriaxialStage& stage : specimen.path->stages) {
    pressure = stage.cell_pressure.value_or(pressure);
  }
  return pressure;
}

}  // namespace

std::vector<std::string_view> drained_faces(const models::SpecimenDrains& drains) {
  return drained_faces({{&keys::top_drain, drains.top},
                        {&keys::bottom_drain, drains.bottom},
                        {&keys::side_drain, drains.side}});
}

std::string describe(const models::TriaxialCase& specimen) {
  const std::string kind = specimen.elastic_platens ? "elastic platens" : "platens";
  const std::string platens =
      are_alike(specimen.top, specimen.bottom)
          ? fmt::format("{} {}", describe_platen(specimen.top), kind)
          : fmt::format("{}: {} on top, {} below", kind, describe_platen(specimen.top),
                        describe_platen(specimen.bottom));
  return fmt::format("Specimen of {} by {} (S = {:.4g}){} between {}{}{}",
                     as_length(specimen.diameter), as_length(specimen.height),
                     specimen.height / specimen.diameter,
                     specimen.membrane ? " in a membrane," : "", platens,
                     specimen.has_large_strain ? ", at large strain" : "",
                     describe_water(specimen.water, drained_faces(specimen.drains)));
}

NamedResults name_results(const models::TriaxialCase& specimen, const models::TriaxialResult& r,
                          bool is_final) {
  using namespace measures;
  const bool has_water = specimen.water.has_value();
  const bool ends_differ =
      !are_alike(specimen.top, specimen.bottom) || specimen.drains.top != specimen.drains.bottom;
  const models::Gauges& gauges = specimen.gauges;
  const bool is_elastic = has_ratios(specimen) && is_final;
  // clang-format off
  NamedResults results{
      {"axial_stress", stress, r.axial_stress, "mean on the ends", "The mean total stress on the ends, as they then are"},
      {"axial_strain", strain, r.axial_strain, "platen to platen",
       "Shortening over height, between rigid platens, or else between the means of the specimen's own ends"},
      {"radial_strain_mid", strain, r.radial_strain_mid, "at mid-height",
       "At mid-height; negative when it widens"},
      {"radial_strain_end", strain, r.top.radial_strain, "at the top rim", "At the top rim"},
      {"volumetric_strain", strain, r.volumetric_strain, "of the whole specimen", "Of the whole specimen"},
      {"apparent_modulus", stress, r.apparent_modulus, "by Hooke's law", "(σ₁ − 2ν·σ₃)/ε₁", is_elastic},
      {"eta", number, r.eta, "true over apparent modulus",
       "Axial strain over the uniform one, which is the true modulus over the apparent one", is_elastic},
      {"beta", number, r.beta, "mid-height strain over uniform",
       "Radial strain at mid-height over the uniform one", is_elastic},
      {"friction_factor", number, r.top.friction_factor, "Balla's, at the top",
       "Balla's φ = 1 − `radial_strain_end`/(the uniform radial strain)", is_elastic},
      {"stick_radius", length, r.top.stick_radius, "at the top", "Within it, the top does not slip"},
      {"radial_strain_bottom", strain, r.bottom.radial_strain, "at the bottom rim",
       "When the two platens differ: at the bottom rim", ends_differ},
      {"friction_factor_bottom", number, r.bottom.friction_factor, "at the bottom", "Likewise",
       ends_differ && is_elastic},
      {"stick_radius_bottom", length, r.bottom.stick_radius, "at the bottom", "Likewise", ends_differ},
      {"overall_axial_strain", strain, r.overall_axial_strain, "with the platens'",
       "With elastic platens: between their backs, over the specimen's height",
       specimen.elastic_platens.has_value()},
      {"local_axial_strain", strain, r.local_axial_strain, "over the gauge length",
       "With `gauges.length`: on the side, over that length", gauges.length.has_value()},
      {"local_eta", number, r.local_eta, "eta by the local gauge", "That strain over the uniform one",
       gauges.length && is_elastic},
      {"stress_nonuniformity", strain, r.stress_nonuniformity, "worst in the middle third",
       "With `gauges.uniformity`: the largest departure of any stress component from the uniform "
       "state in the middle third, over the larger applied stress", gauges.uniformity},
      {"minimum_slenderness", number, r.minimum_slenderness, "height over diameter",
       "With `gauges.modulus_error`: the least height over diameter that keeps the apparent modulus "
       "within it", gauges.modulus_error.has_value()},
      {"force", force, r.force, "on a platen", "On a platen. A sweep lists it only with a law that yields, large strain, a membrane or water",
       true, flows(specimen) || has_water},
      {"deviator_mid", stress, r.deviator_mid, "true, at mid-height",
       "With a law that yields, large strain or a membrane: the soil's mean axial stress on the middle "
       "section as it then is, less `confinement_mid`", flows(specimen)},
      {"confinement_mid", stress, r.confinement_mid, "on the soil there",
       "The cell pressure, and what the membrane adds at mid-height", flows(specimen)},
      {"pore_pressure", stress, r.pore_pressure, "the excess, at the base",
       "With [pore water](water.md): its excess pressure at the centre of the base, or beside it under friction", has_water},
      {"pore_pressure_mid", stress, r.pore_pressure_mid, "at the centre", "At the centre of the specimen", has_water},
      {"mean_pore_pressure", stress, r.mean_pore_pressure, "over the volume",
       "Where the water flows: over the volume", seeps(specimen.water)}};
  // clang-format on
  name_half_times(
      r,
      "The [time](water.md#results) to half of the change of volume that follows the immediate one",
      is_final && has_half_time(specimen), results);
  name_contact(r.top.contact, "", specimen.top.can_open, results);
  name_contact(r.bottom.contact, "_bottom", ends_differ && specimen.bottom.can_open, results);
  name_limit(r, "limit_deviator", "With `until = \"collapse\"`: the greatest deviator",
             specimen.until_collapse, results);
  return results;
}

NamedResults name_stage(const models::TriaxialStageResult& r, bool has_water) {
  using namespace measures;
  return {{"deviator", stress, r.deviator},
          {"axial_strain", strain, r.axial_strain},
          {"radial_strain_mid", strain, r.radial_strain_mid},
          {"volumetric_strain", strain, r.volumetric_strain},
          {"pore_pressure", stress, r.pore_pressure, "", "", has_water}};
}

std::size_t stage_count(const models::TriaxialCase& specimen) {
  return specimen.path ? specimen.path->stages.size() : 0;
}

Symbols symbols_of(const models::TriaxialCase& specimen, const ResultByName& result) {
  using enum models::Platen::Contact;
  const models::Platen& top = specimen.top;
  const double axial_stress = result("axial_stress");
  Symbols symbols{{"S", specimen.height / specimen.diameter},
                  {"D", specimen.diameter},
                  {"H", specimen.height},
                  {"sigma1", axial_stress},
                  {"sigma3", final_cell_pressure(specimen)},
                  {"gamma", final_cell_pressure(specimen) / axial_stress},
                  {"phi", top.contact == smooth ? 0 : top.friction_factor},
                  {"mu", top.contact == rough   ? HUGE_VAL
                         : top.contact == balla ? NAN
                                                : top.friction_coefficient}};
  if (top.contact == coulomb || specimen.elastic_platens)
    symbols["phi"] = result("friction_factor");
  add_moduli(specimen.material, "", symbols);
  add_water_symbols(specimen.water, specimen.material, specimen.pores, symbols);
  return symbols;
}

void outline(const models::TriaxialCase& specimen, paraview::Section& section) {
  section.radius = specimen.diameter / 2;
  section.depths = {0, specimen.height};
  if (models::yields(specimen.material)) add_plastic_scalars(section);
  add_water_scalars(specimen.water, section);
  if (specimen.has_large_strain) section.numbers["magnification"] = {1};
  if (const auto& platens = specimen.elastic_platens) {
    section.depths = {-platens->thickness, 0, specimen.height,
                      specimen.height + platens->thickness};
  }
  const double top = section.depths.front();
  const double bottom = section.depths.back();
  const double thickness = 0.3 * section.radius;
  section.fixtures = {{1.15 * section.radius, top - thickness, top, section.solution({0, top}).u_z},
                      {1.15 * section.radius, bottom, bottom + thickness, 0}};
  for (paraview::Fixture& platen : section.fixtures) {
    if (specimen.has_large_strain) platen.radius = 1.35 * section.radius;
  }
  if (specimen.top.can_open && !specimen.elastic_platens)
    section.fixtures[0].settlement = resting_settlement(section, {section.radius, 0});

  const auto add_opening = [&](bool is_underside) {
    const double depth = is_underside ? specimen.height : 0;
    paraview::Opening opening{
        .radius = section.radius, .depth = depth, .is_underside = is_underside};
    if (specimen.elastic_platens) {
      const double inside = depth + (is_underside ? 1e-7 : -1e-7) * section.radius;
      opening.other_face = [inside, at = section.solution](double r) {
        return at({r, inside}).u_z;
      };
    } else {
      const double settlement = section.fixtures[is_underside ? 1 : 0].settlement;
      opening.other_face = [settlement](double /*r*/) { return settlement; };
    }
    section.openings.push_back(opening);
  };
  if (specimen.top.can_open) add_opening(false);
  if (specimen.bottom.can_open && !are_alike(specimen.top, specimen.bottom)) add_opening(true);
}

std::vector<ProfileLine> profile_lines(const models::TriaxialCase& specimen,
                                       const paraview::Section& section) {
  return {{"contact", {{0, 0}, {section.radius, 0}}},
          {"side", {{section.radius, 0}, {section.radius, specimen.height}}},
          {"axis", {{0, 0}, {0, specimen.height}}}};
}

}  // namespace platen::cases
