#include "platen/models/specimen/quality.h"

#include "platen/models/specimen/limit.h"

namespace platen::models {
namespace {

/// No cell at a membrane's fold is smaller than a few thicknesses, so this share of the stress that
/// the membrane adds is never resolved.
constexpr double unresolved_in_fold = 0.1;

/// Beyond this slenderness one long cell reaches to mid-height, and values in it converge in fits.
constexpr double tall_slenderness = 5;

}  // namespace

Quality quality_of(const TriaxialCase& specimen, const SpecimenState& state,
                   const SpecimenProblem::State& unit) {
  using enum solver::Convergence;
  Quality quality{.relative_error = state.relative_error};
  if (state.has_adapted) quality.of_integrals = quality.at_points = uneven;
  if (specimen.height >= tall_slenderness * specimen.diameter) quality.at_points = uneven;
  for (const auto& [platen, end] :
       {std::tie(specimen.top, state.ends[0]), std::tie(specimen.bottom, state.ends[1])}) {
    if (!can_slip(platen) && !platen.can_open) continue;
    const double spacing = end.first_slipping - end.last_stuck;
    const bool slips_at_rim = spacing > 0 && end.last_stuck > 0;
    if (!has_opened(end) && !slips_at_rim && unit.contact_boundaries.empty()) continue;
    // The zones end at a node, and a different one on each mesh.
    quality.of_integrals = algebraic;
    quality.at_points = uneven;
    // Three meshes may all choose the same wrong one, to either side. That counts to the second
    // order, and in a tall specimen only near its two ends.
    if (end.nodes.empty() && !unit.contact_boundaries.empty()) {
      quality.relative_error.mesh +=
          2 * spacing * spacing * std::min(1.0, specimen.diameter / specimen.height);
    }
  }
  return quality;
}

Quality quality_of(const TriaxialCase& specimen, const SpecimenRun& run, double stress_scale) {
  const bool has_kinks =
      needs_flow_engine(specimen) ||
      (has_history(specimen) && (cannot_pull(specimen.top) || cannot_pull(specimen.bottom)));
  Quality quality = quality_of_path(run.log, has_kinks);
  if (const auto& membrane = specimen.membrane;
      membrane && specimen.has_large_strain && !is_uniform(specimen)) {
    // Henkel and Gilbert's 4·E·t·ε/D.
    const double added = 4 * membrane->youngs_modulus * membrane->thickness / specimen.diameter *
                         std::abs(run.last.axial_strain);
    quality.relative_error.truncation += unresolved_in_fold * added / stress_scale;
  }
  if (!needs_flow_engine(specimen)) return quality;
  return with_non_uniqueness(quality, run.log, flow_traits(specimen, run.record));
}

}  // namespace platen::models
