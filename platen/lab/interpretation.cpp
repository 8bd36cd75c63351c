#include "platen/lab/interpretation.h"

#include <algorithm>

#include "platen/io/error.h"
#include "platen/io/front_end.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

InterpretedTest interpret_test(AnyTest read, const std::string& file, const Settings& settings) {
  InterpretedTest test{std::move(read), file};
  if (const auto* plate = std::get_if<PlateRecord>(&test.record)) {
    test.result = interpret_plate(*plate, settings.plate);
  } else if (const auto* oedometer = std::get_if<OedometerRecord>(&test.record)) {
    test.result = interpret_oedometer(*oedometer);
  } else if (const auto* steps = std::get_if<ConsolidationRecord>(&test.record)) {
    test.result = interpret_consolidation(*steps, settings.consolidation);
  } else {
    const auto& record = std::get<TriaxialRecord>(test.record);
    const FollowingShear shear{
        record, test.result.emplace<TriaxialResult>(interpret_triaxial(record, settings.triaxial))};
    mark_unloadings(shear.result, test.raw);
    if (!record.consolidation.steps.empty()) {
      test.consolidation =
          interpret_consolidation(record.consolidation, settings.consolidation, &shear);
    }
  }
  const auto own = std::visit([](const auto& result) { return result.warnings; }, test.result);
  std::vector<std::string>& warnings = test.provenance.warnings;
  warnings.insert(warnings.end(), own.begin(), own.end());
  if (!test.consolidation) return test;
  for (const std::string& warning : test.consolidation->warnings) {
    if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
  }
  return test;
}

void add_laws(const Settings& settings, Interpretation& all) {
  try {
    if (!all.drained.empty()) {
      all.laws = fit_laws(all.drained_tests(), settings.reference_pressure,
                          settings.triaxial.poissons_ratio);
      all.warnings = all.laws->warnings;
    }
    if (!all.strengths.empty()) {
      all.envelope = fit_envelope(all.strengths);
      for (const std::string& warning : all.envelope->warnings) {
        if (std::ranges::count(all.warnings, warning) == 0) all.warnings.push_back(warning);
      }
    }
    if (settings.law == LawChoice::mohr_coulomb) {
      if (!all.envelope) throw io::InputError("there is no triaxial test to fit");
      const Estimate given{settings.triaxial.poissons_ratio.value_or(missing)};
      all.material = mohr_coulomb_table(all.strengths, *all.envelope,
                                        all.laws ? all.laws->poissons_ratio : given);
    } else if (all.laws) {
      all.material = material_table(*all.laws, settings.law, all.warnings);
    } else if (settings.law) {
      throw io::InputError("there is no drained triaxial test to fit");
    }
  } catch (const io::InputError& error) {
    all.refusals.push_back({io::option("law"), error.what()});
  }
}

}  // namespace

std::vector<const TriaxialResult*> Interpretation::drained_tests() const {
  std::vector<const TriaxialResult*> tests;
  tests.reserve(drained.size());
  for (const TriaxialResult& result : drained) tests.push_back(&result);
  return tests;
}

Interpretation interpret_files(const std::vector<std::string>& files, const Settings& settings,
                               const std::function<void(const InterpretedTest&)>& on_test) {
  Interpretation all;
  for (const std::string& path : files) {
    const std::string name = io::excerpt(io::decode_text(path), 4096);
    AnyLabFile file = read_any_lab_file(path, settings.reading);
    for (const std::string& error : file.errors) all.refusals.push_back({name, error});
    for (AnyTest& read : file.tests) {
      io::allow_interruption();
      const std::string prefix = file.tests.size() > 1 ? read.id + ": " : "";
      try {
        InterpretedTest test = interpret_test(std::move(read), name, settings);
        on_test(test);
        const auto* record = std::get_if<TriaxialRecord>(&test.record);
        if (record == nullptr) continue;
        all.strengths.push_back(std::get<TriaxialResult>(test.result).strength);
        if (record->drainage == Drainage::undrained) continue;
        all.drained.push_back(std::get<TriaxialResult>(std::move(test.result)));
      } catch (const std::runtime_error& error) {
        all.refusals.push_back({name, prefix + error.what()});
        all.has_failed |= dynamic_cast<const io::InputError*>(&error) == nullptr;
      }
    }
  }
  add_laws(settings, all);
  return all;
}

}  // namespace platen::lab
