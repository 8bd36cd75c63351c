#include "platen/reports/interpret/listing.h"

#include "platen/lab/settings.h"

namespace platen::reports::interpret {
namespace {

using namespace cases::measures;
using Shape = Listing::Shape;

void add_stretch(const lab::ElasticResult& r, Entry& entry) {
  entry.tags.insert(entry.tags.end(),
                    {{"first_reading", "Straight from reading", r.stretch.first + 1},
                     {"last_reading", "Straight to reading", r.stretch.last + 1},
                     {"lateral_gauge", "Lateral reading",
                      io::word_for(lab::lateral_words, r.stretch.lateral_gauge)}});
  const lab::NayakResult& nayak = r.nayak;
  entry.quantities.insert(
      entry.quantities.end(),
      {{"cell_pressure", "Cell pressure σ3'", stress, r.cell_pressure},
       {"mean_stress", "Mean stress p'", stress, r.mean_stress},
       {"shear_modulus", "Świdziński G", stress, r.shear_modulus},
       {"bulk_modulus", "Świdziński K", stress, r.bulk_modulus},
       {"youngs_modulus", "Świdziński E", stress, r.youngs_modulus},
       {"poissons_ratio", "Świdziński ν", number, r.poissons_ratio},
       {"lade_nelson_poissons_ratio", "Lade and Nelson ν", number, r.lade_nelson_poissons_ratio},
       {"nayak.friction_factor", "Nayak φ", number, nayak.friction_factor},
       {"nayak.youngs_modulus", "Nayak E, η by FE", stress, nayak.by_model.youngs_modulus},
       {"nayak.poissons_ratio", "Nayak ν, η by FE", number, nayak.by_model.poissons_ratio},
       {"nayak.published.youngs_modulus", "Nayak E, as published", stress,
        nayak.published.youngs_modulus},
       {"nayak.published.poissons_ratio", "Nayak ν, as published", number,
        nayak.published.poissons_ratio},
       {"corrected.youngs_modulus", "FE-corrected E", stress, r.corrected.youngs_modulus},
       {"corrected.poissons_ratio", "FE-corrected ν", number, r.corrected.poissons_ratio}});
}

Entry first_loading_entry(const lab::TriaxialResult& r) {
  return {
      .quantities = {
          {"cell_pressure", "Cell pressure σ3'", stress, r.cell_pressure},
          {"peak_deviator", "Peak deviator", stress, r.peak_deviator},
          {"strain_at_peak", "Axial strain at the peak", strain, r.strain_at_peak},
          {"initial_tangent_modulus", "Initial tangent modulus", stress, r.initial_tangent_modulus},
          {"secant_modulus_50", "Secant modulus E50", stress, r.secant_modulus_50},
          {"bedding.strain", "Bedding strain", strain, r.bedding.strain},
          {"bedding.secant_modulus_50", "E50 without bedding", stress, r.bedded_secant_modulus_50},
          {"hyperbola.initial_modulus", "Hyperbola Ei", stress, r.hyperbola.initial_modulus},
          {"hyperbola.ultimate_deviator", "Hyperbola q_ult", stress, r.hyperbola.ultimate_deviator},
          {"hyperbola.failure_ratio", "Hyperbola Rf", number, r.hyperbola.failure_ratio},
          {"intercept.poissons_ratio", "Farzin ν", number, r.intercept_poissons_ratio},
          {"intercept.corrected.youngs_modulus", "Farzin E, FE-corrected", stress,
           r.intercept_corrected.youngs_modulus},
          {"intercept.corrected.poissons_ratio", "Farzin ν, FE-corrected", number,
           r.intercept_corrected.poissons_ratio},
      }};
}

Listing list_strength(const lab::Strength& r) {
  const Entry entry{
      .quantities = {r.drainage == lab::Drainage::undrained
                         ? Quantity{"undrained_strength", "Undrained strength su", stress,
                                    r.undrained_strength}
                         : Quantity{"dilation_angle", "Dilation angle ψ", angle, r.dilation.angle},
                     {"deviator", "q at the greatest σ1'/σ3'", stress, r.deviator},
                     {"mean_stress", "p' there", stress, r.mean_stress},
                     {"friction_angle", "φ' for c' = 0", angle, r.friction_angle}}};
  return {"strength", "Strength", Shape::single, {entry}};
}

Listing list_recommended(const lab::Recommendation& best) {
  const Entry entry{{{"method", "Method", best.method}},
                    {{"youngs_modulus", "Recommended E", stress, best.youngs_modulus},
                     {"poissons_ratio", "Recommended ν", number, best.poissons_ratio}}};
  return {"recommended", "Recommended", Shape::single, {entry}};
}

Entry step_entry(const lab::StepResult& step, bool has_sensor) {
  using enum lab::Branch;
  const io::Choices<lab::Branch> branches{
      {"loading", loading}, {"unloading", unloading}, {"reloading", reloading}};
  Entry entry{{{"branch", "Branch", io::word_for(branches, step.branch)}},
              {{"pressure", "Pressure", stress, step.pressure},
               {"settlement", "Settlement", length, step.settlement},
               {"plate_modulus", "E/(1 − ν²)", stress, step.plate_modulus},
               {"youngs_modulus", "Secant E", stress, step.youngs_modulus},
               {"tangent_modulus", "Tangent E", stress, step.tangent_modulus},
               {"subgrade_reaction", "Reaction", reaction, step.subgrade_reaction}}};
  if (const auto& corrected = step.corrected) {
    entry.quantities.insert(
        entry.quantities.end(),
        {{"corrected.plate_modulus", "Corrected E/(1 − ν²)", stress, corrected->plate_modulus},
         {"corrected.youngs_modulus", "Corrected secant E", stress, corrected->youngs_modulus},
         {"corrected.tangent_modulus", "Corrected tangent E", stress, corrected->tangent_modulus}});
  }
  if (step.layer_modulus) {
    entry.quantities.push_back({"layer_modulus", "Layer E", stress, *step.layer_modulus});
  }
  if (has_sensor) {
    entry.quantities.push_back(
        {"poissons_ratio", "In-situ ν", number,
         step.in_situ ? step.in_situ->poissons_ratio
                      : lab::undetermined("the in-situ method is for first loading")});
  }
  return entry;
}

Entry trial_entry(std::size_t step, const lab::SensorTrial& trial) {
  return {{{"step", "Step", step}, {"poissons_ratio", "Trial ν", trial.poissons_ratio}},
          {{"youngs_modulus", "E", stress, trial.youngs_modulus},
           {"displacement", "Allow u_r", length, trial.displacement},
           {"indicator", "Indicator", number, trial.indicator},
           {"theoretical_stress", "Theory σr", stress, trial.theoretical_stress},
           {"measured_stress", "Measured σr", stress, trial.measured_stress}}};
}

}  // namespace

std::vector<Listing> list_triaxial(const lab::TriaxialResult& result, lab::Drainage drainage) {
  const std::string mark = drainage == lab::Drainage::undrained ? " (undrained)" : "";
  Listing start{"initial_loading", "Straight start of loading" + mark, Shape::single, {Entry{}}};
  add_stretch(result.initial_loading, start.entries[0]);

  Listing tangents{"tangents", "Tangents of first loading" + mark, Shape::rows};
  for (const lab::Tangent& tangent : result.tangents) {
    tangents.entries.push_back(
        {.quantities = {
             {"deviator", "Deviator", stress, tangent.deviator},
             {"tangent_modulus", "Tangent modulus", stress, tangent.modulus},
             {"poissons_ratio", "Gauges' ν", number, tangent.poissons_ratio},
             {"intercept_poissons_ratio", "Farzin ν", number, tangent.intercept_poissons_ratio}}});
  }
  Listing cycles{"cycles", "Cycles, from the first stage of unloading" + mark, Shape::columns};
  for (const lab::Cycle& cycle : result.cycles) {
    Entry entry{
        {{"reversal_reading", "Unloads from reading", cycle.unloading.top + 1},
         {"foot_reading", "Unloads to reading", cycle.unloading.bottom + 1}},
        {{"from_deviator", "From deviator", stress, cycle.from_deviator},
         {"to_deviator", "To deviator", stress, cycle.to_deviator},
         {"unload_reload_modulus", "Unload-reload modulus", stress, cycle.unload_reload_modulus}}};
    add_stretch(cycle, entry);
    cycles.entries.push_back(std::move(entry));
  }
  return {list_recommended(result.recommended),
          {"results", "First loading" + mark, Shape::single, {first_loading_entry(result)}},
          list_strength(result.strength),
          std::move(start),
          std::move(tangents),
          std::move(cycles)};
}

std::vector<Listing> list_plate(const lab::PlateResult& result) {
  Entry summary{.quantities = {{"subgrade_reaction", "Subgrade reaction at 1.25 mm", reaction,
                                result.subgrade_reaction},
                               {"ev1", "DIN 18134 Ev1", stress, result.first_loading.modulus},
                               {"ev2", "DIN 18134 Ev2", stress, result.second_loading.modulus},
                               {"ev2_over_ev1", "Ev2/Ev1", number, result.strain_modulus_ratio}}};
  if (const auto& pit = result.pit) {
    summary.quantities.insert(
        summary.quantities.end(),
        {{"pit.depth", "Pit depth", length, {pit->size.depth}},
         {"pit.diameter", "Pit diameter", length, {pit->size.diameter}},
         {"depth_factor", "Depth factor", number, pit->depth_factor},
         {"corrected.ev1", "Ev1 × depth factor", stress, result.first_loading.corrected},
         {"corrected.ev2", "Ev2 × depth factor", stress, result.second_loading.corrected}});
  }
  Listing steps{"steps", "Steps; a secant counts from the start of its branch", Shape::rows};
  Listing trials{"sensor_trials", "The sensor at each trial ν", Shape::rows};
  const bool has_sensor = result.steps.front().in_situ.has_value();
  for (const lab::StepResult& step : result.steps) {
    steps.entries.push_back(step_entry(step, has_sensor));
    if (!step.in_situ) continue;
    for (const lab::SensorTrial& trial : step.in_situ->trials) {
      trials.entries.push_back(trial_entry(steps.entries.size(), trial));
    }
  }
  Listing best = list_recommended(result.recommended);
  best.entries[0].quantities.push_back(
      {"plate_modulus", "E/(1 − ν²)", stress, result.recommended.plate_modulus});
  return {std::move(best),
          {"results", "Results", Shape::single, {summary}},
          std::move(steps),
          std::move(trials)};
}

Listing list_phases(const lab::RawLog& raw) {
  Listing phases{"phases", "Phases", Shape::rows};
  for (const lab::Phase& phase : raw.phases) {
    phases.entries.push_back({{{"kind", "Phase", std::string(lab::phase_name(phase.kind))},
                               {"first_row", "From row", std::size_t{raw.rows[phase.first]}},
                               {"last_row", "To row", std::size_t{raw.rows[phase.last]}}}});
  }
  return phases;
}

Listing list_envelope(const lab::Envelope& envelope) {
  Entry entry{
      .quantities = {{"cohesion", "Cohesion c'", stress, envelope.line.cohesion},
                     {"friction_angle", "Friction angle φ'", angle, envelope.line.friction_angle},
                     {"friction_angle_without_cohesion", "Mean φ' for c' = 0", angle,
                      envelope.friction_angle_without_cohesion}}};
  if (envelope.dilation_angle.known())
    entry.quantities.push_back(
        {"dilation_angle", "Mean dilation angle ψ", angle, envelope.dilation_angle});
  if (envelope.undrained_strength.known())
    entry.quantities.push_back(
        {"undrained_strength", "Mean undrained strength su", stress, envelope.undrained_strength});
  return {
      "envelope", "Envelope of all the triaxial tests, taken as one soil", Shape::single, {entry}};
}

Listing list_laws(const lab::Laws& laws) {
  const lab::DuncanChangFit& fit = laws.duncan_chang;
  const lab::PowerLawFit& in_cell = laws.power_in_cell_pressure;
  const Entry entry{
      .quantities = {
          {"reference_pressure", "Reference pressure", stress, {laws.reference_pressure}},
          {"youngs_modulus", "Mean E", stress, laws.youngs_modulus},
          {"poissons_ratio", "Mean ν", number, laws.poissons_ratio},
          {"power.reference_modulus", "Power law in p', E0", stress, laws.power.reference_modulus},
          {"power.modulus_exponent", "Power law in p', n", number, laws.power.modulus_exponent},
          {"power_in_cell_pressure.reference_modulus", "Power law in σ3', E0", stress,
           in_cell.reference_modulus},
          {"power_in_cell_pressure.modulus_exponent", "Power law in σ3', n", number,
           in_cell.modulus_exponent},
          {"lade_nelson.modulus_number", "Lade and Nelson M", number,
           laws.lade_nelson.modulus_number},
          {"lade_nelson.modulus_exponent", "Lade and Nelson λ", number,
           laws.lade_nelson.modulus_exponent},
          {"duncan_chang.modulus_number", "Duncan and Chang K", number, fit.modulus_number},
          {"duncan_chang.modulus_exponent", "Duncan and Chang n", number, fit.modulus_exponent},
          {"duncan_chang.unloading_modulus_number", "Duncan and Chang Kur", number,
           fit.unloading_modulus_number},
          {"duncan_chang.failure_ratio", "Duncan and Chang Rf", number, fit.failure_ratio},
          {"duncan_chang.cohesion", "Cohesion", stress, fit.cohesion},
          {"duncan_chang.friction_angle", "Friction angle", angle, fit.friction_angle}}};
  return {"laws", "Laws through the drained tests, taken as one soil", Shape::single, {entry}};
}

}  // namespace platen::reports::interpret
