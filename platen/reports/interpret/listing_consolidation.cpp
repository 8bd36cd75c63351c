#include <fmt/format.h>

#include <algorithm>

#include "platen/lab/records/steps/drains.h"
#include "platen/reports/interpret/listing.h"

namespace platen::reports::interpret {
namespace {

using namespace cases::measures;

constexpr Measure diffusivity{io::Dimension::diffusivity};
constexpr Measure velocity{io::Dimension::velocity};
constexpr auto inverse_form = Quantity::Form::inverse;
constexpr auto rate_form = Quantity::Form::rate;

template <typename Step>
std::vector<Tag> step_tags(std::size_t place, const Step& step) {
  return {{"step", "Step", place},
          {"first_row", "From row", step.first_row},
          {"last_row", "To row", step.last_row}};
}

template <typename Step>
void add_constructions(const Step& step, Entry& entry) {
  const lab::Timing& timing = step.timing;
  entry.quantities.insert(
      entry.quantities.end(),
      {{"casagrande.t50", "Casagrande t50", duration, timing.casagrande.t50},
       {"casagrande.cv", "Casagrande cv", diffusivity, step.casagrande_cv},
       {"taylor.t90", "Taylor t90", duration, timing.taylor.t90},
       {"taylor.cv", "Taylor cv", diffusivity, step.taylor_cv},
       {"fit.t50", "Whole curve t50", duration, timing.fit.t50},
       {"fit.immediate_strain", "Immediate strain", strain, timing.fit.immediate},
       {"fit.primary_strain", "Primary strain", strain, timing.fit.primary},
       {"fit.secondary_strain", "Secondary, per log cycle", strain, timing.fit.secondary}});
}

std::string drains_word(const std::optional<lab::Drains>& drains) {
  return drains ? lab::drains_name(*drains) : "unknown";
}

}  // namespace

std::vector<Listing> list_oedometer(const lab::OedometerResult& r) {
  const Entry summary{
      {{"drains", "Drains", drains_word(r.drains)}},
      {{"initial_void_ratio", "Initial void ratio", number, r.void_ratio},
       {"compression_index", "Compression index Cc", number, r.compression.index},
       {"swelling_index", "Swelling index Cs", number, r.swelling.index},
       {"recompression_index", "Recompression index Cr", number, r.recompression.index},
       {"compression_ratio", "Cc/(1 + e0)", number, r.compression.ratio},
       {"swelling_ratio", "Cs/(1 + e0)", number, r.swelling.ratio},
       {"recompression_ratio", "Cr/(1 + e0)", number, r.recompression.ratio}}};
  Listing steps{"steps", "Steps, at their ends", Listing::Shape::rows};
  Listing timed{"consolidation", "Steps against time", Listing::Shape::columns};
  for (const lab::OedometerStep& step : r.steps) {
    steps.entries.push_back(
        {{{"branch", "Branch", std::string(lab::phase_name(step.branch))}},
         {{"stress", "σv'", stress, step.stress},
          {"strain", "Strain", strain, step.strain},
          {"void_ratio", "Void ratio", number, step.void_ratio},
          {"constrained_modulus", "M", stress, step.constrained_modulus},
          {"volume_compressibility", "mv", stress, step.compressibility, inverse_form}}});
    if (!step.has_readings_within) continue;
    Entry entry{step_tags(steps.entries.size(), step),
                {{"stress", "σv' at the end", stress, step.stress}}};
    add_constructions(step, entry);
    entry.quantities.push_back({"fit.cv", "Whole curve cv", diffusivity, step.fitted_cv});
    entry.quantities.push_back({"permeability", "Permeability", velocity, step.permeability});
    timed.entries.push_back(std::move(entry));
  }
  return {{"results", "Results", Listing::Shape::single, {summary}},
          std::move(steps),
          std::move(timed)};
}

std::vector<Listing> list_consolidation(const lab::ConsolidationResult& result) {
  Listing steps{"consolidation",
                "Consolidation; Casagrande's and Taylor's cv are by uncoupled theory",
                Listing::Shape::columns};
  const Tag drains{"drains", "Drains", drains_word(result.drains)};
  for (const lab::CellStep& step : result.steps) {
    Entry entry{
        step_tags(steps.entries.size() + 1, step),
        {{"mean_stress", "p' at the end", stress, step.mean_stress},
         {"stress_change", "Change of p'", stress, step.stress_change},
         {"volumetric_strain", "Volumetric strain", strain, step.volumetric_strain},
         {"volume_compressibility", "mv = εv/Δp'", stress, step.compressibility, inverse_form}}};
    entry.tags.push_back(drains);
    add_constructions(step, entry);
    entry.quantities.insert(
        entry.quantities.end(),
        {{"corrected.poissons_ratio", "ν for the FE model", number, result.poissons_ratio},
         {"corrected.cv", "FE-corrected cv", diffusivity, step.cv},
         {"corrected.permeability", "FE-corrected permeability", velocity, step.permeability},
         {"corrected.bulk_modulus", "FE-corrected K", stress, step.bulk_modulus},
         {"corrected.constrained_modulus", "FE-corrected M", stress, step.constrained_modulus}});
    steps.entries.push_back(std::move(entry));
  }
  const lab::ShearRate& rate = result.rate;
  const lab::CellStep& last = result.steps[rate.step];
  const Entry entry{{{"step", "From step", rate.step + 1}},
                    {{"time_to_failure", "Time to failure, by FE", duration, last.time_to_failure},
                     {"gibson_henkel.time_to_failure", "Gibson and Henkel's time", duration,
                      last.gibson_henkel_time},
                     {"logged_time_to_failure", "The log's own time", duration, rate.logged_time},
                     {"failure_strain", "Axial strain at failure", strain, rate.failure_strain},
                     {"strain_rate", "Strain rate, by FE", strain, rate.strain_rate, rate_form},
                     {"gibson_henkel.strain_rate", "Gibson and Henkel's rate", strain,
                      rate.gibson_henkel_rate, rate_form}}};
  return {std::move(steps),
          {"rate_of_shear",
           "Rate of drained shear, for 95 % equalisation",
           Listing::Shape::single,
           {entry}}};
}

Entry oedometer_headline(const lab::OedometerResult& result) {
  // cv is that of the highest load that gives one.
  const auto timed = std::ranges::max_element(result.steps, {}, [](const lab::OedometerStep& step) {
    return std::pair(step.fitted_cv.known(), std::fmax(step.stress.value, 0));
  });
  const auto without_index = [&](const lab::LogSlope& slope) {
    return result.void_ratio.known() ? lab::Estimate{} : slope.ratio;
  };
  return {{{"", "From", fmt::format("step {}", timed - result.steps.begin() + 1)}},
          {{"", "Cc", number, result.compression.index},
           {"", "Cs", number, result.swelling.index},
           {"", "Cc/(1 + e0)", number, without_index(result.compression)},
           {"", "Cs/(1 + e0)", number, without_index(result.swelling)},
           {"", "M", stress, timed->constrained_modulus},
           {"", "cv", diffusivity, timed->fitted_cv},
           {"", "k", velocity, timed->permeability}}};
}

Entry consolidation_headline(const lab::ConsolidationResult& result) {
  const lab::CellStep& step = result.steps[result.rate.step];
  return {
      {{"", "From",
        fmt::format("step {}{}", result.rate.step + 1, step.cv.known() ? ", FE-corrected" : "")}},
      {{"", "t50", duration, step.timing.fit.t50},
       {"", "cv", diffusivity, step.cv},
       {"", "k", velocity, step.permeability},
       {"", "Drained failure in", duration, step.time_to_failure}}};
}

}  // namespace platen::reports::interpret
